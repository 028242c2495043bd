//! `lexer TYPE { skip r"…", NAME = r"…", "literal", … }`.

use super::attributes::Attributes;
use super::cursor::{Cursor, sees_braces};
use super::flow::ArgumentFlow;
use super::terminals::ends_terminal;
use super::{Block, Lexer, Matcher, Name, Read, Reader, Skip, Terminal, TypeSlot};
use crate::tokens::{any_run, is_punct};
use lr_core::diagnostic::{Diagnostic, Site};
use lr_core::grammar::{Context, Expression, Form, Fragment};
use lr_core::ordered::{Order, OrderedSet};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

enum Entry {
    Terminal(Box<Terminal>),
    Skip(Skip),
    Fragment(Fragment),
}

impl Reader<'_> {
    pub(super) fn lexer(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        block: &mut Block,
    ) -> Read<()> {
        let site = self.here(cursor);
        cursor.advance(1);
        let (text_type, is_bytes) = self.text_type(cursor);
        let ignores_case = self.flag(attributes, "ignore_case").is_some();
        let line_ends = self.value_of(attributes, "line_ends", Self::expression);
        let mut lexer = Lexer {
            is_bytes,
            ignores_case,
            skips: Vec::new(),
            fragments: Vec::new(),
            line_ends,
            site,
        };
        self.set_token_type(block, text_type.clone(), site, true);
        let body = cursor
            .group(Delimiter::Brace)
            .ok_or_else(|| self.expected(cursor, "the terminals, in braces"));
        let outcome = body.map(|body| {
            let read = |reader: &mut Self, cursor: &mut Cursor, attributes: &mut Attributes| {
                reader.entry(cursor, attributes, &text_type, ignores_case)
            };
            for entry in self.declarations(body, read) {
                match entry {
                    Entry::Terminal(terminal) => block.terminals.push(*terminal),
                    Entry::Skip(skip) => lexer.skips.push(skip),
                    Entry::Fragment(fragment) => lexer.fragments.push(fragment),
                }
            }
        });
        block.lexer.get_or_insert(lexer);
        outcome
    }

    /// The type after `lexer`, and whether it is `&[u8]`.
    fn text_type(&mut self, cursor: &mut Cursor) -> (TypeSlot, bool) {
        const WANTED: &str = "a lexer reads `&'s str` or `&'s [u8]`";
        if sees_braces(cursor) {
            let message = format!("{WANTED}: write which after `lexer`");
            let error = Diagnostic::error(self.here(cursor), message);
            self.fail(error.help("and declare the lifetime on the block, as in `impl<'s>`"));
            return (TypeSlot::Invalid, false);
        }
        let start = cursor.position;
        let slot = self.written_type(cursor, |next| sees_braces(next) || next.sees(";"));
        let TypeSlot::Type(tokens) = &slot else { return (slot, false) };
        let text = tokens.to_string();
        let referent =
            text.strip_prefix('&').and_then(|rest| rest.trim_start().split_once([' ', '\n']));
        match referent.map(|parts| parts.1.replace(char::is_whitespace, "")).as_deref() {
            Some("str") => (slot, false),
            Some("[u8]") => (slot, true),
            _ => {
                let error = Diagnostic::error(self.since(cursor, start), WANTED);
                self.fail(error.help("for tokens of another type, write `tokens` and not `lexer`"));
                (TypeSlot::Invalid, false)
            }
        }
    }

    /// A terminal whose name can be read is kept, so that its uses are no further errors.
    fn entry(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        text_type: &TypeSlot,
        ignores_case: bool,
    ) -> Read<Entry> {
        cursor.open();
        if cursor.word_at(0).as_deref() == Some("skip") && !cursor.sees_at(1, "=") {
            cursor.advance(1);
            return self.skip(cursor, attributes).map(Entry::Skip);
        } else if cursor.word_at(0).as_deref() == Some("let") && !cursor.sees_at(1, "=") {
            cursor.advance(1);
            return self.fragment(cursor).map(Entry::Fragment);
        }
        let name = self.name(cursor, "a terminal or `skip`")?;
        let mut terminal = Terminal::named(name.clone());
        if cursor.sees("=") && cursor.sees_at(1, "@") && !name.is_quoted() {
            cursor.advance(1);
            terminal.layout = self.layout_entry(cursor, attributes).ok();
            if !ends_terminal(cursor) {
                self.expected(cursor, "`,` before the next terminal");
            }
            self.terminal_attributes(attributes, &mut terminal);
            let noun = terminal.layout.as_ref().map(|entry| entry.role.noun().to_owned());
            terminal.label = terminal.label.or(noun);
            return Ok(Entry::Terminal(terminal.into()));
        }
        terminal.value_type = if name.is_quoted() { TypeSlot::Absent } else { text_type.clone() };
        let matcher = match name.unquoted() {
            Some(text) => {
                self.listed_literal(cursor, Form::Literal { text, ignores_case }, name.site)
            }
            None => self.named_expression(cursor, &name),
        };
        terminal.matcher = self.with_attributes(matcher, cursor, attributes).ok();
        self.terminal_attributes(attributes, &mut terminal);
        if let Some((Name { text, site }, Some(_))) = &terminal.fallback {
            let message =
                format!("a soft keyword's value is its own text: write `#[fallback({text})]`");
            self.diagnostics.push(Diagnostic::error(*site, message));
        }
        Ok(Entry::Terminal(terminal.into()))
    }

    fn fragment(&mut self, cursor: &mut Cursor) -> Read<Fragment> {
        let name = self.identifier(cursor, "the name of a fragment")?;
        self.expect(cursor, "=", "`=` and a regular expression")?;
        let expression = self.expression(cursor)?;
        if !ends_terminal(cursor) {
            let what = "`,`: a fragment is one expression, and `(?&NAME)` in it uses another";
            self.expected(cursor, what);
            cursor.skip_until(ends_terminal);
        }
        Ok(Fragment { name, expression })
    }

    fn skip(&mut self, cursor: &mut Cursor, attributes: &mut Attributes) -> Read<Skip> {
        cursor.open();
        let name = cursor.word_at(0).map(|_| self.identifier(cursor, "a name")).transpose()?;
        let matcher = match &name {
            Some(name) => self.named_expression(cursor, name),
            None => self.expression(cursor).map(Matcher::of),
        };
        let label = self.text(attributes, "label").map(|label| label.0);
        for attribute in ["contextual", "verbatim"] {
            if let Some(site) = self.flag(attributes, attribute) {
                let message = format!(
                    "the parser never expects what is skipped, so that cannot be `#[{attribute}]`"
                );
                self.fail(Diagnostic::error(site, message));
            }
        }
        let joins_lines = self.flag(attributes, "joins_lines").is_some();
        let mut matcher = self.with_attributes(matcher, cursor, attributes)?;
        matcher.context.joins_lines = joins_lines;
        Ok(Skip { name, label, matcher })
    }

    fn listed_literal(&mut self, cursor: &Cursor, form: Form, site: Site) -> Read<Matcher> {
        if cursor.sees("=") && !cursor.sees("=>") {
            let error =
                Diagnostic::error(self.here(cursor), "a string is its own text, and takes no `=`");
            return Err(self.fail(error.help("an expression needs a name: `NAME = r\"…\"`")));
        }
        Ok(Matcher::plain(form, site))
    }

    fn named_expression(&mut self, cursor: &mut Cursor, name: &Name) -> Read<Matcher> {
        if cursor.group_at(0, Delimiter::Parenthesis).is_some() || cursor.sees(":") {
            let message = format!("the value of `{}` is its text, and takes no type", name.text);
            let error = Diagnostic::error(self.here(cursor), message);
            let help = format!("convert it in a rule: `text:{} => text.parse()?`", name.text);
            return Err(self.fail(error.help(help)));
        } else if cursor.sees("=>") {
            let message = "a terminal and its expression are joined by `=`, not `=>`";
            return Err(self.fail_ahead(cursor, 2, message));
        }
        self.expect(cursor, "=", "`=` and a regular expression")?;
        self.expression(cursor).map(Matcher::of)
    }

    fn expression(&mut self, cursor: &mut Cursor) -> Read<Expression> {
        cursor.open();
        let start = cursor.position;
        let site = self.here(cursor);
        match cursor.literal().map(syn::Lit::new) {
            Some(syn::Lit::Str(text)) if text.suffix().is_empty() => {
                return Ok(Expression { text: text.value(), site });
            }
            Some(syn::Lit::ByteStr(_)) => {
                let message = "a regular expression is a plain string, also for bytes";
                let help = "after `(?-u)` in it, classes and `\\xFF` are of bytes";
                return Err(self.fail(Diagnostic::error(site, message).help(help)));
            }
            _ => cursor.position = start,
        }
        Err(self.expected(cursor, "a regular expression in a string, as in `r\"[0-9]+\"`"))
    }

    /// Adds to `matcher` any `then` that follows, and its attributes. Those are taken out even after an
    /// error, so that they are not reported as misplaced too.
    fn with_attributes(
        &mut self,
        matcher: Read<Matcher>,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
    ) -> Read<Matcher> {
        let rank = self.rank(attributes);
        let any_case = self.flag(attributes, "ignore_case");
        let is_verbatim = self.flag(attributes, "verbatim").is_some();
        let context = Context {
            is_contextual: self.flag(attributes, "contextual").is_some() || is_verbatim,
            is_verbatim,
            is_line_start: self.flag(attributes, "line_start").is_some(),
            joins_lines: false,
            not_before: self.value_of(attributes, "not_before", Self::expression),
        };
        let read = matcher.and_then(|matcher| Ok((matcher, self.function(cursor)?)));
        let (mut matcher, function) = read.inspect_err(|_| cursor.skip_until(ends_terminal))?;
        match (&mut matcher.form, any_case) {
            (Form::Literal { ignores_case, .. }, Some(_)) => *ignores_case = true,
            (Form::Expression(_), Some(site)) => {
                let error = Diagnostic::error(site, "`#[ignore_case]` is for literals");
                self.diagnostics.push(error.help("begin the expression with `(?i)`"));
            }
            (_, None) => {}
        }
        Ok(Matcher { rank: rank?.map_or(0, |rank| rank.0), context, function, ..matcher })
    }

    fn function(&mut self, cursor: &mut Cursor) -> Read<Option<TokenStream>> {
        let mut function = None;
        if !cursor.sees_at(1, "=") && cursor.eat_word("then") {
            let start = cursor.position;
            let tokens =
                self.rust_expression(cursor, "a function `fn(opener, rest) -> Option<usize>`")?;
            if any_run(&tokens, is_receiver) {
                let message = "the function after `then` has no `self`: the lexer may run it again";
                let error = Diagnostic::error(self.since(cursor, start), message);
                return Err(
                    self.fail(error.help("`#[contextual]` lets the grammar steer the lexer"))
                );
            }
            function = Some(tokens);
        }
        if cursor.sees("=>") {
            let message =
                "the lexer runs no action: convert the text in a rule, or write `skip` before it";
            return Err(self.fail_ahead(cursor, 2, message));
        } else if !ends_terminal(cursor) {
            let is_next =
                matches!(cursor.peek(0), Some(TokenTree::Ident(_) | TokenTree::Literal(_)));
            let reported = self.expected(cursor, "`,` before the next terminal");
            // What follows is then read as meant.
            return if is_next || cursor.sees("#") { Ok(function) } else { Err(reported) };
        }
        Ok(function)
    }
}

/// Whether `run` begins with a `self` that begins no path.
fn is_receiver(run: &[TokenTree]) -> bool {
    matches!(&run[0], TokenTree::Ident(word) if word == "self")
        && !run.get(1).is_some_and(|next| is_punct(next, ':'))
}

/// With a `lexer`, makes a terminal of each string in the productions that is not one yet.
pub(super) fn add_literals(block: &mut Block) {
    let Some(Lexer { ignores_case, .. }) = block.lexer else { return };
    let mut known =
        OrderedSet::from_iter(block.terminals.iter().map(|terminal| terminal.name.text.as_str()));
    let mut names = ArgumentFlow::new(block).symbol_names();
    names.order_by_key(|name| name.site);
    let literal = |name: &Name| {
        let form = Form::Literal { text: name.unquoted()?, ignores_case };
        Some(Terminal::implicit(name.clone(), Matcher::plain(form, name.site)))
    };
    let added = Vec::from_iter(
        names.into_iter().filter(|name| known.insert(&name.text)).filter_map(literal),
    );
    block.terminals.extend(added);
}
