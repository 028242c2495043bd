//! The loop of recovery.

use super::cascade::Cascade;
use super::recovered::Recovered;
use super::repair::{Editor, SOON, STEPS_A_SEARCH};
use crate::error::{Error, ErrorKind, LexError, Stop};
use crate::input::text::{Slice, Text};
use crate::input::{Grammar, Provenance, Source};
use crate::output::{ErrorOf, Kept, Location, Sink, StopOf, User};
use crate::parser::Parser;
use crate::run::{Pace, Replay, Window};
use crate::span::Span;
use crate::tables::{Resync, StateId, Tables, TerminalId};
use alloc::{boxed::Box, collections::VecDeque, vec::Vec};

/// A step of a search is one terminal tried on one stack. Searches draw on a store that only tokens
/// refill, so the time is linear in the input, whatever that holds.
const STEPS_STORED: usize = 8 * STEPS_A_SEARCH;
const STEPS_A_SHIFT: usize = 40;
/// Some mistakes are not reported by themselves. There may be so many for each error that is allowed.
const MISTAKES_AN_ERROR: usize = 20;

pub(super) type Outcome<T, S, I> = Result<T, StopOf<S, <I as Source<<S as Sink>::Grammar>>::Error>>;
type Recovering<S, L> = Recovered<(), L, <S as Sink>::Error, Location<S>, Kept<S>>;

/// What the sink is to get.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Value,
    /// Every token, whatever happens. No action runs.
    Tree,
}

/// The text that the tokens' positions are offsets in.
pub struct SourceText<'t, P> {
    pub editor: Editor<'t>,
    pub offset: fn(&P) -> usize,
}

/// What has become of the input since the last error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Progress {
    None,
    Skipped,
    /// So many tokens in a row.
    Shifted(usize),
    /// It has ended, and all that was open has been closed.
    Closed,
}

/// Why feeding the parser has stopped.
#[derive(PartialEq, Eq)]
pub(super) enum Fed {
    AsAsked,
    Accepted,
    Wrong,
}

/// Why recovery has stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    /// The parser is in the middle of a step, and cannot go on.
    TooDeep,
    TooManyErrors,
    Other,
}

/// Where `resync` last went on: after so many tokens, and at this height of the stack.
#[derive(Clone, Copy)]
pub(super) struct Resynced {
    pub taken: usize,
    pub height: usize,
}

pub(super) struct Recoverer<'r, S: Sink, I: Source<S::Grammar>> {
    pub tables: &'static Tables,
    pub replay: Replay<'r, S, I>,
    pub pace: Pace,
    pub view: Option<SourceText<'r, Location<S>>>,
    /// The errors of the faulty lexemes that an iterator has given ahead.
    pub faults: VecDeque<Box<I::Error>>,
    pub errors: Vec<ErrorOf<S, I::Error>>,
    mistakes: usize,
    pub since_error: Progress,
    /// Whether the last error is a broken token, which may have swallowed what should follow it.
    pub follows_broken: bool,
    /// If the last error is a wrong margin: that of the last line which has been mended for it.
    pub wrong_margin: Option<Span>,
    /// The terminals that a repair can make up, once that has been asked.
    pub insertable: Option<Vec<TerminalId>>,
    pub steps: usize,
    /// So many of the next tokens are taken a second time, since a repair has begun before them.
    pub tokens_to_retake: usize,
    /// In yacc's recovery: how many more tokens must shift before another error is reported.
    pub quiet: usize,
    pub resynced: Option<Resynced>,
    pub cascade: Cascade,
    /// Whether it has given up, and only goes on for a tree's sake. It then repairs whatever the options say.
    pub is_salvaging: bool,
}

/// `recover_` with `tokens`. The value is there if the input, as changed, is accepted.
pub fn recover<S: Sink, I: Source<S::Grammar>>(
    start: StateId,
    user: &mut User<S>,
    source: I,
    sink: &mut S,
) -> Recovering<S, I::Error> {
    recover_with(start, user, source, sink, None, Goal::Value)
}

/// The same with `lexer`.
pub fn recover_text<
    's,
    X: Slice + ?Sized,
    S: Sink<Grammar: Grammar<Token = &'s X, Location = usize>>,
>(
    start: StateId,
    user: &mut User<S>,
    source: Text<'s, X>,
    sink: &mut S,
) -> Recovering<S, LexError> {
    let view = SourceText::of_lexer(&source);
    recover_with(start, user, source, sink, Some(view), Goal::Value)
}

pub fn recover_with<S: Sink, I: Source<S::Grammar>>(
    start: StateId,
    user: &mut User<S>,
    mut source: I,
    sink: &mut S,
    view: Option<SourceText<'_, Location<S>>>,
    goal: Goal,
) -> Recovering<S, I::Error> {
    let parser = &mut Parser::new(S::Grammar::tables(user), start);
    let window = &mut Window::new(parser.tables, source.start());
    let functions = source.functions();
    let mut recoverer =
        Recoverer::new(Replay { user, source: &mut source, sink, parser, window }, view);
    let mut is_accepted = recoverer.run();
    let ending = recoverer.ending();
    let errors = recoverer.take_errors();
    if goal == Goal::Tree && !is_accepted {
        is_accepted = recoverer.salvage(ending);
    }
    let has_value = is_accepted && !recoverer.replay.window.replayed.has_sink_failed;
    let errors = errors.into_iter().map(|error| error.with_text(functions, None));
    Recovered { value: has_value.then_some(()), errors: errors.collect() }
}

