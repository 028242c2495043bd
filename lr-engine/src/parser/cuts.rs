//! Where the readings of a soft keyword cut the text after it into different tokens.
//!
//! A contextual terminal is matched only where it is expected. So in `yield / a / b` the keyword sees a
//! regular expression, and the name sees a division. A trial has one queue of tokens and must choose. It
//! reads ahead on each stack with that stack's own tokens, and keeps the cut that gets furthest.

use super::memory::Head;
use super::probe::Probe;
use crate::map::Map;
use crate::mark::{Gap, Mark};
use crate::span::Span;
use crate::tables::TerminalId;
use alloc::vec::Vec;

/// The most tokens that are read to choose a cut, on all the stacks together.
const MAX_READ: usize = 1_000;

/// The offset after the end of input.
const OVER: usize = usize::MAX;

/// A token that has only been looked at: what it matches, where it stands, and the mark after it.
#[derive(Clone, Copy)]
pub struct Ahead {
    pub matched: TerminalId,
    pub span: Span,
    pub gap: Gap,
    pub next: Mark,
}

impl Ahead {
    /// Of a grammar without layout.
    pub fn plain(matched: TerminalId, span: Span, next: usize) -> Self {
        Self { matched, span, gap: Gap::Nothing, next: Mark::at(next) }
    }
}

/// Whether the parser can take a token that matches a terminal. A contextual lexer asks that.
pub type Expects<'e> = &'e mut dyn FnMut(TerminalId) -> bool;

/// A stack that reads ahead, and the index of the one that it has come from.
#[derive(Clone, Copy)]
struct Branch {
    head: Head,
    mark: Mark,
    origin: usize,
}

impl Probe<'_> {
    /// For each of `heads`, whether it stays, unless they all have the same token at `mark`. Of the cuts
    /// that get equally far, that of the earliest head is chosen.
    pub fn choose_cut(
        &mut self,
        heads: &[Head],
        mark: Mark,
        peek: &mut dyn FnMut(Mark, Expects<'_>) -> Ahead,
    ) -> Option<Vec<bool>> {
        if heads.len() < 2 || !self.tables.lexer_asks_parser() {
            return None;
        }
        let mut look = |probe: &mut Self, head, mark| {
            peek(mark, &mut |matched| probe.admits(&[head], matched))
        };
        let tokens = heads.iter().map(|&head| look(self, head, mark));
        let cuts = Vec::from_iter(tokens.map(|token| (token.matched, token.next)));
        if cuts.iter().all(|&cut| cut == cuts[0]) {
            return None;
        }
        let start = |(origin, &head)| Branch { head, mark, origin };
        let mut branches = Vec::from_iter(heads.iter().enumerate().map(start));
        for _ in 0..MAX_READ {
            if branches.iter().all(|branch| cuts[branch.origin] == cuts[branches[0].origin]) {
                break;
            }
            // The one that is furthest behind goes on, so that two which meet are seen to. On a tie it is
            // the last, which leaves the earlier as the one that has got furthest.
            let at = (0..branches.len()).rev().min_by_key(|&at| branches[at].mark)?;
            let Branch { head, mark, origin } = branches[at];
            let token = look(self, head, mark);
            let mut after = Vec::new();
            self.read(&[head], token.matched, &mut after);
            let mark = if token.matched == TerminalId::END { Mark::at(OVER) } else { token.next };
            branches.splice(at..=at, after.iter().map(|&head| Branch { head, mark, origin }));
            let mut seen = Map::default();
            branches.retain(|branch| seen.insert((branch.head, branch.mark)));
            if branches.iter().all(|branch| branch.mark.offset == OVER) {
                break;
            }
        }
        // If even that cut is wrong at once, all the stacks have their say in the error.
        let Branch { origin, .. } = *branches.first()?;
        let is_right = self.admits(&heads[origin..=origin], cuts[origin].0);
        is_right.then(|| cuts.iter().map(|&cut| cut == cuts[origin]).collect())
    }
}
