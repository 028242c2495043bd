//! Rules, their productions and their symbols.

use super::Writer;
use super::layout::{WIDTH, cfgs, indent};
use crate::import::lalrpop::ast::{
    Condition, Edge, Kind, Notes, Production, Rule, Symbol, Terminal, within,
};
use crate::import::lalrpop::bindings::Reading;
use crate::import::lalrpop::expansion::Origin;
use crate::import::lalrpop::markers::Placement;
use crate::import::lalrpop::text::Text;
use lr_core::grammar::Associativity;
use std::collections::BTreeSet;

/// How deep the items of the block stand.
pub const DEPTH: usize = 2;

pub const UNUSED: &str = "allow(unused)";

impl Writer<'_> {
    pub(super) fn rule(&self, out: &mut Text, index: usize, rule: &Rule) {
        let mut own = cfgs(&rule.cfgs);
        own.extend((!self.used.rules.contains(&*rule.name)).then(|| UNUSED.to_owned()));
        own.extend(rule.is_inline.then(|| "inline".to_owned()));
        let signature = self.signature(rule);
        let origin = |production| Origin { rule: index, production };
        if let Some(line) = self.on_one_line(rule, origin(0), &signature) {
            let only = &rule.productions[0];
            let notes =
                Notes { before: rule.notes.before.clone(), after: only.notes.after.clone() };
            return out.item(DEPTH, &notes, &own, Text::at(line, &rule.place));
        }
        let mut body = Text::from(" {\n");
        let numbered = Vec::from_iter(rule.productions.iter().enumerate());
        for level in numbered.chunk_by(|a, b| a.1.level == b.1.level) {
            let word = level[0].1.level.and(level[0].1.side).map(Associativity::name);
            let depth = DEPTH + 1 + usize::from(word.is_some());
            word.into_iter().for_each(|word| body.line(DEPTH + 1, format!("{word} {{")));
            for &(at, production) in level {
                let attributes = self.attributes(rule, production, origin(at));
                let text = self.production(rule, origin(at), depth).then(",");
                body.item(depth, &production.notes, &attributes, Text::at(text, &production.place));
            }
            word.into_iter().for_each(|_| body.line(DEPTH + 1, "}"));
        }
        body.comments(DEPTH + 1, &rule.closing);
        let whole = signature.then(body).then(indent(DEPTH)).then("}");
        out.item(DEPTH, &rule.notes, &own, Text::at(whole, &rule.place));
    }

    fn on_one_line(&self, rule: &Rule, origin: Origin, signature: &Text) -> Option<Text> {
        let [only] = &rule.productions[..] else { return None };
        let above = self.attributes(rule, only, origin);
        let others = [&above, &only.notes.before, &rule.closing, &rule.notes.after];
        let production = self.production(rule, origin, DEPTH);
        let line = signature.clone().then(" { ").then(production).then(" }");
        let fits = indent(DEPTH).len() + line.rust.len() <= WIDTH && !line.rust.contains('\n');
        (fits && others.into_iter().flatten().all(String::is_empty)).then_some(line)
    }

    fn signature(&self, rule: &Rule) -> Text {
        let parameter = |name: &str| self.names.parameter(rule, self.types, name);
        let visibility = rule.visibility.as_ref().map(|own| format!("{own} ")).unwrap_or_default();
        let mut text = Text::from(self.names.rules[&rule.name].as_str());
        if !rule.parameters.is_empty() {
            text = applied(&text.rust, rule.parameters.iter().map(|name| parameter(name).into()));
        }
        text = Text::from(format!("{visibility}rule ")).then(text);
        if let Some(of_type) = self.types.of_rule(rule).filter(|_| self.values.rule_has_value(rule))
        {
            let place = rule.declared.as_ref().map_or(&rule.place, |of_type| &of_type.place);
            text = text.then(" -> ").then(Text::at(of_type.spelt(parameter), place));
        }
        text
    }

    fn attributes(&self, rule: &Rule, production: &Production, origin: Origin) -> Vec<String> {
        let mut all = cfgs(&production.cfgs);
        let mut terminals = within(&production.symbols).filter_map(Symbol::terminal);
        // If no instance has the production, LALRPOP makes no terminals of its strings.
        if !self.expansion.kept.contains(&origin) && terminals.any(|own| !self.expansion.has(own)) {
            all.push("cfg(any())".to_owned());
        }
        all.extend(
            production.condition.iter().flat_map(|condition| self.conditions(rule, condition)),
        );
        all
    }

    /// The attributes for `condition`. `#[when]` has no regular expressions, so for `~~` it lists
    /// each argument that fails.
    fn conditions(&self, rule: &Rule, condition: &Condition) -> Vec<String> {
        let parameter = self.names.parameter(rule, self.types, &condition.parameter);
        let when = |sign: &str, text: &Terminal| {
            format!("when({parameter} {sign} {})", self.names.terminal(text))
        };
        let given = BTreeSet::from_iter(self.expansion.instances(rule).filter_map(|(_, scope)| {
            let text = scope.argument(&condition.parameter)?.terminal()?;
            Some((text, scope.holds(condition).ok()?))
        }));
        if condition.is_regex {
            let failing = given.iter().filter(|(_, holds)| !holds);
            return failing.map(|(text, _)| when("!=", text)).collect();
        }
        let text = Terminal::Literal(condition.text.clone());
        let mut all =
            Vec::from_iter(given.iter().all(|(own, _)| **own != text).then(|| UNUSED.to_owned()));
        all.push(when(if condition.is_negated { "!=" } else { "==" }, &text));
        all
    }

    fn production(&self, rule: &Rule, origin: Origin, mut depth: usize) -> Text {
        let production = &rule.productions[origin.production];
        let body = self.body(rule, production, origin);
        let mut text = Text::default();
        for (at, symbol) in production.symbols.iter().enumerate() {
            if symbol.starts_line {
                text.push(format!("\n{}", indent(depth)));
            } else if at > 0 {
                text.push(" ");
            }
            text.push(
                body.patterns[at].as_ref().map(|pattern| format!("{pattern}:")).unwrap_or_default(),
            );
            text.push(match (&symbol.kind, self.markers.placements.get(&(origin, at))) {
                (Kind::Error, _) => {
                    Text::at(self.error(body.readings[at] == Reading::Value), &symbol.place)
                }
                (Kind::Group(all), _) if all.is_empty() => Text::at("()", &symbol.place),
                (_, Some(Placement::Marker(edge))) => Text::at(marker(*edge), &symbol.place),
                _ => self.symbol(rule, symbol),
            });
        }
        if production.symbols.is_empty() {
            text.push("()");
        }
        let mut text = Text::at(text, &production.place);
        let last_line = text.rust.rsplit_once('\n').map(|(_, line)| line.len());
        let column = last_line.unwrap_or(indent(depth).len() + text.rust.len());
        let room = WIDTH.saturating_sub(column + " => ,".len());
        let Some(mut action) = body.action(depth, room) else { return text };
        let first_line = action.lines().next().unwrap_or_default().len();
        let wants_line = production.action.as_ref().is_some_and(|action| action.starts_line);
        if first_line > 1 && (wants_line || first_line > room) {
            depth += 1;
            text.push(format!("\n{}=> ", indent(depth)));
            action =
                body.action(depth, WIDTH - indent(depth).len() - "=> ,".len()).unwrap_or(action);
        } else {
            text.push(" => ");
        }
        let place = production.action.as_ref().map_or(&production.place, |own| &own.code.place);
        text.then(Text::at(action, place))
    }

    fn error(&self, has_value: bool) -> &str {
        if has_value { &self.names.recovery } else { "error" }
    }

    fn symbol(&self, rule: &Rule, symbol: &Symbol) -> Text {
        let inner = |part| self.symbol(rule, part);
        let text = match &symbol.kind {
            Kind::Terminal(terminal) => self.names.terminal(terminal).into(),
            Kind::Parameter(name) => self.names.parameter(rule, self.types, name).into(),
            Kind::Rule(name, arguments) if arguments.is_empty() => {
                self.names.rules[name].as_str().into()
            }
            Kind::Rule(name, arguments) => {
                applied(&self.names.rules[name], arguments.iter().map(inner))
            }
            Kind::Group(all) if all.is_empty() && self.values.inner_unit_has_value() => {
                self.names.unit.as_str().into()
            }
            Kind::Group(all) => {
                let all = all.iter().enumerate().map(|(at, part)| {
                    match self.values.is_dropped(rule, symbol, at) {
                        true => applied(&self.names.dropping, [inner(part)]),
                        false => inner(part),
                    }
                });
                Text::from("(").then(Text::joined(all, " ")).then(")")
            }
            Kind::Repeat(part, repeat) => inner(part).then(repeat.sign().to_string()),
            Kind::Marker(edge) => marker(*edge).into(),
            Kind::Error => self.error(self.values.inner_error_has_value()).into(),
        };
        Text::at(text, &symbol.place)
    }
}

fn applied(template: &str, arguments: impl IntoIterator<Item = Text>) -> Text {
    Text::from(format!("{template}<")).then(Text::joined(arguments, ", ")).then(">")
}

fn marker(edge: Edge) -> String {
    format!("@{}", edge.name())
}
