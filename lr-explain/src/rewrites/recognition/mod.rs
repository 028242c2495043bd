//! Telling a well-known kind of conflict by the items that compete in it.

mod blocks;
mod brackets;
mod lists;
mod operators;

use super::patterns::Pattern;
use crate::subject::Subject;
use lr_core::automaton::{StateId, states_before};
use lr_core::conflicts::Contest;
use lr_core::grammar::{DefinitionId, Dotted, Symbol, TerminalId, WrittenId};
use lr_core::graph::{self, Graph};
use lr_core::ordered::OrderedSet;

/// How many of the states before a conflict are looked at.
const MAX_ORIGINS: usize = 8;

pub struct Recogniser<'r> {
    pub subject: &'r Subject<'r>,
    pub predecessors: &'r Graph<StateId>,
}

impl Recogniser<'_> {
    /// The kind of a conflict that is not simply between two operators.
    pub fn pattern(&self, contest: &Contest) -> Option<Pattern> {
        let rivals = self.subject.rivals(contest);
        let pairs =
            || rivals.ending.iter().flat_map(|&a| rivals.going.iter().map(move |&b| (a, b)));
        let (origins, own) = (self.origins(contest), &self.subject.claims(contest.state).kernel);
        let all = Vec::from_iter(rivals.ending.iter().chain(rivals.going).copied());
        // Two items that merely stand around a conflict are not its cause.
        let in_pairs = |test: &dyn Fn(Dotted, Dotted) -> Option<Pattern>| {
            let within = |kernel: &[Dotted], is_cause: &dyn Fn(Dotted, Dotted) -> bool| {
                kernel.iter().find_map(|&a| {
                    kernel.iter().find_map(|&b| test(a, b).filter(|_| is_cause(a, b)))
                })
            };
            let before =
                origins.iter().find_map(|kernel| within(kernel, &|a, b| self.part(a, b, &all)));
            before.or_else(|| within(own, &|a, b| all.contains(&a) || all.contains(&b)))
        };
        (pairs().find_map(|(ending, going)| self.longer_name(ending, going, contest.terminal)))
            .or_else(|| pairs().find_map(|(ending, going)| self.sequence(ending, going)))
            .or_else(|| pairs().find_map(|(ending, going)| self.items(ending, going)))
            .or_else(|| self.block_statement(&rivals.ending, rivals.going))
            .or_else(|| in_pairs(&|a, b| self.angles(a, b)))
            .or_else(|| in_pairs(&|long, short| self.between(long, short)))
            .or_else(|| in_pairs(&|a, b| self.lambda(a, b)))
            .or_else(|| self.delimiter(contest).map(|found| found.0))
            .or_else(|| self.same_form(&rivals.ending))
            .or_else(|| {
                self.is_closing(contest.terminal, &rivals.ending)
                    .then(|| in_pairs(&|a, b| self.tuple(a, b)))?
            })
    }

    /// Whether one of the `rivals` can only have come from `a`, and another only from `b`.
    fn part(&self, a: Dotted, b: Dotted, rivals: &[Dotted]) -> bool {
        let grammar = self.subject.grammar;
        let first = |symbols: &[Symbol]| symbols.first().and_then(|first| first.rule());
        let [from_a, from_b] = [a, b].map(|place| {
            graph::reachable(grammar.rules.len(), first(grammar.after(place)), |rule| {
                grammar.rules[rule]
                    .productions
                    .iter()
                    .filter_map(|&id| first(&grammar.productions[id].symbols))
            })
        });
        [(a, &from_a, &from_b), (b, &from_b, &from_a)].iter().all(|(place, own, other)| {
            rivals.iter().any(|&rival| {
                let rule = grammar.rule_at(rival);
                rival.production == place.production || own.contains(rule) && !other.contains(rule)
            })
        })
    }

    /// The kernels in which what the reductions reduce began.
    pub fn origins(&self, contest: &Contest) -> Vec<Vec<Dotted>> {
        let Subject { grammar, automaton, .. } = self.subject;
        let lengths =
            contest.settlement.reductions.iter().map(|&id| grammar.productions[id].symbols.len());
        let states = OrderedSet::from_iter(lengths).into_iter().flat_map(|length| {
            states_before(self.predecessors, contest.state, length).into_iter().take(MAX_ORIGINS)
        });
        let kernel = |state: StateId| {
            automaton.states[state].kernel.iter().map(|&it| automaton.items[it].place()).collect()
        };
        states.map(kernel).collect()
    }

    /// The kind of a conflict between operators, if it takes more than their order.
    pub fn among_operators(&self, contest: &Contest) -> Option<Pattern> {
        let kernel = &self.subject.claims(contest.state).kernel;
        let far = Vec::from_iter(kernel.iter().copied().filter(|place| place.dot > 1));
        let between =
            || far.iter().find_map(|&long| far.iter().find_map(|&short| self.between(long, short)));
        self.application(contest).or_else(between)
    }

    fn written(&self, place: Dotted) -> Option<WrittenId> {
        self.subject.grammar.productions[place.production].written
    }

    fn definition(&self, place: Dotted) -> Option<DefinitionId> {
        self.subject.grammar.definition(place.production)
    }

    fn is(&self, symbol: Option<&Symbol>, signs: &[&str]) -> bool {
        let terminal = symbol.and_then(|symbol| symbol.terminal());
        terminal.is_some_and(|terminal| signs.contains(&self.subject.sign(terminal)))
    }

    /// The places at which `terminal` can follow what `ending` makes.
    pub fn followers(&self, ending: Dotted, terminal: TerminalId) -> Vec<Dotted> {
        let Subject { grammar, edges, .. } = self.subject;
        edges.followers_on(grammar.rule_at(ending), terminal)
    }
}
