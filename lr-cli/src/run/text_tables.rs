//! What the runtime needs to read text with a lexer that was built just now.

use crate::run::interpreter::{Interpreter, Log, cells, matrix};
use lr_core::lexer::PackedLexer;
use lr_engine::__private::{self as rt, Judge, Receiver, Taker, TerminalId};
use std::marker::PhantomData;

/// The runtime takes its tables to be `static`, so these are never freed.
fn leaked(packed: PackedLexer) -> &'static rt::Lexicon {
    let texts =
        |texts: Vec<Vec<u8>>| &*Vec::from_iter(texts.into_iter().map(|it| &*it.leak())).leak();
    Box::leak(Box::new(rt::Lexicon {
        classes: Box::leak(Box::new(packed.classes)),
        steps: matrix(packed.steps),
        winners: cells(packed.winners),
        aims: cells(packed.aims),
        traits: cells(packed.traits),
        contests: cells(packed.contests),
        rivals: cells(packed.rivals),
        comments: cells(packed.comments),
        skips_mark: packed.skips_mark,
        skips: Vec::from_iter(packed.skips.into_iter().map(|name| &*name.leak())).leak(),
        spellings: Vec::from_iter(packed.spellings.into_iter().map(texts)).leak(),
    }))
}

#[derive(Clone, Copy)]
pub struct TextTables {
    parser: &'static rt::Tables,
    lexer: &'static rt::Lexicon,
}

impl TextTables {
    pub fn new(interpreter: Interpreter, packed: PackedLexer) -> Self {
        Self { parser: interpreter.tables, lexer: leaked(packed) }
    }
}

impl rt::Automaton for TextTables {
    fn tables(self) -> &'static rt::Tables {
        self.parser
    }
}

impl rt::Lexer for TextTables {
    fn lexicon(self) -> &'static rt::Lexicon {
        self.lexer
    }
}

/// A [`Log`] for tokens that are slices of a text.
#[derive(Default)]
pub struct TextLog<'s>(pub Log, PhantomData<&'s [u8]>);

impl<'s> rt::Terminals for TextLog<'s> {
    type User = ();
    type Token = &'s [u8];
    type Value = ();
    type Location = usize;
    type Kept = rt::Infallible;

    fn origin() -> usize {
        0
    }

    fn classify(
        (): &(),
        token: &'s [u8],
        taker: &mut Taker<impl Receiver<()>, impl Judge>,
    ) -> Option<(TerminalId, &'s [u8])> {
        taker.leave(taker.known, token)
    }
}

impl rt::Describe for TextLog<'_> {
    type Error = rt::Infallible;
}

impl rt::Sink for TextLog<'_> {
    type Terminals = Self;

    fn shift(&mut self, terminal: TerminalId, value: Option<()>, span: rt::Span) {
        self.0.shift(terminal, value, span);
    }

    fn reduce(&mut self, (): &mut (), production: rt::ProductionId) -> rt::Acted<Self> {
        self.0.reduce(&mut (), production)
    }
}

impl rt::Backend for TextLog<'_> {}
