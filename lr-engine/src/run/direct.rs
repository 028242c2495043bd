//! What direct code needs of the runtime: reading a token, and a stack.
//!
//! Direct code is the automaton written out as one function. It may have *unfolded* the automaton: its
//! stack then holds copies of states, and leaves out the entries that the copy on top implies. It stops at
//! the first error and is never resumed, so its stack is turned back into states only then.

use super::parse::Run;
use crate::error::{Stop, TooDeep};
use crate::input::{Grammar, Likely, Source};
use crate::parser::{Parser, Position};
use crate::tables::{ProductionId, StateId, TerminalId};
use alloc::vec::Vec;

/// Marks a place that is the goto after a reduction by a production, and no copy.
const AFTER: u32 = 1 << 31;

impl<G: Grammar, I: Source<G>> Run<'_, G, I> {
    /// The entry point.
    #[inline(always)]
    pub fn start(&self) -> u32 {
        self.parser.position.top.0
    }

    /// Reads the lookahead in the copy `place`, with the scanner cut down to what is `likely` there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pull<A>(
        &mut self,
        place: u32,
        likely: Likely,
    ) -> Result<TerminalId, Stop<I::Error, A, G::Location>> {
        self.parser.position = Position { top: StateId(place).into(), height: self.height };
        self.read(likely).map_err(Stop::Lexer)
    }

    /// The same, in whichever state the goto after `production` leads to.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pull_after<A>(
        &mut self,
        production: u32,
        likely: Likely,
    ) -> Result<TerminalId, Stop<I::Error, A, G::Location>> {
        self.pull(AFTER | production, likely)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, copy: u32) -> Result<(), TooDeep> {
        self.parser.stack.put(self.height, StateId(copy))?;
        self.height += 1;
        Ok(())
    }

    /// Pushes while the lookahead may yet prove wrong.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_tentatively(&mut self, copy: u32) -> Result<(), TooDeep> {
        self.parser.stack.put_tentatively(self.height, StateId(copy))?;
        self.height += 1;
        Ok(())
    }

    #[inline(always)]
    pub fn lower(&mut self, count: usize) {
        self.height -= count;
    }

    #[inline(always)]
    pub fn top(&self) -> u32 {
        self.parser.stack.get(self.height - 1).0
    }

    /// After an error. For each copy, `copies` has its state and the copy that lies under it, or the copy
    /// itself if that is not known. It is empty if the stack holds the states themselves.
    #[inline(always)]
    pub fn fold(&mut self, copies: &[[u32; 2]]) {
        fold(self.parser, copies);
    }
}

#[cold]
fn fold(parser: &mut Parser, copies: &[[u32; 2]]) {
    parser.stack.roll_back();
    let Position { top, height } = parser.position;
    let state = |copy: u32| StateId(copies.get(copy as usize).map_or(copy, |known| known[0]));
    let under = |&copy: &u32| {
        copies.get(copy as usize).map(|known| known[1]).filter(|&under| under != copy)
    };
    let mut entries = Vec::from_iter(parser.stack.below(height).iter().map(|copy| state(copy.0)));
    entries.extend(core::iter::successors(under(&top.0), under).map(state));
    entries[height..].reverse();
    let top = match top.0.checked_sub(AFTER) {
        Some(production) => parser.tables.goto(entries[height - 1], ProductionId(production)),
        None => state(top.0).into(),
    };
    parser.position = Position { top, height: entries.len() };
    parser.stack.replace(entries);
}
