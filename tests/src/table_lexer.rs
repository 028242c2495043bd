//! Parses of text, for a grammar with a `lexer` that was built at run time.

use crate::{Analysed, Cut};
use lr_cli::interpreter::Interpreter;
use lr_cli::text_tables::{TextLog, TextTables};
use lr_rt::__private::{self as rt, StateId};
use lr_rt::{Error, LexError, Tree};

/// It reads a `str` as its bytes, which the tables cannot tell apart.
#[derive(Clone, Copy)]
pub struct TableLexer {
    tables: TextTables,
    is_glr: bool,
}

fn leaves<T>(tree: Tree<T>) -> Vec<(String, std::ops::Range<usize>)> {
    tree.leaves().map(|leaf| (leaf.terminal().name().to_owned(), leaf.span())).collect()
}

impl TableLexer {
    /// There is none if the grammar has errors.
    pub fn new(Analysed { built, options, errors, .. }: Analysed) -> Option<Self> {
        let (grammar, parser) = built.filter(|_| errors.is_empty())?;
        let interpreter = Interpreter::new(&grammar, &parser, &options);
        Some(Self {
            tables: TextTables::new(interpreter, parser.lexer?.packed),
            is_glr: interpreter.is_glr,
        })
    }

    fn input(self, text: &[u8]) -> rt::Text<'_, [u8], TextTables> {
        rt::Text(text, self.tables, |_, _, _| None)
    }

    pub fn cut(self, text: &[u8]) -> Cut {
        let (entry, input) = ((self.tables, StateId(0)), self.input(text));
        let cut = match self.is_glr {
            true => rt::forest::<TextLog, _, TextLog, _>(entry, &mut (), input, rt::evaluate)
                .map(|forest| leaves(forest.tree(&forest.derivations().next().unwrap()))),
            false => rt::tree::<TextLog, _>(entry, &mut (), input).map(leaves),
        };
        cut.map_err(|error| error.span().start)
    }

    /// The errors of `recover_`, which `glr` does not have.
    pub fn errors(self, text: &[u8]) -> Option<Vec<Error<LexError>>> {
        let (entry, sink) = ((self.tables, StateId(0)), &mut TextLog::default());
        (!self.is_glr).then(|| rt::recover(entry, &mut (), self.input(text), sink).errors)
    }
}
