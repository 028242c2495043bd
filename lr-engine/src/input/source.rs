//! A source of tokens, and what generated code tells the runtime about them.

use super::layout::Layouter;
use super::piece::Piece;
use crate::error::Scene;
use crate::mark::{Gap, LayoutState, Mark};
use crate::parser::{Ahead, Expects};
use crate::span::Span;
use crate::tables::{Functions, Tables, TerminalId, unreachable};
use alloc::boxed::Box;

/// The part of a grammar that is about its input. Generated code implements it.
pub trait Grammar: Sized {
    /// The user's type, which guards read and actions change.
    type User: ?Sized;
    type Token;
    /// The value of a terminal whose guard has a say in it, as `if let` does. Such a value is taken when
    /// the guard is asked. Any other stays in its token until that is shifted.
    type Value;
    /// A position in the input.
    type Location: Clone;
    /// What an error holds of its token: the token itself, or else something that cannot exist.
    type Kept: Clone;

    /// Generated code gives a constant, so the optimiser knows the tables wherever this is inlined.
    fn tables(user: &Self::User) -> &'static Tables;

    /// The position before the first token.
    fn origin() -> Self::Location;

    fn keep(_token: &Self::Token) -> Option<Self::Kept> {
        None
    }

    /// With `tokens`: sets what the token of `lexeme` matches. If a guard has a say in the value, it
    /// asks what the token `counts_as`, and takes the value unless that is not known.
    fn classify(
        _user: &Self::User,
        _lexeme: &mut Lexeme<Self>,
        _counts_as: impl FnMut(TerminalId) -> Option<TerminalId>,
    ) {
    }

    /// Asks such a guard again, for a token that was kept whole and counts as `terminal`. It takes the
    /// value, unless the guard has changed its mind.
    fn take_early(_user: &Self::User, _terminal: TerminalId, _lexeme: &mut Lexeme<Self>) {}

    /// With `lexer`: a short cut to the next ordinary token from `at` on. It may be unsure of any token, and is
    /// of all that are not `likely`. Where a contextual terminal could begin, it asks whether that place
    /// `is_contested`. It stops after a skip that such a terminal could interrupt.
    #[inline(always)]
    fn scan(
        _text: &[u8],
        at: usize,
        _likely: Likely,
        _is_contested: impl FnMut(usize) -> bool,
    ) -> Piece {
        Piece::new(Piece::UNSURE, at, at)
    }
}

/// A bit for each terminal that is worth code of its own at one place in direct code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Likely(pub u64);

impl Likely {
    pub const ALL: Self = Self(u64::MAX);

    /// No terminal has this bit. With it alone, a scanner stops after a skip, and gives its pattern.
    pub const SKIPS: Self = Self(1 << 63);
}

/// A token with its terminal and its place; or the end of input; or what the lexer has failed on.
pub struct Lexeme<G: Grammar> {
    /// A soft keyword matches itself, whatever it comes to count as.
    pub matched: TerminalId,
    pub span: Span<G::Location>,
    pub token: Option<G::Token>,
    pub value: Option<G::Value>,
    pub provenance: Provenance,
    /// With layout: the gap before it, and the lexer's state after it.
    pub gap: Gap,
    pub layout: LayoutState,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Provenance {
    Read,
    /// The lexer has failed here, and recovery has not reported that yet.
    Faulty,
    /// A string or the like that is not finished, and that recovery takes for its terminal.
    Broken,
    /// Recovery has made it up.
    Inserted,
    /// Recovery has left it out.
    Skipped,
}

impl<G: Grammar> Lexeme<G> {
    /// One for a source to fill with the token after `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after(end: G::Location) -> Self {
        let span = Span::at(end);
        Self {
            matched: TerminalId::END,
            span,
            token: None,
            value: None,
            provenance: Provenance::Read,
            gap: Gap::Nothing,
            layout: LayoutState::default(),
        }
    }

