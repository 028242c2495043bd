//! Keeping the lexer's brackets and margins in step with the parser's stack, when that is popped.

use super::recoverer::Recoverer;
use crate::input::Source;
use crate::mark::LayoutState;
use crate::output::Sink;
use crate::tables::{Empty, PatternTrait, TerminalId};
use alloc::vec::Vec;

impl<S: Sink, I: Source<S::Grammar>> Recoverer<'_, S, I> {
    /// The lexer's state without the symbols above `height`. All the tokens that the parser has taken must
    /// have left the window.
    pub fn layout_at(&mut self, height: usize) -> LayoutState {
        let tables = self.tables;
        let mut state = self.replay.window.layout;
        let Some(lexicon) = tables.lexicon.filter(|_| tables.layout.is_used()) else {
            return state;
        };
        let is_bracket =
            |own| lexicon.has(own, PatternTrait::Opener) || lexicon.has(own, PatternTrait::Closer);
        let all = (0..tables.unmatched().0).map(TerminalId);
        let counted =
            Vec::from_iter(all.filter(|&own| is_bracket(own) || tables.layout.role(own).is_some()));
        let parser = &*self.replay.parser;
        let mut above = parser.state();
        // A block that has been closed already has both its ends on the stack.
        let mut closed = 0;
        let mut blocks = 0;
        for &under in parser.stack.below(parser.position.height)[height..].iter().rev() {
            let shifted =
                counted.iter().find(|&&own| tables.step(under, own).shift() == Some(above));
            match shifted.map(|&own| (own, tables.layout.role(own))) {
                Some((_, Some(Empty::Dedent))) => closed += 1,
                Some((_, Some(Empty::Indent))) if closed > 0 => closed -= 1,
                Some((_, Some(Empty::Indent))) => blocks += 1,
                Some((own, None)) if !lexicon.has(own, PatternTrait::Opener) => state.depth += 1,
                Some((_, None)) => state.depth = state.depth.saturating_sub(1),
                _ => {}
            }
            above = under;
        }
        if let Some(layouter) = self.replay.source.layouter() {
            (0..blocks).for_each(|_| {
                state.margin = layouter.margins.outer(state.margin).unwrap_or_default()
            });
        }
        state
    }

    /// Drops the symbols above `height`, where no `error` takes their place.
    pub fn abandon(&mut self, height: usize) {
        self.replay.window.layout = self.layout_at(height);
        self.replay.abandon(height);
    }
}
