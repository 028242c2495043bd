//! The gotos of threaded code, which take one load.
//!
//! A goto is only looked up where there is one. So the columns of all the rules can lie over each other
//! with no check, as in Tarjan and Yao, "Storing a sparse table" (1979). A rule that always leads to
//! the same place has one cell and no column.

use super::matrix::PackedCells;
use crate::automaton::StateId;
use crate::grammar::RuleId;
use crate::id::{Id, IdVec, Interner};

/// A column begins at a multiple of this.
const ALIGNMENT: usize = 16;
/// A place for a column is sought among so many of the last.
const MAX_TRIES: usize = 512;

/// The cell of each state that has one, in ascending order.
pub type Column = Vec<(StateId, usize)>;

/// Columns that lie over each other.
#[derive(Clone, Debug)]
pub struct Columns {
    /// So many of the first cells are each that of a whole rule.
    pub constants: usize,
    /// For each rule, its cell if that is one of those. Or else where its column begins, in sixteens.
    pub keys: IdVec<RuleId, usize>,
    /// The cells.
    pub cells: PackedCells,
}

impl Columns {
    pub(super) fn new(columns: &IdVec<RuleId, Column>) -> Self {
        let constant = |column: &Column| match column.first() {
            Some(first) if column.iter().any(|cell| cell.1 != first.1) => None,
            first => Some(first.map_or(0, |it| it.1)),
        };
        let mut constants = Interner::<usize, usize>::default();
        let keys = columns.map(|column| constant(column).map(|it| constants.intern(it)));
        let mut cells = Vec::from_iter(constants.values().copied().map(Some));
        let key = |(rule, column): (RuleId, &Column)| {
            keys[rule].unwrap_or_else(|| overlay(&mut cells, column, constants.len()))
        };
        let keys = columns.iter().map(key).collect();
        let cells = PackedCells::of(cells.into_iter().map(|cell| cell.unwrap_or(0)));
        Self { constants: constants.len(), keys, cells }
    }
}

/// Puts `column` where it first fits, and gives its key, which is at least `least`.
fn overlay(cells: &mut Vec<Option<usize>>, column: &Column, least: usize) -> usize {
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
    let mut key = least.max((cells.len() / ALIGNMENT).saturating_sub(MAX_TRIES));
    while !fits(key) {
        key += 1;
    }
    for &(state, value) in column {
        let at = key * ALIGNMENT + state.index();
        cells.resize(cells.len().max(at + 1), None);
        cells[at] = Some(value);
    }
    key
}
