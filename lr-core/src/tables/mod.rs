//! The settled parser: one action for each state and terminal.

mod loops;
mod names;
mod pack;

pub use pack::{Packed, PackedCells, PackedMatrix};

use crate::automaton::{Automaton, State, StateId};
use crate::conflicts::{Contest, Winner};
use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, ProductionId, TerminalId};
use crate::id::{Id, IdVec};

/// What the parser does in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    /// Take the token and go to this state.
    Shift(StateId),
    /// Reduce by this production.
    Reduce(ProductionId),
    /// The input is a sentence.
    Accept,
    /// The token cannot come here.
    Error,
}

/// The steps of one state.
///
/// Taking a reduction as the default never lets a wrong token be shifted: it only puts the error
/// off, to a state that the reduction leads to.
#[derive(Clone, Debug)]
pub struct Row {
    /// The terminals whose step is not the default, in ascending order.
    pub exceptions: Vec<(TerminalId, Step)>,
    /// The step on every other token: the most frequent reduction, or else an error.
    pub default: Step,
}

impl Row {
    /// The step on `terminal`; `None` stands for a token that matches no terminal.
    pub fn step(&self, terminal: Option<TerminalId>) -> Step {
        let found = terminal.and_then(|t| self.exceptions.binary_search_by_key(&t, |e| e.0).ok());
        found.map_or(self.default, |index| self.exceptions[index].1)
    }

    /// The production that the state reduces by without a look at the next token, if it does.
    pub fn forced_reduction(&self) -> Option<ProductionId> {
        match self.default {
            Step::Reduce(production) if self.exceptions.is_empty() => Some(production),
            _ => None,
        }
    }

    fn new(grammar: &Grammar, state: &State, contests: &[Contest]) -> Self {
        let mut exceptions = Vec::with_capacity(state.shifts.len());
        let mut reductions = state.reductions.clone();
        let mut no_shift = grammar.no_terminals();
        for Contest { terminal, settlement, .. } in contests {
            let winner = settlement.winner();
            for loser in reductions.iter_mut().filter(|r| winner != Winner::Reduce(r.production)) {
                loser.lookahead.remove(*terminal);
            }
            if winner != Winner::Shift {
                no_shift.insert(*terminal);
            }
            if winner == Winner::Error {
                exceptions.push((*terminal, Step::Error));
            }
        }
        for &(terminal, target) in &state.shifts {
            if !no_shift.contains(terminal) {
                exceptions.push((terminal, Step::Shift(target)));
            }
        }
        reductions.retain(|reduction| !reduction.lookahead.is_empty());
        let candidates = reductions.iter().rev().filter(|r| !grammar.is_start(r.production));
        let default = candidates.max_by_key(|r| r.lookahead.len()).map(|r| r.production);
        for reduction in reductions.iter().filter(|r| Some(r.production) != default) {
            let is_start = grammar.is_start(reduction.production);
            let step = if is_start { Step::Accept } else { Step::Reduce(reduction.production) };
            exceptions.extend(reduction.lookahead.iter().map(|terminal| (terminal, step)));
        }
        if !state.reductions.is_empty() {
            exceptions.sort_by_key(|exception| exception.0.index());
        }
        Self { exceptions, default: default.map_or(Step::Error, Step::Reduce) }
    }
}

/// The ACTION table. The GOTO table is the automaton's own transitions.
pub type Rows = IdVec<StateId, Row>;

/// Gives each contest to its winner, and makes sure that the parser cannot reduce for ever.
pub fn settled_rows(
    grammar: &Grammar,
    automaton: &Automaton,
    mut contests: &[Contest],
    diagnostics: &mut Diagnostics,
) -> Rows {
    let mut rows = Rows::default();
    for (id, state) in automaton.states.iter() {
        let own;
        (own, contests) = contests.split_at(contests.iter().take_while(|c| c.state == id).count());
        rows.push(Row::new(grammar, state, own));
    }
    loops::rule_out(grammar, automaton, &mut rows, diagnostics);
    rows
}
