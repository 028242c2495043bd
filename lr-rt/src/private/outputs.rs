//! The output stacks: the part of a parser that depends on the user's types.

use super::{Copies, Describe, Failure, ProductionId, Span, Spans, StackId, TerminalId};
use crate::SyntaxError;
use alloc::vec::Vec;

/// A generated struct with a [`Stack`] for each type of value.
pub trait Outputs {
    /// The user's type, on which actions run.
    type User;
    type Token;
    /// What actions fail with.
    type Error;

    /// Whether the grammar has soft keywords or forks.
    const PROBES: bool;
    /// Whether some production is empty.
    const HAS_EMPTY: bool = true;
    /// Whether `reduce` may be left out for a [`Step::Pass`](super::Step::Pass).
    const SKIPS: bool = true;
    /// What the numbers on the stack of direct code stand for.
    const COPIES: Copies = Copies(&[]);

    fn terminal(user: &Self::User, token: &Self::Token) -> TerminalId;

    /// The token counts as `terminal`. For a soft keyword, `matched` is the one that it matches.
    fn shift(
        &mut self,
        user: &Self::User,
        terminal: TerminalId,
        matched: TerminalId,
        token: Self::Token,
        span: Span,
    );

    fn reduce(
        &mut self,
        user: &mut Self::User,
        production: ProductionId,
    ) -> Result<(), Failure<Self::Error>>;

    fn describe() -> Describe<Self::Error>;

    /// Pushes the placeholder of `terminal`, if it has a value.
    fn conjure(&mut self, _user: &mut Self::User, _terminal: TerminalId) {}

    /// Pushes the value of `error`.
    fn push_error(&mut self, _error: &SyntaxError) {}

    /// Drops the top value of `stack`.
    fn discard(&mut self, _stack: StackId) {}

    fn spans(&mut self) -> Option<&mut Spans> {
        None
    }
}

/// The values of one type that wait for their reductions.
pub struct Stack<T>(Vec<T>);

impl<T> Default for Stack<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Stack<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        self.0.push(value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        self.0.pop().unwrap_or_else(|| unreachable())
    }

    pub fn discard(&mut self) {
        self.0.pop();
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn top(&mut self) -> &mut T {
        self.0.last_mut().unwrap_or_else(|| unreachable())
    }
}

/// What the tails of a production with many optional parts have set aside, besides values.
#[derive(Default)]
pub struct Aside {
    choices: Stack<u32>,
    symbols: usize,
}

impl Aside {
    /// Records the choices and the number of symbols that come before those recorded so far.
    pub fn record(&mut self, choices: &[u32], symbols: usize) {
        self.choices.0.extend(choices.iter().rev());
        self.symbols += symbols;
    }

    pub fn next_choice(&mut self) -> u32 {
        self.choices.pop()
    }

    pub fn take_symbols(&mut self) -> usize {
        core::mem::take(&mut self.symbols)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn singleton<T>(item: T) -> Vec<T> {
    // As much room as a first push would leave, without its slow path.
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(item);
    list
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// The automaton and the output stacks always agree, but the compiler cannot know that.
#[cold]
pub fn unreachable() -> ! {
    panic!("the parser's stacks disagree: this is a bug in lr")
}
