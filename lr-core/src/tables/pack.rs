//! A parser in the one table format. `lr-engine` documents each field, and reads them.

use super::matrix::{MatrixBuilder, PackedCells, PackedMatrix};
use super::{Effects, PackedHints, Rows, Step, TerminalTexts, names, phrases};
use crate::automaton::{Automaton, StateId};
use crate::grammar::{Grammar, RuleId, RuleKind, Symbol};
use crate::id::{Id, IdVec};

/// A `#[label]` or a `#[message]`.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct PackedPhrase {
    pub text: String,
    pub states: PackedCells,
    pub terminals: PackedCells,
}

/// A parser's tables.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Packed {
    pub steps: PackedMatrix,
    pub default_steps: PackedCells,
    pub forks: PackedCells,
    pub gotos: PackedMatrix,
    pub default_gotos: PackedCells,
    pub rules: PackedCells,
    pub lengths: PackedCells,
    pub ranks: PackedCells,
    pub numbers: PackedCells,
    pub fallbacks: PackedCells,
    pub insertable: PackedCells,
    pub stacks: PackedCells,
    pub names: Vec<(String, String)>,
    pub rule_names: Vec<String>,
    pub labels: Vec<PackedPhrase>,
    pub messages: Vec<PackedPhrase>,
    pub hints: PackedHints,
}

impl Packed {
    /// Compresses a settled parser.
    pub(crate) fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        rows: &Rows,
        texts: &TerminalTexts,
        effects: &Effects,
    ) -> Self {
        // Never zero, which marks an empty cell.
        let encode = |step| match step {
            Step::Shift(state) => state.index() << 2 | 1,
            Step::Reduce(production) => {
                production.index() << 2 | 2 | usize::from(effects.only_passes(grammar, production))
            }
            Step::Accept => 2 << 2,
            Step::Error | Step::Fork => 1 << 2,
        };
        // One more column, for the tokens that match no terminal.
        let mut steps = MatrixBuilder::new(rows.len(), grammar.terminals.len() + 1);
        let mut gotos = MatrixBuilder::new(rows.len(), grammar.rules.len());
        let (default_gotos, mut forks) = (default_gotos(grammar, automaton), Vec::new());
        for (state, row) in rows.iter() {
            for &(terminal, step) in &row.exceptions {
                steps.set(terminal.index(), encode(step));
            }
            for (terminal, own) in &row.forks {
                steps.set(terminal.index(), (3 + forks.len()) << 2);
                forks.extend(own.iter().copied().map(encode).chain([0]));
            }
            steps.end_row(|_| encode(row.default));
            for &(rule, target) in &automaton.states[state].gotos {
                // No goto leads to state 0, which is an entry point's.
                if target.index() != default_gotos[rule].index() {
                    gotos.set(rule.index(), target.index());
                }
            }
            gotos.end_row(|rule| default_gotos[RuleId::new(rule)].index());
        }
        let (productions, terminals) =
            (|| grammar.productions.values(), || grammar.terminals.values());
        let is_named = |kind| matches!(kind, RuleKind::Written | RuleKind::Instance);
        let pack = |phrase: phrases::Phrase| PackedPhrase {
            text: phrase.text,
            states: PackedCells::of(phrase.states.iter().map(Id::index)),
            terminals: PackedCells::of(phrase.terminals.into_iter().map(Id::index)),
        };
        Self {
            steps: steps.finish(),
            default_steps: PackedCells::of(rows.values().map(|row| {
                encode(row.default) << 1 | usize::from(row.forced_reduction().is_some())
            })),
            forks: PackedCells::of(forks),
            gotos: gotos.finish(),
            default_gotos: PackedCells::of(default_gotos.values().map(|state| state.index())),
            rules: PackedCells::of(productions().map(|production| production.rule.index())),
            lengths: PackedCells::of(productions().map(|production| production.symbols.len())),
            ranks: PackedCells::trimmed(productions().map(|production| production.rank)),
            numbers: PackedCells::trimmed(productions().map(|production| production.number())),
            fallbacks: PackedCells::trimmed(
                terminals().map(|terminal| terminal.fallback.map_or(0, Id::index)),
            ),
            insertable: PackedCells::trimmed(
                terminals().map(|terminal| terminal.is_insertable.into()),
            ),
            stacks: stacks(grammar, automaton, effects),
            names: names::terminal_names(grammar),
            rule_names: grammar
                .rules
                .values()
                .map(|rule| if is_named(rule.kind) { rule.name.clone() } else { String::new() })
                .collect(),
            labels: phrases::labels(grammar, automaton).into_iter().map(pack).collect(),
            messages: phrases::messages(grammar, automaton).into_iter().map(pack).collect(),
            hints: PackedHints::new(grammar, automaton, texts),
        }
    }

    /// The plain lists, each under the name of its field.
    pub fn lists(&self) -> [(&'static str, &PackedCells); 10] {
        macro_rules! named {
            ($($field:ident)*) => { [$((stringify!($field), &self.$field)),*] };
        }
        named!(default_steps forks default_gotos rules lengths ranks numbers fallbacks insertable stacks)
    }

    /// The size of the tables in bytes, names and hints aside.
    pub fn size(&self) -> usize {
        let matrices = [&self.steps, &self.gotos].map(|m| [&m.rows, &m.pages, &m.cells]);
        let lists = self.lists().map(|list| list.1);
        matrices.as_flattened().iter().chain(&lists).map(|cells| cells.bytes.len()).sum()
    }
}

fn default_gotos(grammar: &Grammar, automaton: &Automaton) -> IdVec<RuleId, StateId> {
    let mut uses = automaton.states.map(|_| 0_usize);
    let mut best = grammar.rules.map(|_| StateId::new(0));
    for &(rule, target) in automaton.states.values().flat_map(|state| &state.gotos) {
        uses[target] += 1;
        if uses[target] > uses[best[rule]] {
            best[rule] = target;
        }
    }
    best
}

/// Only popping for `error` needs these.
fn stacks(grammar: &Grammar, automaton: &Automaton, effects: &Effects) -> PackedCells {
    let states = automaton.states.values().take(if grammar.uses_error() { usize::MAX } else { 0 });
    PackedCells::trimmed(states.map(|state| {
        let item = automaton.items[state.kernel[0]];
        match grammar.productions[item.production].symbols[..item.dot].last() {
            Some(&Symbol::Terminal(terminal)) => effects.terminal_stacks[terminal],
            Some(&Symbol::Rule(rule)) => effects.rule_stacks[rule],
            None => 0,
        }
    }))
}