    /// One for a source to fill with the token after this.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn following(&self) -> Self {
        Self { layout: self.layout, ..Self::after(self.span.end.clone()) }
    }

    /// What an error holds of it.
    pub fn kept(&self) -> Option<G::Kept> {
        G::keep(self.token.as_ref().filter(|_| self.provenance == Provenance::Read)?)
    }
}

impl<G: Grammar<Location = usize>> Lexeme<G> {
    #[inline(always)]
    pub(super) fn set(&mut self, token: Ahead) {
        self.matched = token.matched;
        self.span = token.span;
        self.gap = token.gap;
        self.layout = token.next.layout;
    }
}

/// The token of a lexeme that is known to have it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn taken_token<T>(token: &mut Option<T>) -> T {
    token.take().unwrap_or_else(|| unreachable())
}

/// A lexer's error, and where that ends. Its lexeme may be longer, with further stray characters.
pub struct Fault<L, P> {
    pub error: Box<L>,
    pub end: P,
}

/// All the state that a source has of its place is in the last lexeme, which its caller keeps.
/// So a text can be read again from anywhere. An iterator cannot, and leaves out the methods that do so.
pub trait Source<G: Grammar> {
    /// What the lexer fails with.
    type Error;

    /// Where the first token can begin.
    fn start(&self) -> G::Location;

    /// Replaces `lexeme` by the next. A text is read from the end of its span on. The parser `takes` the terminals that can come, which a contextual
    /// terminal or a guard may ask about.
    fn read(
        &mut self,
        user: &G::User,
        likely: Likely,
        takes: impl FnMut(TerminalId) -> bool,
        lexeme: &mut Lexeme<G>,
    ) -> Result<(), Box<Self::Error>>;

    /// Gives `lexeme` its token. A text cuts that out only when it is wanted.
    #[inline(always)]
    fn complete(&self, _lexeme: &mut Lexeme<G>) {}

    /// Asks the guards again about a token that has been read ahead, since actions may have run since.
    fn refresh(
        &self,
        _user: &G::User,
        _takes: impl FnMut(TerminalId) -> bool,
        _lexeme: &mut Lexeme<G>,
    ) {
    }

    /// Of a text: the mark after `lexeme`.
    #[inline(always)]
    fn mark(&self, _lexeme: &Lexeme<G>) -> Option<Mark> {
        None
    }

    /// Of a text: an empty lexeme that has this `mark`.
    fn at(&self, _mark: Mark) -> Option<Lexeme<G>> {
        None
    }

    /// For an error at `lexeme`, where the token before it has ended at `before`.
    #[cold]
    fn scene(&mut self, before: G::Location, lexeme: &Lexeme<G>) -> Scene<G::Location, G::Kept> {
        Scene::new(before, lexeme.span.clone(), lexeme.kept())
    }

    /// With layout: whether a repair may insert `terminal` at `mark`, and the mark after that.
    fn may_insert(&mut self, _mark: Mark, _terminal: TerminalId) -> bool {
        true
    }

    fn after_insertion(&mut self, mark: Mark, _terminal: TerminalId) -> Mark {
        mark
    }

    /// Of a text: what has the margins that its marks refer to.
    fn layouter(&mut self) -> Option<&mut Layouter> {
        None
    }

    /// Of a text: the token at `mark`, as [`Self::read_past_faults`] would give it.
    fn peek(&mut self, _mark: Mark, _expects: Expects<'_>) -> Ahead {
        unreachable()
    }

    /// Of a text: reads as recovery does. Stray characters in a row are one lexeme, and a broken string
    /// matches its terminal. Each fault is given only once.
    fn read_past_faults(
        &mut self,
        _expects: Expects<'_>,
        _lexeme: &mut Lexeme<G>,
    ) -> Option<Fault<Self::Error, G::Location>> {
        None
    }

    /// Of a text: the token that has this `text`.
    fn token(&self, _text: &'static [u8]) -> Option<G::Token> {
        None
    }

    /// Of a text: what a report needs to read it again.
    #[inline(always)]
    fn functions(&self) -> Option<Functions> {
        None
    }
}
