//! The runtime's own driver, over tables that were built just now.

use lr_core::Parser;
use lr_core::grammar::Grammar;
use lr_core::options::Options;
use lr_core::tables::{Effects, Packed, PackedCells, PackedMatrix, PackedPhrase};
use lr_rt::__private::{
    self as rt, Cells, Matrix, Outputs, Phrase, ProductionId, Tables, TerminalId,
};

/// The runtime takes its tables to be `static`, so these are never freed.
pub fn tables(grammar: &Grammar, parser: &Parser, options: &Options) -> &'static Tables {
    let packed = Packed::new(grammar, parser, &Effects::untyped(grammar));
    let text = |text: String| &*text.leak();
    let cells = |cells: PackedCells| Cells { width: cells.width, bytes: cells.bytes.leak() };
    let matrix = |m: PackedMatrix| Matrix {
        stride: m.stride,
        rows: cells(m.rows),
        pages: cells(m.pages),
        cells: cells(m.cells),
    };
    let phrase = |p: PackedPhrase| Phrase {
        text: text(p.text),
        states: cells(p.states),
        terminals: cells(p.terminals),
    };
    Box::leak(Box::new(Tables {
        steps: matrix(packed.steps),
        default_steps: cells(packed.default_steps),
        forks: cells(packed.forks),
        gotos: matrix(packed.gotos),
        default_gotos: cells(packed.default_gotos),
        rules: cells(packed.rules),
        lengths: cells(packed.lengths),
        ranks: cells(packed.ranks),
        numbers: cells(packed.numbers),
        fallbacks: cells(packed.fallbacks),
        insertable: cells(packed.insertable),
        stacks: cells(packed.stacks),
        names: Vec::from_iter(packed.names.into_iter().map(|names| (text(names.0), text(names.1))))
            .leak(),
        rule_names: Vec::from_iter(packed.rule_names.into_iter().map(text)).leak(),
        labels: Vec::from_iter(packed.labels.into_iter().map(phrase)).leak(),
        messages: Vec::from_iter(packed.messages.into_iter().map(phrase)).leak(),
        lookahead: options.lookahead,
        max_depth: options.max_depth,
        repair: options.repair,
    }))
}

/// What the parser has done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Shift(TerminalId),
    Reduce(ProductionId),
}

/// Output stacks that hold nothing, for tokens that are their own terminals.
#[derive(Default)]
pub struct Log;

impl Outputs for Log {
    type User = std::cell::RefCell<Vec<Event>>;
    type Token = TerminalId;
    type Error = rt::Infallible;
    const PROBES: bool = true;

    fn terminal(_: &Self::User, token: &TerminalId) -> TerminalId {
        *token
    }

    fn shift(
        &mut self,
        log: &Self::User,
        terminal: TerminalId,
        _: TerminalId,
        _: TerminalId,
        _: rt::Span,
    ) {
        log.borrow_mut().push(Event::Shift(terminal));
    }

    fn reduce(
        &mut self,
        log: &mut Self::User,
        production: ProductionId,
    ) -> Result<(), rt::Failure<Self::Error>> {
        log.get_mut().push(Event::Reduce(production));
        Ok(())
    }

    fn describe() -> rt::Describe<Self::Error> {
        |never, _| match *never {}
    }
}

/// What the parser does on `tokens` from the state `start`, and how that ends.
pub fn run(
    tables: &'static Tables,
    is_glr: bool,
    start: rt::StateId,
    tokens: impl Iterator<Item = TerminalId>,
) -> (Vec<Event>, Result<(), lr_rt::Error>) {
    let mut log = Default::default();
    let outcome = match is_glr {
        true => rt::glr::parse::<Log, _>(&mut log, tables, start, tokens),
        false => rt::parse(tables, Log, tokens, |mut machine| machine.drive(&mut log, start)),
    };
    (log.into_inner(), outcome.map(drop))
}