impl<'t> SourceText<'t, usize> {
    pub fn of_lexer<X: Slice + ?Sized>(source: &Text<'t, X>) -> Self {
        Self {
            editor: Editor::new(source.text.bytes(), Some(source.contents())),
            offset: |&offset| offset,
        }
    }
}

impl<'r, S: Sink, I: Source<S::Grammar>> Recoverer<'r, S, I> {
    pub fn new(replay: Replay<'r, S, I>, view: Option<SourceText<'r, Location<S>>>) -> Self {
        let tables = replay.tables();
        let is_lalrpop = tables.resync == Some(Resync::Lalrpop);
        let pace = match view {
            _ if is_lalrpop
                && tables.catches
                && !tables.repair
                && !tables.looks_ahead()
                && !tables.has_mistakes() =>
            {
                Pace::Eager
            }
            _ if !tables.repair || tables.catches_first() => Pace::InStep,
            // Where there is a text, either no action runs, or none can steer the lexer.
            Some(_) => Pace::Behind,
            None => Pace::ActionsInStep,
        };
        replay.window.replayed.goes_on_without_sink = !tables.catches_first() && !is_lalrpop;
        replay.window.replayed.goes_on_after_mistakes = true;
        Self {
            tables,
            replay,
            pace,
            view,
            faults: VecDeque::new(),
            errors: Vec::new(),
            mistakes: 0,
            since_error: Progress::Shifted(SOON),
            follows_broken: false,
            wrong_margin: None,

            insertable: None,
            steps: STEPS_STORED,
            tokens_to_retake: 0,
            quiet: 0,
            resynced: None,
            cascade: Cascade::default(),
            is_salvaging: false,
        }
    }

    /// Parses to the end, or until it gives up. It says whether the input, as changed, is accepted.
    fn run(&mut self) -> bool {
        while !self.has_too_many() {
            let mut goes_on = match self.feed(usize::MAX) {
                Ok(Fed::Accepted) => return !self.has_too_many(),
                Ok(_) => self.get_past(),
                Err(stop) => Err(stop),
            };
            // Recovering from an action's error runs actions in its turn.
            while let Err(stop) = goes_on {
                goes_on = self.get_past_stop(stop);
            }
            if !matches!(goes_on, Ok(true)) {
                break;
            }
        }
        // The actions before the place where it stops still run, and one of them may fail.
        if let Err(stop) = self.replay.commit() {
            _ = self.get_past_stop(stop);
        }
        false
    }

    /// Gives the parser at most `count` tokens.
    pub fn feed(&mut self, count: usize) -> Outcome<Fed, S, I> {
        let before = self.replay.window.taken;
        let outcome = self.replay.feed_until(before.saturating_add(count), self.pace);
        let shifted = self.replay.window.taken.saturating_sub(before);
        if shifted > 0 {
            let earlier =
                if let Progress::Shifted(earlier) = self.since_error { earlier } else { 0 };
            self.since_error = Progress::Shifted(earlier + shifted);
            self.quiet = self.quiet.saturating_sub(shifted);
            let new = shifted.saturating_sub(self.tokens_to_retake);
            self.tokens_to_retake -= shifted - new;
            self.steps =
                STEPS_STORED.min(self.steps.saturating_add(new.saturating_mul(STEPS_A_SHIFT)));
            self.cascade.pass_shifted(new, &mut self.errors);
        }
        match outcome {
            Ok(true) => Ok(Fed::Accepted),
            Ok(false) => Ok(Fed::AsAsked),
            Err(Stop::Syntax(_)) => Ok(Fed::Wrong),
            Err(Stop::Lexer(error)) => {
                // A text is read again, past the fault.
                self.faults.extend((!self.has_lexer()).then_some(error));
                Ok(Fed::Wrong)
            }
            Err(stop) => Err(stop),
        }
    }

