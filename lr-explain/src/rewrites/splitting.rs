//! Rewrites that part a rule of expressions in two.

use super::rewriter::Rewriter;
use super::sketch::{Ends, Line, Sketch, fresh, mentions};
use crate::order::levels::LevelsFix;
use crate::order::operators::Operators;
use crate::signs::Class;
use lr_core::grammar::{Associativity, Name, Production, Term, TermKind, TerminalId, WrittenId};
use lr_core::ordered::{OrderedMap, OrderedSet};

impl Rewriter<'_> {
    /// The rule of `production` with all its operators in levels, and the class of each.
    fn levelled(&self, production: WrittenId) -> (Sketch, OrderedMap<WrittenId, Class>) {
        let rule = self.rule_of(production);
        let operators = Operators::new(self.subject, rule);
        let fix = LevelsFix::of_rule(&operators, rule, &[]);
        let classes = operators.all.iter().map(|(&id, operator)| (id, operator.placement.class));
        (Sketch::of(self.grammar, rule, fix.as_ref()), classes.collect())
    }

    pub(super) fn application(&self, production: WrittenId) -> Option<Vec<Sketch>> {
        let (mut outer, classes) = self.levelled(production);
        let name = outer.name.clone();
        let class = |line: &Line| classes.get(&line.id?).copied();
        let corners = &self.subject.corners;
        let ending = corners.ending_with(self.grammar.forms(production).next()?.rule);
        // An atom cannot end with a whole expression.
        let is_open = |line: &Line| {
            let ends = |form: &Production| {
                corners.last_rules(&form.symbols).any(|last| ending.contains(last))
            };
            line.id.is_some_and(|id| self.grammar.forms(id).any(ends))
        };
        let mut closed = Vec::new();
        for group in outer.groups() {
            let is_closed = |line: &mut Line| {
                class(line).is_none_or(|class| class == Class::Postfix) && !is_open(line)
            };
            closed.extend(group.extract_if(.., is_closed));
        }
        let is_rule = |name: &Name| {
            self.grammar.written.rules.values().any(|rule| rule.name.text == name.text)
        };
        let (argument, inner) = match &*closed {
            [Line { terms, .. }] if terms.len() == 1 && terms[0].name().is_some_and(is_rule) => {
                (terms[0].clone(), None)
            }
            [] => return None,
            _ => {
                let mut inner = outer.sibling(fresh(self.grammar, "atom"), closed);
                let own = inner.name.clone();
                for line in inner.lines() {
                    line.rename(0, &name, &own);
                    line.is_changed = true;
                }
                (inner.term(self.grammar.site), Some(inner))
            }
        };
        let line = outer.lines().find(|line| line.id == Some(production))?;
        let TermKind::Named(own, own_arguments) = &argument.kind else { return None };
        line.edit(line.terms.len() - 1, &mut |used, arguments| {
            if *used == name {
                used.clone_from(&own.text);
                arguments.clone_from(own_arguments);
            }
        });
        outer.plain.push(Line::new(vec![argument]));
        Some([outer].into_iter().chain(inner).collect())
    }

    /// Moves all but the first `kept` levels of `outer` to a new rule, which it gives.
    fn split(&self, outer: &mut Sketch, kept: usize, name: &str) -> Sketch {
        let mut inner = outer.sibling(fresh(self.grammar, name), Vec::new());
        inner.levels = outer.levels.split_off(kept);
        inner.plain = std::mem::take(&mut outer.plain);
        let own = inner.name.clone();
        for line in inner.lines() {
            for index in line.at(Ends::Both) {
                line.rename(index, &outer.name, &own);
            }
            line.is_changed = true;
        }
        outer.plain.push(Line::new(vec![inner.term(self.grammar.site)]));
        inner
    }

    pub(super) fn between(&self, short: WrittenId, sign: TerminalId) -> Option<Vec<Sketch>> {
        let (mut outer, _) = self.levelled(short);
        let level = outer.level_of(short)?;
        let name = outer.name.clone();
        let mut inner = self.split(&mut outer, level + 1, &format!("tight_{name}"));
        let own = inner.name.clone();
        for line in outer.lines().chain(inner.lines()) {
            for index in 2..line.terms.len() {
                if self.is(&line.terms[index], sign) {
                    line.rename(index - 1, &name, &own);
                }
            }
        }
        Some(vec![outer, inner])
    }

    pub(super) fn sequence(&self, operator: WrittenId, sign: TerminalId) -> Option<Vec<Sketch>> {
        let (mut outer, _) = self.levelled(operator);
        let word =
            outer.level_of(operator).map_or(Associativity::Right, |level| outer.levels[level].0);
        outer.replace(operator, &[]);
        outer.levels.insert(0, (word, vec![Line::of(self.grammar, operator)]));
        let inner = self.split(&mut outer, 1, "item");
        let name = outer.name.clone();
        let own = inner.name.clone();
        let has_sign =
            |term: &Term| mentions(term, &|name| name == self.grammar.terminals[sign].name);
        let narrow = |sketch: &mut Sketch, is_list: bool| {
            for line in sketch.lines() {
                for index in 0..line.terms.len() {
                    // The first item of `e (";" e)*` stands outside the list.
                    let is_repeated = |term: &Term| has_sign(term) && !self.is(term, sign);
                    if is_list || line.terms[index..].iter().take(2).any(is_repeated) {
                        line.rename(index, &name, &own);
                    }
                }
            }
        };
        let reductions = self.conflicts.iter().flat_map(|contest| &contest.settlement.reductions);
        let lists = reductions.filter(|&&id| self.grammar.productions[id].symbols.len() == 1);
        let lists = OrderedSet::from_iter(lists.filter_map(|&id| self.grammar.definition(id)));
        let mut all = vec![outer, inner];
        narrow(&mut all[1], false);
        for rule in self.grammar.written.rules.ids().filter(|&rule| rule != self.rule_of(operator))
        {
            let mut sketch = Sketch::of(self.grammar, rule, None);
            narrow(&mut sketch, lists.contains(&rule));
            all.extend(sketch.clone().lines().any(|line| line.is_changed).then_some(sketch));
        }
        Some(all)
    }
}
