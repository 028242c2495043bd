//! Going on after an error: by a repair, else by an `error` production, else by skipping. With
//! `resync` the `error` productions come first.
//!
//! The back end runs until a token is wrong. The engine then goes on one token at a time, and hands
//! the parse back once nothing is left of the error. Searching draws on a store of steps that only
//! tokens refill, so the time is linear in the input whatever it holds.

mod cascade;
mod catching;
mod choice;
mod completion;
mod hindsight;
pub mod layout;
mod mending;
mod planning;
mod recovered;
mod rehearsal;
mod resync;
mod salvage;
mod search;
mod slips;

pub use hindsight::{hindsight, run_end};
pub use planning::{recover_text, salvage_text};
pub use recovered::Recovered;
pub use salvage::salvage;

use crate::engine::{Backend, Going, Halt, Session};
use crate::error::{Describe, Repair, Scene, Stop};
use crate::sink::{Caught, ErrorOf, Kept, Location, Sink, User};
use crate::source::{Buffer, Input, Item, Recoverable, Reserve, Source, Terminals};
use crate::span::Span;
use crate::tables::{Automaton, Recipe, StateId, TerminalId, unreachable};
use alloc::{rc::Rc, vec::Vec};
use cascade::Cascade;
use choice::{SOON, STEPS_A_SEARCH};
use resync::Resynced;

/// A step is one terminal tried on one stack.
const STEPS_AN_ERROR: usize = 3 * STEPS_A_SEARCH;
const STEPS_STORED: usize = 400_000;
const STEPS_A_SHIFT: usize = 40;
const STEPS_A_SKIP: usize = 4;

type Recovering<S, I> = Recovered<
    (),
    <I as Input<<S as Sink>::Terminals>>::Error,
    <S as Describe>::Error,
    Location<S>,
    Kept<S>,
>;

/// Parses `input` into `sink`. The value is there if it is accepted, as changed.
pub fn recover<S: Backend, I: Recoverable<S::Terminals>>(
    entry: (impl Automaton, StateId),
    user: &mut User<S>,
    input: I,
    sink: &mut S,
) -> Recovering<S, I> {
    let mut is_fresh = true;
    Recovery::<_, S, I>::new(entry, user, input, sink)
        .complete(|it| it.run(core::mem::take(&mut is_fresh)))
}

/// A sink that wants no values does not keep the wrong token whole.
const fn is_hasty<A: Automaton, S: Sink>() -> bool {
    A::MAY_BE_HASTY && <S::Terminals as Terminals>::DEFERS
}

/// Whether careful runs are of direct code, if there is some. That cannot say how the stack stood when
/// an action failed, and is not worth a second copy after a hasty run.
const fn has_careful_code<A: Automaton, S: Sink>() -> bool {
    !S::RESUMES && !is_hasty::<A, S>()
}

/// As parameters, the parts are known not to overlap, and so can stay in registers.
#[inline(never)]
fn run_carefully<A: Automaton, S: Backend, I: Source<S::Terminals>>(
    session: &mut Session<A, S>,
    user: &mut User<S>,
    source: &mut I,
    sink: &mut S,
) -> Going<(), I, S> {
    if const { !has_careful_code::<A, S>() } {
        session.run::<I, true>((user, source, sink), |engine, state| engine.drive(state))
    } else {
        session.run_backend::<I, true>(user, source, sink)
    }
}

#[inline(never)]
fn run_hastily<A: Automaton, S: Backend, I: Source<S::Terminals>>(
    session: &mut Session<A, S>,
    user: &mut User<S>,
    source: &mut I,
    sink: &mut S,
) -> Going<(), I, S> {
    session.run_backend::<I, false>(user, source, sink)
}

/// What has become of the input since the last error.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    None,
    Skipped,
    /// So many tokens in a row.
    Shifted(usize),
    /// It has ended, and all that was open has been closed.
    Closed,
}

enum Next {
    Shifted,
    Accepted,
    Wrong(TerminalId),
}

type Outcome<T, S, I> = Going<T, <I as Input<<S as Sink>::Terminals>>::Source, S>;

struct Recovery<'r, A, S: Sink, I: Recoverable<S::Terminals>> {
    user: &'r mut User<S>,
    sink: &'r mut S,
    session: Session<A, S>,
    buffer: Buffer<S::Terminals, I::Reserve>,
    /// The terminals that a repair can make up, once that has been asked.
    insertable: Option<Rc<[TerminalId]>>,
    errors: Vec<ErrorOf<S, I::Error>>,
    steps: usize,
    /// How many more tokens must shift before another error is reported.
    quiet: u8,
    /// Whether the actions have run that the wrong token leads to.
    is_wound_up: bool,
    /// Whether it has given up once, and now repairs whatever the options say.
    is_salvaging: bool,
    /// What `error` last stood for.
    caught: Option<Caught<S>>,
    resynced: Option<Resynced>,
    since_error: Progress,
    cascade: Cascade,
    recipe: Option<Recipe>,
}

