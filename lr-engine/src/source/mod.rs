//! Where tokens come from. Each is classified once, as it is handed to the engine.

mod buffer;
mod dry;
mod ended;
mod held;
#[warn(missing_docs)]
mod into_token;
mod judge;
mod reserve;
mod terminals;
pub mod text;
mod tokens;
mod valueless;
mod waiting;

pub use buffer::Buffer;
pub use dry::Dry;
pub use ended::Ended;
pub use held::Held;
pub use into_token::{AsToken, IntoToken};
pub use judge::{Judge, Likely, StackJudge};
pub use reserve::{Ahead, Expects, Item, Mark, Reserve};
pub use terminals::{Lexeme, LexemeOf, Receiver, Taker, Terminals, give};
pub use tokens::Tokens;
pub use valueless::{Bare, Whole, recall};

use crate::error::{Scene, Stop};
use crate::span::Span;
use crate::tables::{Recipe, TerminalId};

type SceneOf<T> = Scene<<T as Terminals>::Location, <T as Terminals>::Kept>;

pub trait Source<T: Terminals> {
    /// What the lexer fails with.
    type Error;
    /// Whether its tokens are only recognised, and nothing goes to the sink.
    const IS_DRY: bool = false;
    /// Whether it leaves each value for `complete`, and so can give a token back that its judge has let through.
    const REREADS: bool = false;

    /// Fills `next`, which has no value. A token that `judge` refuses is a syntax error, and stays in
    /// the source. A lexeme returned at each of direct code's pulls would take long to optimise.
    fn pull<A>(
        &mut self,
        user: &T::User,
        judge: impl Judge,
        next: &mut LexemeOf<T>,
    ) -> Result<(), Stop<Self::Error, A>>;

    /// Gives a `lexeme` of this `terminal` its value, if `pull` has left that for its shift.
    #[inline(always)]
    fn complete(&mut self, _user: &T::User, _terminal: TerminalId, _lexeme: &mut LexemeOf<T>) {}

    /// Of the last item; at the end of input, the empty span after it.
    fn span(&self) -> Span<T::Location>;

    /// The end of the item before that.
    fn before(&self) -> T::Location;

    /// Takes out the last token, if that is still whole: it was refused, or is left for `complete`.
    fn take_token(&mut self) -> Option<T::Token> {
        None
    }

    /// The token of a text at `mark`, if the next pull would read the text. It changes nothing.
    fn peek(&mut self, _user: &T::User, _mark: Mark, _expects: Expects<'_>) -> Option<Ahead> {
        None
    }

    /// Goes on past the token that has just been refused, and gives it whole, with its span.
    fn take_refused(&mut self) -> (Option<T::Token>, Span<T::Location>) {
        (self.take_token(), self.span())
    }

    /// Where a run has stopped, and that token.
    #[inline(always)]
    fn scene(&mut self) -> (SceneOf<T>, Option<T::Token>) {
        let token = self.take_token();
        let kept = if let Some(token) = &token { T::keep(token) } else { None };
        (Scene::new(self.before(), self.span(), kept), token)
    }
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
