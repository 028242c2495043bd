//! Telling a token's terminal, and taking its value, in one `match`.

use super::judge::Judge;
use crate::span::Span;
use crate::tables::{TerminalId, unreachable};

/// The patterns of `tokens`.
pub trait Terminals {
    /// The user's type, which guards read and actions change.
    type User: ?Sized;
    type Token;
    /// The value of any terminal.
    type Value;
    /// A position in the input.
    type Location: Clone;
    /// What an error holds of its token: that itself, or else something that cannot exist.
    type Kept: Clone;
    const KEEPS: bool = false;
    /// Whether a token of an iterator stays whole until it is shifted. It is matched twice then, so no
    /// pattern may have a guard.
    const DEFERS: bool = false;

    /// The position before the first token.
    fn origin() -> Self::Location;

    fn keep(_token: &Self::Token) -> Option<Self::Kept> {
        None
    }

    /// If it `DEFERS`, what the token matches.
    fn matched(_user: &Self::User, _token: &Self::Token) -> TerminalId {
        unreachable()
    }

    /// Tells `taker` the token's terminal, and gives it any value. A token that is not wanted comes
    /// back whole, with the terminal that it matches.
    fn classify(
        user: &Self::User,
        token: Self::Token,
        taker: &mut Taker<impl Receiver<Self::Value>, impl Judge>,
    ) -> Option<(TerminalId, Self::Token)>;
}

/// A token that has been classified.
pub struct Lexeme<V, P = usize> {
    /// What it counts as.
    pub terminal: TerminalId,
    pub value: Option<V>,
    pub span: Span<P>,
    /// Whether a repair has made it up.
    pub is_inserted: bool,
}

pub type LexemeOf<T> = Lexeme<<T as Terminals>::Value, <T as Terminals>::Location>;

impl<V, P: Clone> Lexeme<V, P> {
    /// One for a source to fill.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn blank(at: P) -> Self {
        Self::new(TerminalId::END, None, Span::at(at))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(terminal: TerminalId, value: Option<V>, span: Span<P>) -> Self {
        Self { terminal, value, span, is_inserted: false }
    }

    /// A copy that has the value.
    #[inline]
    pub fn take(&mut self) -> Self {
        Self { value: self.value.take(), span: self.span.clone(), ..*self }
    }
}

/// Where the value of a token goes.
pub trait Receiver<V> {
    fn receive(&mut self, value: Option<V>);
}

impl<V> Receiver<V> for &mut Option<V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn receive(&mut self, value: Option<V>) {
        // The last value has been shifted, so there is nothing to drop, and no code for it.
        core::mem::forget(core::mem::replace(*self, value));
    }
}

pub struct Taker<R, J> {
    judge: J,
    /// What the token has matched before, in a forest or in the lexer; else the end of input.
    pub known: TerminalId,
    pub counts_as: TerminalId,
    receiver: R,
    /// Unknown to the optimiser, which would otherwise classify a token by jumps, not by a table.
    pub(super) zero: u32,
}

impl<R, J: Judge> Taker<R, J> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(judge: J, receiver: R) -> Self {
        Self { judge, known: TerminalId::END, counts_as: TerminalId::END, receiver, zero: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wants(&mut self, matched: TerminalId) -> bool {
        self.judge.counts_as(matched).map(|terminal| self.counts_as = terminal).is_some()
    }

    /// Takes the variant and its field apart, so that the caller's frame needs no room for a `V`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put<U, V, T>(&mut self, variant: impl FnOnce(U) -> V, value: U) -> Option<T>
    where
        R: Receiver<V>,
    {
        self.receiver.receive(Some(variant(value)));
        None
    }

    /// For the lexer's token: puts its text as the value, if it counts as a terminal that has one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put_text<T, V>(
        &mut self,
        has_value: impl FnOnce(TerminalId) -> bool,
        variant: impl FnOnce(T) -> V,
        text: T,
    ) -> Option<(TerminalId, T)>
    where
        R: Receiver<V>,
    {
        if !self.wants(self.known) {
            return Some((self.known, text));
        }
        self.receiver.receive(has_value(self.counts_as).then(|| variant(text)));
        None
    }

    /// Keeps the optimiser from joining the `match` before this to the one after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn part(&mut self) {
        core::hint::black_box(());
    }

    /// Drops a token that has no value, or gives one back that is not wanted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leave<T>(&mut self, matched: TerminalId, token: T) -> Option<(TerminalId, T)> {
        if self.wants(TerminalId(matched.0 ^ self.zero)) { None } else { Some((matched, token)) }
    }

    /// Classifies `token`, which is none at the end of input. One that is refused comes back.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take<T: Terminals>(
        mut self,
        user: &T::User,
        token: Option<T::Token>,
    ) -> Result<TerminalId, (TerminalId, Option<T::Token>)>
    where
        R: Receiver<T::Value>,
    {
        let left = match token {
            Some(token) => T::classify(user, token, &mut self).map(|left| (left.0, Some(left.1))),
            None => self.leave(TerminalId::END, None),
        };
        left.map_or(Ok(self.counts_as), Err)
    }
}

/// Puts any value of a token of this terminal.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn give<T: Terminals>(
    user: &T::User,
    (known, token): (TerminalId, T::Token),
    receiver: impl Receiver<T::Value>,
) {
    T::classify(user, token, &mut Taker { known, ..Taker::new(Some, receiver) });
}

/// What `token` matches, for a caller that keeps it.
pub fn peek<T: Terminals>(
    user: &T::User,
    token: T::Token,
    known: TerminalId,
) -> (TerminalId, T::Token) {
    let mut value = None;
    let mut taker = Taker { known, ..Taker::new(|_| None, &mut value) };
    T::classify(user, token, &mut taker).unwrap_or_else(|| unreachable())
}

/// The value as a `terminal` of a token that has `matched` before, unless a guard that binds it now fails.
pub fn take_again<T: Terminals>(
    user: &T::User,
    token: T::Token,
    matched: TerminalId,
    terminal: TerminalId,
) -> Option<Option<T::Value>> {
    let mut value = None;
    let mut taker = Taker::new(|now| (now == matched).then_some(terminal), &mut value);
    taker.known = matched;
    taker.take::<T>(user, Some(token)).ok()?;
    Some(value)
}
