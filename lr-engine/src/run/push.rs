//! What stands behind a generated push parser: a [`Replay`] of one token at a time.

use super::replay::{Pace, Replay};
use super::window::Window;
use crate::error::{Expected, Stop};
use crate::input::{Grammar, IntoToken, Tokens};
use crate::mark::Gap;
use crate::output::{ErrorOf, Location, Sink, Token, User};
use crate::parser::Parser;
use crate::tables::{StateId, Straying, TerminalId};
use alloc::boxed::Box;
use core::convert::Infallible;
use core::ops::Range;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// On a stack that is no deeper, a probe has no use for shortcuts.
const SHALLOW: usize = 32;

pub struct Push<S: Sink> {
    sink: Box<S>,
    parser: Parser,
    window: Window<S>,
    start: StateId,
    /// The end of the last token, if that was skipped.
    skipped_to: Option<Location<S>>,
    /// Whether a deep stack has been probed through `&self`, which cannot keep its shortcuts.
    is_watched: AtomicBool,
    pub user: User<S>,
}

impl<S: Sink + Default> Push<S> {
    pub fn new(start: StateId, user: User<S>) -> Self
    where
        User<S>: Sized,
    {
        Self {
            sink: Box::default(),
            parser: Parser::new(S::Grammar::tables(&user), start),
            window: Window::new(S::Grammar::tables(&user), S::Grammar::origin()),
            start,
            skipped_to: None,
            is_watched: false.into(),
            user,
        }
    }

    #[inline]
    pub fn feed<I: IntoToken<Token<S>, Location<S>>>(
        &mut self,
        item: I,
    ) -> Result<(), ErrorOf<S, I::Error>> {
        if core::mem::take(self.is_watched.get_mut()) {
            self.parser.diagnose(Gap::Nothing);
        }
        self.offer(Some(item))
    }

    /// `result` takes the value from the sink.
    pub fn finish<T>(
        &mut self,
        result: impl FnOnce(&mut S) -> T,
    ) -> Result<T, ErrorOf<S, Infallible>> {
        self.offer(None::<(Token<S>, Range<Location<S>>)>)?;
        let value = result(&mut self.sink);
        self.restart();
        Ok(value)
    }

    pub fn expected(&self) -> Expected<'static> {
        self.watch();
        let diagnosis = self.parser.look(|mut probe, heads| probe.diagnose(heads, Gap::Nothing));
        Expected::new(diagnosis.expected().into_vec())
    }

    pub fn is_complete(&self) -> bool {
        self.accepts(TerminalId::END)
    }

    /// Whether a token that matches `matched` can come next.
    pub fn accepts(&self, matched: TerminalId) -> bool {
        self.watch();
        self.parser.tables.skipped(matched).is_some()
            || self.parser.look(|mut probe, heads| {
                probe.allowing(Straying::Never, |probe| probe.admits(heads, matched))
            })
    }

    fn watch(&self) {
        self.is_watched
            .store(self.parser.position.height + self.parser.undecided() > SHALLOW, Relaxed);
    }

    /// No item is the end of input.
    #[inline]
    fn offer<I: IntoToken<Token<S>, Location<S>>>(
        &mut self,
        item: Option<I>,
    ) -> Result<(), ErrorOf<S, I::Error>> {
        let Self { sink, parser, window, user, .. } = self;
        let item = item.map(|item| {
            item.into_token(
                self.skipped_to.clone().unwrap_or_else(|| window.end_before(window.lexemes.len())),
            )
        });
        let source = &mut Tokens::new(item.into_iter()).showing_skips();
        let mut replay = Replay { user, source, sink: &mut **sink, parser, window };
        let Err(stop) = replay.feed_until(replay.window.taken + 1, Pace::InStep) else {
            self.skipped_to = None;
            return Ok(());
        };
        if matches!(stop, Stop::Syntax(matched) if S::Grammar::tables(replay.user).skipped(matched).is_some())
        {
            self.skipped_to = self.window.lexemes.pop().map(|lexeme| lexeme.span.end);
            return Ok(());
        }
        let is_refusal = matches!(stop, Stop::Syntax(_) | Stop::Lexer(_));
        let error = replay.error(stop);
        if is_refusal {
            self.window.lexemes.pop();
        } else {
            self.restart();
        }
        Err(error)
    }

    fn restart(&mut self) {
        *self.sink = S::default();
        self.skipped_to = None;
        self.parser = Parser::new(self.parser.tables, self.start);
        self.window = Window::new(self.parser.tables, S::Grammar::origin());
    }
}
