//! The directives of a yacc file.

use super::lexer::{Kind, Token};
use super::{Count, Level, Name, Reader, Spelling};
use crate::read::fault::Fault;
use lr_core::grammar::Associativity;
use lr_core::options::Algorithm;
use std::ops::Range;

/// These bear on the generated code, and not on what it accepts.
const HARMLESS: &str = "code debug default-prec defines destructor error-verbose file-prefix fixed-output-files header \
    initial-action language lex-param locations name-prefix no-lines nondeterministic-parser nterm output param \
    parse-param printer pure-parser require skeleton token-table type union verbose yacc";

impl Reader<'_> {
    /// Up to the first `%%`.
    pub(super) fn declarations(&mut self) -> Result<(), Fault> {
        loop {
            match self.peek(0).kind {
                Kind::Directive(_) => self.declaration()?,
                Kind::Sign(';') => self.position += 1,
                Kind::Divider => {
                    self.position += 1;
                    return Ok(());
                }
                _ => {
                    return Err(
                        self.expected("a directive such as `%token`, or `%%` before the rules")
                    );
                }
            }
        }
    }

    pub(super) fn declaration(&mut self) -> Result<(), Fault> {
        let Token { kind: Kind::Directive(directive), place } = self.next() else { return Ok(()) };
        match directive.as_str() {
            own if self.grmtools_directive(own)? => {}
            "token" | "term" => _ = self.symbols(self.yacc.grmtools.is_none()),
            "left" => self.level(Associativity::Left),
            "right" => self.level(Associativity::Right),
            "nonassoc" | "binary" => self.level(Associativity::Nonassoc),
            "precedence" => self.level(Associativity::Unspecified),
            "start" => {
                while !self.sees_rule()
                    && let Some(name) = self.name()
                {
                    self.yacc.starts.push(name);
                }
            }
            "expect" => self.yacc.expected.shift_reduce = Some(self.count(place)?),
            "expect-rr" => self.yacc.expected.reduce_reduce = Some(self.count(place)?),
            "glr-parser" => self.yacc.is_glr = true,
            "no-default-prec" => self.yacc.no_default_prec = Some(place),
            "define" => self.define(place),
            known if HARMLESS.split(' ').any(|harmless| harmless == known) => {
                self.yacc.no_default_prec.take_if(|_| known == "default-prec");
                self.arguments();
            }
            _ => {
                let message =
                    format!("`%{directive}` is not supported, and may change the language");
                self.yacc.errors.push(Fault::new(&place, message));
                self.arguments();
            }
        }
        Ok(())
    }

    fn count(&mut self, place: Range<usize>) -> Result<Count, Fault> {
        Ok(Count { number: self.number()?, place })
    }

    fn is_in_arguments(&self) -> bool {
        !self.sees_rule()
            && !matches!(
                self.peek(0).kind,
                Kind::Directive(_) | Kind::Divider | Kind::End | Kind::Sign(';')
            )
    }

    /// The text of each, without quotes or braces.
    pub(super) fn arguments(&mut self) -> Vec<String> {
        let mut arguments = Vec::new();
        while self.is_in_arguments() {
            arguments
                .push(self.text[self.next().place].trim_matches(['"', '{', '}', ' ']).to_owned());
        }
        arguments
    }

    fn define(&mut self, place: Range<usize>) {
        let arguments = self.arguments();
        let [variable, values @ ..] = arguments.as_slice() else { return };
        let value = values.first().map_or("", String::as_str);
        match (variable.as_str(), value) {
            (
                "lr.keep-unreachable-state"
                | "lr.keep-unreachable-states"
                | "lr.keep_unreachable_states",
                _,
            ) => self.yacc.keeps_unreachable = value != "false",
            ("lr.type", "lalr") => self.yacc.algorithm = Some(Algorithm::Lalr),
            ("lr.type", "ielr") => self.yacc.algorithm = Some(Algorithm::Ielr),
            ("lr.type", "canonical-lr") => self.yacc.algorithm = Some(Algorithm::Canonical),
            ("lr.type", "lr(0)") => self.yacc.algorithm = Some(Algorithm::Lr0),
            ("lr.type", _) => self
                .yacc
                .errors
                .push(Fault::new(&place, format!("`{value}` is not a known `lr.type`"))),
            _ => {}
        }
    }

    fn level(&mut self, associativity: Associativity) {
        let names = self.symbols(false);
        self.yacc.levels.extend((!names.is_empty()).then_some(Level { associativity, names }));
    }

    /// Declares tokens, each perhaps with a number, and if `with_aliases` then a string.
    fn symbols(&mut self, with_aliases: bool) -> Vec<Name> {
        let (mut names, mut wants_alias) = (Vec::<Name>::new(), false);
        while self.is_in_arguments() {
            let Token { kind, place } = self.next();
            match (kind, names.last()) {
                (Kind::Symbol(alias @ Spelling::Text(_)), Some(last)) if wants_alias => {
                    self.yacc.aliases.entry(alias).or_insert_with(|| last.spelling.clone());
                    wants_alias = false;
                }
                (Kind::Symbol(spelling), _) => {
                    wants_alias = with_aliases && !matches!(spelling, Spelling::Text(_));
                    names.push(Name { spelling, place });
                }
                (Kind::Number(0), Some(last)) => self.yacc.end = Some(last.spelling.clone()),
                (Kind::Number(_) | Kind::Tag, _) => {}
                _ => self
                    .yacc
                    .errors
                    .push(Fault::new(&place, "expected a token, its number or its alias")),
            }
        }
        self.yacc.terminals.extend(names.iter().cloned());
        names
    }
}
