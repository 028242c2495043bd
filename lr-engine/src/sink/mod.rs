//! What the engine's steps build: values on output stacks, or a tree.

mod indent;
mod outputs;
mod slots;
mod spans;
#[warn(missing_docs)]
pub mod syntax;
#[warn(missing_docs)]
pub mod tree;

pub use outputs::{Aside, Choices, Values, appended, singleton};
pub use slots::Slots;
pub use spans::Spans;

use crate::error::{Describe, Error, Failure, SyntaxError};
use crate::source::Terminals;
use crate::span::Span;
use crate::tables::{ProductionId, StackId, TerminalId, unreachable};

pub type User<S> = <<S as Sink>::Terminals as Terminals>::User;
pub type Token<S> = <<S as Sink>::Terminals as Terminals>::Token;
pub type Value<S> = <<S as Sink>::Terminals as Terminals>::Value;
pub type Location<S> = <<S as Sink>::Terminals as Terminals>::Location;
pub type Kept<S> = <<S as Sink>::Terminals as Terminals>::Kept;
/// An action's error, and the span of its production.
pub type Rejection<S> = (<S as Describe>::Error, Span<Location<S>>);
pub type Acted<S> = Result<(), Failure<Rejection<S>>>;
/// `L` is the lexer's error.
pub type ErrorOf<S, L> = Error<L, <S as Describe>::Error, Location<S>, Kept<S>>;
pub type Caught<S> = SyntaxError<Location<S>, Kept<S>>;

/// What becomes of the symbols that recovery pops.
#[derive(Clone, Copy)]
pub enum Fate {
    /// The `error` that is shifted next stands for them.
    Caught,
    Dropped,
    /// It is one token, which will come again.
    Unread,
}

pub trait Sink: Describe {
    /// What it wants of each token.
    type Terminals: Terminals;

    /// Whether `reduce` may be left out for a [`Step::Pass`](crate::tables::Step::Pass).
    const SKIPS: bool = false;
    /// Whether some reduction asks where its lookahead starts.
    const FORESEES: bool = false;
    /// Whether recovery goes on after an action's error. A reduction that fails has popped all its values.
    const RESUMES: bool = false;
    /// Whether it wants the token in hand when a run fails.
    const SALVAGES: bool = false;

    fn shift(
        &mut self,
        terminal: TerminalId,
        value: Option<Value<Self>>,
        span: Span<Location<Self>>,
    );

    /// Of a sink with threaded code: the part of a shift that is about the value.
    fn stack(&mut self, _value: Option<Value<Self>>) {
        unreachable()
    }

    fn reduce(&mut self, user: &mut User<Self>, production: ProductionId) -> Acted<Self>;

    /// The value of a `terminal` that a repair inserts.
    fn placeholder(_user: &mut User<Self>, _terminal: TerminalId) -> Option<Value<Self>> {
        None
    }

    /// The value of `error`.
    fn caught(_error: &Caught<Self>) -> Option<Value<Self>> {
        None
    }

    /// Drops the top value of `stack`.
    fn discard(&mut self, _stack: StackId) {}

    /// Hears that all but `height` symbols have been popped.
    fn unwind(&mut self, _height: usize, _fate: Fate) {}

    /// Hears of a token that is left out, perhaps before the shifts of those in the queue.
    fn skip(&mut self, _matched: TerminalId, _span: &Span<Location<Self>>) {}

    fn spans(&mut self) -> Option<&mut Spans<Location<Self>>> {
        None
    }

    /// Shifts what recovery has made up. It stands for the tokens of any `span`, and else has no extent.
    fn shift_made_up(
        &mut self,
        terminal: TerminalId,
        value: Option<Value<Self>>,
        span: Option<Span<Location<Self>>>,
    ) {
        let is_hollow = span.is_none();
        let end = self.spans().map_or_else(Self::Terminals::origin, |spans| spans.end());
        self.shift(terminal, value, span.unwrap_or_else(|| Span::at(end)));
        if is_hollow && let Some(spans) = self.spans() {
            spans.hollow_out(true);
            // `@start` before a terminal does not look ahead.
            if !Self::FORESEES {
                spans.next = spans.end();
            }
        }
    }

    /// Hears where the lookahead starts. There is none after the last token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn foresee(&mut self, start: Option<&Location<Self>>) {
        if Self::FORESEES
            && let Some(spans) = self.spans()
        {
            spans.next = start.map_or_else(|| spans.end(), Clone::clone);
        }
    }
}
