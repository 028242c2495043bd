//! The format of a lexer's tables. `lr-core` writes it in `lexer/build/pack.rs`.

use crate::source::Likely;
use crate::span::Span;
use crate::tables::{Automaton, Cells, Matrix, StateId, TerminalId};

/// A terminal's pattern has its number. Those that are skipped come after `Tables::unmatched`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PatternId(pub u32);

/// A row of the lexer's steps.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row(u32);

impl Row {
    /// The start of all the patterns that are not contextual.
    pub const ORDINARY: Self = Self(1);
}

pub struct Lexicon {
    /// The column of each byte.
    pub classes: &'static [u8; 256],
    /// A zero ends the run.
    pub steps: Matrix,
    /// For each row: the pattern that wins if the token ends there, or 0; and the nearest that can.
    pub winners: Cells,
    pub aims: Cells,
    /// For each pattern: four times its place on a tie, two if it is contextual, and one if a
    /// function finishes it.
    pub traits: Cells,
    /// For each class that a contextual terminal can begin with, `contests` has a range of pairs in
    /// `rivals`: each terminal that can, and its own start. The contextual ones come first.
    pub contests: Cells,
    pub rivals: Cells,
    /// What an error calls each pattern that is skipped.
    pub skips: &'static [&'static str],
    /// For each terminal, the texts with which a repair may insert it.
    pub spellings: &'static [&'static [&'static [u8]]],
}

impl Lexicon {
    #[inline(always)]
    fn class(&self, byte: u8) -> usize {
        self.classes[usize::from(byte)].into()
    }

    #[inline(always)]
    pub(super) fn step(&self, row: Row, byte: u8) -> Option<Row> {
        Some(Row(self.steps.get(StateId(row.0), self.class(byte), || 0))).filter(|row| row.0 != 0)
    }

    #[inline(always)]
    pub(super) fn winner(&self, row: Row) -> Option<PatternId> {
        Some(PatternId(self.winners.get(row.0 as usize))).filter(|pattern| pattern.0 != 0)
    }

    pub(super) fn aim(&self, row: Row) -> PatternId {
        PatternId(self.aims.get(row.0 as usize))
    }

    pub(super) fn place(&self, pattern: PatternId) -> u32 {
        self.traits.get(pattern.0 as usize) >> 2
    }

    pub(super) fn is_contextual(&self, pattern: PatternId) -> bool {
        self.traits.get(pattern.0 as usize) & 2 != 0
    }

    pub(super) fn has_function(&self, pattern: PatternId) -> bool {
        self.traits.get(pattern.0 as usize) & 1 != 0
    }

    /// The terminals that compete at `byte`, each with its start.
    #[inline(always)]
    pub(super) fn rivals(&self, byte: u8) -> impl Iterator<Item = (PatternId, Row)> {
        let [from, to] = [0, 1].map(|it| self.contests.get_or_zero(self.class(byte) + it) as usize);
        (from..to).map(|at| (PatternId(self.rivals.get(2 * at)), Row(self.rivals.get(2 * at + 1))))
    }
}

/// What the lexer has come to.
#[derive(Clone, Copy)]
pub struct Piece {
    pub matched: TerminalId,
    pub span: Span,
}

impl Piece {
    /// From generated code: the tables must read what stands at the span's start.
    pub const UNSURE: TerminalId = TerminalId::END;
    /// The span is to be skipped.
    pub const SKIPPED: TerminalId = TerminalId::ERROR;

    #[inline(always)]
    pub fn new(matched: TerminalId, start: usize, end: usize) -> Self {
        Self { matched, span: Span { start, end } }
    }
}

/// A grammar that reads text.
pub trait Lexer: Automaton {
    /// Whether some terminal is contextual.
    const IS_CONTEXTUAL: bool = true;

    fn lexicon(self) -> &'static Lexicon;

    /// The next ordinary token from `at` on. A contextual lexer stops after what it skips. It may
    /// be unsure of any that is not `likely`.
    #[inline(always)]
    fn scan(_text: &[u8], at: usize, _likely: Likely) -> Piece {
        Piece::new(Piece::UNSURE, at, at)
    }
}
