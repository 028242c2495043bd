//! Where the open brackets stand, for a report. Only a careful run notes them.

use crate::error::Open;
use crate::span::Span;
use alloc::vec::Vec;

/// At the height of each state that an opener has led to, that opener.
pub struct Openers<P>(Vec<Span<P>>);

impl<P: Clone> Openers<P> {
    pub const NONE: Self = Self(Vec::new());

    #[inline]
    pub fn note(&mut self, height: usize, span: Span<P>) {
        match self.0.get_mut(height) {
            Some(opener) => *opener = span,
            None => self.add(height, span),
        }
    }

    #[cold]
    fn add(&mut self, height: usize, span: Span<P>) {
        self.0.resize(height.saturating_mul(2).max(32), span);
    }

    pub fn place(&self, Open { closer, height, .. }: Open) -> Open<P> {
        Open { closer, height, span: self.0.get(height).cloned() }
    }
}
