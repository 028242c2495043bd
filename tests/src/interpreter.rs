//! Every kind of parse, for a grammar that was built at run time.

use crate::{Analysed, Outcome};
use lr_cli::interpreter::{self, Event, Log};
use lr_core::id::Id;
use lr_rt::__private::{self as rt, StateId, Tables, TerminalId};
use lr_rt::{Error, Recovered, Tree};
use lr_test_support::{Spec, Token};
use std::cell::RefCell;

const START: StateId = StateId(0);

pub struct Interpreter {
    tables: &'static Tables,
    is_glr: bool,
    /// Whether some step takes more than one token to choose.
    pub forks: bool,
}

fn terminals(tokens: &[Token]) -> impl Iterator<Item = TerminalId> {
    tokens.iter().map(|&token| TerminalId(u32::from(token) + 2))
}

fn reductions(events: Vec<Event>) -> Vec<usize> {
    events
        .into_iter()
        .filter_map(|event| if let Event::Reduce(id) = event { Some(id.index()) } else { None })
        .collect()
}

impl Interpreter {
    /// There is none if the grammar has errors.
    pub fn new(spec: &Spec, options: &str) -> Option<Self> {
        let Analysed { built, options, errors } = Analysed::of(spec, options);
        let (grammar, parser) = built.filter(|_| errors.is_empty())?;
        let interpreter::Interpreter { tables, is_glr } =
            interpreter::Interpreter::new(&grammar, &parser, &options);
        Some(Self { tables, is_glr, forks: parser.forks() })
    }

    pub fn parse(&self, tokens: &[Token]) -> Outcome {
        let mut log = RefCell::default();
        match self.is_glr {
            true => rt::glr::parse::<Log, _>(&mut log, self.tables, START, terminals(tokens))?,
            false => rt::parse(self.tables, Log, terminals(tokens), |mut machine| {
                machine.drive(&mut log, START)
            })?,
        };
        Ok(reductions(log.into_inner()))
    }

    pub fn push(&self, tokens: &[Token]) -> Outcome {
        let mut push = rt::Push::<Log>::new(RefCell::default(), self.tables, START);
        terminals(tokens).try_for_each(|terminal| push.feed(terminal))?;
        push.finish()?;
        Ok(reductions(push.user.into_inner()))
    }

    pub fn recover(&self, tokens: &[Token]) -> Recovered<Vec<usize>> {
        let mut log = RefCell::default();
        rt::recover::<Log, _, _>(&mut log, self.tables, START, terminals(tokens), drop)
            .map(|()| reductions(log.into_inner()))
    }

    pub fn tree(&self, tokens: &[Token]) -> Result<Tree<TerminalId>, Error> {
        let grow = if self.is_glr { rt::glr::tree::<Log, _> } else { rt::tree::<Log, _> };
        grow(&mut RefCell::default(), self.tables, START, terminals(tokens))
    }

    pub fn forest(
        &self,
        tokens: &[Token],
    ) -> Result<lr_rt::Forest<RefCell<Vec<Event>>, TerminalId, Log>, Error> {
        rt::glr::forest::<Log, _, _>(
            &mut RefCell::default(),
            self.tables,
            START,
            terminals(tokens),
            |all, log, chosen| all.evaluate(log, chosen),
        )
    }
}
