//! The terminals that come from the gaps between tokens, and those that depend on a gap.

use super::{Cells, TerminalId};
use crate::mark::Gap;

pub struct Layout {
    /// Empty, or else the terminals of `@line_end`, `@indent` and `@dedent`, with 0 for one that there is
    /// not, and then the [`Policy`].
    pub terminals: Cells,
    /// A terminal that `@same_line` or `@adjacent` can stand before has *variants*, which are further
    /// terminals. For each terminal: its variant after a space, and that after a line end; or 0.
    pub variants: Cells,
    /// For each variant, the terminal that it is a variant of; for any other, 0.
    pub bases: Cells,
}

/// A terminal with no text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Empty {
    LineEnd,
    Indent,
    Dedent,
}

/// What the parser has to say about a line end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Policy {
    Always,
    Contextual,
    LastResort,
}

impl Layout {
    /// Whether the gaps matter at all.
    #[inline(always)]
    pub fn is_used(&self) -> bool {
        !self.terminals.bytes.is_empty() || self.has_variants()
    }

    #[inline(always)]
    pub fn has_variants(&self) -> bool {
        !self.bases.bytes.is_empty()
    }

    #[inline(always)]
    pub fn has_margins(&self) -> bool {
        self.terminal(Empty::Indent).is_some()
    }

    #[inline(always)]
    pub fn terminal(&self, empty: Empty) -> Option<TerminalId> {
        nonzero(&self.terminals, empty as usize)
    }

    /// Which of the empty terminals `terminal` is, if any.
    pub fn role(&self, terminal: TerminalId) -> Option<Empty> {
        let mut all = [Empty::LineEnd, Empty::Indent, Empty::Dedent].into_iter();
        all.find(|&empty| self.terminal(empty) == Some(terminal))
    }

    #[inline(always)]
    pub fn policy(&self) -> Policy {
        match self.terminals.get_or_zero(3) {
            0 => Policy::Always,
            1 => Policy::Contextual,
            _ => Policy::LastResort,
        }
    }

    /// What a token of `terminal` matches after `gap`.
    #[inline(always)]
    pub fn variant(&self, terminal: TerminalId, gap: Gap) -> TerminalId {
        match gap {
            Gap::Nothing => terminal,
            _ => {
                nonzero(&self.variants, 2 * terminal.index() + gap as usize - 1).unwrap_or(terminal)
            }
        }
    }

    /// The terminal that the user knows `terminal` as.
    #[inline(always)]
    pub fn base(&self, terminal: TerminalId) -> TerminalId {
        nonzero(&self.bases, terminal.index()).unwrap_or(terminal)
    }
}

#[inline(always)]
fn nonzero(cells: &Cells, index: usize) -> Option<TerminalId> {
    Some(TerminalId(cells.get_or_zero(index))).filter(|&terminal| terminal != TerminalId::END)
}
