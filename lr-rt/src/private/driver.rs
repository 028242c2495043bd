//! A parse in progress, and the loop that runs it from tables. Direct code is another such loop.

use super::ahead::Ahead;
use super::input::Input;
use super::passes::Passes;
use super::probe::{Memory, Probe};
use super::states::{States, Storage};
use super::{
    Copies, Describe, Outputs, ProductionId, Span, StateId, Step, Stop, Tables, TerminalId,
    unreachable,
};
use crate::{Error, IntoToken};
use alloc::boxed::Box;

pub type LexerError<O, I> = <<I as Iterator>::Item as IntoToken<<O as Outputs>::Token>>::Error;

/// What a step of the parser gives, unless it ends the parse.
pub type Going<T, O, I> = Result<T, Stop<LexerError<O, I>, <O as Outputs>::Error>>;

/// The parts are borrowed from separate variables, so that those which no call sees stay in registers.
pub struct Machine<'m, 's, O: Outputs, I> {
    pub tables: &'static Tables,
    pub outputs: &'m mut O,
    pub input: &'m mut Input<O::Token, I>,
    pub states: &'m mut States<'s>,
    /// There is none unless the grammar has soft keywords or forks.
    pub(super) ahead: Option<&'m mut Ahead<O::Token>>,
}

/// Parses `tokens` by `run`, and gives the output stacks with the result on them.
#[inline(always)]
pub fn parse<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>>(
    tables: &'static Tables,
    mut outputs: O,
    tokens: I,
    run: impl FnOnce(Machine<'_, '_, O, I>) -> Going<(), O, I>,
) -> Result<O, Error<LexerError<O, I>, O::Error>> {
    let mut storage = Storage::new(tables.max_depth);
    let (mut input, mut states) = (Input::new(tokens), States::new(&mut storage));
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
            Err(failed(stop, tables, states.copy(), O::COPIES, passed, input.span, O::describe()))
        }
    }
}

#[cold]
fn failed<L, A>(
    stop: Stop<L, A>,
    tables: &Tables,
    mut states: States<'_>,
    copies: Copies,
    passed: &[TerminalId],
    span: Span,
    describe: Describe<A>,
) -> Error<L, A> {
    let (top, mut memory) = (states.rewind(), Memory::default());
    let (below, state) = copies.fold(states.as_slice(), top);
    stop.into_error(tables, span, describe, || {
        let mut probe = Probe::new(tables, &below, state, &mut memory);
        let heads = probe.after(passed.iter().copied());
        probe.diagnose(&heads)
    })
}

impl<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>> Machine<'_, '_, O, I> {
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
            while let Some((production, code)) = tables.forced_reduction(state) {
                state = match code.passes() && O::SKIPS {
                    true => tables.goto(self.states.top(), production),
                    false => self.reduce(user, state, production)?,
                };
            }
            let terminal = self.pull(user, state)?;
            let mut code = tables.code(state, terminal);
            let target = loop {
                if let Some(production) = code.reduction() {
                    (state, code) = if code.passes() && O::SKIPS {
                        passes.follow(tables, self.states.top(), production, terminal)
                    } else {
                        let state = self.reduce(user, state, production)?;
                        (state, tables.code(state, terminal))
                    };
                } else if let Some(target) = code.shift() {
                    break target;
                } else {
                    match code.step() {
                        Step::Fork(fork) if O::PROBES => {
                            let index = self.decide(user, state, terminal)? as usize;
                            code = tables.fork(fork).nth(index).unwrap_or_else(|| unreachable());
                        }
                        Step::Accept => return Ok(()),
                        _ => return Err(Stop::Syntax(terminal)),
                    }
                }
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
