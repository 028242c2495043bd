//! Giving single steps to a sink, with the notes that errors and recovery need of them.

use super::made_up::MadeUp;
use crate::error::Failure;
use crate::input::{Grammar, Provenance};
use crate::output::{Acted, Caught, LexemeOf, Location, Sink, User, Watch};
use crate::span::Span;
use crate::tables::{Oddity, ProductionId, TerminalId, Trait};
use alloc::vec::Vec;

/// What is known of the steps that the sink has had.
pub struct Replayed<S: Sink> {
    /// Whether the last is a reduction that depends on what the next token is.
    pub has_reduced_on_lookahead: bool,
    /// The terminal, if the last is a shift.
    pub last_shifted: Option<TerminalId>,
    /// For each height of the stack, the span of the last token that was shifted to there. A report
    /// points at the openers among them.
    spans: Vec<Span<Location<S>>>,
    pub made_up: MadeUp,
    /// What the next `error` stands for: its cause, and the tokens that were skipped for it.
    pub cause: Option<Caught<S>>,
    pub skipped: Option<Span<Location<S>>>,
    /// Whether the sink has failed, and is given no more.
    pub has_sink_failed: bool,
    /// Whether the parser then goes on alone. An action's error stops nothing, and waits in `failures`.
    pub goes_on_without_sink: bool,
    pub failures: Vec<Failure<S::Error, Location<S>>>,
    /// There is one if the grammar has known mistakes.
    pub watch: Option<Watch<Location<S>>>,
    /// Whether those wait in `failures` too, or else stop the parse.
    pub goes_on_after_mistakes: bool,
}

impl<S: Sink> Replayed<S> {
    pub const NOTHING: Self = Self {
        has_reduced_on_lookahead: false,
        last_shifted: None,
        spans: Vec::new(),
        made_up: MadeUp::NONE,
        cause: None,
        skipped: None,
        has_sink_failed: false,
        goes_on_without_sink: false,
        failures: Vec::new(),
        watch: None,
        goes_on_after_mistakes: false,
    };

    /// Shifts `lexeme` as `terminal`, over `height` symbols. It gives false if the sink gets no value from it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(
        &mut self,
        sink: &mut S,
        user: &mut User<S>,
        terminal: TerminalId,
        height: usize,
        lexeme: &mut LexemeOf<S>,
    ) -> bool {
        let terminal = S::Grammar::tables(user).layout.base(terminal);
        if lexeme.provenance != Provenance::Read || self.has_sink_failed {
            self.has_sink_failed =
                self.has_sink_failed || !self.shift_made_up(sink, user, terminal, height, lexeme);
        } else if !sink.shift(user, terminal, lexeme) {
            return false;
        }
        match self.spans.get_mut(height + 1) {
            Some(old) => *old = lexeme.span.clone(),
            None => self.spans.resize(height + 2, lexeme.span.clone()),
        }
        if let Some(watch) = self.watch.as_mut().filter(|_| S::Grammar::tables(user).has_mistakes())
        {
            watch.pop_to(height);
            watch.shift(&lexeme.span);
        }
        lexeme.token = None;
        self.has_reduced_on_lookahead = false;
        self.last_shifted = Some(terminal);
        true
    }

    #[cold]
    fn shift_made_up(
        &mut self,
        sink: &mut S,
        user: &mut User<S>,
        terminal: TerminalId,
        height: usize,
        lexeme: &mut LexemeOf<S>,
    ) -> bool {
        if let Some(cause) = self.cause.as_ref().filter(|_| terminal == TerminalId::ERROR) {
            self.made_up.pop(height);
            sink.catch(height, cause, self.skipped.take());
            return true;
        }
        // A separator or a closer changes no value, so the user's own text is what an action then fails on.
        let hints = &S::Grammar::tables(user).hints;
        if hints.has(terminal, Trait::Valued) || hints.oddity(terminal) != Oddity::Ending {
            self.made_up.shift(height);
        }
        sink.insert(user, terminal, lexeme)
    }

    /// Reduces by `production`, on a stack of `height` symbols.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(
        &mut self,
        sink: &mut S,
        user: &mut User<S>,
        production: ProductionId,
        height: usize,
    ) -> Acted<S> {
        let tables = S::Grammar::tables(user);
        let is_made_up =
            !self.made_up.is_empty() && self.made_up.merge(height - tables.length(production));
        if let Some(watch) = self.watch.as_mut().filter(|_| tables.has_mistakes()) {
            watch.pop_to(height);
            match watch.reduce(tables, production) {
                Some(mut found) if self.goes_on_after_mistakes => self.failures.append(&mut found),
                Some(mut found) => return Err(found.swap_remove(0)),
                None => {}
            }
        }
        if !self.has_sink_failed
            && let Err(failure) = sink.reduce(user, production)
        {
            if !self.goes_on_without_sink {
                self.last_shifted.take_if(|_| tables.length(production) == 0);
                return Err(failure);
            }
            self.has_sink_failed = true;
            self.failures.extend((!is_made_up).then_some(failure));
        }
        self.last_shifted = None;
        Ok(())
    }

    pub fn span_at(&self, height: usize) -> Option<Span<Location<S>>> {
        self.spans.get(height).cloned()
    }
}
