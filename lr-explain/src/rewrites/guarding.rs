//! Rewrites that leave a production out of some places.

use super::patterns::Pattern;
use super::restriction::Restriction;
use super::rewriter::Rewriter;
use super::sketch::{Ends, Line, Sketch, can_be_empty};
use crate::order::operators::Operators;
use crate::signs::Class;
use lr_core::grammar::{Dotted, Symbol, Term, TermKind, TerminalId, WrittenId};
use lr_core::ordered::OrderedSet;

impl Rewriter<'_> {
    pub(super) fn struct_literal(
        &self,
        literal: WrittenId,
        name: Dotted,
        brace: TerminalId,
    ) -> Option<Vec<Sketch>> {
        let mut restriction = Restriction::new(self.grammar, Ends::Both);
        if self.subject.written(name) == Some(literal) {
            let mut long = Line::of(self.grammar, literal);
            let TermKind::Optional(fields) = long.terms.pop()?.kind else { return None };
            let short = Line::new(long.terms.clone());
            long.terms.push(*fields);
            restriction.sketches[self.rule_of(literal)].replace(literal, &[short, long]);
        }
        let places = self.terms_before(&restriction, self.recogniser.followers(name, brace));
        places.first()?;
        restriction.apply(OrderedSet::from_iter([literal]), &places, "condition")
    }

    /// The written terms that stand before `all` these items, each as its production and its index.
    fn terms_before(
        &self,
        restriction: &Restriction<'_>,
        all: Vec<Dotted>,
    ) -> OrderedSet<(WrittenId, usize)> {
        let mut places = OrderedSet::new();
        for place in all {
            let Some((id, operand)) = self.subject.written(place).zip(self.subject.operand(place))
            else {
                continue;
            };
            // Optional parts make the place differ from the term's, but not the count of its rule.
            let is_operand = |symbol: &&Symbol| {
                symbol.rule().is_some_and(|rule| self.grammar.definition_of(rule) == Some(operand))
            };
            let earlier = self.grammar.before(place).iter().filter(is_operand).count() - 1;
            let line = Line::of(self.grammar, id);
            let indices = (0..line.terms.len())
                .filter(|&index| restriction.rules_in(&line, index).contains(&operand));
            places.extend(indices.take(earlier + 1).last().map(|index| (id, index)));
        }
        places
    }

    pub(super) fn delimiter(
        &self,
        user: WrittenId,
        operator: WrittenId,
        sign: TerminalId,
    ) -> Option<Vec<Sketch>> {
        let grammar = self.grammar;
        let rule = self.rule_of(operator);
        let restriction = Restriction::new(grammar, Ends::Both);
        let found = self.conflicts.iter().filter_map(|contest| self.recogniser.delimiter(contest));
        let mut places = self.terms_before(&restriction, found.flat_map(|found| found.1).collect());
        let line = Line::of(grammar, user);
        let own = self.terms(user);
        let is_operand = |&index: &usize| {
            restriction.rules_in(&line, index - 1).contains(&rule) && self.is(&own[index], sign)
        };
        // Productions that begin alike must read that operand alike.
        for index in (1..own.len()).filter(is_operand) {
            let start = Term::joined(&own[..index], " ");
            for &id in &grammar.written.rules[self.rule_of(user)].productions {
                let other = self.terms(id).get(..index);
                if other.is_some_and(|terms| Term::joined(terms, " ") == start) {
                    places.insert((id, index - 1));
                }
            }
        }
        places.first()?;
        let operators = Operators::new(self.subject, rule);
        let is_postfix = operators
            .all
            .get(&operator)
            .is_some_and(|operator| operator.placement.class == Class::Postfix);
        let guarded = operators.all.iter().filter(|(id, operator)| {
            let has_sign = operator
                .continuing
                .iter()
                .any(|&continuing| self.subject.corners.begins(grammar.after(continuing), sign));
            // Before the arguments of a call stands nothing looser than a call.
            has_sign
                || is_postfix
                    && operator.placement.class < Class::Postfix
                    && places.iter().all(|place| place.0 != **id)
        });
        let guarded = guarded.map(|operator| *operator.0).chain([operator]).collect();
        restriction.apply(guarded, &places, "restricted")
    }

    pub(super) fn block_statement(&self, statement: WrittenId) -> Option<Vec<Sketch>> {
        let grammar = self.grammar;
        let rule = self.rule_of(statement);
        let mut statements = OrderedSet::new();
        let mut guarded = OrderedSet::new();
        let mut beside = OrderedSet::new();
        for contest in self.conflicts {
            let competing = self.subject.competing(contest);
            if let Some(Pattern::BlockStatement { statement, expression }) =
                self.recogniser.block_statement(&competing.ending, competing.continuing)
                && guarded.insert(expression) | statements.insert(statement)
            {
                let origins = self.recogniser.origins(contest).concat();
                beside.extend(origins.iter().filter_map(|&place| self.subject.written(place)));
            }
        }
        let mut restriction = Restriction::new(grammar, Ends::Left);
        let mut holding = restriction.holding(&guarded);
        let statements_too = restriction.holding(&statements);
        holding.subtract(&statements_too);
        let holds = |line: &Line, index| {
            restriction.rules_in(line, index).iter().any(|&rule| holding.contains(rule))
        };
        let mut places = OrderedSet::new();
        for &id in &grammar.written.rules[rule].productions {
            let line = Line::of(grammar, id);
            for index in line.at(Ends::Left).into_iter().filter(|&index| holds(&line, index)) {
                places.insert((id, index));
            }
        }
        // A block's last expression stands where a statement could.
        for id in beside {
            let line = Line::of(grammar, id);
            let lists = |index| {
                restriction.rules_in(&line, index).iter().any(|&rule| statements_too.contains(rule))
            };
            for index in (1..line.terms.len()).filter(|&at| lists(at - 1) && holds(&line, at)) {
                places.insert((id, index));
            }
        }
        let ended = grammar.written.rules[rule].productions.iter().map(|&id| self.terms(id));
        if let Some(end) = self.subject.with_sign(";")
            && ended.clone().any(|terms| terms.len() == 2 && self.is(&terms[1], end))
            && !ended.clone().any(|terms| terms.len() == 1 && self.is(&terms[0], end))
        {
            let is_bare = |line: &&mut Line| {
                line.id.is_some_and(|id| statements.contains(&id))
                    && !line.terms.last().is_some_and(can_be_empty)
            };
            for line in restriction.sketches[rule].lines().filter(is_bare) {
                let optional = TermKind::Optional(self.terminal(end).into());
                line.terms.push(Term::new(optional, grammar.site));
                line.is_changed = true;
            }
        }
        restriction.apply(guarded, &places, "statement")
    }
}
