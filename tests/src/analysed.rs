//! The text of a block, taken through all of `lr-core`.

use lr_core::Parser;
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::grammar::Grammar;
use lr_core::syntax::{self, Sites};

pub struct Analysed {
    pub built: Option<(Grammar, Parser)>,
    pub options: lr_core::options::Options,
    pub errors: Vec<Diagnostic>,
}

impl Analysed {
    pub fn new(block: &str) -> Self {
        let (mut sites, mut diagnostics) = (Sites::default(), Diagnostics::default());
        let block =
            syntax::read(block.parse().unwrap(), &mut |_| true, &mut sites, &mut diagnostics);
        let options = block.as_ref().map(|block| block.options.clone()).unwrap_or_default();
        let built = block.and_then(|block| {
            let (grammar, _) = lr_core::lower::lower(&block, &mut sites, &mut diagnostics);
            Parser::build(&grammar, &block.options, &mut diagnostics)
                .map(|parser| (grammar, parser))
        });
        let errors = diagnostics.into_vec(|_| true);
        Self { built, options, errors }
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
