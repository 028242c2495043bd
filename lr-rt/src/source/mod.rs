//! Where tokens come from. Each is classified once, as it is handed to the engine.

mod buffer;
#[warn(missing_docs)]
mod into_token;
mod terminals;
mod tokens;

pub use buffer::Buffer;
pub use into_token::IntoToken;
pub use terminals::{Judge, Lexeme, Taker, Terminals, Whole, recall};
pub use tokens::{Items, Tokens};

use crate::error::Stop;

pub trait Source<T: Terminals> {
    /// What the lexer fails with.
    type Error;

    /// Fills `next`, which has no value. A token that `judge` refuses is a syntax error, and stays in
    /// the source. A lexeme returned at each of direct code's pulls would take long to optimise.
    fn pull<A>(
        &mut self,
        user: &T::User,
        judge: impl Judge,
        next: &mut Lexeme<T::Value>,
    ) -> Result<(), Stop<Self::Error, A>>;
}
