//! Parses of text, for a grammar with a `lexer` that was built at run time.

use crate::{Analysed, Cut};
use lr_cli::interpreter::{Interpreter, Log};
use lr_rt::__private::{self as rt, StateId};
use lr_rt::{Error, LexError, Tree};

/// It reads a `str` as its bytes, which the tables cannot tell apart.
#[derive(Clone, Copy)]
pub struct TableLexer(Interpreter);

type TextLog<'s> = Log<&'s [u8]>;

fn leaves<T>(tree: Tree<T>) -> Vec<(String, std::ops::Range<usize>)> {
    tree.leaves().map(|leaf| (leaf.terminal().name().to_owned(), leaf.span())).collect()
}

impl TableLexer {
    /// There is none if the grammar has errors.
    pub fn new(Analysed { built, options, errors, .. }: Analysed) -> Option<Self> {
        let (grammar, parser) = built.filter(|_| errors.is_empty())?;
        parser.lexer.is_some().then(|| Self(Interpreter::new(&grammar, &parser, &options)))
    }

    fn source(self, text: &[u8]) -> rt::Text<'_, [u8]> {
        rt::Text::new(self.0.tables, text, |_, _, _| None)
    }

    pub fn cut(self, text: &[u8]) -> Cut {
        let user = &mut { self.0.tables };
        let cut = match self.0.is_glr {
            true => rt::forest::<TextLog, _, TextLog, _>(
                StateId(0),
                user,
                self.source(text),
                rt::evaluate,
            )
            .map(|forest| leaves(forest.tree(&forest.derivations().next().unwrap()))),
            false => rt::tree::<TextLog, _>(StateId(0), user, self.source(text)).map(leaves),
        };
        cut.map_err(|error| error.span().start)
    }

    /// The errors of `recover_`, which `glr` does not have.
    pub fn errors(self, text: &[u8]) -> Option<Vec<Error<LexError>>> {
        let sink = &mut TextLog::default();
        let recover =
            || rt::recover_text(StateId(0), &mut { self.0.tables }, self.source(text), sink).errors;
        (!self.0.is_glr).then(recover)
    }
}
