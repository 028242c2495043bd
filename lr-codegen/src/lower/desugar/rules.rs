//! The rules of the plain grammar: one for each variant of an instance, and one for all lists that are alike.

use super::lone_binding;
use super::variants::Variant;
use crate::lower::resolve::{Flags, Resolved, Speller, Term, TermId};
use crate::lower::semantics::TypeId;
use crate::lower::tree::FieldId;
use crate::lower::types::Typed;
use crate::lower::views::Markings;
use lr_core::grammar::{Grammar, Label, RuleId, RuleKind, Terminal, TerminalId};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

pub struct Rules<'s> {
    resolved: &'s Resolved<'s>,
    typed: &'s Typed,
    markings: Option<&'s Markings>,
    pub grammar: Grammar,
    pub of_variant: FxHashMap<Variant, RuleId>,
    /// The rule of each list, by what makes it that list: see [`Self::list_key`].
    lists: FxHashMap<(String, TypeId), RuleId>,
    /// The rules that are in use but have no productions yet.
    undefined: VecDeque<(Variant, RuleId)>,
    /// The terminal that stands for whatever has an error.
    pub placeholder: Option<TerminalId>,
}

impl<'s> Rules<'s> {
    pub fn new(
        grammar: Grammar,
        resolved: &'s Resolved<'s>,
        typed: &'s Typed,
        markings: Option<&'s Markings>,
    ) -> Self {
        Self {
            resolved,
            typed,
            markings,
            grammar,
            of_variant: FxHashMap::default(),
            lists: FxHashMap::default(),
            undefined: VecDeque::new(),
            placeholder: None,
        }
    }

    /// Takes the next rule that is in use but has no productions yet.
    pub fn next_undefined(&mut self) -> Option<(Variant, RuleId)> {
        self.undefined.pop_front()
    }

    /// The rule of an instance or a list. Its productions come later, which allows recursion.
    pub fn rule_of(&mut self, variant: Variant) -> RuleId {
        if let Some(&rule) = self.of_variant.get(&variant) {
            return rule;
        }
        let Variant { term, flags } = variant;
        let resolved = self.resolved;
        let info = &resolved.infos[term];
        let definition = resolved.definition(term);
        let kind = match definition {
            Some(own) if own.parameters.is_empty() && info.depends_on.is_empty() => {
                RuleKind::Written
            }
            Some(_) => RuleKind::Instance,
            None => RuleKind::List,
        };
        if kind == RuleKind::List {
            let key = self.list_key(variant);
            let next = self.grammar.rules.next_id();
            let rule = *self.lists.entry(key).or_insert(next);
            if rule != next {
                return rule;
            }
        }
        let name = resolved.speller(Flags::On(flags)).spell(term);
        let rule = self.grammar.add_rule(name, kind, info.site);
        let plain =
            Speller { binding: Some(&|_| String::new()), ..resolved.speller(Flags::Hidden) };
        self.grammar.rules[rule].plain_name = plain.spell(term);
        if let Some(definition) = definition
            && let Some(text) = definition.label.clone()
        {
            self.grammar.labels.push(Label { text, rule, is_inline: definition.inline });
        }
        self.undefined.push_back((variant, rule));
        self.of_variant.insert(variant, rule);
        rule
    }

    /// The field that a production must give to `list`, whose rule does not: see [`lone_binding`].
    pub fn lone_field(&self, list: TermId) -> Option<FieldId> {
        Some(self.markings?.group_field(lone_binding::name(self.resolved, list)?))
    }

    /// Lists with one key are one rule, or they would conflict where both can begin. It does not matter
    /// where their flags were set, and a binding matters only if it changes the value or the syntax tree.
    fn list_key(&self, Variant { term, flags }: Variant) -> (String, TypeId) {
        let values = &self.typed.values.of;
        let is_lone = self.lone_field(term).is_some();
        let is_on_content = is_lone && lone_binding::is_on_content(self.resolved, term);
        let binding = |bound: TermId| {
            let Term::Bound { ref name, inner, .. } = self.resolved.terms[bound] else {
                return String::new();
            };
            let field = match self.markings {
                Some(markings) if !is_lone => format!("{}:", markings.group_field(name).0),
                Some(_) if !is_on_content => "*:".to_owned(),
                _ => String::new(),
            };
            let is_added = values[bound].counts != values[inner].counts;
            field + if is_added { "_:" } else { "" }
        };
        let speller =
            Speller { binding: Some(&binding), ..self.resolved.speller(Flags::On(flags)) };
        (speller.spell(term), values[term].of_type)
    }

    pub fn placeholder(&mut self) -> TerminalId {
        let Grammar { terminals, site, .. } = &mut self.grammar;
        let add = || terminals.push(Terminal::new("_".to_owned(), *site));
        *self.placeholder.get_or_insert_with(add)
    }
}
