//! Recovery in a text, whose errors are found before any action runs for what leads up to them.

use super::rehearsal::{Finding, Rehearsal, Remedy};
use super::search::Search;
use super::{Next, Outcome, Progress, Recovered, Recovering, Recovery, STEPS_AN_ERROR};
use crate::engine::{Backend, Session};
use crate::error::{Open, Scene, Stop};
use crate::parse::parse;
use crate::sink::User;
use crate::source::text::{Lexer, Slice, Text};
use crate::source::{Dry, Expects, Input, Recoverable, Reserve, Terminals};
use crate::tables::{Automaton, StateId, Tables};

/// All rehearsals together read a text at most so many times. Only a repair far before its error makes
/// them read any of it twice.
const REHEARSALS: usize = 16;

/// A text that a dry run finds to be a sentence is parsed as `parse_` would.
pub fn recover_text<
    's,
    X: Slice + ?Sized,
    L: Lexer,
    S: Backend<Terminals: Terminals<Token = &'s X, Location = usize>> + Default,
>(
    entry: (L, StateId),
    user: &mut User<S>,
    Text(text, lexer, finish): Text<'s, X, L>,
    sink: &mut S,
) -> Recovering<S, Text<'s, X, L>> {
    if S::RESUMES || !is_sentence(entry, user, Text(text, lexer, finish), sink) {
        let mut plan = Plan::new(lexer.tables(), text.bytes());
        let mut recovery = Recovery::new(entry, user, Text(text, lexer, finish), sink);
        return recovery.complete(|it| it.run_text(&mut plan));
    }
    let outcome =
        parse(entry, user, Text(text, lexer, finish), S::default).map(|full| *sink = full);
    Recovered { value: outcome.is_ok().then_some(()), errors: outcome.err().into_iter().collect() }
}

/// As [`super::salvage`].
pub fn salvage_text<
    's,
    X: Slice + ?Sized,
    L: Lexer,
    S: Backend<Terminals: Terminals<Token = &'s X, Location = usize>>,
>(
    entry: (L, StateId),
    user: &mut User<S>,
    input: Text<'s, X, L>,
    sink: &mut S,
) -> Recovering<S, Text<'s, X, L>> {
    let mut plan = Plan::new(input.1.tables(), input.0.bytes());
    Recovery::new(entry, user, input, sink).salvage(|it| it.run_text(&mut plan))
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

/// An error that lies ahead, and the bytes that may still be rehearsed.
struct Plan {
    finding: Option<Finding>,
    allowance: usize,
}

impl Plan {
    /// `resync` comes before any repair, so there is nothing to plan with it.
    fn new(tables: &Tables, text: &[u8]) -> Self {
        let is_wanted = tables.repair && !(tables.resync.is_some() && tables.catches);
        Self {
            finding: None,
            allowance: if is_wanted { text.len().saturating_mul(REHEARSALS) } else { 0 },
        }
    }
}

impl<A: Automaton, S: Backend<Terminals: Terminals<Location = usize>>, I: Recoverable<S::Terminals>>
    Recovery<'_, A, S, I>
{
    /// Takes one token at a time, with a rehearsal after each error.
    fn run_text(&mut self, plan: &mut Plan) -> Outcome<bool, S, I> {
        let mut is_rehearsed = false;
        loop {
            let is_calm = self.quiet == 0 && matches!(self.since_error, Progress::Shifted(_));
            if is_calm && plan.allowance > 0 && !core::mem::replace(&mut is_rehearsed, true) {
                self.rehearse(plan);
            }
            let is_mended = self.follow(plan)?
                || match self.shift()? {
                    Next::Accepted => return Ok(true),
                    Next::Wrong(matched) if !self.get_past(matched)? => return Ok(false),
                    next => matches!(next, Next::Wrong(_)),
                };
            is_rehearsed &= !is_mended;
        }
    }

    /// Looks for the next error, and keeps it if it has a repair.
    fn rehearse(&mut self, plan: &mut Plan) {
        let (insertable, mut open) = (&*self.insertable(), self.session.open());
        open.iter_mut().for_each(Open::forget_if_made_up);
        let Self { user, session, buffer, steps, errors, .. } = self;
        let (text, start) = (buffer.reserve.text(), buffer.end);
        let ((mut probe, heads), given) = (session.probe(), STEPS_AN_ERROR.min(*steps));
        let ahead = &mut |mark, expects: Expects<'_>| buffer.reserve.peek(user, mark, expects);
        let search = &mut Search { probe: &mut probe, ahead, insertable, steps: given };
        let Some(rehearsal) = Rehearsal::new(search, (text, &open), heads, start) else { return };
        plan.allowance = plan.allowance.saturating_sub(rehearsal.last().token.span.end - start);
        plan.finding =
            rehearsal.finding(search, !errors.is_empty()).filter(|it| it.repair.is_some());
        *steps -= given - search.steps;
    }

    /// Reports and repairs what has been planned, if the parse has come to that.
    fn follow(&mut self, plan: &mut Plan) -> Outcome<bool, S, I> {
        let is_due = |finding: &mut Finding| {
            finding.repair.as_ref().is_some_and(|it| it.first.before == self.buffer.end)
        };
        let Some(Finding { wrong, diagnosis, repair: Some(Remedy { edits, .. }) }) =
            plan.finding.take_if(is_due)
        else {
            return Ok(false);
        };
        self.cascade.meet_error(&mut self.errors);
        let (tables, token) =
            (self.session.automaton.tables(), self.buffer.reserve.kept(&wrong.span));
        let (before, open) = (diagnosis.context.before, diagnosis.context.open.clone());
        let scene = Scene { span: wrong.span, token, before, open };
        self.errors
            .push(Stop::Syntax(wrong.matched).into_error::<S, _>(tables, scene, || diagnosis));
        self.since_error = Progress::None;
        self.apply(&edits).map(|()| true)
    }
}
