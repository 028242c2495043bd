//! The rules of a yacc file.

use super::lexer::{Kind, Token};
use super::{Name, Production, Reader, Spelling};
use crate::read::fault::Fault;
use std::ops::Range;

impl Reader<'_> {
    pub(super) fn rules(&mut self) -> Result<(), Fault> {
        let mut rule = None;
        loop {
            match (&self.peek(0).kind, &rule) {
                (Kind::End, Some(_)) => {
                    let program = &self.text[self.peek(0).place.end..];
                    self.yacc.grmtools.iter_mut().for_each(|own| own.program = program.to_owned());
                    return Ok(());
                }
                (Kind::Sign(';'), _) => {
                    self.position += 1;
                    continue;
                }
                (Kind::Directive(_), _) => {
                    self.declaration()?;
                    continue;
                }
                (Kind::Sign('|'), Some(_)) => {}
                _ if self.sees_rule() => {
                    rule = self.name();
                    if let (Kind::Rust(own), Some(rule), Some(grmtools)) =
                        (self.peek(0).kind.clone(), &rule, &mut self.yacc.grmtools)
                    {
                        grmtools.types.insert(rule.spelling.clone(), own);
                    }
                    self.position += usize::from(self.peek(0).kind != Kind::Sign(':'));
                }
                _ => return Err(self.expected("a rule, as in `name: symbols ;`")),
            }
            let sign = self.next().place;
            rule.clone().map_or(Ok(()), |rule| self.production(rule, sign))?;
        }
    }

    /// `sign` is the `:` or `|` before it, where a message about an empty production stands.
    fn production(&mut self, rule: Name, sign: Range<usize>) -> Result<(), Fault> {
        let mut production = Production {
            rule,
            symbols: Vec::new(),
            prec: None,
            rank: None,
            action: None,
            place: sign,
        };
        let (mut action, mut empties) = (None::<Range<usize>>, Vec::new());
        while !self.sees_rule() {
            let Token { kind, place } = self.peek(0).clone();
            if matches!(kind, Kind::Symbol(_) | Kind::Code)
                && let Some(earlier) = action.take()
            {
                production.symbols.push(self.mid_rule(earlier));
            }
            self.position += 1;
            match kind {
                Kind::Symbol(spelling) => production.symbols.push(Name { spelling, place }),
                Kind::Code => action = Some(place),
                Kind::Directive(directive) if directive == "empty" => empties.push(place),
                Kind::Tag | Kind::Reference | Kind::Sign('=') => {}
                Kind::Directive(directive)
                    if self.modifier(&directive, place, &mut production)? => {}
                _ => {
                    self.position -= 1;
                    break;
                }
            }
        }
        let fault = match (&*empties, production.symbols.is_empty()) {
            ([place, ..], false) => {
                Some(Fault::new(place, "`%empty` stands in a production that has symbols"))
            }
            ([_, place, ..], _) => {
                Some(Fault::new(place, "a production can have only one `%empty`"))
            }
            _ => None,
        };
        self.yacc.errors.extend(fault);
        production.place = empties.pop().unwrap_or(production.place);
        if let (Some(first), Some(last)) = (production.symbols.first(), production.symbols.last()) {
            production.place = first.place.start..last.place.end;
        }
        production.action = action.map(|place| self.text[place].to_owned());
        self.yacc.productions.push(production);
        Ok(())
    }

    /// Whether `directive` belongs to the production.
    fn modifier(
        &mut self,
        directive: &str,
        place: Range<usize>,
        production: &mut Production,
    ) -> Result<bool, Fault> {
        match directive {
            "prec" if production.prec.is_some() => {
                return Err(Fault::new(&place, "a production can have only one `%prec`"));
            }
            "prec" => {
                production.prec =
                    Some(self.name().ok_or_else(|| self.expected("a token after `%prec`"))?)
            }
            "dprec" => {
                let rank = self.number()?;
                if production.rank.replace(rank).is_some() || rank == 0 {
                    let message = "a production has only one `%dprec`, of at least 1";
                    return Err(Fault::new(&place, message));
                }
            }
            "expect" | "expect-rr" => {
                self.number()?;
                let message = format!("a production's own `%{directive}` is not checked");
                self.yacc.warnings.push(Fault::new(&place, message));
            }
            "merge" => {
                let message = "`%merge` is not supported: `forest_` gives all the derivations";
                self.yacc.warnings.push(Fault::new(&place, message));
            }
            "?" => {
                self.position += usize::from(self.peek(0).kind == Kind::Code);
                let message = "a predicate is not supported, and changes the language";
                self.yacc.errors.push(Fault::new(&place, message));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// An action in mid-rule is a rule that derives nothing. No name in a file can have an `@`.
    fn mid_rule(&mut self, place: Range<usize>) -> Name {
        self.mid_rules += 1;
        let rule = Name {
            spelling: Spelling::Word(format!("mid@{}", self.mid_rules)),
            place: place.clone(),
        };
        let action = Some(self.text[place.clone()].to_owned());
        self.yacc.productions.push(Production {
            rule: rule.clone(),
            symbols: Vec::new(),
            prec: None,
            rank: None,
            action,
            place,
        });
        rule
    }
}
