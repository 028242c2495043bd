//! Rules, their productions and their symbols.

use super::Writer;
use super::layout::{WIDTH, cfgs, indent};
use crate::import::lalrpop::ast::{
    Condition, Edge, Kind, Notes, Production, Rule, Side, Symbol, Terminal, within,
};
use crate::import::lalrpop::bindings::Reading;
use crate::import::lalrpop::expansion::Origin;
use crate::import::lalrpop::markers::Placement;
use crate::import::lalrpop::text::Text;
use std::collections::BTreeSet;

/// How deep the items of the block stand.
pub const DEPTH: usize = 2;

pub const UNUSED: &str = "allow(unused)";

impl Writer<'_> {
    pub(super) fn rule(&self, out: &mut Text, index: usize, rule: &Rule) {
        let mut own = cfgs(&rule.cfgs);
        own.extend((!self.used.has_rule(rule)).then(|| UNUSED.to_owned()));
        own.extend(rule.is_inline.then(|| "inline".to_owned()));
        let signature = self.signature(rule);
        let origin = |production| Origin { rule: index, production };
        if let [only] = &rule.productions[..]
            && let Some(line) = self.on_one_line(rule, only, origin(0), &signature)
        {
            let notes =
                Notes { before: rule.notes.before.clone(), after: only.notes.after.clone() };
            return out.item(DEPTH, &notes, &own, Text::at(line, &rule.place));
        }
        let (mut body, numbered) =
            (Text::from(" {\n"), Vec::from_iter(rule.productions.iter().enumerate()));
        for level in numbered.chunk_by(|a, b| a.1.level == b.1.level) {
            let word = level[0].1.level.and(level[0].1.side).map(level_word);
            let depth = DEPTH + 1 + usize::from(word.is_some());
            word.into_iter().for_each(|word| body.line(DEPTH + 1, format!("{word} {{")));
            for &(at, production) in level {
                let attributes = self.attributes(rule, production, origin(at));
                let text = self.production(rule, production, origin(at), depth).then(",");
                body.item(depth, &production.notes, &attributes, Text::at(text, &production.place));
            }
            word.into_iter().for_each(|_| body.line(DEPTH + 1, "}"));
        }
        body.comments(DEPTH + 1, &rule.closing);
        let whole = signature.then(body).then(indent(DEPTH)).then("}");
        out.item(DEPTH, &rule.notes, &own, Text::at(whole, &rule.place));
    }

    fn on_one_line(
        &self,
        rule: &Rule,
        only: &Production,
        origin: Origin,
        signature: &Text,
    ) -> Option<Text> {
        let above = self.attributes(rule, only, origin);
        let others = [&above, &only.notes.before, &rule.closing, &rule.notes.after];
        let line = signature
            .clone()
            .then(" { ")
            .then(self.production(rule, only, origin, DEPTH))
            .then(" }");
        let fits = indent(DEPTH).len() + line.rust.len() <= WIDTH && !line.rust.contains('\n');
        (fits && others.into_iter().flatten().all(String::is_empty)).then_some(line)
    }

    fn signature(&self, rule: &Rule) -> Text {
        let parameter = |name: &str| self.names.parameter(rule, self.types, name);
        let visibility = rule.visibility.as_ref().map(|it| format!("{it} ")).unwrap_or_default();
        let mut text = Text::from(format!("{visibility}rule {}", self.names.rules[&rule.name]));
        if !rule.parameters.is_empty() {
            text.push(format!(
                "<{}>",
                Vec::from_iter(rule.parameters.iter().map(|it| parameter(it))).join(", ")
            ));
        }
        if let Some(of_type) = self.types.of_rule(rule).filter(|_| self.values.rule_has_value(rule))
        {
            let place = rule.declared.as_ref().map_or(&rule.place, |it| &it.place);
            text = text.then(" -> ").then(Text::at(of_type.spelt(parameter), place));
        }
        text
    }

    fn attributes(&self, rule: &Rule, production: &Production, origin: Origin) -> Vec<String> {
        let mut all = cfgs(&production.cfgs);
        let is_unknown = |symbol: &Symbol| match &symbol.kind {
            Kind::Terminal(terminal) => !self.expansion.has(terminal),
            _ => false,
        };
        // No instance has it, so LALRPOP makes no terminals of its strings.
        if !self.expansion.kept.contains(&origin) && within(&production.symbols).any(is_unknown) {
            all.push("cfg(any())".to_owned());
        }
        all.extend(production.condition.iter().flat_map(|it| self.conditions(rule, it)));
        all
    }

    /// lr cannot match an expression, so it is told of each text that fails.
    fn conditions(&self, rule: &Rule, condition: &Condition) -> Vec<String> {
        let parameter = self.names.parameter(rule, self.types, &condition.parameter);
        let when = |sign: &str, text: &Terminal| {
            format!("when({parameter} {sign} {})", self.names.terminal(text))
        };
        let given = BTreeSet::from_iter(self.expansion.instances(rule).filter_map(|(_, scope)| {
            let Kind::Terminal(text) = &scope.argument(&condition.parameter)?.kind else {
                return None;
            };
            Some((text, scope.holds(condition).ok()?))
        }));
        if condition.is_regex {
            return given.iter().filter(|it| !it.1).map(|it| when("!=", it.0)).collect();
        }
        let text = Terminal::Literal(condition.text.clone());
        let quiet = given.iter().all(|it| *it.0 != text).then(|| UNUSED.to_owned());
        quiet
            .into_iter()
            .chain([when(if condition.is_negated { "!=" } else { "==" }, &text)])
            .collect()
    }

    fn production(
        &self,
        rule: &Rule,
        production: &Production,
        origin: Origin,
        mut depth: usize,
    ) -> Text {
        let (body, mut text) = (self.body(rule, production, origin), Text::default());
        for (at, symbol) in production.symbols.iter().enumerate() {
            if at > 0 {
                text.push(if symbol.starts_line {
                    format!("\n{}", indent(depth))
                } else {
                    " ".to_owned()
                });
            }
            text.push(body.patterns[at].as_ref().map(|it| format!("{it}:")).unwrap_or_default());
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
        let column = text
            .rust
            .rsplit_once('\n')
            .map_or(indent(depth).len() + text.rust.len(), |it| it.1.len());
        let room = WIDTH.saturating_sub(column + " => ,".len());
        let Some(mut action) = body.action(depth, room) else { return text };
        let first_line = action.lines().next().unwrap_or_default().len();
        let wants_line = production.action.as_ref().is_some_and(|it| it.starts_line);
        if first_line > 1 && (wants_line || first_line > room) {
            depth += 1;
            text.push(format!("\n{}=> ", indent(depth)));
            action =
                body.action(depth, WIDTH - indent(depth).len() - "=> ,".len()).unwrap_or(action);
        } else {
            text.push(" => ");
        }
        text.then(Text::at(
            action,
            production.action.as_ref().map_or(&production.place, |it| &it.code.place),
        ))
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

fn level_word(side: Side) -> &'static str {
    match side {
        Side::Left => "left",
        Side::Right => "right",
        Side::None => "nonassoc",
        Side::All => "level",
    }
}

fn marker(edge: Edge) -> String {
    format!("@{}", edge.name())
}
