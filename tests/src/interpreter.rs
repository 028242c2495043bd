//! The runtime's driver over tables that were built at run time.

use crate::{Analysed, Outcome};
use lr_core::tables::{Packed, PackedCells, PackedMatrix};
use lr_rt::__private::{
    self as rt, Cells, Matrix, Outputs, ProductionId, StateId, Tables, TerminalId,
};
use lr_test_support::{Spec, Token};

pub struct Interpreter(Tables);

impl Interpreter {
    /// There is none if the grammar has errors.
    pub fn new(spec: &Spec, options: &str) -> Option<Self> {
        let analysed = Analysed::of(spec, options);
        let (grammar, parser) = analysed.built.filter(|_| analysed.errors.is_empty())?;
        let packed = Packed::new(&grammar, &parser.automaton, &parser.rows);
        let cells = |cells: PackedCells| Cells { width: cells.width, bytes: cells.bytes.leak() };
        let matrix = |PackedMatrix { rows, pages, cells: own }| Matrix {
            rows: cells(rows),
            pages: cells(pages),
            cells: cells(own),
        };
        let names =
            packed.names.into_iter().map(|(name, mention)| (&*name.leak(), &*mention.leak()));
        Some(Self(Tables {
            steps: matrix(packed.steps),
            default_steps: cells(packed.default_steps),
            gotos: matrix(packed.gotos),
            default_gotos: cells(packed.default_gotos),
            rules: cells(packed.rules),
            lengths: cells(packed.lengths),
            names: names.collect::<Vec<_>>().leak(),
            max_depth: 100_000,
        }))
    }

    pub fn parse(&self, tokens: &[Token]) -> Outcome {
        let mut log = Vec::new();
        rt::parse::<Log, _>(&self.0, tokens.iter().copied(), |mut machine| {
            machine.drive(&self.0, &mut log, StateId(0))
        })?;
        Ok(log)
    }
}

struct Log;

impl Outputs for Log {
    type User = Vec<usize>;
    type Token = Token;
    type Error = rt::Infallible;

    fn new() -> Self {
        Self
    }

    fn terminal(_: &Vec<usize>, token: &Token) -> TerminalId {
        TerminalId(u32::from(*token) + 2)
    }

    fn shift(&mut self, _: &Vec<usize>, _: TerminalId, _: Token, _: rt::Span) {}

    fn reduce(
        &mut self,
        log: &mut Vec<usize>,
        production: ProductionId,
    ) -> Result<(), rt::Failure<Self::Error>> {
        log.push(production.index());
        Ok(())
    }

    fn describe() -> rt::Describe<Self::Error> {
        |never, _| match *never {}
    }
}
