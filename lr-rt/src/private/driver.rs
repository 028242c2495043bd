//! A parse in progress, and the loop that runs it from tables. Direct code is another such loop.

use super::input::Input;
use super::states::States;
use super::{Outputs, ProductionId, StateId, Step, Stop, Tables, TerminalId};
use crate::{Error, IntoToken};

type LexerError<O, I> = <<I as Iterator>::Item as IntoToken<<O as Outputs>::Token>>::Error;

/// What a step of the parser gives, unless it ends the parse.
pub type Going<T, O, I> = Result<T, Stop<LexerError<O, I>, <O as Outputs>::Error>>;

pub struct Machine<O: Outputs, I> {
    pub outputs: O,
    pub input: Input<O::Token, I>,
    pub states: States,
}

/// Parses `tokens` by `run`, and gives the output stacks with the result on them.
#[inline(always)]
pub fn parse<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>>(
    tables: &Tables,
    tokens: I,
    run: impl FnOnce(&mut Machine<O, I>) -> Going<(), O, I>,
) -> Result<O, Error<LexerError<O, I>, O::Error>> {
    let states = States::new(tables.max_depth);
    let mut machine = Machine { outputs: O::new(), input: Input::new(tokens), states };
    match run(&mut machine) {
        Ok(()) => Ok(machine.outputs),
        Err(stop) => {
            Err(stop.into_error(tables, machine.states, machine.input.span, O::describe()))
        }
    }
}

impl<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>> Machine<O, I> {
    /// Pulls the lookahead that `state` needs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pull(&mut self, user: &O::User, state: StateId) -> Going<TerminalId, O, I> {
        self.states.remember(state);
        match self.input.pull() {
            Ok(Some(token)) => Ok(O::terminal(user, token)),
            Ok(None) => Ok(TerminalId::END),
            Err(error) => Err(Stop::Lexer(error)),
        }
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
