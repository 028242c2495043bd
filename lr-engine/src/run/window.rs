//! The tokens that have been read, and that the sink has not had yet.

use super::made_up::MadeUp;
use crate::error::Failure;
use crate::input::{Lexeme, Likely, Provenance, Source};
use crate::output::{Caught, LexemeOf, Location, Sink, User};
use crate::span::Span;
use crate::tables::TerminalId;
use alloc::{boxed::Box, collections::VecDeque, vec::Vec};

/// The parser has taken the lexemes before `next`, and its events for them wait to be replayed. So
/// until then a repair can still change them. Those from `next` on have only been read ahead.
pub struct Window<S: Sink> {
    pub lexemes: VecDeque<LexemeOf<S>>,
    pub next: usize,
    /// So many of the first lexemes are part of a repair already, and cannot be changed again.
    pub fixed: usize,
    /// Whether the sink has had reductions that depend on what the first lexeme is.
    pub is_midway: bool,
    /// How many lexemes the parser has taken in all.
    pub taken: usize,
    /// The end of the last lexeme that has left the window.
    pub end: Location<S>,
    /// For each height of the stack, the span of the last token that was shifted to there. A report
    /// points at the openers among them.
    spans: Vec<Span<Location<S>>>,
    /// What the next `error` stands for: its cause, and the tokens that were skipped for it.
    pub cause: Option<Caught<S>>,
    pub skipped: Option<Span<Location<S>>>,
    pub made_up: MadeUp,
    /// Whether the sink has failed, and hears no more.
    pub has_sink_failed: bool,
    /// Whether the parser then goes on alone. An action's error stops nothing, and waits in `failure`.
    pub goes_on_without_sink: bool,
    pub failure: Option<Failure<S::Error, Location<S>>>,
    /// The terminal that has been shifted, if the sink has made no reduction since.
    pub last_shifted: Option<TerminalId>,
}

impl<S: Sink> Window<S> {
    pub fn new(end: Location<S>) -> Self {
        Self {
            lexemes: VecDeque::new(),
            next: 0,
            fixed: 0,
            is_midway: false,
            taken: 0,
            end,
            spans: Vec::new(),
            cause: None,
            skipped: None,
            made_up: MadeUp::default(),
            has_sink_failed: false,
            goes_on_without_sink: false,
            failure: None,
            last_shifted: None,
        }
    }

    /// Adds the next token of an iterator, for a look at it, and gives the lexer's error if it is one.
    pub fn read_ahead<I: Source<S::Grammar>>(
        &mut self,
        user: &User<S>,
        source: &mut I,
    ) -> Option<Box<I::Error>> {
        let mut lexeme = Lexeme::after(self.end_before(self.lexemes.len()));
        let error = source.read(user, Likely::ALL, |_| false, &mut lexeme).err();
        if error.is_some() {
            lexeme.provenance = Provenance::Faulty;
        }
        self.lexemes.push_back(lexeme);
        error
    }

    /// The end of the lexeme before that at `index`.
    #[inline(always)]
    pub fn end_before(&self, index: usize) -> Location<S> {
        let previous = self.lexemes.get(index.wrapping_sub(1));
        previous.map_or(&self.end, |lexeme| &lexeme.span.end).clone()
    }

    pub fn end_before_next(&self) -> Location<S> {
        self.end_before(self.next)
    }

    #[inline(always)]
    pub(super) fn note_span(&mut self, height: usize, span: &Span<Location<S>>) {
        match self.spans.get_mut(height) {
            Some(old) => *old = span.clone(),
            None => self.spans.resize(height + 1, span.clone()),
        }
    }

    pub fn span_at(&self, height: usize) -> Option<Span<Location<S>>> {
        self.spans.get(height).cloned()
    }
}
