//! Recognises a well-known kind of conflict by the items that compete in it.

mod blocks;
mod brackets;
mod lists;
mod operators;

use super::patterns::Pattern;
use crate::subject::Subject;
use lr_core::automaton::states_before;
use lr_core::conflicts::Contest;
use lr_core::grammar::{DefinitionId, Dotted, Symbol, TerminalId, WrittenId};
use lr_core::graph;
use lr_core::ordered::OrderedSet;

/// How many of the states before a conflict are looked at.
const MAX_ORIGINS: usize = 8;

pub struct Recogniser<'r> {
    pub subject: &'r Subject<'r>,
}

impl Recogniser<'_> {
    /// The kind of a conflict that is not simply between two operators.
    pub fn pattern(&self, contest: &Contest) -> Option<Pattern> {
        let competing = self.subject.competing(contest);
        let pairs = competing.pairs();
        let among_competing = |test: &dyn Fn(Dotted, Dotted) -> Option<Pattern>| {
            pairs.iter().find_map(|&(ending, continuing)| test(ending, continuing))
        };
        let origins = self.origins(contest);
        let own = &self.subject.step_items(contest.state).kernel;
        let all = Vec::from_iter(competing.ending.iter().chain(competing.continuing).copied());
        // Two items that merely stand around a conflict are not its cause.
        let in_pairs = |test: &dyn Fn(Dotted, Dotted) -> Option<Pattern>| {
            let within = |kernel: &[Dotted], is_cause: &dyn Fn(Dotted, Dotted) -> bool| {
                kernel.iter().find_map(|&a| {
                    kernel.iter().find_map(|&b| test(a, b).filter(|_| is_cause(a, b)))
                })
            };
            let before = origins
                .iter()
                .find_map(|kernel| within(kernel, &|a, b| self.separates(a, b, &all)));
            before.or_else(|| within(own, &|a, b| all.contains(&a) || all.contains(&b)))
        };
        among_competing(&|ending, continuing| {
            self.longer_name(ending, continuing, contest.terminal)
        })
        .or_else(|| among_competing(&|ending, continuing| self.sequence(ending, continuing)))
        .or_else(|| among_competing(&|ending, continuing| self.items(ending, continuing)))
        .or_else(|| self.block_statement(&competing.ending, competing.continuing))
        .or_else(|| in_pairs(&|a, b| self.angles(a, b)))
        .or_else(|| in_pairs(&|long, short| self.between(long, short)))
        .or_else(|| in_pairs(&|a, b| self.lambda(a, b)))
        .or_else(|| self.delimiter(contest).map(|found| found.0))
        .or_else(|| self.same_form(&competing.ending))
        .or_else(|| {
            self.is_closing(contest.terminal, &competing.ending)
                .then(|| in_pairs(&|a, b| self.tuple(a, b)))?
        })
    }

    /// Whether one of the `competing` can only have come from `a`, and another only from `b`.
    fn separates(&self, a: Dotted, b: Dotted, competing: &[Dotted]) -> bool {
        let grammar = self.subject.grammar;
        let first = |symbols: &[Symbol]| symbols.first().and_then(|first| first.rule());
        let predicted = |place| {
            graph::reachable(grammar.rules.len(), first(grammar.after(place)), |rule| {
                let productions = grammar.rules[rule].productions.iter();
                productions.filter_map(|&id| first(&grammar.productions[id].symbols))
            })
        };
        let has_own_competitor = |place: Dotted, other: Dotted| {
            let mut own = predicted(place);
            own.subtract(&predicted(other));
            competing.iter().any(|&competitor| {
                competitor.production == place.production
                    || own.contains(grammar.rule_at(competitor))
            })
        };
        has_own_competitor(a, b) && has_own_competitor(b, a)
    }

    /// The kernels of the states that the reductions of `contest` uncover.
    pub fn origins(&self, contest: &Contest) -> Vec<Vec<Dotted>> {
        let Subject { grammar, automaton, predecessors, .. } = self.subject;
        let lengths =
            contest.settlement.reductions.iter().map(|&id| grammar.productions[id].symbols.len());
        let mut kernels = Vec::new();
        for length in OrderedSet::from_iter(lengths) {
            for &state in
                states_before(predecessors, contest.state, length).iter().take(MAX_ORIGINS)
            {
                let kernel = &automaton.states[state].kernel;
                kernels.push(kernel.iter().map(|&item| automaton.items[item].place()).collect());
            }
        }
        kernels
    }

    /// The kind of a conflict between operators, if it takes more than their order.
    pub fn among_operators(&self, contest: &Contest) -> Option<Pattern> {
        let kernel = &self.subject.step_items(contest.state).kernel;
        let far = Vec::from_iter(kernel.iter().copied().filter(|place| place.dot > 1));
        let between =
            || far.iter().find_map(|&long| far.iter().find_map(|&short| self.between(long, short)));
        self.application(contest).or_else(between)
    }

    fn written(&self, place: Dotted) -> Option<WrittenId> {
        self.subject.written(place)
    }

    fn definition(&self, place: Dotted) -> Option<DefinitionId> {
        self.subject.grammar.definition(place.production)
    }

    fn is_one_of(&self, symbol: Option<&Symbol>, signs: &[&str]) -> bool {
        let terminal = symbol.and_then(|symbol| symbol.terminal());
        terminal.is_some_and(|terminal| signs.contains(&self.subject.sign(terminal)))
    }

    /// The places at which `terminal` can follow what `ending` makes.
    pub fn followers(&self, ending: Dotted, terminal: TerminalId) -> Vec<Dotted> {
        let Subject { grammar, corners, .. } = self.subject;
        corners.followers_on(grammar.rule_at(ending), terminal)
    }
}
