//! The input as a search for repairs sees it: tokens that it can look at in any order.

use super::repair::Lookahead;
use crate::input::Source;
use crate::input::layout::Layouter;
use crate::mark::Mark;
use crate::output::{Location, Sink, User};
use crate::parser::{Ahead, Expects};
use crate::run::Window;
use crate::span::Span;
use crate::tables::TerminalId;
use alloc::{boxed::Box, collections::VecDeque};

/// A text is read again. The tokens of an iterator wait in the window, and their marks are their indices.
pub struct Rereader<'r, S: Sink, I: Source<S::Grammar>> {
    pub user: &'r User<S>,
    pub source: &'r mut I,
    pub window: &'r mut Window<S>,
    /// The errors of the faulty lexemes that an iterator has given ahead.
    pub faults: &'r mut VecDeque<Box<I::Error>>,
    /// Without this, each token's index stands in for its offset.
    pub offset: Option<fn(&Location<S>) -> usize>,
}

impl<S: Sink, I: Source<S::Grammar>> Lookahead for Rereader<'_, S, I> {
    fn peek(&mut self, mark: Mark, expects: Expects<'_>) -> Ahead {
        let Self { user, source, window, faults, offset } = self;
        if source.functions().is_some() {
            return source.peek(mark, expects);
        }
        let index = mark.offset;
        while window.lexemes.len() <= index
            && window.lexemes.last().is_none_or(|last| last.matched != TerminalId::END)
        {
            faults.extend(window.read_ahead(user, *source));
        }
        let lexeme = &window.lexemes[index.min(window.lexemes.len() - 1)];
        let span = offset.map_or((index..index + 1).into(), |of| lexeme.span.map(of));
        Ahead::plain(lexeme.matched, span, index + 1)
    }

    fn may_insert(&mut self, mark: Mark, terminal: TerminalId) -> bool {
        self.source.may_insert(mark, terminal)
    }

    fn after_insertion(&mut self, mark: Mark, terminal: TerminalId) -> Mark {
        self.source.after_insertion(mark, terminal)
    }

    fn layouter(&mut self) -> Option<&mut Layouter> {
        self.source.layouter()
    }
}

/// An input that has ended.
pub struct Ended;

impl Lookahead for Ended {
    fn peek(&mut self, mark: Mark, _: Expects<'_>) -> Ahead {
        Ahead::plain(TerminalId::END, Span::default(), mark.offset)
    }
}
