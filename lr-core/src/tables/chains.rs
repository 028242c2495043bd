//! Following chains of unit rules in advance.
//!
//! A unit reduction such as `sum → product` often does nothing but change the state. An operand in C
//! goes through seventeen of them in a row. Where such a chain ends depends on the lookahead, and on the
//! state below the operand, whose gotos it follows.
//!
//! So a goto leads to a *folded row*: the row of its target, in which each idle unit reduction is replaced
//! by the first step of its chain that does something. Gotos whose chains are alike share one. See Pager,
//! "Eliminating unit productions from LR parsers" (1977).

use super::{Effects, Rows, Step};
use crate::automaton::{Automaton, StateId};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::id::{Id, IdVec, define_id};
use crate::ordered::Order;
use rustc_hash::FxHashMap;

/// A packed step has room for the numbers of so many states, and of so many productions or forks.
const MAX_STATES: usize = 1 << 14;
const MAX_OTHERS: usize = 1 << 15;
/// The most steps in all the folded rows. Past it, the parser follows the other chains as it runs.
const MAX_STEPS: usize = 300_000;

define_id! {
    /// A folded row.
    FoldedId
}

/// The step that ends a chain, and the state that takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// The last state of the chain.
    pub from: StateId,
    /// What that does.
    pub step: Step,
}

/// The row of a state, with its chains followed.
#[derive(Clone, Debug)]
pub struct FoldedRow {
    /// The state in which the chains begin.
    pub state: StateId,
    /// The terminals whose outcome may not be the default, in ascending order.
    pub exceptions: Vec<(TerminalId, Outcome)>,
    /// The outcome for every other token.
    pub default: Outcome,
    /// Whether the default is a reduction that needs no lookahead.
    pub is_forced: bool,
}

impl FoldedRow {
    /// The row of `state`, with no chain followed.
    pub fn plain(rows: &Rows, state: StateId) -> Self {
        let row = &rows[state];
        let outcome = |step| Outcome { from: state, step };
        let exceptions = row.exceptions.iter().map(|&(terminal, step)| (terminal, outcome(step)));
        Self {
            state,
            exceptions: exceptions.collect(),
            default: outcome(row.default),
            is_forced: row.forced_reduction().is_some(),
        }
    }

    fn outcome(&self, terminal: TerminalId) -> Outcome {
        let found = self.exceptions.binary_search_by_key(&terminal, |exception| exception.0);
        found.map_or(self.default, |index| self.exceptions[index].1)
    }
}

/// The folded rows of a parser. By default there are none.
#[derive(Debug, Default)]
pub struct Chains {
    /// The rows.
    pub rows: IdVec<FoldedId, FoldedRow>,
    /// The row for each goto that begins a chain, by the state below and the goto's target.
    gotos: FxHashMap<(StateId, StateId), FoldedId>,
}

impl Chains {
    /// Follows the unit reductions that have no `effects`.
    pub fn new(grammar: &Grammar, automaton: &Automaton, rows: &Rows, effects: &Effects) -> Self {
        let forks = rows.values().flat_map(|row| &row.forks);
        let forked_steps: usize = forks.map(|(_, steps)| steps.len() + 1).sum();
        if rows.len() > MAX_STATES || grammar.productions.len().max(forked_steps) > MAX_OTHERS {
            return Self::default();
        }
        let mut folder = Folder {
            grammar,
            automaton,
            rows,
            effects,
            idle_rules: rows.map(|_| None),
            known: FxHashMap::default(),
            size: 0,
            chains: Self::default(),
        };
        for (below, state) in automaton.states.iter() {
            for &(_, target) in &state.gotos {
                folder.fold(below, target);
            }
        }
        folder.chains
    }

    /// The row for the goto from `below` to `target`, unless no chain begins there.
    pub fn over(&self, below: StateId, target: StateId) -> Option<FoldedId> {
        self.gotos.get(&(below, target)).copied()
    }
}

/// Where an idle unit reduction leads: a goto's target, and its folded row if the chain goes on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Link {
    rule: RuleId,
    target: StateId,
    folded: Option<FoldedId>,
}

struct Folder<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    rows: &'a Rows,
    effects: &'a Effects,
    /// For each state that has been asked about, the rules of its idle unit reductions.
    idle_rules: IdVec<StateId, Option<Vec<RuleId>>>,
    /// A state and its links decide its folded row.
    known: FxHashMap<(StateId, Vec<Link>), FoldedId>,
    size: usize,
    chains: Chains,
}

impl Folder<'_> {
    /// The rule that `step` reduces to, if that is all it does.
    fn idle_rule(&self, step: Step) -> Option<RuleId> {
        let Step::Reduce(id) = step else { return None };
        self.effects.only_passes(self.grammar, id).then(|| self.grammar.productions[id].rule)
    }

    /// No rule derives itself, so this recursion ends.
    fn fold(&mut self, below: StateId, state: StateId) -> Option<FoldedId> {
        if self.idle_rules[state].is_none() {
            let steps = self.rows[state].steps();
            let mut rules = Vec::from_iter(steps.filter_map(|step| self.idle_rule(step)));
            // A folded row would hide that the chain only serves a known mistake.
            let row = &self.rows[state];
            if row.straying.iter().any(|mark| self.idle_rule(row.step(Some(mark.0))).is_some()) {
                rules.clear();
            }
            rules.order();
            rules.dedup();
            self.idle_rules[state] = Some(rules);
        }
        let count = self.idle_rules[state].as_ref()?.len();
        if count == 0 || self.size > MAX_STEPS {
            return None;
        } else if let Some(known) = self.chains.over(below, state) {
            return Some(known);
        }
        let mut links = Vec::with_capacity(count);
        for index in 0..count {
            let rule = self.idle_rules[state].as_ref()?[index];
            let target = self.automaton.step(below, Symbol::Rule(rule));
            links.push(Link { rule, target, folded: self.fold(below, target) });
        }
        let key = (state, links);
        let id = self.known.get(&key).copied().unwrap_or_else(|| {
            let row = self.row(state, &key.1);
            self.size += 1 + row.exceptions.len();
            *self.known.entry(key).or_insert(self.chains.rows.push(row))
        });
        self.chains.gotos.insert((below, state), id);
        Some(id)
    }

    fn row(&self, state: StateId, links: &[Link]) -> FoldedRow {
        let row = &self.rows[state];
        let link_of = |step| {
            let rule = self.idle_rule(step)?;
            links.iter().find(|link| link.rule == rule)
        };
        let mut folded = match link_of(row.default) {
            Some(&Link { folded: Some(next), .. }) => self.chains.rows[next].clone(),
            Some(link) => FoldedRow::plain(self.rows, link.target),
            None => FoldedRow {
                state,
                exceptions: Vec::new(),
                default: Outcome { from: state, step: row.default },
                is_forced: true,
            },
        };
        folded.state = state;
        folded.is_forced &= row.forced_reduction().is_some();
        for &(terminal, step) in &row.exceptions {
            let outcome = match link_of(step) {
                Some(&Link { folded: Some(next), .. }) => self.chains.rows[next].outcome(terminal),
                Some(&Link { target, .. }) => {
                    Outcome { from: target, step: self.rows[target].step(Some(terminal)) }
                }
                None => Outcome { from: state, step },
            };
            match folded.exceptions.binary_search_by_key(&terminal.index(), |own| own.0.index()) {
                Ok(index) => folded.exceptions[index].1 = outcome,
                Err(index) => folded.exceptions.insert(index, (terminal, outcome)),
            }
        }
        folded
    }
}
