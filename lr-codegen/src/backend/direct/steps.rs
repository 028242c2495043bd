//! What each copy of a state does, with any chain of inert unit reductions followed.

use super::unfold::{CopyId, Unfolding};
use lr_core::grammar::TerminalId;
use lr_core::id::Id;
use lr_core::tables::{Chains, FoldedRow, Outcome, Rows, Step};

/// A step that does something, and the copy that takes it.
#[derive(Clone, Copy)]
pub struct Taken {
    pub from: CopyId,
    pub step: Step,
}

/// The row of a copy.
pub struct Steps {
    pub exceptions: Vec<(TerminalId, Taken)>,
    pub default: Taken,
    pub is_forced: bool,
}

impl Steps {
    /// `chains` are followed where the copy `below` is known. There are chains only if nothing is unfolded, so
    /// that a state and its copy have the same number.
    pub fn new(
        unfolding: &Unfolding,
        rows: &Rows,
        chains: &Chains,
        copy: CopyId,
        below: Option<CopyId>,
    ) -> Self {
        let state = unfolding.copies[copy].origin;
        let folded = below.and_then(|below| chains.over(unfolding.copies[below].origin, state));
        let row =
            folded.map_or_else(|| FoldedRow::plain(rows, state), |id| chains.rows[id].clone());
        let taken = |Outcome { from, step }| Taken {
            from: if from == state { copy } else { CopyId::new(from.index()) },
            step,
        };
        // No token is ever the terminal `error`.
        let exceptions =
            row.exceptions.iter().filter(|(terminal, _)| *terminal != TerminalId::ERROR);
        Self {
            exceptions: exceptions.map(|&(terminal, outcome)| (terminal, taken(outcome))).collect(),
            default: taken(row.default),
            is_forced: row.is_forced,
        }
    }
}
