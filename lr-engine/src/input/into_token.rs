//! The forms in which a lexer can hand over a token.

use core::convert::Infallible;
use core::ops::Range;

/// What the input iterator of a grammar with `tokens` can yield: a token, perhaps with its span, or
/// a lexer's error.
///
/// `T` is the token type, `P` the grammar's `type Location`, and `E` the lexer's error.
///
/// | item | its span |
/// |---|---|
/// | `T` or `Result<T, E>`, if `P` is `usize` | `i..i + 1` for the i-th |
/// | `(T, Range<P>)` or `Result<(T, Range<P>), E>` | the range |
/// | `(Result<T, E>, Range<P>)`, as from logos's `spanned()` | the range |
/// | `(P, T, P)` or `Result<(P, T, P), E>`, as for LALRPOP | from the first position to the second |
///
/// Where the tokens have ranges and an `Err` has none, it gets the empty span after the token
/// before it.
#[diagnostic::on_unimplemented(
    message = "a parser of `{T}` tokens cannot read `{Self}`",
    note = "give it `({T}, Range<{P}>)` or `({P}, {T}, {P})`, each also in a `Result`, or what logos's `spanned()` yields",
    note = "a bare `{T}` will do where positions are `usize`; declare any other with `type Location = …;`"
)]
pub trait IntoToken<T, P = usize> {
    /// The lexer's error type.
    type Error;

    /// Splits the item into the token, or the lexer's error, and its span. `previous_end` is where
    /// the token before it ended, or the default position for the first token.
    fn into_token(self, previous_end: P) -> (Result<T, Self::Error>, Range<P>);
}

/// The same forms, for a look at the token.
#[doc(hidden)]
#[diagnostic::on_unimplemented(message = "`{Self}` is not a token `{T}`, with or without its span")]
pub trait AsToken<T> {
    /// There is none in a lexer's error.
    fn token(&self) -> Option<&T>;
}

macro_rules! forms {
    ($(
        <$($parameter:ident),*> $form:ty, $position:ty, $error:ty:
        |$item:pat_param, $end:pat_param| $parts:expr, |$lent:pat_param| $token:expr;
    )*) => {$(
        impl<T, $($parameter),*> IntoToken<T, $position> for $form where $position: Clone {
            type Error = $error;

            #[inline]
            fn into_token(self, $end: $position) -> (Result<T, $error>, Range<$position>) {
                let $item = self;
                $parts
            }
        }

        impl<T, $($parameter),*> AsToken<T> for $form {
            fn token(&self) -> Option<&T> {
                let $lent = self;
                $token
            }
        }
    )*};
}

forms! {
    <> T, usize, Infallible: |token, end| (Ok(token), end..end + 1), |token| Some(token);
    <E> Result<T, E>, usize, E: |item, end| (item, end..end + 1), |item| item.as_ref().ok();
    <P> (T, Range<P>), P, Infallible: |(token, span), _| (Ok(token), span), |item| Some(&item.0);
    <P, E> (Result<T, E>, Range<P>), P, E: |item, _| item, |item| item.0.as_ref().ok();
    <P, E> Result<(T, Range<P>), E>, P, E:
        |item, _end| spanned(item, _end),
        |item| item.as_ref().ok().map(|(token, _)| token);
    <P> (P, T, P), P, Infallible: |(start, token, end), _| (Ok(token), start..end), |item| Some(&item.1);
    <P, E> Result<(P, T, P), E>, P, E:
        |item, _before| spanned(item.map(|(start, token, end)| (token, start..end)), _before),
        |item| item.as_ref().ok().map(|(_, token, _)| token);
}

#[inline]
fn spanned<T, P: Clone, E>(
    item: Result<(T, Range<P>), E>,
    previous_end: P,
) -> (Result<T, E>, Range<P>) {
    match item {
        Ok((token, span)) => (Ok(token), span),
        Err(error) => (Err(error), previous_end.clone()..previous_end),
    }
}
