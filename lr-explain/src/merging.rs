//! Recognises the well-known kinds of conflict, and merges the causes that one change would remove.

use super::Context;
use super::cause::{Cause, Kind};
use super::rewrites::patterns::Pattern;
use lr_core::automaton::StateId;
use lr_core::conflicts::Contest;
use lr_core::grammar::{DefinitionId, WrittenId};
use lr_core::id::Seen;
use lr_core::ordered::{OrderedMap, OrderedSet};

/// How many of a cause's conflicts are looked at for a well-known pattern, and how many causes.
const MAX_RECOGNISED: usize = 4;
const MAX_RECOGNISED_CAUSES: usize = 200;

impl<'a> Context<'a> {
    /// Gives each cause that has a pattern the kind [`Kind::Known`].
    pub(super) fn recognised(&self, mut causes: Vec<Cause<'a>>) -> Vec<Cause<'a>> {
        let recogniser = self.recogniser();
        let mut split_off = Vec::new();
        for Cause { kind, contests, typical } in causes.iter_mut().take(MAX_RECOGNISED_CAUSES) {
            if let Kind::Operators(_) = kind {
                let found = self.operator_patterns(contests);
                let Some(&(pattern, _)) = found.first() else { continue };
                if pattern.orders_operators() {
                    *kind = Kind::Known(pattern);
                } else {
                    let own = contests.extract_if(.., |own| found.contains(&(pattern, own.state)));
                    split_off.push(Cause {
                        kind: Kind::Known(pattern),
                        contests: own.collect(),
                        typical: None,
                    });
                }
            } else if !matches!(kind, Kind::Artefact { .. }) {
                let mut distinct = OrderedSet::new();
                let is_new = |own: &&&'a Contest| {
                    distinct.insert((own.terminal, &own.settlement.reductions))
                };
                let mut first = contests.iter().filter(is_new).take(MAX_RECOGNISED);
                if let Some((pattern, found)) =
                    first.find_map(|&own| Some((recogniser.pattern(own)?, own)))
                {
                    *kind = Kind::Known(pattern);
                    *typical = Some(found);
                }
            }
        }
        causes.append(&mut split_off);
        causes.retain(|cause| !cause.contests.is_empty());
        causes
    }

    /// The patterns in `conflicts` between operators, each with the state that it is in.
    fn operator_patterns(&self, conflicts: &[&Contest]) -> Vec<(Pattern, StateId)> {
        let mut states = OrderedSet::new();
        let mut shifts = Seen::default();
        let mut found = Vec::new();
        for &contest @ &Contest { state, terminal, .. } in conflicts {
            if states.insert(state)
                | shifts.insert(self.subject.step_items(state).continuing(terminal))
            {
                found.extend(self.recogniser().among_operators(contest).map(|own| (own, state)));
            }
        }
        found
    }

    /// Joins the causes that one rewrite removes, or one attribute, or the levels of one rule.
    pub(super) fn merged(&self, causes: Vec<Cause<'a>>) -> Vec<Cause<'a>> {
        let mut patterns = OrderedSet::new();
        let mut operators = OrderedMap::new();
        let has_dangling = causes.iter().any(|cause| matches!(cause.kind, Kind::Dangling(_)));
        for Cause { kind, contests, .. } in &causes {
            match *kind {
                Kind::Known(pattern) => _ = patterns.insert(pattern),
                Kind::Operators(family) if has_dangling => {
                    for contest in contests {
                        operators
                            .extend(self.subject.involved(contest).iter().map(|&id| (id, family)));
                    }
                }
                _ => {}
            }
        }
        let kind = |cause: &Cause<'_>| {
            self.joined(cause, &patterns, &operators).unwrap_or(cause.kind.clone())
        };
        let kinds = Vec::from_iter(causes.iter().map(kind));
        let all_kinds = OrderedSet::from_iter(kinds.clone());
        let mut merged = OrderedMap::new();
        for (cause, mut kind) in causes.into_iter().zip(kinds) {
            // One `#[prefer]` decides all the shifts that a production competes with.
            if let Kind::Dangling(site) = kind {
                let wider = Kind::Other { shift: true, reductions: vec![site] };
                kind = if all_kinds.contains(&wider) { wider } else { kind };
            }
            let typical = cause.typical.filter(|_| cause.kind == kind);
            let whole =
                merged.entry(kind.clone()).or_insert(Cause { kind, contests: Vec::new(), typical });
            whole.contests.extend(cause.contests);
            whole.typical = whole.typical.or(typical);
        }
        merged.into_values().collect()
    }

    /// The kind of the wider cause that this one belongs to, if there is one. `operators` gives the
    /// family of each operator that is in a conflict.
    fn joined(
        &self,
        Cause { kind, contests, .. }: &Cause<'_>,
        patterns: &OrderedSet<Pattern>,
        operators: &OrderedMap<WrittenId, DefinitionId>,
    ) -> Option<Kind> {
        let rule_of = |id| self.subject.rule_of(id);
        let orderings = || patterns.iter().copied().filter(|pattern| pattern.orders_operators());
        let ordering = |rule| orderings().find(|pattern| rule_of(pattern.culprit()) == rule);
        match *kind {
            Kind::Artefact { .. } => None,
            Kind::Known(own) => patterns
                .iter()
                .copied()
                .find(|&pattern| self.absorbs(pattern, own))
                .map(Kind::Known),
            Kind::Operators(family) => ordering(family).map(Kind::Known),
            Kind::Dangling(_) | Kind::Other { .. } => {
                // What such an operator upsets in other rules is looked at again after its rewrite.
                let upsets = |pattern: &Pattern| {
                    contests
                        .iter()
                        .any(|own| self.subject.involved(own).contains(&pattern.culprit()))
                };
                if let Some(pattern) = orderings().find(upsets) {
                    return Some(Kind::Known(pattern));
                }
                let involved = self.subject.involved(contests[0]);
                let rule = Some(rule_of(*involved.first()?))
                    .filter(|&first| involved.iter().all(|&id| rule_of(id) == first))?;
                let ends_with_operand =
                    |&ending: &_| self.subject.operand(ending) == Some(rule) && ending.dot > 1;
                if let Some(pattern) = ordering(rule) {
                    let ending = self.subject.competing(contests[0]).ending;
                    return ending.iter().all(ends_with_operand).then_some(Kind::Known(pattern));
                }
                let family = operators.get(&involved[0])?;
                matches!(kind, Kind::Dangling(_)).then_some(Kind::Operators(*family))
            }
        }
    }

    /// Whether the rewrite for `pattern` makes the one for `other` needless.
    fn absorbs(&self, pattern: Pattern, other: Pattern) -> bool {
        let rule = |id| self.subject.rule_of(id);
        let is_same_rule = rule(pattern.culprit()) == rule(other.culprit());
        match (pattern, other) {
            (Pattern::Lambda { parameters: a, .. }, Pattern::Lambda { parameters: b, .. }) => {
                a == b
            }
            (Pattern::Lambda { group, .. }, Pattern::Tuple { tuple, .. }) => {
                rule(group) == rule(tuple)
            }
            (Pattern::Delimiter { operator: a, .. }, Pattern::Delimiter { operator: b, .. }) => {
                a == b
            }
            (Pattern::BlockStatement { .. }, Pattern::BlockStatement { .. }) => is_same_rule,
            _ => is_same_rule && pattern.orders_operators() && other.orders_operators(),
        }
    }
}
