//! `parse_`: the LR loop at its plainest, with the actions run as it goes.

use super::replay::{Pace, Replay};
use super::window::Window;
use crate::error::Stop;
use crate::input::{Grammar, Lexeme, Likely, Source};
use crate::output::{ErrorOf, Sink, StopOf, User};
use crate::parser::Parser;
use crate::tables::{StateId, Step, TerminalId, Trait};
use alloc::boxed::Box;

/// A parse in progress. Its parts are borrowed from separate variables, so that those which no call
/// sees can stay in registers.
///
/// The parser's own position is always that at which the lookahead was read. That is where an error is
/// diagnosed, since the reductions on a wrong token make fewer terminals seem possible than really were.
pub struct Run<'r, G: Grammar, I> {
    pub user: &'r mut G::User,
    pub lookahead: &'r mut Lexeme<G>,
    pub(super) source: &'r mut I,
    pub(super) parser: &'r mut Parser,
    /// The end of the token before the lookahead.
    pub(super) before: &'r mut G::Location,
    /// In direct code, the height of the stack.
    pub(super) height: usize,
}

impl<G: Grammar, I: Source<G>> Run<'_, G, I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn read(&mut self, likely: Likely) -> Result<TerminalId, Box<I::Error>> {
        let user = &*self.user;
        *self.before = self.lookahead.span.end.clone();
        let parser = &mut *self.parser;
        self.source.read(
            user,
            likely,
            |terminal| parser.can_take_in(G::tables(user), terminal),
            self.lookahead,
        )?;
        self.parser.stack.checkpoint();
        Ok(self.lookahead.matched)
    }

    /// Gives the lookahead its token, before a value is taken from it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn complete(&mut self) {
        self.source.complete(self.lookahead);
    }
}

/// Runs the tables until they accept. Direct code does the same with the tables written out as code.
#[inline(always)]
pub fn run_tables<S: Sink, I: Source<S::Grammar>>(
    run: &mut Run<'_, S::Grammar, I>,
    sink: &mut S,
) -> Result<(), StopOf<S, I::Error>> {
    let tables = S::Grammar::tables(run.user);
    let mut at = run.parser.position;
    loop {
        while let Some(step) = tables.forced_step(at.top)
            && let Some(production) = step.reduction()
        {
            run.parser.stack.reduce(tables, &mut at, step, production)?;
            sink.reduce(run.user, production)?;
        }
        run.parser.position = at;
        let matched = run.read(Likely::ALL).map_err(Stop::Lexer)?;
        sink.foresee(&run.lookahead.span.start);

        let terminal = match tables.fallback(matched) {
            Some(fallback) if run.parser.may_take_in(tables, fallback) => {
                (!run.parser.may_take_in(tables, matched)).then_some(fallback)
            }
            _ => Some(matched),
        };
        if let Some(terminal) = terminal {
            let mut step = tables.step(at.top, terminal);
            while let Some(production) = step.reduction() {
                run.parser.stack.reduce(tables, &mut at, step, production)?;
                sink.reduce(run.user, production)?;
                step = tables.step(at.top, terminal);
            }
            if let Some(target) = step.shift() {
                run.parser.stack.shift(&mut at, step, target)?;
                if S::TAKES_VALUES && tables.hints.has(terminal, Trait::Valued) {
                    run.complete();
                }
                if !sink.shift(run.user, tables.layout.base(terminal), run.lookahead) {
                    return Err(Stop::NoValue(matched));
                }
                continue;
            }
            match step.unpack() {
                Step::Accept => return Ok(()),
                Step::Fork(_)
                    if tables.looks_ahead() && run.parser.try_move_to_fork(at, terminal) => {}
                _ => return Err(Stop::Syntax(matched)),
            }
        }
        if tables.looks_ahead() && look_ahead(run, sink)? {
            return Ok(());
        }
        at = run.parser.position;
    }
}

/// Where the lookahead meets a fork, or is a soft keyword that can come in both ways: lets the plain
/// parser read on until it has decided. It says whether the input has been accepted by then.
#[inline(always)]
fn look_ahead<S: Sink, I: Source<S::Grammar>>(
    run: &mut Run<'_, S::Grammar, I>,
    sink: &mut S,
) -> Result<bool, StopOf<S, I::Error>> {
    run.complete();
    let mut window = Window::after(run.before.clone());
    window.lexemes.push(core::mem::replace(run.lookahead, Lexeme::after(run.before.clone())));
    let mut replay = Replay {
        user: run.user,
        source: run.source,
        sink,
        parser: run.parser,
        window: &mut window,
    };
    let outcome = replay.until_decided();
    *run.before = window.end_before_next();
    if let Some(next) = window.lexemes.get_mut(window.next) {
        core::mem::swap(run.lookahead, next);
    } else {
        *run.lookahead = window.blank(window.next);
    }
    run.parser.stack.checkpoint();
    outcome
}

/// Parses into a new sink by `code`, which is [`run_tables`] or direct code, and gives the sink back. All
/// the entry points of a grammar share this function.
pub fn parse<S: Sink + Default, I: Source<S::Grammar>>(
    start: StateId,
    user: &mut User<S>,
    source: I,
    code: impl FnOnce(&mut Run<'_, S::Grammar, I>, &mut S) -> Result<(), StopOf<S, I::Error>>,
) -> Result<S, ErrorOf<S, I::Error>> {
    let mut sink = S::default();
    parse_into(start, user, source, &mut sink, code)?;
    Ok(sink)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn parse_into<S: Sink, I: Source<S::Grammar>>(
    start: StateId,
    user: &mut User<S>,
    mut source: I,
    sink: &mut S,
    code: impl FnOnce(&mut Run<'_, S::Grammar, I>, &mut S) -> Result<(), StopOf<S, I::Error>>,
) -> Result<(), ErrorOf<S, I::Error>> {
    let mut parser = Parser::new(S::Grammar::tables(user), start);
    let mut before = source.start();
    let mut lookahead = Lexeme::after(before.clone());
    let mut run = Run {
        user,
        lookahead: &mut lookahead,
        source: &mut source,
        parser: &mut parser,
        before: &mut before,
        height: 0,
    };
    let Err(stop) = code(&mut run, sink) else { return Ok(()) };
    parser.stack.roll_back();
    source.complete(&mut lookahead);
    let scene = source.scene(before, &lookahead);
    Err(parser.error(stop, scene, S::describe).with_text(source.functions(), Some(start)))
}

/// What `result` takes from the sink, which is not moved again.
pub fn taken<S, T, E>(mut outcome: Result<S, E>, result: impl FnOnce(&mut S) -> T) -> Result<T, E> {
    match outcome {
        Ok(ref mut sink) => Ok(result(sink)),
        Err(error) => Err(error),
    }
}

impl<S: Sink, I: Source<S::Grammar>> Replay<'_, S, I> {
    /// Takes tokens until none is undecided, and says whether the input has been accepted.
    #[inline(never)]
    fn until_decided(&mut self) -> Result<bool, StopOf<S, I::Error>> {
        // The first has just been read, and its guard is not to be asked again.
        let mut is_accepted = self.take_next()?;
        while !is_accepted && !self.parser.is_decided() {
            is_accepted = self.feed_until(self.window.taken + 1, Pace::InStep)?;
        }
        self.commit()?;
        Ok(is_accepted)
    }
}
