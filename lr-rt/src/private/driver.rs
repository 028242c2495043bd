//! A parse in progress, and the loop that runs it from tables. Direct code is another such loop.

use super::ahead::Ahead;
use super::input::Input;
use super::passes::Passes;
use super::probe::{Memory, Probe};
use super::states::States;
use super::{Describe, Outputs, ProductionId, Span, StateId, Step, Stop, Tables, TerminalId};
use crate::{Error, IntoToken};
use alloc::boxed::Box;

pub type LexerError<O, I> = <<I as Iterator>::Item as IntoToken<<O as Outputs>::Token>>::Error;

/// What a step of the parser gives, unless it ends the parse.
pub type Going<T, O, I> = Result<T, Stop<LexerError<O, I>, <O as Outputs>::Error>>;

/// The parts are borrowed from separate variables, so that those which no call sees stay in registers.
pub struct Machine<'m, O: Outputs, I> {
    pub tables: &'static Tables,
    pub outputs: &'m mut O,
    pub input: &'m mut Input<O::Token, I>,
    pub states: &'m mut States,
    /// There is none unless the grammar has soft keywords or forks.
    pub(super) ahead: Option<&'m mut Ahead<O::Token>>,
}

/// Parses `tokens` by `run`, and gives the output stacks with the result on them.
#[inline(always)]
pub fn parse<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>>(
    tables: &'static Tables,
    mut outputs: O,
    tokens: I,
    run: impl FnOnce(Machine<'_, O, I>) -> Going<(), O, I>,
) -> Result<O, Error<LexerError<O, I>, O::Error>> {
    let (mut input, mut states) = (Input::new(tokens), States::new(tables.max_depth));
    let mut ahead = O::PROBES.then(Box::<Ahead<_>>::default);
    match run(Machine {
        tables,
        outputs: &mut outputs,
        input: &mut input,
        states: &mut states,
        ahead: ahead.as_deref_mut(),
    }) {
        Ok(()) => Ok(outputs),
        Err(stop) => {
            let passed = ahead.as_ref().map_or(&[][..], |ahead| &ahead.passed);
            Err(failed(stop, tables, states.take(), passed, input.span, O::describe()))
        }
    }
}

#[cold]
fn failed<L, A>(
    stop: Stop<L, A>,
    tables: &Tables,
    mut states: States,
    passed: &[TerminalId],
    span: Span,
    describe: Describe<A>,
) -> Error<L, A> {
    let (state, mut memory) = (states.rewind(), Memory::default());
    stop.into_error(tables, span, describe, || {
        let mut probe = Probe::new(tables, states.as_slice(), state, &mut memory);
        let heads = probe.after(passed.iter().copied());
        probe.diagnose(&heads)
    })
}

impl<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>> Machine<'_, O, I> {
    /// Pulls the lookahead that `state` needs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pull(&mut self, user: &O::User, state: StateId) -> Going<TerminalId, O, I> {
        self.states.remember(state, O::HAS_EMPTY);
        if O::PROBES {
            return self.pull_and_soften(user, state);
        }
        self.input.pull(|token| O::terminal(user, token)).map_err(Stop::Lexer)
    }

    #[inline(always)]
    pub fn lower(&mut self, count: usize) {
        self.states.lower(count);
        if O::PROBES
            && let Some(ahead) = &mut self.ahead
        {
            ahead.memory.lowered(self.states.height());
        }
    }

    /// Runs the tables from `state` until they accept.
    #[inline(always)]
    pub fn drive(&mut self, user: &mut O::User, mut state: StateId) -> Going<(), O, I> {
        let (tables, mut passes) = (self.tables, Passes::default());
        loop {
            while let Some(step) = tables.forced_step(state) {
                state = match step {
                    Step::Pass(production) if O::SKIPS => {
                        tables.goto(self.states.top(), production)
                    }
                    Step::Pass(production) | Step::Reduce(production) => {
                        self.reduce(user, state, production)?
                    }
                    _ => break,
                };
            }
            let terminal = self.pull(user, state)?;
            let mut step = tables.step(state, terminal);
            let target = loop {
                (state, step) = match step {
                    Step::Shift(target) => break target,
                    Step::Pass(production) if O::SKIPS => {
                        passes.follow(tables, self.states.top(), production, terminal)
                    }
                    Step::Pass(production) | Step::Reduce(production) => {
                        let state = self.reduce(user, state, production)?;
                        (state, tables.step(state, terminal))
                    }
                    Step::Fork(fork) if O::PROBES => {
                        let index = self.decide(user, state, terminal)?;
                        (state, tables.fork(fork).nth(index as usize).unwrap_or(Step::Error))
                    }
                    Step::Accept => return Ok(()),
                    Step::Fork(_) | Step::Error => return Err(Stop::Syntax(terminal)),
                };
            };
            self.states.push(state)?;
            self.outputs.shift(
                user,
                terminal,
                self.input.matched,
                self.input.take(),
                self.input.span,
            );
            state = target;
        }
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        user: &mut O::User,
        state: StateId,
        production: ProductionId,
    ) -> Going<StateId, O, I> {
        self.outputs.reduce(user, production)?;
        match self.tables.length(production).checked_sub(1) {
            Some(count) => self.lower(count),
            None => self.states.push_tentatively(state)?,
        }
        Ok(self.tables.goto(self.states.top(), production))
    }
}
