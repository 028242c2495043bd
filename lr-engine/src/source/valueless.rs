//! The terminals of a grammar, for sinks that want none of its values.

use super::judge::Judge;
use super::terminals::{Lexeme, LexemeOf, Receiver, Taker, Terminals, peek, take_again};
use crate::tables::TerminalId;

/// Those of `T`, with what each token matches and the token itself as its value.
pub struct Whole<T>(T);

/// Those of `T`, with no value at all.
pub struct Bare<T>(T);

macro_rules! terminals {
    ($name:ident, $value:ty, |$taker:ident, $matched:ident, $token:ident| $take:expr) => {
        impl<T: Terminals> Terminals for $name<T> {
            type User = T::User;
            type Token = T::Token;
            type Value = $value;
            type Location = T::Location;
            type Kept = T::Kept;
            const KEEPS: bool = T::KEEPS;

            fn origin() -> T::Location {
                T::origin()
            }

            fn keep(token: &T::Token) -> Option<T::Kept> {
                T::keep(token)
            }

            #[inline]
            fn classify(
                user: &T::User,
                token: T::Token,
                $taker: &mut Taker<impl Receiver<Self::Value>, impl Judge>,
            ) -> Option<(TerminalId, T::Token)> {
                let ($matched, $token) = peek::<T>(user, token, $taker.known);
                if $taker.wants($matched) { $take } else { Some(($matched, $token)) }
            }
        }
    };
}

terminals!(Whole, (TerminalId, T::Token), |taker, matched, token| taker
    .put(|it| it, (matched, token)));
terminals!(Bare, (), |taker, matched, token| None);

/// Takes the value of a token that was kept [`Whole`], unless a guard that binds it now fails.
pub fn recall<T: Terminals>(
    user: &T::User,
    Lexeme { terminal, value, span, .. }: LexemeOf<Whole<T>>,
) -> Option<LexemeOf<T>> {
    let (matched, token) = value?;
    Some(Lexeme::new(terminal, take_again::<T>(user, token, matched, terminal)?, span))
}
