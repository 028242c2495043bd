//! What stands behind a generated push parser: a run of the engine for each token.

use crate::engine::Session;
use crate::error::{Expected, Stop};
use crate::sink::{ErrorOf, Location, Sink, Token, User};
use crate::source::{IntoToken, Source, Terminals, Tokens};
use crate::tables::{Automaton, StateId, TerminalId};
use alloc::boxed::Box;
use core::convert::Infallible;
use core::ops::Range;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// On a stack that is no deeper, a probe has no use for shortcuts.
const SHALLOW: usize = 32;

pub struct Push<A, S: Sink> {
    sink: Box<S>,
    session: Session<A, S>,
    start: StateId,
    /// Of the last token that was taken.
    end: Location<S>,
    /// Whether a deep stack has been probed through `&self`, which cannot keep its shortcuts.
    is_watched: AtomicBool,
    pub user: User<S>,
}

impl<A: Automaton, S: Sink + Default> Push<A, S> {
    pub fn new((automaton, start): (A, StateId), user: User<S>) -> Self
    where
        User<S>: Sized,
    {
        let (sink, session) = (Box::default(), Session::new(automaton, start));
        Self { sink, session, start, end: S::Terminals::origin(), is_watched: false.into(), user }
    }

    #[inline]
    pub fn feed<I: IntoToken<Token<S>, Location<S>>>(
        &mut self,
        item: I,
    ) -> Result<(), ErrorOf<S, I::Error>> {
        if core::mem::take(self.is_watched.get_mut()) {
            self.session.diagnose();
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
        Expected::new(
            self.session.look(|mut probe, heads| probe.diagnose(heads)).expected().into_vec(),
        )
    }

    pub fn is_complete(&self) -> bool {
        self.accepts(TerminalId::END)
    }

    /// Whether a token that matches `matched` can come next.
    pub fn accepts(&self, matched: TerminalId) -> bool {
        self.watch();
        self.session.look(|mut probe, heads| probe.admits(heads, matched))
    }

    fn watch(&self) {
        let height = self.session.stack.height + self.session.queue.lexemes.len();
        self.is_watched.store(height > SHALLOW, Relaxed);
    }

    /// No item is the end of input.
    #[inline]
    fn offer<I: IntoToken<Token<S>, Location<S>>>(
        &mut self,
        item: Option<I>,
    ) -> Result<(), ErrorOf<S, I::Error>> {
        let is_all = item.is_none();
        let mut tokens = Tokens::after(self.end.clone(), item.into_iter(), is_all);
        let parts = (&mut self.user, &mut tokens, &mut *self.sink);
        match self.session.run::<_, true>(parts, |engine, state| engine.drive(state)) {
            Ok(()) | Err(Stop::Dry) => self.end = tokens.span.end,
            Err(stop) => {
                let is_refusal = matches!(stop, Stop::Syntax(_) | Stop::Lexer(_));
                let error = self.session.error(stop, tokens.scene().0);
                if !is_refusal {
                    self.restart();
                }
                return Err(error);
            }
        }
        Ok(())
    }

    fn restart(&mut self) {
        (self.sink, self.end) = (Box::default(), S::Terminals::origin());
        self.session = Session::new(self.session.automaton, self.start);
    }
}
