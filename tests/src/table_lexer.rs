//! Parses of text, for a grammar with a `lexer` that was built at run time.

use crate::{Analysed, Cut};
use lr_cli::interpreter::Interpreter;
use lr_core::lexer::PackedLexer;
use lr_core::tables::PackedCells;
use lr_rt::__private::{self as rt, Cells, StateId, Tables, TerminalId};
use lr_rt::{Error, LexError, Tree};
use std::marker::PhantomData;

/// It reads a `str` as its bytes, which the tables cannot tell apart.
#[derive(Clone, Copy)]
pub struct TableLexer {
    tables: &'static Tables,
    lexicon: &'static rt::Lexicon,
    is_glr: bool,
}

impl rt::Automaton for TableLexer {
    fn tables(self) -> &'static Tables {
        self.tables
    }
}

impl rt::Lexer for TableLexer {
    fn lexicon(self) -> &'static rt::Lexicon {
        self.lexicon
    }
}

/// The runtime takes its tables to be `static`, so these are never freed.
fn lexicon(packed: PackedLexer) -> &'static rt::Lexicon {
    let cells = |cells: PackedCells| Cells { width: cells.width, bytes: cells.bytes.leak() };
    let texts =
        |texts: Vec<Vec<u8>>| &*Vec::from_iter(texts.into_iter().map(|it| &*it.leak())).leak();
    Box::leak(Box::new(rt::Lexicon {
        classes: Box::leak(packed.classes.into()),
        steps: rt::Matrix {
            stride: packed.steps.stride,
            rows: cells(packed.steps.rows),
            pages: cells(packed.steps.pages),
            cells: cells(packed.steps.cells),
        },
        winners: cells(packed.winners),
        aims: cells(packed.aims),
        traits: cells(packed.traits),
        contests: cells(packed.contests),
        rivals: cells(packed.rivals),
        skips: Vec::from_iter(packed.skips.into_iter().map(|name| &*name.leak())).leak(),
        spellings: Vec::from_iter(packed.spellings.into_iter().map(texts)).leak(),
    }))
}

/// A sink that keeps nothing.
#[derive(Default)]
struct Nothing<'s>(PhantomData<&'s [u8]>);

impl<'s> rt::Terminals for Nothing<'s> {
    type User = ();
    type Token = &'s [u8];
    type Value = ();

    fn classify(
        (): &(),
        token: &'s [u8],
        taker: &mut rt::Taker<'_, (), impl rt::Judge>,
    ) -> Option<(TerminalId, &'s [u8])> {
        taker.leave(taker.known, token)
    }
}

impl rt::Describe for Nothing<'_> {
    type Error = rt::Infallible;
}

impl rt::Sink for Nothing<'_> {
    type Terminals = Self;

    fn shift(&mut self, _: TerminalId, _: Option<()>, _: rt::Span) {}

    fn reduce(&mut self, (): &mut (), _: rt::ProductionId) -> rt::Acted<Self> {
        Ok(())
    }
}

impl rt::Backend for Nothing<'_> {}

fn leaves<T>(tree: Tree<T>) -> Vec<(String, std::ops::Range<usize>)> {
    tree.leaves().map(|leaf| (leaf.terminal().name().to_owned(), leaf.span())).collect()
}

impl TableLexer {
    /// There is none if the grammar has errors.
    pub fn new(Analysed { built, options, errors }: Analysed) -> Option<Self> {
        let (grammar, parser) = built.filter(|_| errors.is_empty())?;
        let Interpreter { tables, is_glr } = Interpreter::new(&grammar, &parser, &options);
        Some(Self { tables, lexicon: lexicon(parser.lexer?.packed), is_glr })
    }

    fn input(self, text: &[u8]) -> rt::Text<'_, [u8], Self> {
        rt::Text(text, self, |_, _, _| None)
    }

    pub fn cut(self, text: &[u8]) -> Cut {
        let (entry, input) = ((self, StateId(0)), self.input(text));
        let cut = match self.is_glr {
            true => rt::forest::<Nothing, _, Nothing, _>(entry, &mut (), input, rt::evaluate)
                .map(|forest| leaves(forest.tree(&forest.derivations().next().unwrap()))),
            false => rt::tree::<Nothing, _>(entry, &mut (), input).map(leaves),
        };
        cut.map_err(|error| error.span().start)
    }

    /// The errors of `recover_`, which `glr` does not have.
    pub fn errors(self, text: &[u8]) -> Option<Vec<Error<LexError>>> {
        let (entry, sink) = ((self, StateId(0)), &mut Nothing::default());
        (!self.is_glr).then(|| rt::recover(entry, &mut (), self.input(text), sink).errors)
    }
}
