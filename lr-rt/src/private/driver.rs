//! A parse in progress, and the loop that runs it from tables. Direct code is another such loop.

use super::input::Input;
use super::states::States;
use super::{Outputs, ProductionId, StateId, Step, Stop, Tables, TerminalId};
use crate::{Error, IntoToken};

type LexerError<O, I> = <<I as Iterator>::Item as IntoToken<<O as Outputs>::Token>>::Error;

/// What a step of the parser gives, unless it ends the parse.
pub type Going<T, O, I> = Result<T, Stop<LexerError<O, I>, <O as Outputs>::Error>>;

/// The parts are borrowed from separate variables, so that those which no call sees stay in registers.
pub struct Machine<'m, O: Outputs, I> {
    pub outputs: &'m mut O,
    pub input: &'m mut Input<O::Token, I>,
    pub states: &'m mut States,
}

/// Parses `tokens` by `run`, and gives the output stacks with the result on them.
#[inline(always)]
pub fn parse<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>>(
    tables: &Tables,
    tokens: I,
    run: impl FnOnce(Machine<'_, O, I>) -> Going<(), O, I>,
) -> Result<O, Error<LexerError<O, I>, O::Error>> {
    let (mut outputs, mut input, mut states) =
        (O::new(), Input::new(tokens), States::new(tables.max_depth));
    match run(Machine { outputs: &mut outputs, input: &mut input, states: &mut states }) {
        Ok(()) => Ok(outputs),
        Err(stop) => Err(stop.into_error(tables, states.rewind(), input.span, O::describe())),
    }
}

impl<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>> Machine<'_, O, I> {
    /// Pulls the lookahead that `state` needs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pull(&mut self, user: &O::User, state: StateId) -> Going<TerminalId, O, I> {
        self.states.remember(state);
        self.input.pull(|token| O::terminal(user, token)).map_err(Stop::Lexer)
    }

    /// Runs `tables` from `state` until they accept.
    #[inline(always)]
    pub fn drive(
        &mut self,
        tables: &Tables,
        user: &mut O::User,
        mut state: StateId,
    ) -> Going<(), O, I> {
        loop {
            while let Some(production) = tables.forced_reduction(state) {
                state = self.reduce(tables, user, state, production)?;
            }
            let terminal = self.pull(user, state)?;
            let target = loop {
                match tables.step(state, terminal) {
                    Step::Shift(target) => break target,
                    Step::Reduce(production) => {
                        state = self.reduce(tables, user, state, production)?
                    }
                    Step::Accept => return Ok(()),
                    Step::Error => return Err(Stop::Syntax(terminal)),
                }
            };
            self.states.push(state)?;
            self.outputs.shift(user, terminal, self.input.take(), self.input.span);
            state = target;
        }
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        tables: &Tables,
        user: &mut O::User,
        state: StateId,
        production: ProductionId,
    ) -> Going<StateId, O, I> {
        self.outputs.reduce(user, production)?;
        match tables.length(production).checked_sub(1) {
            Some(count) => self.states.lower(count),
            None => self.states.push_tentatively(state)?,
        }
        Ok(tables.goto(self.states.top(), production))
    }
}
