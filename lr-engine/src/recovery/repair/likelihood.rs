//! Which of two repairs is the likelier to be what was meant, by their edits alone.

use super::search::{Edit, Search};
use super::single::Candidate;
use crate::tables::{TerminalId, Trait};

/// A token is less often one too many than left out, unless it is a quote.
const ODDITY_OF_DELETING: usize = 16;

impl Search<'_, '_> {
    /// The less, the likelier. One closer is easily typed for another, and `=` for `==`.
    pub(super) fn oddity(&self, candidate: &Candidate, wrong: TerminalId) -> usize {
        let tables = self.probe.tables;
        let is_alike = |right: TerminalId| {
            let [a, b] = [right, wrong]
                .map(|terminal| tables.names.get(terminal.index()).map_or("", |names| names.0));
            [right, wrong].iter().all(|&terminal| tables.hints.has(terminal, Trait::Closer))
                || a == b.repeat(2)
                || b == a.repeat(2)
        };
        let each = |edit: &Edit| match *edit {
            Edit::Shift | Edit::Join => 0,
            Edit::Insert(terminal) => 1 + tables.hints.oddity(terminal) as usize,
            Edit::Delete => ODDITY_OF_DELETING,
        };
        match *candidate.edits {
            [Edit::Insert(right), Edit::Delete] | [Edit::Delete, Edit::Insert(right)]
                if candidate.back == 0 && is_alike(right) =>
            {
                0
            }
            _ => candidate.edits.iter().map(each).sum(),
        }
    }

    /// Of two separators, the one that ends more is the likelier, and then a comma.
    pub(super) fn ending(&self, candidate: &Candidate) -> Option<(usize, bool)> {
        let Edit::Insert(first) = *candidate.edits.first()? else { return None };
        let tables = self.probe.tables;
        let is_comma = tables.name(first) == ",";
        tables
            .hints
            .has(first, Trait::Separator)
            .then(|| (self.probe.height(candidate.config.head), !is_comma))
    }
}
