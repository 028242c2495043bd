//! Telling the well-known causes, and joining to each what its rewrite would remove as well.

use super::Context;
use super::cause::{Cause, Kind};
use super::rewrites::patterns::Pattern;
use lr_core::conflicts::Contest;
use lr_core::grammar::{DefinitionId, WrittenId};
use lr_core::ordered::{OrderedMap, OrderedSet};
use rustc_hash::FxHashSet;

/// How many of a cause's conflicts are looked at for a well-known pattern, and how many causes.
const MAX_RECOGNISED: usize = 4;
const MAX_RECOGNISED_CAUSES: usize = 200;

impl<'a> Context<'a> {
    /// Gives each cause that has a pattern the kind [`Kind::Known`].
    pub(super) fn recognised(&self, mut causes: Vec<Cause<'a>>) -> Vec<Cause<'a>> {
        let (recogniser, mut parted) = (self.recogniser(), Vec::new());
        for cause in causes.iter_mut().take(MAX_RECOGNISED_CAUSES) {
            if let Kind::Operators(_) = cause.kind {
                let (mut states, mut goings) = (OrderedSet::new(), FxHashSet::default());
                let is_new = |it: &&&Contest| {
                    states.insert(it.state)
                        | goings.insert(self.subject.claims(it.state).going(it.terminal))
                };
                let found = cause
                    .contests
                    .iter()
                    .filter(is_new)
                    .filter_map(|it| Some((recogniser.among_operators(it)?, it.state)));
                let found = Vec::from_iter(found);
                match found.first().map(|first| first.0) {
                    Some(pattern) if pattern.orders_operators() => {
                        cause.kind = Kind::Known(pattern)
                    }
                    Some(pattern) => {
                        let contests = cause
                            .contests
                            .extract_if(.., |it| found.contains(&(pattern, it.state)))
                            .collect();
                        parted.push(Cause { kind: Kind::Known(pattern), contests, telling: None });
                    }
                    None => {}
                }
            } else if !matches!(cause.kind, Kind::Artefact { .. }) {
                let mut distinct = OrderedSet::new();
                let contests = cause
                    .contests
                    .iter()
                    .filter(|it| distinct.insert((it.terminal, &it.settlement.reductions)));
                if let Some((pattern, telling)) = contests
                    .take(MAX_RECOGNISED)
                    .find_map(|&it| Some((recogniser.pattern(it)?, it)))
                {
                    (cause.kind, cause.telling) = (Kind::Known(pattern), Some(telling));
                }
            }
        }
        causes.into_iter().chain(parted).filter(|cause| !cause.contests.is_empty()).collect()
    }

    /// Joins the causes that one rewrite removes, or one attribute, or the levels of one rule.
    pub(super) fn merged(&self, causes: Vec<Cause<'a>>) -> Vec<Cause<'a>> {
        let (mut patterns, mut operators) = (OrderedSet::new(), OrderedMap::new());
        let has_dangling = causes.iter().any(|cause| matches!(cause.kind, Kind::Dangling(_)));
        for Cause { kind, contests, .. } in &causes {
            match *kind {
                Kind::Known(pattern) => _ = patterns.insert(pattern),
                Kind::Operators(family) if has_dangling => {
                    operators.extend(
                        contests
                            .iter()
                            .flat_map(|it| self.subject.involved(it))
                            .map(|id| (id, family)),
                    );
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
            let telling = cause.telling.filter(|_| cause.kind == kind);
            let whole =
                merged.entry(kind.clone()).or_insert(Cause { kind, contests: Vec::new(), telling });
            whole.contests.extend(cause.contests);
            whole.telling = whole.telling.or(telling);
        }
        merged.into_values().collect()
    }

    /// The kind of the cause that `cause` is a part of. `operators` have the rules of their operands.
    fn joined(
        &self,
        Cause { kind, contests, .. }: &Cause<'_>,
        patterns: &OrderedSet<Pattern>,
        operators: &OrderedMap<WrittenId, DefinitionId>,
    ) -> Option<Kind> {
        let rule_of = |id: WrittenId| self.grammar.written.productions[id].rule;
        let orderings = || patterns.iter().copied().filter(|it| it.orders_operators());
        let ordering = |rule| orderings().find(|it| rule_of(it.culprit()) == rule);
        match *kind {
            Kind::Artefact { .. } => None,
            Kind::Known(own) => {
                patterns.iter().copied().find(|&it| self.absorbs(it, own)).map(Kind::Known)
            }
            Kind::Operators(family) => ordering(family).map(Kind::Known),
            Kind::Dangling(_) | Kind::Other { .. } => {
                // What such an operator upsets in other rules is looked at again after its rewrite.
                let upsets = |it: &Pattern| {
                    contests
                        .iter()
                        .any(|contest| self.subject.involved(contest).contains(&it.culprit()))
                };
                if let Some(pattern) = orderings().find(upsets) {
                    return Some(Kind::Known(pattern));
                }
                let involved = self.subject.involved(contests[0]);
                let rule = Some(rule_of(*involved.first()?))
                    .filter(|&it| involved.iter().all(|&id| rule_of(id) == it))?;
                let ends_with_operand =
                    |&it: &_| self.subject.operand(it) == Some(rule) && it.dot > 1;
                match ordering(rule) {
                    Some(pattern) => self
                        .subject
                        .rivals(contests[0])
                        .ending
                        .iter()
                        .all(ends_with_operand)
                        .then_some(Kind::Known(pattern)),
                    None => operators
                        .get(&involved[0])
                        .filter(|_| matches!(kind, Kind::Dangling(_)))
                        .copied()
                        .map(Kind::Operators),
                }
            }
        }
    }

    /// Whether the rewrite for `pattern` stands for that for `other`.
    fn absorbs(&self, pattern: Pattern, other: Pattern) -> bool {
        let rule = |id: WrittenId| self.grammar.written.productions[id].rule;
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
