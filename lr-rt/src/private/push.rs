//! What stands behind a generated push parser.

use super::input::Held;
use super::probe::Memory;
use super::session::Session;
use super::{Outputs, Span, StateId, Stop, Tables, TerminalId};
use crate::{Error, Expected, IntoToken, Terminal};
use core::convert::Infallible;

pub struct Push<O: Outputs> {
    pub user: O::User,
    session: Session<O>,
    start: StateId,
    /// Of the last token that was taken.
    end: usize,
}

impl<O: Outputs + Default> Push<O> {
    pub fn new(user: O::User, tables: &'static Tables, start: StateId) -> Self {
        Self { user, session: Session::new(tables, O::default(), start), start, end: 0 }
    }

    pub fn feed<I: IntoToken<O::Token>>(
        &mut self,
        item: I,
    ) -> Result<(), Error<I::Error, O::Error>> {
        let (token, span) = item.into_token(self.end);
        let span = Span { start: span.start, end: span.end };
        match token {
            Ok(token) => self.offer(Some(token), span),
            Err(error) => Err(self.session.error(Stop::Lexer(error), span)),
        }
    }

    /// The output stacks, with the result on them.
    pub fn finish(&mut self) -> Result<O, Error<Infallible, O::Error>> {
        self.offer(None, Span::at(self.end))?;
        Ok(self.restart())
    }

    pub fn expected(&self) -> Expected<'static> {
        Expected::new(self.session.diagnosis(&mut Memory::default()).expected().into_vec())
    }

    pub fn is_complete(&self) -> bool {
        self.expected().any(Terminal::is_end)
    }

    fn offer<L>(&mut self, token: Option<O::Token>, span: Span) -> Result<(), Error<L, O::Error>> {
        let Self { user, session, .. } = self;
        let outcome = session.settle(user).and_then(|()| {
            let matched = token.as_ref().map_or(TerminalId::END, |token| O::terminal(user, token));
            let terminal = session.admit(matched).ok_or(Stop::Syntax(matched))?;
            session.feed(user, terminal, Held { token, matched, span })
        });
        let Err(stop) = outcome else {
            self.end = span.end;
            return Ok(());
        };
        let is_refusal = matches!(stop, Stop::Syntax(_));
        let error = session.error(stop, span);
        if !is_refusal {
            self.restart();
        }
        Err(error)
    }

    fn restart(&mut self) -> O {
        self.end = 0;
        let fresh = Session::new(self.session.tables, O::default(), self.start);
        core::mem::replace(&mut self.session, fresh).outputs
    }
}
