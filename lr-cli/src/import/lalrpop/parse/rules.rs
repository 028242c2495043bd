//! Nonterminals, macros and their productions.

use super::attributes::Attributes;
use super::cursor::{Cursor, Read};
use crate::import::lalrpop::ast::{Action, Condition, Edge, Kind, Production, Rule, Side, Symbol};
use crate::read::fault::Fault;

impl Cursor<'_> {
    pub fn rule(&mut self) -> Read<Rule> {
        let mut rule = Rule::default();
        rule.notes.before = self.leading();
        let mut attributes = Attributes::read(self)?;
        rule.is_inline = attributes.take("inline").is_some();
        rule.cfgs = attributes.into_cfgs()?;
        rule.visibility = self.eat("pub").then(|| self.visibility()).transpose()?;
        let start = self.start();
        rule.name = self.name("a nonterminal, `use`, `extern` or `match`")?;
        rule.place = self.since(start);
        if self.eat("<") {
            rule.parameters =
                self.list(">", |it| it.word("the name of a parameter").map(str::to_owned))?;
        }
        rule.declared = self.eat(":").then(|| self.written_type()).transpose()?;
        self.expect("=")?;
        rule.notes.before.extend(self.passed());
        let all = if self.eat("{") {
            let (all, closing) = self.noted_list("}", Self::production)?;
            self.eat(";");
            rule.closing = [closing, self.passed()].concat();
            rule.notes.after = self.trailing();
            all
        } else {
            vec![self.noted(|it| it.production().and_then(|one| it.expect(";").map(|()| one)))?]
        };
        rule.productions.extend(all.into_iter().map(|(notes, it)| Production { notes, ..it }));
        Ok(rule)
    }

    fn visibility(&mut self) -> Read<String> {
        if !self.eat("(") {
            return Ok("pub".to_owned());
        }
        let word = if self.eat("in") { "in " } else { "" };
        let path = self.path("a module")?;
        self.expect(")")?;
        Ok(format!("pub({word}{path})"))
    }

    fn production(&mut self) -> Read<Production> {
        let mut production = Production::default();
        let mut attributes = Attributes::read(self)?;
        if let Some(it) = attributes.take("precedence") {
            let level = it.value_of("level").and_then(|level| level.parse().ok());
            let fault = || Fault::new(&it.place, "`precedence` takes `level = \"NUMBER\"`");
            production.level = Some(level.ok_or_else(fault)?);
        }
        if let Some(it) = attributes.take("assoc") {
            production.side = Some(match it.value_of("side") {
                Some("left") => Side::Left,
                Some("right") => Side::Right,
                Some("none") => Side::None,
                Some("all") => Side::All,
                _ => {
                    let message =
                        "`assoc` takes `side = \"left\"`, `\"right\"`, `\"none\"` or `\"all\"`";
                    return Err(Fault::new(&it.place, message));
                }
            });
        }
        production.cfgs = attributes.into_cfgs()?;
        let start = self.start();
        production.symbols = self.symbols()?;
        production.condition = self.eat("if").then(|| self.condition()).transpose()?;
        production.place = self.since(start);
        let starts_line = self.starts_line() && !production.symbols.is_empty();
        if self.eat("=>") {
            self.action(&mut production, starts_line)?;
        } else if production.symbols.is_empty() {
            return Err(self.expected("a symbol or `=>`"));
        }
        Ok(production)
    }

    fn action(&mut self, production: &mut Production, starts_line: bool) -> Read {
        let start = self.start();
        let markers = [("@L", Edge::Start), ("@R", Edge::End)];
        if let Some((sign, edge)) = markers.into_iter().find(|it| self.eat_joined(it.0)) {
            if !production.symbols.is_empty() {
                let message = format!("`=>{sign}` is only for a production with no symbols");
                return Err(Fault::new(&self.since(start), message));
            }
            production.symbols.push(Symbol::new(Kind::Marker(edge), &self.since(start)));
            return Ok(());
        }
        let is_fallible = self.eat_joined("?");
        let starts_line = starts_line || self.starts_line();
        production.action = Some(Action { code: self.code()?, is_fallible, starts_line });
        Ok(())
    }

    fn condition(&mut self) -> Read<Condition> {
        let start = self.start();
        let parameter = self.name("a parameter of the macro")?;
        let sign = ["==", "!=", "~~", "!~"].into_iter().find(|sign| self.eat(sign));
        let sign = sign.ok_or_else(|| self.expected("`==`, `!=`, `~~` or `!~`"))?;
        let (is_regex, is_negated) = (sign.ends_with('~'), sign.starts_with('!'));
        Ok(Condition {
            parameter,
            is_regex,
            is_negated,
            text: self.string()?,
            place: self.since(start),
        })
    }
}
