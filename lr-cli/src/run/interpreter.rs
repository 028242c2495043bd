//! The runtime's own engine, over tables that were built just now.

use lr_core::Parser;
use lr_core::automaton::StateId;
use lr_core::grammar::{self, Grammar};
use lr_core::id::Id;
use lr_core::options::{Options, Resolve, Resync};
use lr_core::tables::{Effects, PackedCells, PackedMatrix, PackedPhrase};
use lr_engine::__private::{
    self as rt, Cells, Hints, Judge, Matrix, Phrase, ProductionId, Receiver, Tables, Taker,
    TerminalId, Terminals,
};

pub(crate) fn cells(cells: PackedCells) -> Cells {
    Cells { width: cells.width, bytes: cells.bytes.leak() }
}

pub(crate) fn matrix(m: PackedMatrix) -> Matrix {
    Matrix { stride: m.stride, rows: cells(m.rows), pages: cells(m.pages), cells: cells(m.cells) }
}

/// The runtime takes its tables to be `static`, so these are never freed.
fn tables(grammar: &Grammar, parser: &Parser, options: &Options) -> &'static Tables {
    let packed = parser.packed(grammar, &Effects::untyped(grammar));
    let text = |text: String| &*text.leak();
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
        hints: Hints {
            traits: cells(packed.hints.traits),
            offsets: cells(packed.hints.offsets),
            records: cells(packed.hints.records),
            closers: cells(packed.hints.closers),
            nouns: Vec::from_iter(packed.hints.nouns.into_iter().map(text)).leak(),
        },
        is_glr: parser.follows_forks(options),
        is_contextual: grammar.lexicon.as_ref().is_some_and(|it| it.is_contextual()),
        lookahead: options.lookahead,
        max_depth: options.max_depth,
        repair: options.repair,
        resync: options.resync.map(|resync| match resync {
            Resync::All => rt::Resync::All,
            Resync::Lalrpop => rt::Resync::Lalrpop,
        }),
        catches: grammar.uses_error(),
    }))
}

/// What the parser has done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// With what the token counts as, which for a soft keyword may not be what it matches.
    Shift(grammar::TerminalId),
    Reduce(grammar::ProductionId),
}

/// A sink that lists the steps, for tokens that are their own terminals.
#[derive(Default)]
pub struct Log(pub Vec<Event>);

impl Terminals for Log {
    type User = ();
    type Token = TerminalId;
    type Value = ();
    type Location = usize;
    type Kept = rt::Infallible;

    fn origin() -> usize {
        0
    }

    fn classify(
        (): &(),
        token: TerminalId,
        taker: &mut Taker<impl Receiver<()>, impl Judge>,
    ) -> Option<(TerminalId, TerminalId)> {
        taker.leave(token, token)
    }
}

impl rt::Describe for Log {
    type Error = rt::Infallible;
}

impl rt::Sink for Log {
    type Terminals = Self;

    fn shift(&mut self, terminal: TerminalId, _: Option<()>, _: rt::Span) {
        self.0.push(Event::Shift(Id::new(terminal.index())));
    }

    fn reduce(&mut self, (): &mut (), production: ProductionId) -> rt::Acted<Self> {
        self.0.push(Event::Reduce(Id::new(production.index())));
        Ok(())
    }
}

impl rt::Backend for Log {}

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
        Self { tables: tables(grammar, parser, options), is_glr: options.resolve == Resolve::Glr }
    }

    pub fn run(&self, start: StateId, input: &[grammar::TerminalId]) -> Run {
        let (mut log, entry) = (Log::default(), (self.tables, rt::StateId(start.index() as u32)));
        let tokens = || input.iter().map(|terminal| TerminalId(terminal.index() as u32));
        if !self.is_glr {
            let outcome = rt::parse_into(entry, &mut (), tokens(), &mut log);
            return Run { events: log.0, outcome, ambiguity: None };
        }
        let mut ambiguity = None;
        let outcome = rt::glr_parse(entry, &mut (), tokens(), Log::default).or_else(|error| {
            ambiguity = Some(error.to_string());
            let forest = rt::forest::<Log, _, Log, _>(entry, &mut (), tokens(), rt::evaluate)?;
            let first = forest.derivations().next().ok_or(error)?;
            forest.evaluate(&mut (), &first)
        });
        match outcome {
            Ok(log) => Run { events: log.0, outcome: Ok(()), ambiguity },
            Err(error) => Run { events: Vec::new(), outcome: Err(error), ambiguity: None },
        }
    }
}
