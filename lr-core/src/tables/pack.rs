//! A parser in the one table format. `lr-engine` documents each field, and reads them.

use super::chains::{Chains, Outcome};
use super::columns::Columns;
use super::matrix::{MatrixBuilder, PackedCells, PackedMatrix, named_lists};
use super::{Effects, PackedHints, PackedMistakes, Rows, Step, TerminalTexts, names, phrases};
use crate::analysis::Sound;
use crate::automaton::{Automaton, Items, StateId};
use crate::grammar::{Empty, Gap, Grammar, Rule, RuleKind, Symbol, TerminalId};
use crate::id::Id;
use rustc_hash::FxHashMap;

/// In a folded row, the bit at which a step has the state that takes it.
const FROM: usize = 18;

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
    pub row_states: PackedCells,
    pub forks: PackedCells,
    pub gotos: PackedCells,
    pub columns: PackedCells,
    pub rules: PackedCells,
    pub lengths: PackedCells,
    pub ranks: PackedCells,
    pub numbers: PackedCells,
    pub actions: PackedCells,
    pub fallbacks: PackedCells,
    pub insertable: PackedCells,
    pub skipped: PackedCells,
    pub stacks: PackedCells,
    pub names: Vec<(String, String)>,
    pub rule_names: Vec<String>,
    pub labels: Vec<PackedPhrase>,
    pub messages: Vec<PackedPhrase>,
    pub hints: PackedHints,
    pub layout: PackedLayout,
    pub mistakes: Option<PackedMistakes>,
}

/// The terminals that come from gaps, or depend on them.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct PackedLayout {
    pub terminals: PackedCells,
    pub variants: PackedCells,
    pub bases: PackedCells,
    pub has_brackets: bool,
    pub has_after: bool,
}

impl PackedLayout {
    fn new(grammar: &Grammar) -> Self {
        let mut terminals = Vec::new();
        if let Some(layout) = grammar.layout() {
            terminals.extend(Empty::ALL.map(|empty| layout.terminal(empty).map_or(0, Id::index)));
            terminals.push(layout.policy as usize);
        }
        let mut variants = Vec::new();
        let mut bases = Vec::new();
        if !grammar.variants.is_empty() {
            for id in grammar.terminals.ids() {
                let gaps = [Gap::Nothing, Gap::Space, Gap::LineEnd];
                variants.extend(gaps.map(|gap| grammar.variant(id, gap).index()));
                bases.push(grammar.base(id).index());
            }
            // A token that matches no terminal has the next number, whatever its gap.
            variants.extend([grammar.terminals.len(); 3]);
            bases.push(grammar.terminals.len());
        }
        Self {
            terminals: PackedCells::of(terminals),
            variants: PackedCells::of(variants),
            bases: PackedCells::of(bases),
            has_brackets: grammar.layout().is_some_and(|layout| !layout.openers.is_empty()),
            has_after: grammar.layout().is_some_and(|layout| layout.after.is_some()),
        }
    }
}

impl Packed {
    /// Compresses a settled parser.
    pub(crate) fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        rows: &Rows,
        texts: &TerminalTexts,
        effects: &Effects,
        chains: &Chains,
    ) -> Self {
        let steps = StepWriter::write(grammar, rows, chains);
        let gotos = gotos(grammar, automaton, chains);
        let productions = || grammar.productions.values();
        let terminals = || grammar.terminals.values();
        let folded = chains.rows.values().map(|row| row.state);
        let row_states = rows.ids().filter(|_| !chains.rows.is_empty()).chain(folded);
        let rule_name = |rule: &Rule| match rule.kind {
            RuleKind::Written | RuleKind::Instance => rule.plain_name.clone(),
            _ => String::new(),
        };
        let pack = |phrase: phrases::Phrase| PackedPhrase {
            text: phrase.text,
            states: PackedCells::of(phrase.states.iter().map(Id::index)),
            terminals: PackedCells::of(phrase.terminals.into_iter().map(Id::index)),
        };
        // Errors never speak of a known mistake, so they are worded from the parser without those.
        let sound = grammar.has_mistakes().then(|| Sound::new(grammar));
        let sound_states = sound.as_ref().map(|sound| without_stray_items(sound, automaton, rows));
        let worded = sound.as_ref().map_or(grammar, |sound| &sound.grammar);
        let states = sound_states.as_ref().unwrap_or(automaton);
        Self {
            steps: steps.matrix.finish(),
            default_steps: PackedCells::of(steps.defaults),
            row_states: PackedCells::of(row_states.map(Id::index)),
            forks: PackedCells::of(steps.forks),
            gotos: gotos.cells,
            columns: PackedCells::of(productions().map(|production| gotos.keys[production.rule])),
            rules: PackedCells::of(productions().map(|production| production.rule.index())),
            lengths: PackedCells::of(productions().map(|production| production.symbols.len())),
            ranks: PackedCells::trimmed(productions().map(|production| production.rank)),
            numbers: PackedCells::trimmed(productions().map(|production| production.number())),
            actions: PackedCells::of(productions().map(|production| production.has_action.into())),
            fallbacks: PackedCells::trimmed(
                terminals().map(|terminal| terminal.fallback.map_or(0, Id::index)),
            ),
            insertable: PackedCells::trimmed(
                terminals().map(|terminal| terminal.is_insertable.into()),
            ),
            skipped: PackedCells::trimmed(terminals().scan(0, |count, terminal| {
                *count += usize::from(terminal.is_skipped);
                Some(if terminal.is_skipped { *count } else { 0 })
            })),
            stacks: stacks(grammar, automaton, effects),
            names: names::terminal_names(grammar),
            rule_names: grammar.rules.values().map(rule_name).collect(),
            labels: phrases::labels(worded, states).into_iter().map(pack).collect(),
            messages: phrases::messages(worded, states).into_iter().map(pack).collect(),
            hints: PackedHints::new(worded, states, texts),
            mistakes: sound
                .as_ref()
                .map(|sound| PackedMistakes::new(grammar, sound, automaton, rows, chains)),
            layout: PackedLayout::new(grammar),
        }
    }

    /// The plain lists, each under the name of its field.
    pub fn lists(&self) -> [(&'static str, &PackedCells); 14] {
        named_lists! {
            self: default_steps row_states forks gotos columns rules lengths ranks numbers actions
            fallbacks insertable skipped stacks
        }
    }

    /// The size of the tables in bytes, names and hints aside.
    pub fn size(&self) -> usize {
        let matrix = [&self.steps.rows, &self.steps.pages, &self.steps.cells];
        let lists = self.lists().map(|list| list.1);
        matrix.iter().chain(&lists).map(|cells| cells.bytes.len()).sum()
    }
}

