//! The output stacks: the part of a parser that depends on the user's types.

use super::{Describe, Failure, ProductionId, Span, Spans, StackId, TerminalId};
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
    #[inline]
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> From<Vec<T>> for Stack<T> {
    #[inline]
    fn from(values: Vec<T>) -> Self {
        Self(values)
    }
}

impl<T> Stack<T> {
    #[inline]
    pub fn push(&mut self, value: T) {
        // Growing by value keeps the stack's address private, so that it can live in registers.
        if self.0.len() == self.0.capacity() {
            self.0 = grown(core::mem::take(&mut self.0), value);
        } else {
            self.0.push(value);
        }
    }

    #[inline]
    pub fn pop(&mut self) -> T {
        self.0.pop().unwrap_or_else(|| unreachable())
    }

    pub fn discard(&mut self) {
        self.0.pop();
    }

    #[inline(always)]
    pub fn last(&self, count: usize) -> &[T] {
        &self.0[self.0.len() - count..]
    }

    #[inline(always)]
    pub fn lower(&mut self, count: usize) {
        self.0.truncate(self.0.len() - count);
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn into_vec(self) -> Vec<T> {
        self.0
    }

    #[inline]
    pub fn top(&mut self) -> &mut T {
        self.0.last_mut().unwrap_or_else(|| unreachable())
    }
}

#[cold]
#[inline(never)]
fn grown<T>(values: Vec<T>, value: T) -> Vec<T> {
    appended(values, value)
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

#[inline]
pub fn singleton<T>(item: T) -> Vec<T> {
    // Pushing leaves room for a few more, which `vec![item]` would not.
    appended(Vec::new(), item)
}

#[inline]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// The automaton and the output stacks always agree, but the compiler cannot know that.
#[cold]
pub fn unreachable() -> ! {
    panic!("the parser's stacks disagree: this is a bug in lr")
}
