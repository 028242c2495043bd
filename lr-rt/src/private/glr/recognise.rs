//! Reading the whole input, with no action run. As in McPeak and Necula's Elkhound, the parser
//! uses a plain stack wherever it has no choice, and the graph only from a fork until there is one
//! stack again.

use super::graph::{Graph, TooLarge};
use super::shared::Part;
use super::{Lexeme, Recognised};
use crate::private::diagnosis::Diagnosis;
use crate::private::driver::LexerError;
use crate::private::input::Input;
use crate::private::states::{States, Storage, TooDeep};
use crate::private::{Describe, Outputs, ProductionId, StateId, Step, Stop, Tables, TerminalId};
use crate::{Error, ErrorKind, IntoToken};
use alloc::vec::Vec;

type Outcome<T, L, A> = Result<Recognised<T>, Error<L, A>>;

enum Halt<L> {
    Syntax(TerminalId),
    Lexer(L),
    TooDeep,
    TooLarge,
}

impl<L> From<TooDeep> for Halt<L> {
    fn from(_: TooDeep) -> Self {
        Self::TooDeep
    }
}

impl<L> From<TooLarge> for Halt<L> {
    fn from(_: TooLarge) -> Self {
        Self::TooLarge
    }
}

struct Recogniser<'s, O: Outputs, I> {
    input: Input<O::Token, I>,
    lexemes: Vec<Lexeme<O::Token>>,
    states: States<'s>,
    graph: Graph,
}

#[inline(always)]
pub fn recognise<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>, A>(
    user: &O::User,
    tables: &'static Tables,
    start: StateId,
    tokens: I,
    describe: Describe<A>,
) -> Outcome<O::Token, LexerError<O, I>, A> {
    let lexemes = Vec::with_capacity(tokens.size_hint().0.min(1 << 24));
    let mut storage = Storage::new(tables.max_depth);
    let mut recogniser = Recogniser::<O, I> {
        input: Input::new(tokens),
        lexemes,
        states: States::new(&mut storage),
        graph: Graph::new(tables),
    };
    let outcome = recogniser.run(user, tables, start);
    let Recogniser { input, lexemes, mut states, mut graph } = recogniser;
    let stop = match outcome {
        Ok(()) => return Ok(Recognised { tables, lexemes, shared: graph.shared }),
        Err(Halt::Syntax(terminal)) => Stop::Syntax(terminal),
        Err(Halt::Lexer(error)) => Stop::Lexer(error),
        Err(Halt::TooDeep) => Stop::TooDeep,
        Err(Halt::TooLarge) => {
            return Err(Error::new(
                ErrorKind::TooAmbiguous { limit: graph.limit },
                input.span.range(),
                [].into(),
                describe,
            ));
        }
    };
    Err(stop.into_error(tables, input.span, describe, || {
        let mut diagnosis = Diagnosis::new(tables);
        for terminal in tables.terminals() {
            graph.shared = Default::default();
            _ = graph.reduce(states.as_slice(), terminal);
            graph.takers().for_each(|state| diagnosis.note(terminal, state, 0));
        }
        diagnosis
    }))
}

impl<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>> Recogniser<'_, O, I> {
    #[inline(always)]
    fn run(
        &mut self,
        user: &O::User,
        tables: &Tables,
        mut state: StateId,
    ) -> Result<(), Halt<LexerError<O, I>>> {
        loop {
            self.states.remember(state, O::HAS_EMPTY);
            let listed = self.graph.shared.steps.len();
            let pulled = self.input.pull(|token| O::terminal(user, token));
            if let Ok(terminal) = pulled
                && tables.fallback(terminal).is_none()
            {
                let mut last = tables.code(state, terminal);
                while let Some(production) = last.reduction() {
                    state = self.reduce(tables, state, production)?;
                    last = tables.code(state, terminal);
                }
                if let Some(target) = last.shift() {
                    self.states.push(core::mem::replace(&mut state, target))?;
                    self.graph.shared.steps.push(Part::Shift);
                    self.keep(terminal, terminal);
                    continue;
                } else if last.step() == Step::Accept {
                    return Ok(());
                }
            }
            // Whatever else it is, the graph deals with it, from where the token was pulled.
            self.graph.shared.steps.truncate(listed);
            let top = self.states.rewind();
            self.graph.begin(self.states.height(), top);
            match self.follow_all(user, tables, pulled.map_err(Halt::Lexer)?)? {
                Some(top) => state = top,
                None => return Ok(()),
            }
        }
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        tables: &Tables,
        state: StateId,
        production: ProductionId,
    ) -> Result<StateId, TooDeep> {
        self.graph.shared.steps.push(Part::Reduce(production));
        match tables.length(production).checked_sub(1) {
            Some(count) => self.states.lower(count),
            None => self.states.push_tentatively(state)?,
        }
        Ok(tables.goto(self.states.top(), production))
    }

    #[inline(always)]
    fn keep(&mut self, terminal: TerminalId, matched: TerminalId) {
        self.lexemes.push(Lexeme {
            token: self.input.take(),
            terminal,
            matched,
            span: self.input.span,
        });
    }

    /// Parses on the graph, and gives the state once there is one stack; or none, on accepting.
    fn follow_all(
        &mut self,
        user: &O::User,
        tables: &Tables,
        mut matched: TerminalId,
    ) -> Result<Option<StateId>, Halt<LexerError<O, I>>> {
        loop {
            let plain = self.states.as_slice();
            let terminal = match tables.fallback(matched) {
                _ if self.graph.reduce(plain, matched)? => matched,
                Some(fallback) if self.graph.reduce(plain, fallback)? => fallback,
                _ => return Err(Halt::Syntax(matched)),
            };
            self.graph.take();
            if terminal == TerminalId::END {
                return Ok(None);
            }
            self.keep(terminal, matched);
            if let Some((height, mut states)) = self.graph.straighten() {
                self.states.lower(self.states.height() - height);
                let top = states.pop();
                states.into_iter().try_for_each(|state| self.states.push(state))?;
                return Ok(top);
            }
            matched = self.input.pull(|token| O::terminal(user, token)).map_err(Halt::Lexer)?;
        }
    }
}
