//! The forms in which a lexer can hand over a token.

use core::convert::Infallible;
use core::ops::Range;

/// An item of the iterator that a parser of `T` tokens reads.
///
/// | item | its span |
/// |---|---|
/// | `T` or `Result<T, E>` | `i..i + 1` for the i-th |
/// | `(T, Range<usize>)` or `Result<(T, Range<usize>), E>` | the range |
/// | `(Result<T, E>, Range<usize>)`, as from logos's `spanned()` | the range |
/// | `(usize, T, usize)` or `Result<(usize, T, usize), E>`, as for LALRPOP | from the first number to the second |
///
/// An `Err` that has no range of its own, among tokens that have, gets the empty span after the
/// token before it.
#[diagnostic::on_unimplemented(
    message = "a parser of `{T}` tokens cannot read `{Self}`",
    note = "give it `{T}`, `({T}, Range<usize>)` or `(usize, {T}, usize)`, each also in a `Result`, or what logos's `spanned()` yields"
)]
pub trait IntoToken<T> {
    /// What the lexer gives when it fails.
    type Error;

    /// The token and its span. The token before it ended at `previous_end`, or that is 0.
    fn into_token(self, previous_end: usize) -> (Result<T, Self::Error>, Range<usize>);
}

impl<T> IntoToken<T> for T {
    type Error = Infallible;

    #[inline]
    fn into_token(self, previous_end: usize) -> (Result<T, Infallible>, Range<usize>) {
        (Ok(self), previous_end..previous_end + 1)
    }
}

impl<T, E> IntoToken<T> for Result<T, E> {
    type Error = E;

    #[inline]
    fn into_token(self, previous_end: usize) -> (Self, Range<usize>) {
        (self, previous_end..previous_end + 1)
    }
}

impl<T> IntoToken<T> for (T, Range<usize>) {
    type Error = Infallible;

    #[inline]
    fn into_token(self, _: usize) -> (Result<T, Infallible>, Range<usize>) {
        (Ok(self.0), self.1)
    }
}

impl<T, E> IntoToken<T> for (Result<T, E>, Range<usize>) {
    type Error = E;

    #[inline]
    fn into_token(self, _: usize) -> Self {
        self
    }
}

impl<T, E> IntoToken<T> for Result<(T, Range<usize>), E> {
    type Error = E;

    #[inline]
    fn into_token(self, previous_end: usize) -> (Result<T, E>, Range<usize>) {
        match self {
            Ok((token, span)) => (Ok(token), span),
            Err(error) => (Err(error), previous_end..previous_end),
        }
    }
}

impl<T> IntoToken<T> for (usize, T, usize) {
    type Error = Infallible;

    #[inline]
    fn into_token(self, _: usize) -> (Result<T, Infallible>, Range<usize>) {
        (Ok(self.1), self.0..self.2)
    }
}

impl<T, E> IntoToken<T> for Result<(usize, T, usize), E> {
    type Error = E;

    #[inline]
    fn into_token(self, previous_end: usize) -> (Result<T, E>, Range<usize>) {
        IntoToken::<T>::into_token(
            self.map(|(start, token, end)| (token, start..end)),
            previous_end,
        )
    }
}
