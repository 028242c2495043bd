//! Grouping conflicts, so that what one change would remove is one error.

use super::Context;
use super::cause::{Cause, Kind};
use lr_core::automaton::{ItemId, StateId};
use lr_core::conflicts::{Contest, conflicted};
use lr_core::grammar::{ProductionId, TerminalId};
use lr_core::options::{Algorithm, Options};
use lr_core::ordered::{Order, OrderedMap, OrderedSet};

impl<'a> Context<'a> {
    /// Mostly in written order.
    pub(super) fn causes(&self) -> Vec<Cause<'a>> {
        let real = self.with_ielr();
        let mut groups = OrderedMap::<_, Vec<_>>::new();
        for contest in
            self.contests.iter().filter(|own| own.is_conflict() && !own.is_repeated(self.contests))
        {
            let kind = match &real {
                Some(real) if !real.contains(&(contest.state, contest.base)) => {
                    Kind::Artefact { others_remain: !real.is_empty() }
                }
                _ => self.kind(contest),
            };
            groups.entry(kind).or_default().push(contest);
        }
        let causes =
            groups.into_iter().map(|(kind, contests)| Cause { kind, contests, typical: None });
        let mut causes = self.merged(self.recognised(causes.collect()));
        for cause in &mut causes {
            cause.contests.order_by_key(|contest| contest.settlement.reductions[0]);
            if let Kind::Known(pattern) = cause.kind {
                // The example should be one that shows the pattern.
                cause.contests.order_by_key(|&contest| {
                    let is_typical =
                        cause.typical.is_some_and(|typical| std::ptr::eq(typical, contest));
                    let is_single = contest.settlement.reductions.len() == 1;
                    (
                        !is_typical,
                        is_single,
                        !self.subject.involved(contest).contains(&pattern.culprit()),
                    )
                });
            }
        }
        // A rewrite of a rule's operators changes what is left, so it comes first.
        let is_later =
            |kind: &Kind| !matches!(kind, Kind::Known(pattern) if pattern.orders_operators());
        causes.order_by_key(|cause| {
            (is_later(&cause.kind), cause.contests[0].settlement.reductions[0])
        });
        causes
    }

    /// The conflicts that IELR has, if the algorithm is a weaker one.
    fn with_ielr(&self) -> Option<OrderedSet<(StateId, TerminalId)>> {
        if self.options.algorithm.is_exact() {
            return None;
        }
        let options = Options { algorithm: Algorithm::Ielr, ..self.options.clone() };
        let (automaton, contests) = self.budgets.try_algorithm(self.grammar, &options)?;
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
        // One production may compete in any number of a template's instances at once.
        let reductions = OrderedSet::from_iter(contest.settlement.reductions.iter().map(site));
        Kind::Other { shift: contest.settlement.shift, reductions: Vec::from_iter(reductions) }
    }

    /// Whether `shift` is in a longer form of `reduction`.
    fn is_dangling(&self, reduction: ProductionId, shift: ItemId) -> bool {
        let item = self.automaton.items[shift];
        let [short, long] = [reduction, item.production].map(|id| &self.grammar.productions[id]);
        self.grammar.is_same_rule(short.rule, long.rule)
            && short.symbols == long.symbols[..item.dot]
    }
}
