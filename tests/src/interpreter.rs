//! Every kind of parse, for a grammar that was built at run time.

use crate::{Analysed, Outcome};
use lr_cli::interpreter::{self, Event, Log};
use lr_core::id::Id;
use lr_rt::__private::{self as rt, StateId, Tables, TerminalId, Tokens};
use lr_rt::{Error, Recovered, Tree};
use lr_test_support::{Spec, Token};

const START: StateId = StateId(0);

pub struct Interpreter {
    pub tables: &'static Tables,
    is_glr: bool,
    /// Whether some step takes more than one token to choose.
    pub forks: bool,
}

fn terminals(tokens: &[Token]) -> impl Iterator<Item = TerminalId> {
    tokens.iter().map(|&token| TerminalId(u32::from(token) + 2))
}

fn reductions(log: &Log) -> Vec<usize> {
    let number =
        |event: &Event| if let Event::Reduce(id) = event { Some(id.index()) } else { None };
    log.0.iter().filter_map(number).collect()
}

impl Interpreter {
    /// There is none if the grammar has errors.
    pub fn new(spec: &Spec, options: &str) -> Option<Self> {
        Self::of(Analysed::of(spec, options))
    }

    /// The same for any block. A token is its terminal's place in `tokens`.
    pub fn of(Analysed { built, options, errors, .. }: Analysed) -> Option<Self> {
        let (grammar, parser) = built.filter(|_| errors.is_empty())?;
        let interpreter::Interpreter { tables, is_glr } =
            interpreter::Interpreter::new(&grammar, &parser, &options);
        Some(Self { tables, is_glr, forks: parser.forks() })
    }

    pub fn parse(&self, tokens: &[Token]) -> Outcome {
        let user = &mut { self.tables };
        let source = Tokens::new(terminals(tokens));
        let log = match self.is_glr {
            true => rt::glr_parse(START, user, source, Log::default()),
            false => rt::parse(START, user, source, rt::run_strictly),
        };
        log.map(|log| reductions(&log))
    }

    pub fn push(&self, tokens: &[Token]) -> Outcome {
        let mut push = rt::Push::<Log>::new(START, self.tables);
        terminals(tokens).try_for_each(|terminal| push.feed(terminal))?;
        push.finish(|log| reductions(log))
    }

    pub fn recover(&self, tokens: &[Token]) -> Recovered<Vec<usize>> {
        let mut log = Log::default();
        rt::recover(START, &mut { self.tables }, Tokens::new(terminals(tokens)), &mut log)
            .map(|()| reductions(&log))
    }

    pub fn tree(&self, tokens: &[Token]) -> Result<Tree<TerminalId>, Error> {
        let grow = if self.is_glr { rt::glr_tree::<Log, _> } else { rt::tree::<Log, _> };
        grow(START, &mut { self.tables }, Tokens::whole(terminals(tokens)))
    }

    pub fn forest(
        &self,
        tokens: &[Token],
    ) -> Result<lr_rt::Forest<&'static Tables, TerminalId, Log>, Error> {
        rt::forest::<Log, _, _, _>(
            START,
            &mut { self.tables },
            Tokens::whole(terminals(tokens)),
            rt::evaluate,
        )
    }
}