impl<'r, A: Automaton, S: Backend, I: Recoverable<S::Terminals>> Recovery<'r, A, S, I> {
    fn new(
        (automaton, start): (A, StateId),
        user: &'r mut User<S>,
        input: I,
        sink: &'r mut S,
    ) -> Self {
        let recipe = input.recipe();
        let mut reserve = I::Reserve::new(input.open(), automaton.tables().unmatched());
        let end = reserve.source().span().end;
        Self {
            user,
            sink,
            session: Session::new(automaton, start),
            buffer: Buffer::new(reserve, end),
            insertable: None,
            errors: Vec::new(),
            steps: STEPS_STORED,
            quiet: 0,
            is_wound_up: false,
            is_salvaging: false,
            caught: None,
            resynced: None,
            since_error: Progress::Shifted(SOON),
            cascade: Cascade::default(),
            recipe,
        }
    }

    /// `run` says whether the input, as changed, is accepted. It is called again after an action's
    /// error has been caught.
    fn complete(
        &mut self,
        mut run: impl FnMut(&mut Self) -> Outcome<bool, S, I>,
    ) -> Recovering<S, I> {
        let mut outcome = run(self);
        let is_accepted = loop {
            let stop = match outcome {
                Ok(is_accepted) => break is_accepted,
                Err(stop) => stop,
            };
            let (is_caught, end) =
                (S::RESUMES && matches!(stop, Stop::Action(_)), &self.buffer.end);
            let scene = Scene::new(end.clone(), Span::at(end.clone()), None);
            self.errors.push(self.session.error(stop, scene));
            outcome = match is_caught.then(|| self.resync_action()) {
                Some(Ok(true)) => run(self),
                other => other.unwrap_or(Ok(false)),
            };
        };
        let errors = self.errors.drain(..).map(|error| error.with_recipe(self.recipe, None));
        Recovered { value: is_accepted.then_some(()), errors: errors.collect() }
    }

    /// Takes tokens one at a time, but while the parse `is_handed` to the back end.
    fn run(&mut self, mut is_handed: bool) -> Outcome<bool, S, I> {
        while !(is_handed && self.run_backend()?) {
            is_handed = match self.shift()? {
                Next::Accepted => return Ok(true),
                Next::Shifted => self.hand_back(),
                Next::Wrong(matched) if self.get_past(matched)? => false,
                Next::Wrong(_) => return Ok(false),
            };
        }
        Ok(true)
    }

    /// Whether it accepts. If not, the next item is wrong.
    fn run_backend(&mut self) -> Outcome<bool, S, I> {
        let Self { user, sink, session, buffer, .. } = self;
        let (reserve, unmatched) = (&mut buffer.reserve, session.automaton.tables().unmatched());
        let outcome = if const { is_hasty::<A, S>() } && self.errors.is_empty() {
            self.is_wound_up = true;
            run_hastily(session, user, reserve.source(), sink)
        } else {
            run_carefully(session, user, reserve.source(), sink)
        };
        buffer.end = match outcome {
            Ok(()) => return Ok(true),
            Err(Stop::Syntax(matched)) => reserve.keep(matched, None),
            Err(Stop::Lexer(it)) => reserve.keep(unmatched, Some(it)),
            Err(stop) => {
                buffer.end = reserve.source().span().end;
                return Err(stop);
            }
        };
        Ok(false)
    }

    /// Whether the back end is to go on. It counts no tokens, so no count may matter any more. The
    /// tokens since the last error, or the last attempt, pay for converting the stack.
    fn hand_back(&mut self) -> bool {
        let Self { session, buffer, steps, quiet, since_error, .. } = self;
        let is_due = matches!(*since_error, Progress::Shifted(it) if it > SOON + session.stack.height)
            && *quiet == 0
            && *steps == STEPS_STORED
            && buffer.reserve.is_empty()
            && session.queue.lexemes.is_empty();
        match S::DIRECT.filter(|_| has_careful_code::<A, S>()) {
            Some(code) if is_due && code.may_resume(session.stack.state) => {
                *since_error = Progress::Shifted(SOON);
                session.hand_back(code)
            }
            direct => is_due && direct.is_none(),
        }
    }

