//! Recovery in a text, whose errors are found before any action runs for what leads up to them.

use super::rehearsal::{Finding, Rehearsal};
use super::search::Search;
use super::{Outcome, Progress, Recovered, Recovery, STEPS_AN_ERROR, recover};
use crate::engine::{Backend, Session};
use crate::error::{LexError, Stop};
use crate::parse::parse;
use crate::sink::User;
use crate::source::text::{Lexer, Slice, Text};
use crate::source::{Dry, Expects, Input, Recoverable, Reserve, Terminals};
use crate::tables::{Automaton, StateId};

/// All rehearsals together read a text at most so many times. Only a repair far before its error makes
/// them read any of it twice.
pub(super) const REHEARSALS: usize = 16;

/// A text that a dry run finds to be a sentence is parsed as `parse_` would.
pub fn recover_text<
    's,
    X: Slice + ?Sized,
    L: Lexer,
    S: Backend<Terminals: Terminals<Token = &'s X>> + Default,
>(
    entry: (L, StateId),
    user: &mut User<S>,
    Text(text, lexer, finish): Text<'s, X, L>,
    sink: &mut S,
) -> Recovered<(), LexError, S::Error> {
    if !is_sentence(entry, user, Text(text, lexer, finish), sink) {
        return recover(entry, user, Text(text, lexer, finish), sink);
    }
    let outcome =
        parse(entry, user, Text(text, lexer, finish), S::default).map(|full| *sink = full);
    Recovered { value: outcome.is_ok().then_some(()), errors: outcome.err().into_iter().collect() }
}

#[inline(never)]
fn is_sentence<S: Backend>(
    (automaton, start): (impl Automaton, StateId),
    user: &mut User<S>,
    input: impl Input<S::Terminals>,
    sink: &mut S,
) -> bool {
    Session::new(automaton, start)
        .run_backend::<_, false>(user, &mut Dry(input.open()), sink)
        .is_ok()
}

impl<A: Automaton, S: Backend, I: Recoverable<S::Terminals>> Recovery<'_, A, S, I> {
    /// Looks for the next error, and keeps it if it has a repair.
    pub(super) fn plan(&mut self) {
        let insertable = &*self.insertable();
        let Self { user, session, buffer, steps, errors, allowance, .. } = self;
        let (text, start) = (buffer.reserve.text(), buffer.end);
        let ((mut probe, heads), given) = (session.probe(), STEPS_AN_ERROR.min(*steps));
        let ahead = &mut |mark, expects: Expects<'_>| buffer.reserve.peek(user, mark, expects);
        let search = &mut Search { probe: &mut probe, ahead, insertable, steps: given };
        let Some(rehearsal) = Rehearsal::new(search, text, heads, start) else { return };
        *allowance = allowance.saturating_sub(rehearsal.last().token.span.end - start);
        self.planned =
            rehearsal.finding(search, !errors.is_empty()).filter(|it| it.repair.is_some());
        *steps -= given - search.steps;
    }

    /// Reports and repairs what has been planned, if the parse has come to that.
    pub(super) fn follow_plan(&mut self) -> Outcome<bool, S, I> {
        let is_due = |finding: &mut Finding| {
            finding.repair.as_ref().is_some_and(|it| it.1.before == self.buffer.end)
        };
        let Some(Finding { wrong, diagnosis, repair: Some((edits, _)) }) =
            self.planned.take_if(is_due)
        else {
            return Ok(false);
        };
        self.cascade.meet_error(&mut self.errors);
        let tables = self.session.automaton.tables();
        self.errors
            .push(Stop::Syntax(wrong.matched).into_error::<S>(tables, wrong.span, || diagnosis));
        self.since_error = Progress::None;
        self.apply(&edits).map(|()| true)
    }
}
