//! Spellings from yacc, LALRPOP and EBNF, each answered with lr's own.

use super::cursor::Cursor;
use super::{Block, Definition, Name, Reader, Reported, Term};
use lr_core::diagnostic::{Diagnostic, Site};
use lr_core::grammar::Associativity;
use lr_core::grammar::Empty;
use lr_core::spelling::nearest;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A literal that is not a plain string, where a terminal should be.
pub fn literal_terminal(literal: &syn::Lit, site: Site) -> Diagnostic {
    let error = Diagnostic::error(site, "a terminal is an identifier or a string literal");
    let character = match literal {
        syn::Lit::Char(character) => character.value(),
        syn::Lit::Byte(byte) => char::from(byte.value()),
        syn::Lit::ByteStr(_) => return error.help("leave out the `b`, also in a lexer of bytes"),
        _ => return error,
    };
    error.help(format!("write `{}`", Name::quoted(&character.to_string())))
}

impl Reader<'_> {
    /// Reports an error on the next `length` tokens.
    pub(super) fn fail_ahead(
        &mut self,
        cursor: &Cursor,
        length: usize,
        message: impl Into<String>,
    ) -> Reported {
        let site = match cursor.rest().get(..length) {
            Some(tokens) => self.sites.over(tokens),
            None => self.here(cursor),
        };
        self.fail(Diagnostic::error(site, message))
    }

    /// A `;` or `|` that does a comma's job. What it separates is still read as meant.
    pub(super) fn wrong_separator(&mut self, cursor: &Cursor, things: &str) {
        let found = cursor.describe().unwrap_or_default();
        let message = format!("{things} are separated by `,`, not `{found}`");
        let mut error = Diagnostic::error(self.here(cursor), message);
        if found == "|" {
            error = error.help("alternatives within a production go in parentheses: `(a | b)`");
        }
        self.fail(error);
    }

    pub(super) fn empty_production(&mut self, cursor: &mut Cursor) -> Reported {
        if cursor.sees("|") {
            self.wrong_separator(cursor, "productions");
            return Reported;
        }
        self.fail_ahead(cursor, 1, "expected a production; the empty one is written `()`")
    }

    pub(super) fn fallible_arrow(&mut self, cursor: &Cursor) -> Reported {
        let message = "there is no `=>?`: declare `type Error = …;` and use `?` inside the action";
        self.fail_ahead(cursor, 1, message)
    }

    /// `%word`.
    pub(super) fn yacc_directive(&mut self, cursor: &mut Cursor) -> Reported {
        let word = cursor.word_at(1).unwrap_or_else(|| "%".to_owned());
        let spelling = match word.as_str() {
            "left" | "right" | "nonassoc" => format!("write `precedence {{ {word} …; }}`"),
            "precedence" => "write `precedence { level …; }`".to_owned(),
            "prec" => "put `#[prec(NAME)]` before the production".to_owned(),
            "empty" => "the empty production is written `()`".to_owned(),
            "token" => "declare terminals in `tokens Token { NAME = PATTERN, … }`".to_owned(),
            "start" => "a `pub rule` is an entry point".to_owned(),
            "type" | "union" => "give each rule its type, as in `rule name -> Type`".to_owned(),
            "expect" => "put `#[lr(resolve = yacc, expect = N)]` on the `impl`".to_owned(),
            _ => {
                "a grammar is made of `lexer` or `tokens`, `precedence` and `rule` items".to_owned()
            }
        };
        let reported = self.fail_ahead(cursor, 2, format!("there is no `%{word}`: {spelling}"));
        cursor.advance(2);
        reported
    }

    /// Reports a token that cannot begin a term.
    pub(super) fn foreign_term(&mut self, cursor: &mut Cursor) -> Reported {
        let message = if cursor.sees("%") {
            return self.yacc_directive(cursor);
        } else if cursor.sees("<") {
            "a symbol is bound without angle brackets: write `name:symbol`"
        } else if cursor.sees("@")
            && let Some(word) = cursor.word_at(1)
            && Empty::ALL.iter().any(|empty| empty.name()[1..] == *word)
        {
            let message = format!("declare `NAME = @{word}` in `lexer`, and write that name here");
            return self.fail_ahead(cursor, 2, message);
        } else if cursor.sees("@")
            && let Some(word) = cursor.word_at(1)
            && let Some(meant) = nearest(&format!("@{word}"), Term::RESTRICTIONS)
        {
            return self.fail_ahead(cursor, 2, format!("there is no `@{word}`: write `{meant}`"));
        } else if cursor.sees("@") {
            "write `@start` for where the next token starts, or `@end` for where the one before ends"
        } else if cursor.sees("!") {
            "there is no `!`: the recovery symbol is `error`, `@not(x)` rules a token out, and `rule<-flag>` turns a flag off"
        } else if cursor.group_at(0, Delimiter::Bracket).is_some() {
            "an optional part is written `x?` or `(x y)?`"
        } else if cursor.group_at(0, Delimiter::Brace).is_some() {
            return self.stray_braces(cursor);
        } else if cursor.sees("#") {
            "an attribute cannot begin a template's argument: put it before the whole, or the argument in parentheses"
        } else if cursor.sees("=>") {
            return self.fail_ahead(
                cursor,
                2,
                "an action cannot stand in a group: make the group a rule",
            );
        } else if cursor.sees(",") {
            "expected a symbol, found `,`: write a group as `(a b | c)`, and a template as `name<a, b>`"
        } else if cursor.sees("->") {
            return self.fail_ahead(cursor, 2, "an action follows `=>`, not `->`");
        } else {
            return self.expected(cursor, "a symbol");
        };
        self.fail_ahead(cursor, 1, message)
    }

    /// Braces among the symbols: yacc's action, EBNF's repetition, or a level that is misspelt.
    fn stray_braces(&mut self, cursor: &Cursor) -> Reported {
        if let [.., TokenTree::Ident(word)] = cursor.since(0)
            && let Some(meant) =
                nearest(&word.to_string(), Associativity::NAMED.iter().map(|named| named.0))
        {
            let site = self.sites.at(word.span());
            let message = format!("`{word}` begins no level: did you mean `{meant}`?");
            return self.fail(Diagnostic::error(site, message));
        }
        self.fail_ahead(
            cursor,
            1,
            "an action is written `=> { … }`, and a repetition `x*` or `(x y)*`",
        )
    }

    /// Reports whatever follows a rule's name or type in place of its braces.
    pub(super) fn foreign_rule(&mut self, cursor: &mut Cursor, name: &Name) -> Reported {
        let Some(sign) = ["::=", ":=", ":", "="].into_iter().find(|sign| cursor.sees(sign)) else {
            return self.expected(cursor, "`->` and a type, or the productions in braces");
        };
        let form = format!("rule {} -> Type {{ a b => …, c => … }}", name.text);
        self.fail_ahead(cursor, sign.len(), format!("a rule has no `{sign}`: write `{form}`"))
    }

    /// Reports a token that cannot begin an item.
    pub(super) fn foreign_item(
        &mut self,
        cursor: &mut Cursor,
        visibility: Option<TokenStream>,
        block: &mut Block,
    ) -> Reported {
        if cursor.sees("%") {
            return self.yacc_directive(cursor);
        }
        let word = cursor.word_at(0);
        if word.as_deref() == Some("extern") {
            return self.fail_ahead(
                cursor,
                1,
                "declare terminals in `tokens Token { NAME = PATTERN, … }`",
            );
        }
        let defines = [":", "=", "->"].iter().any(|sign| cursor.sees_at(1, sign))
            || cursor.group_at(1, Delimiter::Brace).is_some();
        if word.is_none() || !defines {
            return self.expected(
                cursor,
                "`lexer`, `tokens`, `precedence`, `flag`, `rule`, `type`, `fn` or `const`",
            );
        }
        let Ok(name) = self.identifier(cursor, "a name") else { return Reported };
        let reported = if cursor.sees(":") || cursor.sees("=") {
            self.foreign_rule(cursor, &name)
        } else {
            let message = format!("a rule begins with `rule`: write `rule {}`", name.text);
            self.fail(Diagnostic::error(name.site, message))
        };
        block.definitions.push(Definition::named(name, visibility));
        reported
    }
}
