//! Rewrites of what stands in brackets.

use super::rewriter::Rewriter;
use super::sketch::{Line, Sketch, applied, can_be_empty, fresh, mentions, named};
use lr_core::grammar::{DefinitionId, Symbol, Term, TermKind, TerminalId, WrittenId};
use lr_core::ordered::OrderedMap;

impl Rewriter<'_> {
    pub(super) fn type_arguments(
        &self,
        generic: WrittenId,
        open: TerminalId,
    ) -> Option<Vec<Sketch>> {
        let mut line = Line::of(self.grammar, generic);
        let has_open =
            |term: &Term| mentions(term, &|name| name == self.grammar.terminals[open].name);
        let index = line.terms.iter().position(has_open).unwrap_or(1).min(line.terms.len() - 1);
        let colons = self.subject.with_sign("::").map(|colons| self.terminal(colons));
        let colons = colons.unwrap_or(named("\"::\"", self.grammar.site));
        match &mut line.terms[index].kind {
            TermKind::Optional(inner) => {
                let terms = match inner.kind.clone() {
                    TermKind::Group(mut alternatives) if alternatives.len() == 1 => {
                        alternatives.remove(0)
                    }
                    _ => vec![(**inner).clone()],
                };
                let group = TermKind::Group(vec![[vec![colons], terms].concat()]);
                **inner = Term::new(group, inner.site);
            }
            _ => line.terms.insert(index, colons),
        }
        line.is_changed = true;
        Some(self.replaced(generic, &[line]))
    }

    /// The symbols of a form of `production` that has three.
    fn brackets(&self, production: WrittenId) -> Option<[Symbol; 3]> {
        self.grammar.forms(production).find_map(|form| form.symbols.as_slice().try_into().ok())
    }

    pub(super) fn tuple(&self, tuple: WrittenId, group: WrittenId) -> Option<Vec<Sketch>> {
        let [open, item, close] = self.brackets(group)?;
        let [first, one, last] = self.terms(group).first_chunk()?.clone();
        let comma = self.subject.with_sign(",")?;
        let between = Symbol::Terminal(comma);
        let has_form = |form: &[Symbol]| self.recogniser.has_form(tuple, form);
        let list = if has_form(&[open, item, between, close]) {
            "sep_trailing"
        } else if has_form(&[open, item, between, item, between, close]) {
            "sep1_trailing"
        } else {
            "sep1"
        };
        let rest = applied(list, vec![one.clone(), self.terminal(comma)], self.grammar.site);
        let mut lines = Vec::new();
        if has_form(&[open, close]) {
            lines.push(Line::new(vec![first.clone(), last.clone()]));
        }
        lines.push(Line::new(vec![first, one, self.terminal(comma), rest, last]));
        Some(self.replaced(tuple, &lines))
    }

    /// The rule of `production`, with `lines` in its place.
    fn replaced(&self, production: WrittenId, lines: &[Line]) -> Vec<Sketch> {
        let mut sketch = Sketch::of(self.grammar, self.rule_of(production), None);
        sketch.replace(production, lines);
        vec![sketch]
    }

    /// Reads a lambda's parameters and an expression in parentheses by one *cover* rule.
    pub(super) fn lambda(&self, parameters: WrittenId, group: WrittenId) -> Option<Vec<Sketch>> {
        let grammar = self.grammar;
        let site = self.grammar.site;
        let comma = self.subject.with_sign(",")?;
        let is = |term: &Term, wanted| {
            self.subject.with_sign(wanted).is_some_and(|terminal| self.is(term, terminal))
        };
        let is_group = |terms: &[Term]| is(&terms[0], "(") && is(&terms[terms.len() - 1], ")");
        let rule = self.rule_of(group);
        let mut groups = grammar.written.rules[rule].productions.clone();
        groups.retain(|&id| is_group(self.terms(id)));
        let inside = groups.iter().flat_map(|&id| &self.terms(id)[1..]);
        let mut work = Vec::from_iter(inside.rev());
        // The items are the first thing in the parentheses that can be such a group itself.
        let is_expression = |term: &Term| {
            let Some(name) = term.name() else { return false };
            let is_named = |id: DefinitionId| grammar.written.rules[id].name.text == name.text;
            let is_group_rule = |kind| grammar.definition_of(kind) == Some(rule);
            grammar.rules.ids().any(|outer| {
                grammar.definition_of(outer).is_some_and(is_named)
                    && self.subject.corners.kinds_of(outer).iter().any(is_group_rule)
            })
        };
        let item = std::iter::from_fn(|| work.pop().inspect(|term| work.extend(term.parts())))
            .find(|term| is_expression(term))?;
        let trails = |&id: &WrittenId| {
            self.terms(id).iter().any(|term| mentions(term, &|name| name.ends_with("_trailing")))
        };
        let list =
            if groups.iter().chain([&parameters]).any(trails) { "sep_trailing" } else { "sep" };
        let open = self.terms(group).first()?.clone();
        let close = self.terms(group).last()?.clone();
        let list = applied(list, vec![item.clone(), self.terminal(comma)], site);
        let mut cover =
            Sketch::new(fresh(grammar, "parenthesised"), vec![Line::new(vec![open, list, close])]);
        // In a template it takes the parameters that its items need, which both its users must have.
        let needed = grammar.written.rules[rule].parameters.iter();
        cover.parameters =
            needed.filter(|needed| mentions(item, &|name| name == *needed)).cloned().collect();
        let given = &grammar.written.rules[self.rule_of(parameters)].parameters;
        cover.parameters.iter().all(|needed| given.contains(needed)).then_some(())?;

        let mut sketches = OrderedMap::from_iter(
            [rule, self.rule_of(parameters)].map(|id| (id, Sketch::of(grammar, id, None))),
        );
        let mut line = Line::of(grammar, parameters);
        line.terms.splice(..=line.terms.iter().position(|term| is(term, ")"))?, [cover.term(site)]);
        line.is_changed = true;
        for sketch in sketches.values_mut() {
            sketch.replace(parameters, &[line.clone()]);
            sketch.replace(groups[0], &[Line::new(vec![cover.term(site)])]);
            groups.iter().for_each(|&id| sketch.replace(id, &[]));
        }
        Some(sketches.into_values().chain([cover]).collect())
    }

    pub(super) fn items(&self, user: WrittenId, application: WrittenId) -> Option<Vec<Sketch>> {
        let [operand, argument] = self.terms(application) else { return None };
        let mut line = Line { is_changed: true, ..Line::of(self.grammar, user) };
        (operand.name()?.text != argument.name()?.text).then_some(())?;
        for term in &mut line.terms {
            if let TermKind::ZeroOrMore(item) | TermKind::OneOrMore(item) = &mut term.kind
                && item.name().map(|name| &name.text) == Some(&operand.name()?.text)
            {
                // In a template, what the item gives to the operand's rule is passed on to the atom.
                let parameters = &self.grammar.written.rules[self.rule_of(application)].parameters;
                let given = |own: &Term| {
                    let index = parameters.iter().position(|name| *name == own.to_string());
                    index.and_then(|index| item.parts().get(index).copied()).unwrap_or(own).clone()
                };
                let arguments = argument.parts().into_iter().map(given).collect();
                item.kind = applied(&argument.name()?.text, arguments, item.site).kind;
            }
        }
        (line.terms != self.terms(user)).then(|| self.replaced(user, &[line]))
    }

    pub(super) fn same_form(&self, production: WrittenId) -> Option<Vec<Sketch>> {
        let mut line = Line { is_changed: true, ..Line::of(self.grammar, production) };
        let [term] = &mut *Vec::from_iter(line.terms.iter_mut().filter(|term| can_be_empty(term)))
        else {
            return None;
        };
        term.kind = match term.kind.clone() {
            TermKind::Optional(inner) => {
                term.settings = inner.settings;
                inner.kind
            }
            TermKind::ZeroOrMore(inner) => TermKind::OneOrMore(inner),
            TermKind::Named(name, arguments) => {
                applied(&name.text.replacen("sep", "sep1", 1), arguments, name.site).kind
            }
            _ => return None,
        };
        Some(self.replaced(production, &[line]))
    }
}
