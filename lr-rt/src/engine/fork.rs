//! Deeper lookahead: choosing among the steps of a fork by the tokens after the lookahead.

use super::probe::Probe;
use crate::error::Stop;
use crate::source::{Lexeme, Source, Terminals};
use crate::tables::{ForkId, TerminalId};
use alloc::{collections::VecDeque, vec::Vec};

/// The tokens that are known to be right, and wait for a fork before them to be decided.
pub struct Queue<V, P> {
    pub lexemes: VecDeque<Lexeme<V, P>>,
    /// Whether a fork is to be decided by those that are there.
    pub is_final: bool,
    /// The terminal that ended the production whose action has just failed, if that has no value.
    pub closer: Option<TerminalId>,
}

impl<V, P: Clone> Queue<V, P> {
    /// The index of the only step of `fork` that `first` and the later tokens leave, or of the
    /// first that k tokens leave. There is none if `first` itself cannot come.
    pub fn decide<T: Terminals<Value = V, Location = P>, I: Source<T>, E>(
        &mut self,
        mut probe: Probe<'_>,
        (fork, first): (ForkId, TerminalId),
        (source, user): (&mut I, &T::User),
    ) -> Result<Option<usize>, Stop<I::Error, E>> {
        let (tables, mut rivals) = (probe.tables, Vec::new());
        for step in tables.fork(fork) {
            let mut heads = Vec::new();
            probe.advance((probe.start, step), first, &mut heads);
            rivals.push(heads);
        }
        let (mut read, mut last) = (0, first);
        loop {
            let mut left = (0..rivals.len()).filter(|&index| !rivals[index].is_empty());
            let (index, is_dry) = (left.next(), read == self.lexemes.len());
            let is_over = read + 1 == tables.lookahead || last == TerminalId::END;
            if left.next().is_none() || is_over || is_dry && self.is_final {
                return Ok(index);
            } else if is_dry {
                let (heads, mut next) = (rivals.concat(), Lexeme::blank(T::origin()));
                source.pull(user, |it| probe.admit(&heads, it), &mut next)?;
                self.lexemes.push_back(next);
            }
            (read, last) = (read + 1, self.lexemes[read].terminal);
            for heads in &mut rivals {
                for head in core::mem::take(heads) {
                    probe.advance(probe.step(head, last), last, heads);
                }
            }
        }
    }
}
