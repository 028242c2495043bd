//! Making sure that the settled parser never reduces for ever.
//!
//! No rule derives itself, so endless reductions must grow the stack: some state comes back on top
//! of itself, along gotos on nullable rules, with the lookahead unchanged. If that lookahead could
//! have been shifted after those rules, the grammar's settled conflicts shut out valid input, and
//! that is an error. Otherwise only a default reduction or a merged lookahead leads there, and
//! the token is made the syntax error that it is.

use super::{Rows, Step, states_after_shifts};
use crate::analysis::Nullable;
use crate::automaton::{Automaton, StateId, read_sets, states_before};
use crate::bitset::BitSet;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::graph::{self, Graph};
use crate::ordered::OrderedMap;

pub fn rule_out_loops(
    grammar: &Grammar,
    automaton: &Automaton,
    rows: &mut Rows,
    diagnostics: &mut Diagnostics,
) {
    let nullable = Nullable::new(grammar);
    let suspects = graph::cycles(&automaton.nullable_gotos(&nullable)).concat();
    if suspects.is_empty() {
        return;
    }
    let read = read_sets(grammar, &nullable, automaton);
    let mut endless = Vec::new();
    for state in suspects {
        for terminal in grammar.terminals.ids().map(Some).chain([None]) {
            let Some(production) = endless_from(grammar, automaton, rows, state, terminal) else {
                continue;
            };
            endless.push((state, terminal));
            if let Some(terminal) = terminal
                && read[state].contains(terminal)
                && Meetings::new(grammar, automaton, rows).can_meet(state, terminal)
            {
                diagnostics.push(endless_error(grammar, production, terminal));
            }
        }
    }
    for looping in endless.chunk_by(|a, b| a.0 == b.0) {
        let row = &mut rows[looping[0].0];
        let step = |terminal| match looping.iter().any(|place| place.1 == terminal) {
            true => Step::Error,
            false => row.step(terminal),
        };
        let default = step(None);
        let steps = grammar.terminals.ids().map(|terminal| (terminal, step(Some(terminal))));
        row.exceptions = steps.filter(|entry| entry.1 != default).collect();
        row.default = default;
    }
}

fn endless_error(grammar: &Grammar, production: ProductionId, terminal: TerminalId) -> Diagnostic {
    let message = format!(
        "as its conflicts are settled, the parser would reduce `{}` for ever before {}",
        grammar.show(production, None),
        grammar.mention(terminal)
    );
    Diagnostic::error(grammar.productions[production].site, message)
        .help("a rule is left-recursive behind this empty production; make it read a token first")
}

/// The first reduction from `state`, if the reductions on `terminal` push `state` again.
fn endless_from(
    grammar: &Grammar,
    automaton: &Automaton,
    rows: &Rows,
    state: StateId,
    terminal: Option<TerminalId>,
) -> Option<ProductionId> {
    let mut stack = vec![state];
    let mut first = None;
    while let Step::Reduce(id) = rows[*stack.last()?].step(terminal) {
        let production = &grammar.productions[id];
        first = first.or(Some(id));
        stack.truncate(stack.len().saturating_sub(production.symbols.len()));
        let next = automaton.step(*stack.last()?, Symbol::Rule(production.rule));
        if stack.contains(&next) {
            // A loop that leaves out `state` is found from one of its own states.
            return first.filter(|_| next == state);
        }
        stack.push(next);
    }
    None
}

/// Which states can be on top when a terminal is next: those after a shift, and those after reductions that the
/// terminal itself leads to.
pub struct Meetings<'m> {
    grammar: &'m Grammar,
    automaton: &'m Automaton,
    rows: &'m Rows,
    predecessors: Graph<StateId>,
    after_shifts: BitSet<StateId>,
    /// Where a reduction in a state can lead. Most terminals share that.
    gotos: OrderedMap<(StateId, ProductionId), Vec<StateId>>,
    known: OrderedMap<TerminalId, BitSet<StateId>>,
}

impl<'m> Meetings<'m> {
    pub fn new(grammar: &'m Grammar, automaton: &'m Automaton, rows: &'m Rows) -> Self {
        Self {
            grammar,
            automaton,
            rows,
            predecessors: automaton.predecessors(),
            after_shifts: BitSet::of(rows.len(), states_after_shifts(grammar, rows)),
            gotos: OrderedMap::new(),
            known: OrderedMap::new(),
        }
    }

    pub fn can_meet(&mut self, state: StateId, terminal: TerminalId) -> bool {
        let Self { grammar, automaton, rows, predecessors, after_shifts, gotos, known } = self;
        let after_reduction = |top| {
            let Step::Reduce(id) = rows[top].step(Some(terminal)) else { return Vec::new() };
            let production = &grammar.productions[id];
            let targets = gotos.entry((top, id)).or_insert_with(|| {
                let uncovered = states_before(predecessors, top, production.symbols.len());
                let goto = |below| automaton.step(below, Symbol::Rule(production.rule));
                BitSet::of(rows.len(), uncovered.into_iter().map(goto)).to_vec()
            });
            targets.clone()
        };
        let all = || graph::reachable(rows.len(), after_shifts.iter(), after_reduction);
        after_shifts.contains(state) || known.entry(terminal).or_insert_with(all).contains(state)
    }
}