    /// Deals with a next token that cannot come, and says whether the parse goes on.
    fn get_past(&mut self) -> Outcome<bool, S, I> {
        let mut fault = self.read_next(&mut Parser::expects);
        let is_lexical = fault.is_some();
        let matched = self.next().matched;
        let is_endless =
            matched != TerminalId::END && !self.is_lalrpop() && self.is_in_endless_comment();
        if !is_endless && self.take_if_broken(&mut fault)? {
            return Ok(true);
        }
        self.cascade.meet_error(&mut self.errors);
        // Tokens that are wrong in a row are one mistake.
        let has_shifted = matches!(self.since_error, Progress::Shifted(_));
        self.mistakes += usize::from(has_shifted || is_lexical);
        let mut is_new = is_lexical || has_shifted && self.quiet == 0;

        if is_endless {
            self.report_and_repair(is_new, fault, false)?;
            return self.skip_to_end().map(|()| true);
        }

        let repairs = self.is_salvaging || self.tables.repair;
        if self.tables.resync.is_some() && !self.is_salvaging && (self.tables.catches || !repairs) {
            let earlier = self.errors.len();
            self.report_and_repair(core::mem::take(&mut is_new), fault.take(), false)?;
            if (!repairs || self.can_catch()?)
                && let Some(goes_on) = self.resync_token(is_lexical, earlier)?
            {
                return Ok(goes_on);
            }
        }

        // In the quiet tokens after an `error`, a repair has just been sought in vain.
        let may_repair = repairs && self.quiet == 0;
        let seeks_repair = may_repair && self.is_worth_a_search(matched);
        if self.report_and_repair(is_new, fault, seeks_repair)? {
            return Ok(true);
        } else if is_lexical {
            return self.delete().map(|()| true);
        }

        let caught = if !may_repair || self.can_catch()? { self.catch_as_yacc()? } else { None };
        match caught {
            Some(true) => Ok(true),
            _ if repairs && matched == TerminalId::END => self.close(),
            None if repairs => self.skip().map(|_| true),
            _ => Ok(false),
        }
    }

    fn is_worth_a_search(&self, matched: TerminalId) -> bool {
        match self.since_error {
            Progress::Shifted(_) => true,
            // Amid skipped tokens, a search that could not get far is not worth beginning.
            Progress::Skipped => matched == TerminalId::END || self.steps >= STEPS_A_SEARCH / 10,
            Progress::None | Progress::Closed => false,
        }
    }

    /// Deals with a failed action, a missing value or `max_depth`, and says whether the parse goes on.
    fn get_past_stop(&mut self, stop: StopOf<S, I::Error>) -> Outcome<bool, S, I> {
        if let Stop::Action(failure) = stop {
            return self.resync_action(failure.into_error(S::describe), false);
        }
        let is_too_deep = matches!(stop, Stop::TooDeep);
        if is_too_deep {
            self.replay.commit()?;
        }
        let error = self.replay.error(stop);
        self.report(error);
        self.replay.window.replayed.has_sink_failed |= !is_too_deep;
        Ok(!is_too_deep)
    }

    /// Adds `error`, after the known mistakes and any failed action before it.
    pub fn report(&mut self, mut error: ErrorOf<S, I::Error>) {
        self.report_failures();
        self.follows_broken = false;
        self.wrong_margin = None;
        error.0.edits = self.view.as_ref().map(|_| Vec::new());
        self.errors.push(error);
    }

    fn report_failures(&mut self) {
        let failures = self.replay.window.replayed.failures.drain(..);
        self.errors.extend(failures.map(|failure| failure.into_error(S::describe)));
    }

    pub fn has_too_many(&self) -> bool {
        let limit = self.tables.max_errors;
        self.errors.len() > limit || self.mistakes / MISTAKES_AN_ERROR > limit.max(1_000)
    }

    fn ending(&self) -> Ending {
        match self.errors.last().map(Error::kind) {
            Some(ErrorKind::TooDeep { .. }) => Ending::TooDeep,
            _ if self.has_too_many() => Ending::TooManyErrors,
            _ => Ending::Other,
        }
    }

    /// The errors so far. If they are too many, the last says so.
    fn take_errors(&mut self) -> Vec<ErrorOf<S, I::Error>> {
        self.report_failures();
        if self.has_too_many() {
            let limit = self.tables.max_errors;
            let first =
                self.errors.drain(limit.min(self.errors.len())..).next().map(|error| error.span());
            let span = first.map_or(self.replay.scene().span, Span::from);
            self.errors.push(Error::new(ErrorKind::TooManyErrors { limit }, span, S::describe));
        }
        core::mem::take(&mut self.errors)
    }

    /// Goes on where the parse has given up, so that a tree gets every token. No more is reported.
    fn salvage(&mut self, mut ending: Ending) -> bool {
        self.is_salvaging = true;
        self.pace = self.pace.max(Pace::InStep);
        self.insertable = None;
        while ending != Ending::TooDeep {
            let skips_rest = ending == Ending::TooManyErrors;
            if skips_rest && self.decide().is_ok() {
                self.skip_rest();
            }
            self.errors.clear();
            self.mistakes = 0;
            self.steps = STEPS_STORED;
            self.quiet = 0;
            self.since_error = Progress::Shifted(SOON);
            self.cascade = Cascade::default();
            if self.run() {
                return true;
            }
            ending = self.ending();
            if skips_rest || ending == Ending::Other {
                break;
            }
        }
        self.replay.parser.forget_undecided();
        self.replay.window.next = 0;
        self.replay.window.lexemes.retain(|lexeme| lexeme.provenance != Provenance::Inserted);
        self.skip_rest();
        false
    }
}
