//! Going on after an error: by a repair, else by an `error` production, else by skipping.
//!
//! Searching draws on a store of steps that only tokens refill, so the time is linear in the input
//! whatever it holds.

mod buffer;
mod cascade;
mod completion;
mod search;

use super::driver::{Going, LexerError};
use super::input::Held;
use super::session::Session;
use super::{Outputs, Span, StateId, Stop, Tables, TerminalId};
use crate::{Error, IntoToken, Recovered, Repair, SyntaxError, Terminal};
use alloc::vec::Vec;
use buffer::Buffer;
use search::{Edit, Search};

/// A step is one terminal tried on one stack.
const STEPS_A_SEARCH: usize = 50_000;
const STEPS_STORED: usize = 400_000;
const STEPS_A_SHIFT: usize = 40;
const STEPS_A_SKIP: usize = 4;
/// As in yacc: after `error`, so many tokens must shift before another error is reported.
const QUIET_SHIFTS: u8 = 3;

/// Parses `tokens`, and gives what `result` takes from the output stacks.
pub fn recover<O: Outputs + Default, I: Iterator<Item: IntoToken<O::Token>>, T>(
    user: &mut O::User,
    tables: &'static Tables,
    start: StateId,
    tokens: I,
    result: impl FnOnce(O) -> T,
) -> Recovered<T, LexerError<O, I>, O::Error> {
    let mut recovery = Recovery {
        user,
        session: Session::new(tables, O::default(), start),
        buffer: Buffer::new(tokens, tables.unmatched()),
        errors: Vec::new(),
        steps: STEPS_STORED,
        quiet: 0,
        caught: None,
        since_error: Progress::Shifted,
        cascade: cascade::Cascade::default(),
    };
    let accepted = recovery.run().unwrap_or_else(|stop| {
        recovery.errors.push(recovery.session.error(stop, Span::at(recovery.buffer.end)));
        false
    });
    Recovered { value: accepted.then(|| result(recovery.session.outputs)), errors: recovery.errors }
}

/// What has become of the input since the last error.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    None,
    Skipped,
    Shifted,
}

struct Recovery<'u, O: Outputs, I: Iterator<Item: IntoToken<O::Token>>> {
    user: &'u mut O::User,
    session: Session<O>,
    buffer: Buffer<O, I>,
    errors: Vec<Error<LexerError<O, I>, O::Error>>,
    steps: usize,
    quiet: u8,
    /// What `error` last stood for.
    caught: Option<SyntaxError>,
    since_error: Progress,
    cascade: cascade::Cascade,
}

