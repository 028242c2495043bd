//! The settled parser: one step for each state and terminal.

mod chains;
mod columns;
mod effects;
mod endings;
mod hints;
mod loops;
mod matrix;
mod mistakes;
mod names;
mod pack;
mod phrases;

pub use chains::{Chains, FoldedRow, Outcome};
pub use effects::Effects;
pub(crate) use endings::hold_back;
pub use hints::{PackedHints, TerminalTexts, Texts};
pub(crate) use loops::{Meetings, rule_out_loops};
#[cfg(feature = "lexer")]
pub(crate) use matrix::MatrixBuilder;
pub(crate) use matrix::named_lists;
pub use matrix::{PackedCells, PackedMatrix, Pool};
pub use mistakes::PackedMistakes;
pub use names::{terminal_name, terminal_names};
pub use pack::{Packed, PackedLayout, PackedPhrase};

use crate::analysis::Nullable;
use crate::automaton::{Automaton, ItemId, State, StateId};
use crate::bitset::BitSet;
use crate::conflicts::{Contest, Separation};
use crate::grammar::{Grammar, Production, ProductionId, Symbol, TerminalId};
use crate::id::{Id, IdVec};
use crate::options::{Options, Resolve};
use crate::precedence::Winner;
use std::cell::LazyCell;

/// What the parser does in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    /// Take the token and go to this state.
    Shift(StateId),
    /// Reduce by this production.
    Reduce(ProductionId),
    /// Several steps, for later tokens to choose from: the row has them under this terminal.
    Fork,
    /// The input is a sentence.
    Accept,
    /// The token cannot come here.
    Error,
}

/// How a step serves a known mistake, if it serves nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Straying {
    /// It goes on with a mistake that the parser is in already.
    Continues = 1,
    /// Without the mistake, the token would be a syntax error.
    Enters = 2,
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
    /// The steps of each fork: a shift first, then the reductions in written order.
    pub forks: Vec<(TerminalId, Vec<Step>)>,
    /// Whether an action that can run here needs to know where the lookahead starts.
    pub foresees: bool,
    /// The exceptions that only serve a known mistake.
    pub straying: Vec<(TerminalId, Straying)>,
    /// The kernel items that are only there for a known mistake.
    pub stray_items: Vec<ItemId>,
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
            Step::Reduce(production) if self.exceptions.is_empty() && !self.foresees => {
                Some(production)
            }
            _ => None,
        }
    }

    /// Every step of the state but forks, and the steps of those.
    pub fn steps(&self) -> impl Iterator<Item = Step> {
        let forked = self.forks.iter().flat_map(|fork| &fork.1);
        let own = self.exceptions.iter().map(|exception| &exception.1).chain([&self.default]);
        own.filter(|&&step| step != Step::Fork).chain(forked).copied()
    }

    fn shift_targets_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        let forked = self.forks.iter_mut().flat_map(|fork| &mut fork.1);
        let steps = self.exceptions.iter_mut().map(|exception| &mut exception.1).chain(forked);
        steps.filter_map(|step| if let Step::Shift(target) = step { Some(target) } else { None })
    }

    fn new(
        grammar: &Grammar,
        state: &State,
        contests: &[Contest],
        options: &Options,
        resyncs: bool,
    ) -> Self {
        let reduce = |production| {
            if grammar.is_start(production) { Step::Accept } else { Step::Reduce(production) }
        };
        let mut forks = Vec::new();
        let mut exceptions = Vec::with_capacity(state.shifts.len());
        let mut reductions = state.reductions.clone();
        let mut no_shift = grammar.no_terminals();
        for Contest { terminal, settlement, separation, .. } in contests {
            let forks_here = match separation {
                _ if !settlement.is_conflict() => false,
                _ if options.resolve == Resolve::Glr => true,
                Some(Separation::Apart) => true,
                Some(Separation::Common(word)) => word.len() > 1,
                _ => false,
            };
            let winner = if forks_here { Winner::Error } else { settlement.winner() };
            for loser in reductions.iter_mut().filter(|r| winner != Winner::Reduce(r.production)) {
                loser.lookahead.remove(*terminal);
            }
            if winner != Winner::Shift {
                no_shift.insert(*terminal);
            }
            if forks_here {
                let target = state.successor(Symbol::Terminal(*terminal));
                let mut steps =
                    Vec::from_iter(target.filter(|_| settlement.shift).map(Step::Shift));
                steps.extend(settlement.reductions.iter().copied().map(reduce));
                forks.push((*terminal, steps));
                exceptions.push((*terminal, Step::Fork));
            } else if winner == Winner::Error {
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
        // As in yacc, a state that can catch an error does not reduce itself away on one.
        let catches = state.successor(Symbol::Terminal(TerminalId::ERROR)).is_some();
        // `resync` looks among the states that a wrong token leaves, and so must not lose any. Tails
        // are reduced all at once.
        let is_exact = |id: ProductionId| {
            let Production { symbols, is_wary, .. } = &grammar.productions[id];
            (resyncs || *is_wary) && !symbols.last().is_some_and(|&symbol| grammar.is_tail(symbol))
        };
        let default = candidates.max_by_key(|r| r.lookahead.len()).map(|r| r.production);
        let default = default.filter(|&id| !catches && !is_exact(id));
        for reduction in reductions.iter().filter(|r| Some(r.production) != default) {
            let step = reduce(reduction.production);
            exceptions.extend(reduction.lookahead.iter().map(|terminal| (terminal, step)));
        }
        if !state.reductions.is_empty() {
            exceptions.sort_by_key(|exception| exception.0.index());
        }
        Self {
            exceptions,
            default: default.map_or(Step::Error, Step::Reduce),
            forks,
            foresees: false,
            straying: Vec::new(),
            stray_items: Vec::new(),
        }
    }
}

/// The ACTION table. The GOTO table is the automaton's own transitions.
pub type Rows = IdVec<StateId, Row>;

/// The states in which a token can be pulled with no reduction made since the last.
pub(crate) fn states_after_shifts(grammar: &Grammar, rows: &Rows) -> Vec<StateId> {
    let mut states = BitSet::of(rows.len(), grammar.entries.ids().map(StateId::start));
    for step in rows.values().flat_map(Row::steps) {
        if let Step::Shift(target) = step {
            states.insert(target);
        }
    }
    states.to_vec()
}

/// Gives each contest to its winner. The rows may still reduce for ever: see [`rule_out_loops`].
pub(crate) fn settled_rows(
    grammar: &Grammar,
    automaton: &Automaton,
    mut contests: &[Contest],
    options: &Options,
) -> Rows {
    let mut rows = Rows::default();
    let resyncs = options.resync.is_some() && grammar.uses_error();
    let nullable = LazyCell::new(|| Nullable::new(grammar));
    let foresees = |id: ProductionId| {
        let Production { symbols, foresees_from, .. } = &grammar.productions[id];
        foresees_from.is_some_and(|from| nullable.all(&symbols[from..]))
    };
    for (id, state) in automaton.states.iter() {
        let own;
        (own, contests) = contests.split_at(contests.iter().take_while(|c| c.state == id).count());
        let foresees = state.reductions.iter().any(|reduction| foresees(reduction.production));
        rows.push(Row { foresees, ..Row::new(grammar, state, own, options, resyncs) });
    }
    rows
}