    /// Runs the engine on as much as the buffer gives.
    fn drive(&mut self) -> Outcome<Next, S, I> {
        let parts = (&mut *self.user, &mut self.buffer, &mut *self.sink);
        match self.session.run::<_, true>(parts, |engine, state| engine.drive(state)) {
            Ok(()) => Ok(Next::Accepted),
            Err(Stop::Dry) => Ok(Next::Shifted),
            Err(Stop::Syntax(matched)) => Ok(Next::Wrong(matched)),
            Err(stop) => Err(stop),
        }
    }

    /// Takes the next token, if it can come.
    fn shift(&mut self) -> Outcome<Next, S, I> {
        self.buffer.is_open = true;
        let next = self.drive()?;
        if !matches!(next, Next::Wrong(_)) {
            let count = if let Progress::Shifted(count) = self.since_error { count } else { 0 };
            self.steps = (self.steps + STEPS_A_SHIFT).min(STEPS_STORED);
            (self.quiet, self.since_error) =
                (self.quiet.saturating_sub(1), Progress::Shifted(count + 1));
            self.cascade.pass(true, &mut self.errors);
        }
        Ok(next)
    }

    /// Deals with a next token that cannot come, and says whether the parse goes on.
    fn get_past(&mut self, matched: TerminalId) -> Outcome<bool, S, I> {
        let Item { span, error: lexer_error, .. } =
            self.buffer.reserve.front(self.user, &mut |it| self.session.expects(it));
        let is_lexical = lexer_error.is_some();
        self.cascade.meet_error(&mut self.errors);
        let earlier = self.errors.len();
        if let Some(error) = lexer_error {
            self.report_lexical(error, Scene::new(self.buffer.end.clone(), span.clone(), None));
        } else if self.quiet == 0 && matches!(self.since_error, Progress::Shifted(_)) {
            // Tokens that are wrong in a row are one error.
            self.report(Stop::Syntax(matched), span.clone());
        }

        let (repairs, resyncs) = (self.repairs(), self.session.automaton.tables().resync.is_some());
        if resyncs
            && !self.is_salvaging
            && (!repairs || self.can_catch()?)
            && let Some(goes_on) = self.resync_token(matched, span.clone(), is_lexical, earlier)?
        {
            return Ok(goes_on);
        }
        let may_repair = repairs && self.quiet == 0;
        // A repair that has led nowhere must not be found again.
        if may_repair
            && matches!(self.since_error, Progress::Shifted(_) | Progress::Skipped)
            && !(is_lexical && self.is_amid_run())
            && let Some(edits) = self.search(matched)?
        {
            self.since_error = Progress::None;
            return self.apply(&edits).map(|()| true);
        } else if is_lexical {
            self.delete(self.errors.len() - 1);
            return Ok(true);
        }
        let caught =
            if !may_repair || self.can_catch()? { self.panic(matched, &span)? } else { None };
        match caught {
            Some(true) => Ok(true),
            _ if repairs && matched == TerminalId::END => self.close(&span),
            None if repairs => {
                self.skip();
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    /// Adds the error of the next item, which has this `span`.
    fn report(&mut self, stop: Halt<I::Error, S>, span: Span<Location<S>>) {
        let token = self.buffer.reserve.kept(&span);
        self.errors
            .push(self.session.error(stop, Scene::new(self.buffer.end.clone(), span, token)));
    }

    fn repairs(&self) -> bool {
        self.is_salvaging || self.session.automaton.tables().repair
    }

    /// Leaves out the next item.
    fn remove(&mut self) -> Item<I::Error, Location<S>> {
        let item = self.buffer.remove(self.user, &mut |it| self.session.expects(it));
        self.sink.skip(item.matched, &item.span);
        item
    }

    /// Skips the next token, and gives its span.
    fn skip(&mut self) -> Span<Location<S>> {
        let skipped = self.remove().span;
        self.note_skip(skipped.clone());
        skipped
    }

    fn note_skip(&mut self, skipped: Span<Location<S>>) {
        (self.steps, self.since_error) = (self.steps + STEPS_A_SKIP, Progress::Skipped);
        let repairs = self.errors.last_mut().unwrap_or_else(|| unreachable()).repairs_mut();
        match repairs.last_mut() {
            Some(Repair::Skip { tokens, span }) => (*tokens, span.end) = (*tokens + 1, skipped.end),
            _ => repairs.push(Repair::Skip { tokens: 1, span: skipped.range() }),
        }
        self.cascade.pass(false, &mut self.errors);
    }
}
