//! The terminals that come from the gaps between tokens, and those that depend on a gap.

use super::{Cells, TerminalId};
use crate::mark::Gap;

pub struct Layout {
    /// Empty, or else the terminals of `@line_end`, `@indent` and `@dedent`, with 0 for one that there is
    /// not, and then the [`Policy`].
    pub terminals: Cells,
    /// A terminal that `@same_line` or `@adjacent` can stand before has *variants*, which are further
    /// terminals. For each terminal, and the token that matches none: what it is after each kind of gap.
    pub variants: Cells,
    /// For each of those, the terminal that it is a variant of, or itself. Both lists are empty without variants.
    pub bases: Cells,
    /// Whether `@line_end` has `#[outside]`, and whether it has `#[after]`.
    pub has_brackets: bool,
    pub has_after: bool,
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
        Some(TerminalId(self.terminals.get_or_zero(empty as usize)))
            .filter(|&own| own != TerminalId::END)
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
        if self.has_variants() {
            TerminalId(self.variants.get(3 * terminal.index() + gap as usize))
        } else {
            terminal
        }
    }

    /// The terminal that the user knows `terminal` as.
    #[inline(always)]
    pub fn base(&self, terminal: TerminalId) -> TerminalId {
        if self.has_variants() { TerminalId(self.bases.get(terminal.index())) } else { terminal }
    }
}
