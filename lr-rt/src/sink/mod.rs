//! What the engine's steps build: values on output stacks, or a tree.

mod outputs;
mod spans;
#[warn(missing_docs)]
pub mod tree;

pub use outputs::{Aside, Values, appended, singleton};
pub use spans::Spans;

use crate::error::{Describe, Failure, SyntaxError};
use crate::source::Terminals;
use crate::span::Span;
use crate::tables::{ProductionId, StackId, TerminalId};

pub type User<S> = <<S as Sink>::Terminals as Terminals>::User;
pub type Token<S> = <<S as Sink>::Terminals as Terminals>::Token;
pub type Value<S> = <<S as Sink>::Terminals as Terminals>::Value;
pub type Acted<S> = Result<(), Failure<<S as Describe>::Error>>;

pub trait Sink: Describe {
    /// What it wants of each token.
    type Terminals: Terminals;

    /// Whether `reduce` may be left out for a [`Step::Pass`](crate::tables::Step::Pass).
    const SKIPS: bool = false;

    fn shift(&mut self, terminal: TerminalId, value: Option<Value<Self>>, span: Span);

    fn reduce(&mut self, user: &mut User<Self>, production: ProductionId) -> Acted<Self>;

    /// The value of a `terminal` that a repair inserts.
    fn placeholder(_user: &mut User<Self>, _terminal: TerminalId) -> Option<Value<Self>> {
        None
    }

    /// The value of `error`.
    fn caught(_error: &SyntaxError) -> Option<Value<Self>> {
        None
    }

    /// Drops the top value of `stack`.
    fn discard(&mut self, _stack: StackId) {}

    fn spans(&mut self) -> Option<&mut Spans> {
        None
    }
}