impl<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>> Recovery<'_, O, I> {
    /// Whether the input, as changed, is accepted.
    fn run(&mut self) -> Going<bool, O, I> {
        self.session.settle(self.user)?;
        loop {
            let matched = self.buffer.next_terminal(self.user);
            match self.shift(matched)? {
                true if matched == TerminalId::END => return Ok(true),
                false if !self.get_past(matched)? => return Ok(false),
                _ => {}
            }
        }
    }

    /// Takes the next token, if it can come.
    fn shift(&mut self, matched: TerminalId) -> Going<bool, O, I> {
        let Some(terminal) = self.session.admit(matched) else { return Ok(false) };
        self.steps = (self.steps + STEPS_A_SHIFT).min(STEPS_STORED);
        (self.quiet, self.since_error) = (self.quiet.saturating_sub(1), Progress::Shifted);
        self.session.feed(self.user, terminal, self.buffer.take().held).map(|()| true)
    }

    /// Deals with a next token that cannot come, and says whether the parse goes on.
    fn get_past(&mut self, matched: TerminalId) -> Going<bool, O, I> {
        let item = self.buffer.peek(self.user, 0);
        let (span, lexer_error) = (item.held.span, item.error.take());
        let is_lexical = lexer_error.is_some();
        // Tokens that are wrong in a row are one error.
        let is_new = self.quiet == 0 && self.since_error == Progress::Shifted;
        if is_new && !self.cascade.goes_on(self.session.lowest()) || is_lexical {
            self.errors.push(
                self.session.error(lexer_error.map_or(Stop::Syntax(matched), Stop::Lexer), span),
            );
        }

        let may_repair = self.session.tables.repair && self.quiet == 0;
        // A repair that has led nowhere must not be found again.
        if may_repair
            && self.since_error != Progress::None
            && let Some(edits) = self.search(matched)
        {
            self.since_error = Progress::None;
            return self.apply(&edits).map(|()| true);
        }
        if is_lexical {
            self.delete(self.errors.len() - 1);
            return Ok(true);
        }
        if (!may_repair || self.session.can_catch())
            && let Some(goes_on) = self.panic(matched, span)?
        {
            return Ok(goes_on);
        }
        let goes_on = self.session.tables.repair && matched != TerminalId::END;
        if goes_on {
            self.skip();
        }
        Ok(goes_on)
    }

    fn search(&mut self, matched: TerminalId) -> Option<Vec<Edit>> {
        let Self { user, session, buffer, steps, errors, cascade, .. } = self;
        // While tokens are being skipped, a search that could not get far is not worth beginning.
        if self.since_error == Progress::Skipped
            && matched != TerminalId::END
            && *steps < STEPS_A_SEARCH / 10
        {
            return None;
        }
        let (mut probe, heads) = session.probe();
        let given = STEPS_A_SEARCH.min(*steps);
        let mut ahead = |index| buffer.peek(user, index).held.matched;
        if errors.len() > 1 && self.since_error == Progress::Shifted {
            cascade.examine(&mut probe, &mut ahead);
        }
        let mut search = Search { probe: &mut probe, ahead: &mut ahead, steps: given };
        let edits = search.cheapest(&heads, errors.len() > 1);
        *steps -= given - search.steps;
        search.steps = STEPS_A_SEARCH;
        edits.or_else(|| (matched == TerminalId::END).then(|| search.completion(heads[0]))?)
    }

    /// Guards that depend on the actions can make an edit impossible after all, which ends them.
    fn apply(&mut self, edits: &[Edit]) -> Going<(), O, I> {
        let error = self.errors.len() - 1;
        for &edit in edits {
            match edit {
                Edit::Delete => self.delete(error),
                Edit::Shift => {
                    let matched = self.buffer.next_terminal(self.user);
                    if !self.shift(matched)? {
                        break;
                    }
                }
                Edit::Insert(matched) => {
                    let (Some(terminal), at) = (self.session.admit(matched), self.buffer.end)
                    else {
                        break;
                    };
                    let inserted = Terminal::new(self.session.tables, terminal)
                        .map(|terminal| Repair::Insert { terminal, at });
                    self.errors[error].repairs_mut().extend(inserted);
                    self.session.feed(
                        self.user,
                        terminal,
                        Held { token: None, matched, span: Span::at(at) },
                    )?;
                }
            }
        }
        Ok(())
    }

    /// Deletes the next token as part of the repair of `error`; a lexer's error is one of its own.
    fn delete(&mut self, mut error: usize) {
        let buffer::Item { held, error: lexical } = self.buffer.take();
        if let Some(lexical) = lexical {
            error = self.errors.len();
            self.errors.push(self.session.error(Stop::Lexer(lexical), held.span));
        }
        let terminal = Terminal::new(self.session.tables, held.matched);
        self.errors[error].repairs_mut().push(Repair::Delete { terminal, span: held.span.range() });
    }

    /// Skips the next token, and gives its span.
    fn skip(&mut self) -> Span {
        let skipped = self.buffer.take().held.span;
        (self.steps, self.since_error) = (self.steps + STEPS_A_SKIP, Progress::Skipped);
        let repairs = self.errors.last_mut().unwrap_or_else(|| super::unreachable()).repairs_mut();
        match repairs.last_mut() {
            Some(Repair::Skip { tokens, span }) => (*tokens, span.end) = (*tokens + 1, skipped.end),
            _ => repairs.push(Repair::Skip { tokens: 1, span: skipped.range() }),
        }
        skipped
    }

    /// yacc's recovery. It gives no answer if no state shifts `error`.
    fn panic(&mut self, matched: TerminalId, span: Span) -> Going<Option<bool>, O, I> {
        let is_stuck = self.quiet == QUIET_SHIFTS;
        if is_stuck && matched == TerminalId::END {
            self.session.wind_up(self.user, matched)?;
            return Ok(Some(false));
        }
        let error = self.caught.take().filter(|_| is_stuck).unwrap_or_else(|| {
            let (mut probe, heads) = self.session.probe();
            probe.diagnose(&heads).error(matched, span)
        });
        self.session.wind_up(self.user, matched)?;
        let skipped = is_stuck.then(|| self.skip());
        let is_caught = self.session.catch(self.user, &error, skipped)?;
        (self.quiet, self.caught) = (if is_caught { QUIET_SHIFTS } else { 0 }, Some(error));
        Ok((is_caught || is_stuck).then_some(is_caught || self.session.tables.repair))
    }
}
