//! The runtime's own engine, over tables that were built just now.

use super::tables::leaked;
use lr_core::Parser;
use lr_core::automaton::StateId;
use lr_core::grammar::{self, Grammar};
use lr_core::id::Id;
use lr_core::options::{Options, Resolve};
use lr_engine::__private::{self as rt, Lexeme, ProductionId, Tables, TerminalId, Tokens};
use std::marker::PhantomData;

/// What the parser has done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// With what the token counts as, which for a soft keyword may not be what it matches.
    Shift(grammar::TerminalId),
    Reduce(grammar::ProductionId),
}

/// A token of a [`Log`]: a terminal, or a slice of a text.
pub trait Token {
    /// What it matches, unless the lexer has said that.
    fn terminal(&self) -> Option<TerminalId> {
        None
    }
}

impl Token for &[u8] {}

impl Token for TerminalId {
    fn terminal(&self) -> Option<TerminalId> {
        Some(*self)
    }
}

/// A grammar whose user is its tables, and a sink that lists the steps.
pub struct Log<T = TerminalId>(pub Vec<Event>, PhantomData<T>);

impl<T> Default for Log<T> {
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<T: Token> rt::Grammar for Log<T> {
    type User = &'static Tables;
    type Token = T;
    type Value = rt::Infallible;
    type Location = usize;
    type Kept = rt::Infallible;

    fn tables(tables: &&'static Tables) -> &'static Tables {
        tables
    }

    fn origin() -> usize {
        0
    }

    fn classify(
        _: &Self::User,
        lexeme: &mut Lexeme<Self>,
        _: impl FnMut(TerminalId) -> Option<TerminalId>,
    ) {
        lexeme.matched = lexeme.token.as_ref().and_then(T::terminal).unwrap_or(lexeme.matched);
    }
}

impl<T: Token> rt::Sink for Log<T> {
    type Grammar = Self;
    type Error = rt::Infallible;

    fn shift(&mut self, _: &&'static Tables, terminal: TerminalId, _: &mut Lexeme<Self>) -> bool {
        self.0.push(Event::Shift(Id::new(terminal.index())));
        true
    }

    fn reduce(&mut self, _: &mut &'static Tables, production: ProductionId) -> rt::Acted<Self> {
        self.0.push(Event::Reduce(Id::new(production.index())));
        Ok(())
    }
}

/// What the parser does on an input, and how that ends.
pub struct Run<L = rt::Infallible> {
    pub events: Vec<Event>,
    pub outcome: Result<(), lr_engine::Error<L>>,
    /// With `glr`, why the events are only one derivation of several.
    pub ambiguity: Option<String>,
}

#[derive(Clone, Copy)]
pub struct Interpreter {
    pub tables: &'static Tables,
    pub is_glr: bool,
}

impl Interpreter {
    pub fn new(grammar: &Grammar, parser: &Parser, options: &Options) -> Self {
        Self { tables: leaked(grammar, parser, options), is_glr: options.resolve == Resolve::Glr }
    }

    pub fn run(&self, start: StateId, input: &[grammar::TerminalId]) -> Run {
        let start = rt::StateId(start.index() as u32);
        let user = &mut { self.tables };
        let tokens =
            || Tokens::new(input.iter().map(|terminal| TerminalId(terminal.index() as u32)));
        let mut log = Log::<TerminalId>::default();
        if !self.is_glr {
            let outcome = rt::parse_into(start, user, tokens(), &mut log, rt::run_strictly);
            return Run { events: log.0, outcome, ambiguity: None };
        }
        let mut ambiguity = None;
        let outcome = rt::glr_parse(start, user, tokens(), log).or_else(|error| {
            ambiguity = Some(error.to_string());
            let forest = rt::forest::<Log, _, Log, _>(start, user, tokens(), rt::evaluate)?;
            let first = forest.derivations().next().ok_or(error)?;
            forest.evaluate(user, &first)
        });
        match outcome {
            Ok(log) => Run { events: log.0, outcome: Ok(()), ambiguity },
            Err(error) => Run { events: Vec::new(), outcome: Err(error), ambiguity: None },
        }
    }
}
