//! The text of a block, taken as far as its tables.

use lr_codegen::Analysis;
use lr_core::Parser;
use lr_core::diagnostic::Diagnostic;
use lr_core::grammar::Grammar;
use lr_explain::Explanation;

pub struct Analysed {
    pub built: Option<(Grammar, Parser)>,
    pub options: lr_core::options::Options,
    pub errors: Vec<Diagnostic>,
    pub explanations: Vec<Explanation>,
}

impl Analysed {
    pub fn new(block: &str) -> Self {
        let mut explanations = Vec::new();
        let Analysis { built, options, errors } =
            Analysis::new(block.parse().unwrap(), |unsettled, diagnostics| {
                explanations = lr_explain::explain(unsettled, diagnostics);
            });
        Self { built, options, errors, explanations }
    }

    pub fn of(spec: &lr_test_support::Spec, options: &str) -> Self {
        Self::new(&spec.block("User", options, lr_test_support::Actions::Numbers))
    }

    /// States, shift/reduce conflicts and reduce/reduce conflicts.
    pub fn figures(&self) -> [usize; 3] {
        let (_, parser) = self.built.as_ref().unwrap_or_else(|| panic!("{:?}", self.errors));
        let conflicts = parser.conflicts();
        [parser.automaton.states.len(), conflicts.shift_reduce, conflicts.reduce_reduce]
    }
}
