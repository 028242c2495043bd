//! A rewrite that forbids some productions in some places, such as a struct literal in a condition.
//!
//! Each rule on the way from those places to the productions gets a parameter `AT`. The places pass
//! it `"condition"`, and the productions get `#[when(AT != "condition")]`.

use super::sketch::{Ends, Line, Sketch, applied, fresh, mentions, named};
use lr_core::bitset::BitSet;
use lr_core::grammar::{DefinitionId, Grammar, Term, WrittenId};
use lr_core::graph::{self, Graph};
use lr_core::id::IdVec;
use lr_core::ordered::{OrderedMap, OrderedSet};

const ANYWHERE: &str = "\"any\"";

pub struct Restriction<'r> {
    pub grammar: &'r Grammar,
    /// All the rules, which may have been changed already.
    pub sketches: IdVec<DefinitionId, Sketch>,
    /// The ends of an expression at which the productions must not stand.
    ends: Ends,
    /// From a rule to those that can stand at its ends.
    at_ends_of: Graph<DefinitionId>,
    by_name: OrderedMap<&'r str, DefinitionId>,
}

impl<'r> Restriction<'r> {
    pub fn new(grammar: &'r Grammar, ends: Ends) -> Self {
        let rules = &grammar.written.rules;
        let mut this = Self {
            grammar,
            sketches: rules.ids().map(|rule| Sketch::of(grammar, rule, None)).collect(),
            ends,
            at_ends_of: rules.map(|_| Vec::new()),
            by_name: rules.iter().map(|(id, rule)| (rule.name.text.as_str(), id)).collect(),
        };
        for (id, production) in grammar.written.productions.iter() {
            let found = this.at_ends(id, ends);
            this.at_ends_of[production.rule].extend(found);
        }
        this
    }

    fn at_ends(&self, production: WrittenId, ends: Ends) -> Vec<DefinitionId> {
        let line = &Line::of(self.grammar, production);
        line.at(ends).into_iter().flat_map(|index| self.rules_in(line, index)).collect()
    }

    /// The rules that the term at `index` names.
    pub fn rules_in(&self, line: &Line, index: usize) -> Vec<DefinitionId> {
        let names = line.terms[index].walk().into_iter().filter_map(Term::name);
        names.filter_map(|name| self.by_name.get(name.text.as_str()).copied()).collect()
    }

    /// The rules at whose ends one of `productions` can stand.
    pub fn holding(&self, productions: &OrderedSet<WrittenId>) -> BitSet<DefinitionId> {
        let users = graph::reversed(&self.at_ends_of);
        let owners = productions.iter().map(|&id| self.grammar.written.productions[id].rule);
        graph::reachable(users.len(), owners, |rule| users[rule].iter().copied())
    }

