//! Grouping conflicts, so that what one change would remove is one error.

use super::Context;
use super::rewrites::patterns::Pattern;
use super::trials::Trials;
use crate::automaton::{Automaton, ItemId, StateId};
use crate::conflicts::Contest;
use crate::diagnostic::Site;
use crate::grammar::{
    DefinitionId, Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId, WrittenId,
};
use crate::options::{Algorithm, Options};
use std::collections::{BTreeMap, BTreeSet};

/// How many of a cause's conflicts are looked at for a well-known pattern, and how many causes.
const MAX_RECOGNISED: usize = 4;
const MAX_RECOGNISED_CAUSES: usize = 200;

/// What the conflicts of one cause have in common.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// IELR does not have them.
    Artefact { others_remain: bool },
    /// They are of a well-known kind that takes a rewrite.
    Known(Pattern),
    /// This rule is an operand both of what came before and of what comes next.
    Operators(DefinitionId),
    /// The production here may end, or go on with a further clause.
    Dangling(Site),
    /// The productions here compete with a shift, or with each other.
    Other { shift: bool, reductions: Vec<Site> },
}

pub struct Cause<'c> {
    pub kind: Kind,
    /// Those that make the best example first.
    pub contests: Vec<&'c Contest>,
    /// The one that its pattern was found in.
    telling: Option<&'c Contest>,
}

/// The LR(0) states and terminals that have conflicts.
pub fn conflicted(automaton: &Automaton, contests: &[Contest]) -> BTreeSet<(StateId, TerminalId)> {
    let conflicts = contests.iter().filter(|contest| contest.is_conflict());
    conflicts.map(|contest| (automaton.states[contest.state].core, contest.terminal)).collect()
}

