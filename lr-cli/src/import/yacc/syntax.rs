//! The grammar of a yacc file.
//!
//! The `;` after a rule is optional, so it takes two tokens of lookahead to tell a symbol from the
//! name of the next rule. Bison and grmtools spell a few tokens differently. The parameter `D` says
//! which dialect a rule is for, and grmtools' tokens are contextual, so that only its rules get
//! them.

use super::reader::{Argument, Reader};
use super::{Count, Name, Spelling, code};
use crate::read::fault::{Fault, Place};

lr_rt::grammar! {
    #[lr(lookahead = 2, backend = tables)]
    impl<'t> Reader<'t> {
        type Error = Fault;

        lexer &'t str {
            skip r"[\s,]+",
            skip r"(//|#line )[^\n]*",
            #[label("a comment")] skip r"/\*" then code::comment,
            #[label("the code after `%{`")] skip r"%\{" then code::prologue,
            #[label("a named reference")] skip r"\[([^\]/]|/\*([^*]|\*+[^*/])*\*+/)*\]",

            #[label("a name")] WORD = r"[\w.&&[^0-9]][\w.-]*",
            #[label("a number")] NUMBER = "[0-9]+|0[xX][0-9A-Fa-f]+",
            #[label("a literal")]
            LITERAL = r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'|_\("([^"\\\n]|\\.)*"\)"#,
            #[label("a `<type>`")] TAG = "<" then code::brackets,
            #[label("code in braces")] CODE = r"\{" then code::block,
            #[label("a directive")] DIRECTIVE = r"%[A-Za-z0-9_.-]+",
            #[label("`%expect`")] #[rank(1)] EXPECT = "%expect([-_]rr)?",
            SIGN = r"[-!#$&()*+/>?@^~]",
            #[label("`%%`")] #[contextual] PROGRAM = "(?s)%%.*",

            #[label("a name")] #[contextual] #[rank(1)]
            RUST_WORD = r"[\w.&&[^0-9]][\w.]*",
            #[label("a literal")] #[contextual] #[rank(1)]
            RAW_LITERAL = r#""[^\n][^"\n]*"|'[^\n][^'\n]*'"#,
            #[label("code in braces")] #[contextual] #[rank(1)]
            RUST_CODE = r"\{" then code::brackets,
            #[label("a type before a `:`")] #[contextual] RUST_TYPE = "->" then code::rule_type,
            #[label("a directive")] #[contextual] #[rank(1)]
            RUST_LINE = r"%(actiontype|parse[-_]param|parse[-_]generics)[^\n]*",
        }

        pub(super) rule bison { file<"bison"> }
        pub(super) rule grmtools { file<"grmtools"> }

        rule file<D> { preamble<D>* "%%" declaration<D>* production<head<D>, D> later<D>* program? }
        rule later<D> { production<head<D>, D>, production<bar, D>, declaration<D> }
        rule program { PROGRAM => self.program(span!()) }

        #[label("a directive such as `%token`")]
        rule preamble<D> { declaration<D>, count:count => self.expect(count) }

        #[label("a directive")]
        rule declaration<D> {
            ";",
            directive:DIRECTIVE arguments:argument<D>* => {
                self.declare(directive, span!(directive), arguments)
            }
            #[when(D == "grmtools")] RUST_LINE => self.rust_line(span!()),
            #[when(D == "grmtools")] "%epp" token:name<D> label:LITERAL => {
                self.label(&token, span!(label))
            }
        }

        rule argument<D> -> Argument {
            name:name<D> => Argument::Name(name),
            number:number => Argument::Number(number),
            TAG => Argument::Tag,
            SIGN => Argument::Other(span!()),
            (code<D> | "=") => Argument::Other(span!()),
        }

        rule production<Opener, D> { Opener part<D>* => self.end_production() }

        #[label("a rule, as in `name: symbols ;`")]
        rule head<D> {
            rule:word<D> of_type:rule_type<D> colon:":" => {
                self.begin_rule(rule, of_type, span!(colon))
            }
        }

        rule bar { "|" => self.begin_alternative(span!()) }

        rule rule_type<D> -> Option<Place> {
            () => None,
            #[when(D == "grmtools")] RUST_TYPE => Some(span!()),
        }

        #[label("a symbol")]
        rule part<D> {
            name:name<D> => self.symbol(name),
            code<D> => self.action(span!()),
            TAG,
            "=",
            "%empty" => self.empties.push(span!()),
            directive:"%prec" name:name<D> => self.prec(name, &span!(directive))?,
            directive:"%dprec" rank:number => self.rank(rank, &span!(directive))?,
            count:count => self.warn(&count.place, "a production's own `%expect` is not checked"),
            "%merge" => {
                let message = "`%merge` is not supported: `forest_` gives all the derivations";
                self.warn(&span!(), message)
            }
            "%?" code<D> => {
                self.refuse(&span!(), "a predicate is not supported, and changes the language")
            }
        }

        rule count -> Count {
            directive:EXPECT number:number => {
                let is_reduce_reduce = directive.ends_with("rr");
                Count { number, is_reduce_reduce, place: span!(directive) }
            }
        }

        #[label("a symbol")]
        rule name<D> -> Name {
            word<D>,
            #[when(D == "bison")] LITERAL => self.literal(span!(), bison_literal)?,
            #[when(D == "grmtools")] RAW_LITERAL => self.literal(span!(), grmtools_literal)?,
        }

        rule word<D> -> Name {
            #[when(D == "bison")] word:WORD => Name::word(word, span!()),
            #[when(D == "grmtools")] word:RUST_WORD => Name::word(word, span!()),
        }

        rule code<D> { #[when(D == "bison")] CODE, #[when(D == "grmtools")] RUST_CODE }

        rule number -> usize {
            text:NUMBER => {
                let number = match text.split_once(['x', 'X']) {
                    Some((_, digits)) => usize::from_str_radix(digits, 16),
                    None => text.parse(),
                };
                number.map_err(|_| Fault::new(&span!(), "this number is too large"))?
            }
        }
    }
}

/// grmtools has no escapes, and one kind of literal.
fn grmtools_literal(text: &str) -> Option<Spelling> {
    Some(Spelling::Text(text[1..text.len() - 1].to_owned()))
}

/// The value of `'c'`, `"text"` or `_("text")`. There is none if an escape is wrong.
fn bison_literal(text: &str) -> Option<Spelling> {
    let quoted = text.trim_start_matches("_(").trim_end_matches(')');
    let mut rest = &quoted[1..quoted.len() - 1];
    let mut value = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (character, after) = unescape(escape)?;
        value += plain;
        value.push(character);
        rest = after;
    }
    value += rest;
    Some(if quoted.starts_with('"') { Spelling::Text(value) } else { Spelling::Character(value) })
}

/// The character that C's escape at the start of `text` stands for, and the rest of `text`.
fn unescape(text: &str) -> Option<(char, &str)> {
    let number = |digits: &str, most: usize, radix: u32| {
        let length = digits.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        Some((char::from_u32(u32::from_str_radix(&digits[..length], radix).ok()?)?, length))
    };
    let (sign, after) = text.split_at_checked(1)?;
    match sign {
        "x" | "U" => number(after, 8, 16).map(|(character, length)| (character, &after[length..])),
        "u" => number(after, 4, 16).map(|(character, length)| (character, &after[length..])),
        _ => match "abfnrtv\\'\"?".find(sign) {
            Some(index) => Some((b"\x07\x08\x0c\n\r\t\x0b\\'\"?"[index].into(), after)),
            None => number(text, 3, 8).map(|(character, length)| (character, &text[length..])),
        },
    }
}
