//! A lexer in the one table format. `lr-engine` documents each field, and reads them.

use crate::tables::{PackedCells, PackedMatrix, named_lists};

/// A lexer's tables.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct PackedLexer {
    pub classes: [u8; 256],
    pub steps: PackedMatrix,
    pub winners: PackedCells,
    pub aims: PackedCells,
    pub runners_up: PackedCells,
    pub followers: PackedCells,
    pub starts: PackedCells,
    pub verbatims: PackedCells,
    pub traits: PackedCells,
    pub contests: PackedCells,
    pub rivals: PackedCells,
    pub comments: PackedCells,
    pub line_end_bytes: u64,
    pub skips_mark: bool,
    pub skips: Vec<String>,
    pub spellings: Vec<Vec<Vec<u8>>>,
    /// Without the state that ends a run.
    pub states: usize,
}

impl PackedLexer {
    /// The plain lists, each under the name of its field.
    pub fn lists(&self) -> [(&'static str, &PackedCells); 10] {
        named_lists! {
            self: winners aims runners_up followers starts verbatims traits contests rivals comments
        }
    }

    /// The number of classes of bytes.
    pub fn class_count(&self) -> usize {
        self.classes.iter().max().map_or(0, |&last| usize::from(last) + 1)
    }

    /// The size of the tables in bytes, names aside.
    pub fn size(&self) -> usize {
        let PackedMatrix { rows, pages, cells, .. } = &self.steps;
        let all = [rows, pages, cells].into_iter().chain(self.lists().map(|list| list.1));
        self.classes.len() + all.map(|cells| cells.bytes.len()).sum::<usize>()
    }
}