    /// Leaves the `guarded` productions out of the terms at `places`, which get the argument `text`.
    /// Gives the rules that change and the new ones, if there are any.
    pub fn apply(
        mut self,
        mut guarded: OrderedSet<WrittenId>,
        places: &OrderedSet<(WrittenId, usize)>,
        text: &str,
    ) -> Option<Vec<Sketch>> {
        let grammar = self.grammar;
        let site = self.grammar.site;
        self.lift(&mut guarded);
        let holding = self.holding(&guarded);
        let tops =
            places.iter().flat_map(|&(id, index)| self.rules_in(&Line::of(grammar, id), index));
        let within = |rule: &DefinitionId| holding.contains(*rule);
        let chain = graph::reachable(self.at_ends_of.len(), tops.filter(within), |rule| {
            self.at_ends_of[rule].iter().copied().filter(within)
        });
        let parameter = fresh(grammar, "AT");
        let text = format!("\"{text}\"");

        // An operand must be the template itself, or levels and precedence would not reach it.
        let operators = graph::reachable(self.at_ends_of.len(), chain.iter(), |rule| {
            let productions = grammar.written.rules[rule].productions.iter();
            Vec::from_iter(productions.flat_map(|&id| self.at_ends(id, Ends::Both)))
        });
        // A rule that is also used elsewhere keeps its name there, as a rule around its template.
        let is_governed = |rule, line: &Line, index| {
            line.id.is_some_and(|id| places.contains(&(id, index)))
                || operators.contains(rule) && line.is_at(Ends::Both, index)
        };
        let mut wrapped =
            OrderedSet::from_iter(chain.iter().filter(|&rule| self.sketches[rule].is_entry));
        for (id, production) in grammar.written.productions.iter() {
            let line = Line::of(grammar, id);
            for index in
                (0..line.terms.len()).filter(|&index| !is_governed(production.rule, &line, index))
            {
                let is_plain = |&rule: &DefinitionId| {
                    chain.contains(rule) && self.sketches[rule].parameters.is_empty()
                };
                wrapped.extend(self.rules_in(&line, index).into_iter().filter(is_plain));
            }
        }
        let template = |rule| match &self.sketches[rule].name {
            name if wrapped.contains(&rule) => {
                (name.clone(), (rule, fresh(grammar, &format!("{name}_in"))))
            }
            name => (name.clone(), (rule, name.clone())),
        };
        let templates = OrderedMap::from_iter(chain.iter().map(template));

        let mut changed = Vec::new();
        for (rule, mut sketch) in self.sketches.ids().zip(self.sketches.into_values()) {
            for line in sketch.lines() {
                for index in 0..line.terms.len() {
                    let argument = match line.id {
                        Some(id) if places.contains(&(id, index)) => &text,
                        _ if chain.contains(rule) && line.is_at(self.ends, index) => &parameter,
                        _ => ANYWHERE,
                    };
                    let is_governed = is_governed(rule, line, index);
                    line.edit(index, &mut |name, arguments| {
                        if let Some((_, template)) = templates
                            .get(name)
                            .filter(|template| is_governed || !wrapped.contains(&template.0))
                        {
                            name.clone_from(template);
                            arguments.push(named(argument, site));
                        }
                    });
                }
                if chain.contains(rule) && line.id.is_some_and(|id| guarded.contains(&id)) {
                    line.attributes.push(format!("#[when({parameter} != {text})]"));
                    line.is_changed = true;
                }
            }
            if let Some((_, template)) = templates.get(&sketch.name) {
                if wrapped.contains(&rule) {
                    let inside =
                        Line::new(vec![applied(template, vec![named(ANYWHERE, site)], site)]);
                    let is_entry = std::mem::take(&mut sketch.is_entry);
                    changed.push(Sketch {
                        is_entry,
                        ..Sketch::new(sketch.name.clone(), vec![inside])
                    });
                }
                sketch.name.clone_from(template);
                sketch.parameters.push(parameter.clone());
                changed.push(sketch);
            } else if sketch.lines().any(|line| line.is_changed) {
                changed.push(sketch);
            }
        }
        (!changed.is_empty()).then_some(changed)
    }

    /// A rule that would be left with no production is left out where it is used instead.
    fn lift(&mut self, guarded: &mut OrderedSet<WrittenId>) {
        let written = &self.grammar.written;
        let mut emptied = OrderedSet::new();
        while let Some(rule) =
            guarded.iter().map(|&id| written.productions[id].rule).find(|&rule| {
                let is_guarded = |line: &mut Line| line.id.is_some_and(|id| guarded.contains(&id));
                !emptied.contains(&rule) && self.sketches[rule].lines().all(is_guarded)
            })
        {
            emptied.insert(rule);
            guarded.retain(|&id| written.productions[id].rule != rule);
            let name = &written.rules[rule].name.text;
            guarded.extend(written.productions.ids().filter(|&id| {
                let line = Line::of(self.grammar, id);
                let uses = |&index: &usize| mentions(&line.terms[index], &|used| used == name);
                !emptied.contains(&written.productions[id].rule)
                    && line.at(self.ends).iter().any(uses)
            }));
        }
    }
}
