//! Where tokens come from. Each is classified once, as it is handed to the engine.

mod buffer;
mod dry;
#[warn(missing_docs)]
mod into_token;
mod judge;
mod reserve;
mod terminals;
pub mod text;
mod tokens;
mod waiting;

pub use buffer::Buffer;
pub use dry::Dry;
pub use into_token::IntoToken;
pub use judge::{Judge, Lenient, Likely};
pub use reserve::{Ahead, Expects, Mark, Reserve};
pub use terminals::{Lexeme, Taker, Terminals, Whole, give, recall};
pub use tokens::Tokens;

use crate::error::Stop;
use crate::span::Span;
use crate::tables::{Recipe, TerminalId};

pub trait Source<T: Terminals> {
    /// What the lexer fails with.
    type Error;
    /// Whether its tokens are only recognised, and nothing goes to the sink.
    const IS_DRY: bool = false;

    /// Fills `next`, which has no value. A token that `judge` refuses is a syntax error, and stays in
    /// the source. A lexeme returned at each of direct code's pulls would take long to optimise.
    fn pull<A>(
        &mut self,
        user: &T::User,
        judge: impl Judge,
        next: &mut Lexeme<T::Value>,
    ) -> Result<(), Stop<Self::Error, A>>;

    /// Gives a `lexeme` of this `terminal` its value, if `pull` has left that for its shift.
    #[inline(always)]
    fn complete(&self, _user: &T::User, _terminal: TerminalId, _lexeme: &mut Lexeme<T::Value>) {}

    /// Of the last item; at the end of input, the empty span after it.
    fn span(&self) -> Span;

    /// The end of the item before that.
    fn before(&self) -> usize;
}

/// What a generated method is given: an iterator, or text.
pub trait Input<T: Terminals> {
    type Error;
    type Source: Source<T, Error = Self::Error>;

    fn open(self) -> Self::Source;

    /// It has at least so many tokens.
    fn least_length(&self) -> usize {
        0
    }

    /// For a text: how an error's report can read it again.
    #[inline(always)]
    fn recipe(&self) -> Option<Recipe> {
        None
    }
}

/// An input that recovery can look into.
pub trait Recoverable<T: Terminals>: Input<T> {
    type Reserve: Reserve<T, Source = Self::Source>;
}
