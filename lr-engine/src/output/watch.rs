//! Finding the known mistakes among a parser's reductions, each with its span.

use super::spans::Spans;
use crate::error::Failure;
use crate::span::Span;
use crate::tables::{Mistake, ProductionId, Tables};
use alloc::vec::Vec;

/// It keeps the span of each symbol on the stack, since a sink may not.
pub struct Watch<P>(Spans<P>);

impl<P: Clone> Watch<P> {
    pub fn new(origin: P) -> Self {
        Self(Spans::new(origin))
    }

    /// Forgets all but `height` symbols. Recovery may have popped the others.
    #[inline(always)]
    pub fn pop_to(&mut self, height: usize) {
        if self.0.height() > height {
            self.0.take(height, None);
        }
    }

    #[inline(always)]
    pub fn shift(&mut self, span: &Span<P>) {
        self.0.push(span.clone());
    }

    /// Gives the mistakes of `production`.
    #[inline(always)]
    pub fn reduce<A>(
        &mut self,
        tables: &Tables,
        production: ProductionId,
    ) -> Option<Vec<Failure<A, P>>> {
        let found = tables.is_mistake(production).then(|| self.mistakes(tables, production));
        if tables.length(production) != 1 {
            self.0.merge(tables.length(production));
        }
        found
    }

    #[cold]
    fn mistakes<A>(&self, tables: &Tables, production: ProductionId) -> Vec<Failure<A, P>> {
        let failure = |Mistake { message, symbols }| {
            Failure::mistake(
                self.0.of(tables.length(production), symbols.start, symbols.end),
                message,
            )
        };
        tables.mistakes.iter().flat_map(|all| all.of(production)).map(failure).collect()
    }
}
