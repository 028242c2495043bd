//! The GOTO table, in which a look-up takes one load.
//!
//! A goto is only looked up where there is one. So the columns of all the rules can lie over each other
//! with no check, as in Tarjan and Yao, "Storing a sparse table" (1979). A rule that always leads to
//! the same place has one cell and no column.

use super::matrix::PackedCells;
use crate::automaton::StateId;
use crate::grammar::RuleId;
use crate::id::{Id, IdVec, Interner};

/// A column begins at a multiple of this, which leaves fewer places to try.
const ALIGNMENT: usize = 16;
/// A place for a column is sought among so many of the last.
const MAX_TRIES: usize = 512;

/// The cell of each state that has one, in ascending order.
pub type Column = Vec<(StateId, usize)>;

/// Columns that lie over each other.
#[derive(Clone, Debug)]
pub struct Columns {
    /// For each rule, twice the index of its only cell; or else twice the index at which its column
    /// begins, plus one.
    pub keys: IdVec<RuleId, usize>,
    /// The cells.
    pub cells: PackedCells,
}

impl Columns {
    pub(super) fn new(columns: &IdVec<RuleId, Column>) -> Self {
        let constant = |column: &Column| match column.first() {
            Some(first) if column.iter().any(|cell| cell.1 != first.1) => None,
            first => Some(first.map_or(0, |cell| cell.1)),
        };
        let mut constants = Interner::<usize, usize>::default();
        let keys = columns.map(|column| constant(column).map(|cell| constants.intern(cell)));
        let mut cells = Vec::from_iter(constants.values().copied().map(Some));
        let key = |(rule, column): (RuleId, &Column)| {
            keys[rule].map_or_else(|| 2 * overlay(&mut cells, column) + 1, |cell| 2 * cell)
        };
        let keys = columns.iter().map(key).collect();
        let cells = PackedCells::of(cells.into_iter().map(|cell| cell.unwrap_or(0)));
        Self { keys, cells }
    }
}

/// Puts `column` where it first fits, and gives the index at which it begins.
fn overlay(cells: &mut Vec<Option<usize>>, column: &Column) -> usize {
    let fits = |key: usize| {
        for &(state, value) in column {
            if let Some(&Some(other)) = cells.get(key * ALIGNMENT + state.index())
                && other != value
            {
                return false;
            }
        }
        true
    };
    let mut key = (cells.len() / ALIGNMENT).saturating_sub(MAX_TRIES);
    while !fits(key) {
        key += 1;
    }
    for &(state, value) in column {
        let at = key * ALIGNMENT + state.index();
        cells.resize(cells.len().max(at + 1), None);
        cells[at] = Some(value);
    }
    key * ALIGNMENT
}