impl<'a> Context<'a> {
    /// Mostly in written order.
    pub(super) fn causes(&self) -> Vec<Cause<'a>> {
        let real = self.with_ielr();
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for contest in self.contests.iter().filter(|contest| contest.is_conflict()) {
            let kind = match &real {
                Some(real) if !real.contains(&(contest.state, contest.terminal)) => {
                    Kind::Artefact { others_remain: !real.is_empty() }
                }
                _ => self.kind(contest),
            };
            groups.entry(kind).or_default().push(contest);
        }
        let causes =
            groups.into_iter().map(|(kind, contests)| Cause { kind, contests, telling: None });
        let mut causes = self.merged(causes.collect());
        for cause in &mut causes {
            cause.contests.sort_by_key(|contest| contest.settlement.reductions[0]);
            if let Kind::Known(pattern) = cause.kind {
                // The example should be one that shows the pattern.
                cause.contests.sort_by_cached_key(|&contest| {
                    let is_telling = cause.telling.is_some_and(|it| std::ptr::eq(it, contest));
                    let is_single = contest.settlement.reductions.len() == 1;
                    (!is_telling, is_single, !self.involved(contest).contains(&pattern.culprit()))
                });
            }
        }
        // A rewrite of a rule's operators changes what is left, so it comes first.
        let is_later = |kind: &Kind| !matches!(kind, Kind::Known(it) if it.orders_operators());
        causes.sort_by_key(|it| (is_later(&it.kind), it.contests[0].settlement.reductions[0]));
        causes
    }

    /// Joins the causes that one rewrite removes, or the levels of one rule.
    fn merged(&self, mut causes: Vec<Cause<'a>>) -> Vec<Cause<'a>> {
        let (recogniser, written) = (self.recogniser(), &self.grammar.written);
        let mut parted = Vec::new();
        for cause in causes.iter_mut().take(MAX_RECOGNISED_CAUSES) {
            let mut distinct = BTreeSet::new();
            let mut contests = cause
                .contests
                .iter()
                .filter(|it| distinct.insert((it.terminal, &it.settlement.reductions)));
            let found = match cause.kind {
                Kind::Artefact { .. } => None,
                Kind::Operators(_) => {
                    contests.find_map(|it| Some((recogniser.among_operators(it)?, None)))
                }
                _ => contests
                    .take(MAX_RECOGNISED)
                    .find_map(|&it| Some((recogniser.pattern(it)?, Some(it)))),
            };
            match found {
                Some((pattern, None)) if !pattern.orders_operators() => {
                    let is_its =
                        |it: &mut &Contest| recogniser.among_operators(it) == Some(pattern);
                    let contests = cause.contests.extract_if(.., is_its).collect();
                    parted.push(Cause { kind: Kind::Known(pattern), contests, telling: None });
                }
                Some((pattern, telling)) => {
                    (cause.kind, cause.telling) = (Kind::Known(pattern), telling)
                }
                None => {}
            }
        }
        causes.extend(parted);
        causes.retain(|cause| !cause.contests.is_empty());
        let patterns = causes
            .iter()
            .filter_map(|cause| if let Kind::Known(it) = cause.kind { Some(it) } else { None });
        let patterns = BTreeSet::from_iter(patterns);
        let rule_of = |id: WrittenId| written.productions[id].rule;
        let reordering = |rule| {
            patterns
                .iter()
                .copied()
                .find(|it| it.orders_operators() && rule_of(it.culprit()) == rule)
        };
        let mut operators = BTreeMap::new();
        for cause in &causes {
            if let Kind::Operators(family) = cause.kind {
                operators.extend(
                    cause.contests.iter().flat_map(|it| self.involved(it)).map(|id| (id, family)),
                );
            }
        }
        let mut merged = BTreeMap::new();
        for Cause { kind, contests, telling } in causes {
            let involved = self.involved(contests[0]);
            let rule = involved
                .first()
                .map(|&id| rule_of(id))
                .filter(|&it| involved.iter().all(|&id| rule_of(id) == it));
            let ends_with_operand = || {
                let rivals = self.subject.rivals(contests[0]);
                rivals.ending.iter().all(|&it| it.dot > 1 && self.subject.operand(it) == rule)
            };
            // What such an operator upsets in other rules is looked at again after its rewrite.
            let upsetting =
                patterns.iter().copied().filter(|it| it.orders_operators()).find(|pattern| {
                    contests
                        .iter()
                        .any(|contest| self.involved(contest).contains(&pattern.culprit()))
                });
            let own = kind.clone();
            let kind = match kind {
                Kind::Known(own) => Kind::Known(
                    patterns.iter().copied().find(|&it| self.absorbs(it, own)).unwrap_or(own),
                ),
                Kind::Operators(family) => reordering(family).map_or(kind, Kind::Known),
                Kind::Artefact { .. } => kind,
                _ if upsetting.is_some() => upsetting.map_or(kind, Kind::Known),
                _ => match (
                    rule.and_then(reordering),
                    involved.first().and_then(|id| operators.get(id)),
                ) {
                    (Some(pattern), _) if ends_with_operand() => Kind::Known(pattern),
                    (None, Some(&family))
                        if matches!(kind, Kind::Dangling(_)) && rule.is_some() =>
                    {
                        Kind::Operators(family)
                    }
                    _ => kind,
                },
            };
            let telling = telling.filter(|_| own == kind);
            let cause =
                merged.entry(kind.clone()).or_insert(Cause { kind, contests: Vec::new(), telling });
            cause.contests.extend(contests);
            cause.telling = cause.telling.or(telling);
        }
        merged.into_values().collect()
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

    /// The productions as written that compete in `contest`, those that could end first.
    pub(super) fn involved(&self, contest: &Contest) -> Vec<WrittenId> {
        let rivals = self.subject.rivals(contest);
        let places = rivals.ending.iter().chain(rivals.going);
        places.filter_map(|place| self.grammar.productions[place.production].written).collect()
    }

    /// The conflicts that IELR has, if the algorithm is a weaker one.
    fn with_ielr(&self) -> Option<BTreeSet<(StateId, TerminalId)>> {
        if matches!(self.options.algorithm, Algorithm::Ielr | Algorithm::Canonical) {
            return None;
        }
        let options = Options { algorithm: Algorithm::Ielr, ..self.options.clone() };
        let (automaton, contests) =
            Trials::stronger(self.grammar, &options, &mut self.steps.borrow_mut())?;
        Some(conflicted(&automaton, &contests))
    }

    fn kind(&self, contest: &Contest) -> Kind {
        let site = |&production: &ProductionId| self.grammar.productions[production].site;
        if let Some(family) = self.subject.family(contest) {
            return Kind::Operators(family);
        } else if let [reduction] = *contest.settlement.reductions
            && self.shift_items(contest).any(|shift| self.is_dangling(reduction, shift))
        {
            return Kind::Dangling(site(&reduction));
        }
        Kind::Other {
            shift: contest.settlement.shift,
            reductions: contest.settlement.reductions.iter().map(site).collect(),
        }
    }

    /// Whether `shift` is in a longer form of `reduction`.
    fn is_dangling(&self, reduction: ProductionId, shift: ItemId) -> bool {
        let item = self.automaton.items[shift];
        let [short, long] = [reduction, item.production].map(|id| &self.grammar.productions[id]);
        self.grammar.is_same_rule(short.rule, long.rule)
            && short.symbols == long.symbols[..item.dot]
    }
}

/// Whether `rule` only gives a name to some terminals.
pub fn is_sign_rule(grammar: &Grammar, rule: RuleId) -> bool {
    let is_terminals = |&id: &ProductionId| {
        matches!(
            *grammar.productions[id].symbols,
            [Symbol::Terminal(_)] | [Symbol::Terminal(_), Symbol::Terminal(_)]
        )
    };
    grammar.rules[rule].kind == RuleKind::Written
        && grammar.rules[rule].productions.iter().all(is_terminals)
}
