//! The format of a lexer's tables. `lr-core` writes it in `lexer/build/pack.rs`.

use super::TerminalId;
use super::cells::{Cells, Matrix};

/// A terminal's pattern has its number. Those that are skipped come after `Tables::unmatched`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PatternId(pub u32);

impl From<TerminalId> for PatternId {
    #[inline(always)]
    fn from(terminal: TerminalId) -> Self {
        Self(terminal.0)
    }
}

/// A state of the lexer's automaton.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DfaState(u32);

impl DfaState {
    /// The start of all the patterns that are neither contextual nor only for the start of a line.
    pub const ORDINARY: Self = Self(1);
}

/// The further starts of the automaton that belong to no one pattern.
#[derive(Clone, Copy)]
pub enum Start {
    /// As [`DfaState::ORDINARY`], with the patterns that have `#[line_start]`.
    OfLine,
    /// That and the ordinary one, each without the skips.
    OfLineWithoutSkips,
    WithoutSkips,
    LineEnds,
    /// The skips that have `#[joins_lines]`.
    Joins,
}

#[derive(Clone, Copy)]
pub enum PatternTrait {
    /// A function finishes it.
    Function,
    Contextual,
    LineStart,
    JoinsLines,
    /// These four are from `#[outside]`, `#[after]` and `or_before`. An opener that only counts inside
    /// other brackets has both of the first two.
    Opener,
    Closer,
    BeforeLineEnd,
    AfterLineEnd,
}

pub struct Lexicon {
    /// The column of each byte.
    pub classes: &'static [u8; 256],
    /// A zero ends the run.
    pub steps: Matrix,
    /// For each state: the pattern that wins if the token ends there, or 0; and the nearest that can.
    pub winners: Cells,
    pub aims: Cells,
    /// For a state whose winner has `#[not_before]`: the entry of `winners` that counts if that one is refused.
    /// Such entries come after those of the states.
    pub runners_up: Cells,
    /// For each pattern, the start that matches its `#[not_before]`.
    pub followers: Cells,
    /// Each [`Start`], or 0 if the lexer has no use for it.
    pub starts: Cells,
    /// The terminals that have `#[verbatim]`.
    pub verbatims: Cells,
    /// For each pattern: a bit for each [`PatternTrait`], and over them its place on a tie.
    pub traits: Cells,
    /// For each class that a contextual terminal can begin with, `contests` has a range of pairs in
    /// `rivals`: each terminal that can, and its own start. The contextual ones come first. From the
    /// start of a string, a longer word wins, and the string then has no match.
    pub contests: Cells,
    pub rivals: Cells,
    /// For each skip that a contextual terminal can interrupt, the start that matches its comments.
    pub comments: Cells,
    /// A bit for each byte below 64 that is a line end by itself. There is none if a blank or a tab can be part of one.
    pub line_end_bytes: u64,
    /// Whether a byte-order mark at the start of a text is skipped.
    pub skips_mark: bool,
    /// What an error calls each pattern that is skipped.
    pub skips: &'static [&'static str],
    /// For each pattern, the texts with which a repair may insert it.
    pub spellings: &'static [&'static [&'static [u8]]],
}

impl Lexicon {
    #[inline(always)]
    fn class(&self, byte: u8) -> usize {
        self.classes[usize::from(byte)].into()
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: DfaState, byte: u8) -> Option<DfaState> {
        Some(DfaState(self.steps.get(state.0 as usize, self.class(byte), || 0)))
            .filter(|state| state.0 != 0)
    }

    #[inline(always)]
    pub(crate) fn winner(&self, state: DfaState) -> Option<PatternId> {
        Some(PatternId(self.winners.get(state.0 as usize))).filter(|pattern| pattern.0 != 0)
    }

    pub(crate) fn aim(&self, state: DfaState) -> PatternId {
        PatternId(self.aims.get(state.0 as usize))
    }

    /// The winner where the token would be followed by `rest`.
    #[inline(always)]
    pub(crate) fn winner_before(&self, mut state: DfaState, rest: &[u8]) -> Option<PatternId> {
        loop {
            let pattern = self.winner(state)?;
            match self.followers.get_or_zero(pattern.0 as usize) {
                start @ 1.. if self.shortest(DfaState(start), rest).is_some() => {
                    state = DfaState(self.runners_up.get_or_zero(state.0 as usize));
                }
                _ => return Some(pattern),
            }
        }
    }

    /// The length of the shortest match at the front of `text`.
    #[inline(always)]
    pub(crate) fn shortest(&self, mut state: DfaState, text: &[u8]) -> Option<usize> {
        for (index, &byte) in text.iter().enumerate() {
            state = self.step(state, byte)?;
            if self.winner(state).is_some() {
                return Some(index + 1);
            }
        }
        None
    }

    #[inline(always)]
    pub(crate) fn start(&self, start: Start) -> Option<DfaState> {
        Some(DfaState(self.starts.get_or_zero(start as usize))).filter(|state| state.0 != 0)
    }

    pub(crate) fn place(&self, pattern: PatternId) -> u32 {
        self.traits.get(pattern.0 as usize) >> (PatternTrait::AfterLineEnd as u32 + 1)
    }

    #[inline(always)]
    pub(crate) fn has(&self, pattern: impl Into<PatternId>, wanted: PatternTrait) -> bool {
        self.traits.get(pattern.into().0 as usize) >> wanted as u32 & 1 != 0
    }

    pub(crate) fn is_contextual(&self, pattern: PatternId) -> bool {
        self.has(pattern, PatternTrait::Contextual)
    }

    pub(crate) fn has_function(&self, pattern: PatternId) -> bool {
        self.has(pattern, PatternTrait::Function)
    }

    #[inline(always)]
    pub(crate) fn comments(&self, skip: PatternId) -> Option<DfaState> {
        Some(DfaState(self.comments.get_or_zero(skip.0 as usize))).filter(|state| state.0 != 0)
    }

    /// Where the first token of `text` can begin.
    #[inline]
    pub(crate) fn origin(&self, text: &[u8]) -> usize {
        if self.skips_mark { crate::characters::origin(text) } else { 0 }
    }

    /// Whether a contextual terminal can begin with `byte`.
    #[inline(always)]
    pub(crate) fn is_contested(&self, byte: u8) -> bool {
        self.rivals(byte).next().is_some()
    }

    /// The terminals that compete at `byte`, each with its start.
    #[inline(always)]
    pub(crate) fn rivals(&self, byte: u8) -> impl Iterator<Item = (PatternId, DfaState)> {
        let [from, to] =
            [0, 1].map(|next| self.contests.get_or_zero(self.class(byte) + next) as usize);
        (from..to)
            .map(|at| (PatternId(self.rivals.get(2 * at)), DfaState(self.rivals.get(2 * at + 1))))
    }
}

/// Calls the function of a pattern, on its opener and the rest of the text.
pub type Finish<X> = fn(PatternId, &X, &X) -> Option<usize>;

/// The functions of a lexer of either kind of text.
#[derive(Clone, Copy)]
pub enum Functions {
    OfStr(Finish<str>),
    OfBytes(Finish<[u8]>),
}