/// `automaton` without the items that are only there for a known mistake. A state that has no
/// others keeps its items.
fn without_stray_items(sound: &Sound, automaton: &Automaton, rows: &Rows) -> Automaton {
    let mut states = automaton.states.clone();
    for (state, row) in states.values_mut().zip(rows.values()) {
        if row.stray_items.len() < state.kernel.len() {
            state.kernel.retain(|item| !row.stray_items.contains(item));
        }
    }
    Automaton { items: Items::new(&sound.grammar), states }
}

/// The ACTION table as it is written: the rows of the states, and then the folded rows.
struct StepWriter {
    matrix: MatrixBuilder,
    defaults: Vec<usize>,
    forks: Vec<usize>,
    /// The code of the fork that a state has on a terminal.
    fork_codes: FxHashMap<(StateId, TerminalId), usize>,
}

impl StepWriter {
    fn write(grammar: &Grammar, rows: &Rows, chains: &Chains) -> Self {
        // One more column, for the tokens that match no terminal.
        let columns = grammar.terminals.len() + 1;
        let mut writer = Self {
            matrix: MatrixBuilder::new(rows.len() + chains.rows.len(), columns),
            defaults: Vec::new(),
            forks: Vec::new(),
            fork_codes: FxHashMap::default(),
        };
        for (state, row) in rows.iter() {
            for &(terminal, step) in &row.exceptions {
                writer.matrix.set(terminal.index(), encode(step));
            }
            for (terminal, steps) in &row.forks {
                let code = (3 + writer.forks.len()) << 2;
                writer.fork_codes.insert((state, *terminal), code);
                writer.matrix.set(terminal.index(), code);
                writer.forks.extend(steps.iter().copied().map(encode).chain([0]));
            }
            writer.end_row(encode(row.default), row.forced_reduction().is_some());
        }
        for row in chains.rows.values() {
            let default = writer.outcome(grammar, TerminalId::END, row.default);
            for &(terminal, outcome) in &row.exceptions {
                let code = writer.outcome(grammar, terminal, outcome);
                if code != default {
                    writer.matrix.set(terminal.index(), code);
                }
            }
            writer.end_row(default, row.is_forced);
        }
        writer
    }

    /// The state is left out of a step that does not need it, so that more pages are equal.
    fn outcome(&self, grammar: &Grammar, terminal: TerminalId, outcome: Outcome) -> usize {
        let from = outcome.from.index() << FROM;
        match outcome.step {
            Step::Fork => from | self.fork_codes[&(outcome.from, terminal)],
            Step::Reduce(id) if !grammar.productions[id].symbols.is_empty() => encode(outcome.step),
            Step::Error => encode(outcome.step),
            step => from | encode(step),
        }
    }

    fn end_row(&mut self, default: usize, is_forced: bool) {
        self.matrix.end_row(|_| default);
        self.defaults.push(default | usize::from(is_forced));
    }
}

/// It is never zero, which marks an empty cell.
fn encode(step: Step) -> usize {
    match step {
        Step::Shift(state) => state.index() << 2 | 1,
        Step::Reduce(production) => production.index() << 2 | 2,
        Step::Error | Step::Fork => 1 << 2,
        Step::Accept => 2 << 2,
    }
}

fn gotos(grammar: &Grammar, automaton: &Automaton, chains: &Chains) -> Columns {
    let mut columns = grammar.rules.map(|_| Vec::new());
    for (below, state) in automaton.states.iter() {
        for &(rule, target) in &state.gotos {
            let folded = chains.over(below, target).map(|id| automaton.states.len() + id.index());
            columns[rule].push((below, folded.unwrap_or(target.index())));
        }
    }
    Columns::new(&columns)
}

/// For each state, the output stack of its symbol. Only popping for `error` needs these.
fn stacks(grammar: &Grammar, automaton: &Automaton, effects: &Effects) -> PackedCells {
    let uses_error = grammar.uses_error();
    let states = automaton.states.ids().filter(|_| uses_error);
    PackedCells::trimmed(states.map(|state| match automaton.accessing_symbol(grammar, state) {
        Some(Symbol::Terminal(terminal)) => effects.terminal_stacks[terminal],
        Some(Symbol::Rule(rule)) => effects.rule_stacks[rule],
        None => 0,
    }))
}
