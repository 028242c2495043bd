//! Compression into the one table format. `lr-rt` documents the format, and reads it.
//!
//! A matrix is cut into pages of sixteen columns, and equal pages and equal rows of pages are
//! stored once. That takes linear time, where the row displacement of yacc searches for each
//! row's place, and it suits keyword-rich grammars, whose rows are long and nearly alike.

use super::{Rows, Step};
use crate::automaton::{Automaton, StateId};
use crate::grammar::{Grammar, RuleId};
use crate::id::{Id, IdVec};

const PAGE: usize = 16;

/// Little-endian numbers of equal width.
#[derive(Clone, Debug)]
pub struct PackedCells {
    /// The bytes in each number: 1, 2 or 4.
    pub width: usize,
    /// The numbers.
    pub bytes: Vec<u8>,
}

impl PackedCells {
    fn new(values: &[u32]) -> Self {
        let width = match values.iter().max() {
            None | Some(0..=0xFF) => 1,
            Some(0x100..=0xFFFF) => 2,
            Some(_) => 4,
        };
        let mut bytes = Vec::with_capacity(values.len() * width);
        for value in values {
            bytes.extend_from_slice(&value.to_le_bytes()[..width]);
        }
        Self { width, bytes }
    }

    fn of(values: impl Iterator<Item = usize>) -> Self {
        Self::new(&values.map(cell).collect::<Vec<_>>())
    }
}

/// A sparse matrix with a row for each state.
#[derive(Clone, Debug)]
pub struct PackedMatrix {
    /// For each state, where its row begins in `pages`.
    pub rows: PackedCells,
    /// For each page of each distinct row, which page of `cells` it is.
    pub pages: PackedCells,
    /// The distinct pages.
    pub cells: PackedCells,
}

/// A parser's tables.
#[derive(Clone, Debug)]
pub struct Packed {
    /// The steps that are not their state's default.
    pub steps: PackedMatrix,
    /// For each state, its default step.
    pub default_steps: PackedCells,
    /// The gotos that are not their rule's default.
    pub gotos: PackedMatrix,
    /// For each rule, its most frequent goto.
    pub default_gotos: PackedCells,
    /// For each production, its rule.
    pub rules: PackedCells,
    /// For each production, its number of symbols.
    pub lengths: PackedCells,
    /// For each terminal, its name and how a sentence mentions it.
    pub names: Vec<(String, String)>,
}

impl Packed {
    /// Compresses a settled parser.
    pub fn new(grammar: &Grammar, automaton: &Automaton, rows: &Rows) -> Self {
        // One more column, for the tokens that match no terminal.
        let mut steps = MatrixBuilder::new(grammar.terminals.len() + 1);
        let mut gotos = MatrixBuilder::new(grammar.rules.len());
        let default_gotos = default_gotos(grammar, automaton);
        for (state, row) in rows.iter() {
            for &(terminal, step) in &row.exceptions {
                steps.set(terminal.index(), encode(step));
            }
            steps.end_row();
            for &(rule, target) in &automaton.states[state].gotos {
                if target != default_gotos[rule] {
                    // No goto leads to state 0, which is an entry point's.
                    gotos.set(rule.index(), target.index());
                }
            }
            gotos.end_row();
        }
        let default_steps = rows
            .values()
            .map(|row| encode(row.default) << 1 | usize::from(row.forced_reduction().is_some()));
        Self {
            steps: steps.finish(),
            default_steps: PackedCells::of(default_steps),
            gotos: gotos.finish(),
            default_gotos: PackedCells::of(default_gotos.values().map(|state| state.index())),
            rules: PackedCells::of(grammar.productions.values().map(|p| p.rule.index())),
            lengths: PackedCells::of(grammar.productions.values().map(|p| p.symbols.len())),
            names: super::names::terminal_names(grammar),
        }
    }

    /// The size of the tables in bytes.
    pub fn size(&self) -> usize {
        let matrices = [&self.steps, &self.gotos].map(|m| [&m.rows, &m.pages, &m.cells]);
        let lists = [&self.default_steps, &self.default_gotos, &self.rules, &self.lengths];
        matrices.as_flattened().iter().chain(&lists).map(|cells| cells.bytes.len()).sum()
    }
}

/// Never zero, which marks an empty cell.
fn encode(step: Step) -> usize {
    match step {
        Step::Error | Step::Fork => 1,
        Step::Accept => 2,
        Step::Shift(state) => 3 + 2 * state.index(),
        Step::Reduce(production) => 4 + 2 * production.index(),
    }
}

fn cell(value: usize) -> u32 {
    u32::try_from(value).expect("tables of 2^32 entries do not fit in memory")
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

struct MatrixBuilder {
    /// The row being built.
    row: Box<[u32]>,
    rows: Vec<u32>,
    pages: Pool,
    cells: Pool,
}

impl MatrixBuilder {
    fn new(columns: usize) -> Self {
        let row = vec![0; columns.next_multiple_of(PAGE)].into();
        let mut cells = Pool::default();
        cells.offset_of(&[0; PAGE]);
        Self { row, rows: Vec::new(), pages: Pool::default(), cells }
    }

    fn set(&mut self, column: usize, value: usize) {
        self.row[column] = cell(value);
    }

    fn end_row(&mut self) {
        let mut pages = vec![0; self.row.len() / PAGE];
        for (number, page) in pages.iter_mut().zip(self.row.as_chunks_mut::<PAGE>().0) {
            if *page != [0; PAGE] {
                *number = cell(self.cells.offset_of(page) / PAGE);
                *page = [0; PAGE];
            }
        }
        self.rows.push(cell(self.pages.offset_of(&pages)));
    }

    fn finish(self) -> PackedMatrix {
        PackedMatrix {
            rows: PackedCells::new(&self.rows),
            pages: PackedCells::new(&self.pages.values),
            cells: PackedCells::new(&self.cells.values),
        }
    }
}

/// Runs of numbers laid end to end, each distinct run once.
#[derive(Default)]
struct Pool {
    values: Vec<u32>,
    offsets: rustc_hash::FxHashMap<Vec<u32>, usize>,
}

impl Pool {
    fn offset_of(&mut self, run: &[u32]) -> usize {
        if let Some(&offset) = self.offsets.get(run) {
            return offset;
        }
        let offset = self.values.len();
        self.values.extend_from_slice(run);
        self.offsets.insert(run.to_vec(), offset);
        offset
    }
}
