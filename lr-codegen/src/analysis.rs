//! A block taken as far as its tables.

use crate::lower::lower;
use crate::syntax::{self, Sites};
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::grammar::Grammar;
use lr_core::options::Options;
use lr_core::{Parser, Unsettled};
use proc_macro2::TokenStream;

/// What the macro finds out about a block, with every `#[cfg]` taken as true.
pub struct Analysis {
    /// There is none if errors leave the grammar without an automaton.
    pub built: Option<(Grammar, Parser)>,
    /// From `#[lr(…)]`.
    pub options: Options,
    /// Without the warnings.
    pub errors: Vec<Diagnostic>,
}

impl Analysis {
    /// Analyses what stands inside `grammar! { … }`. `explain` makes errors of the conflicts.
    pub fn new(block: TokenStream, explain: impl FnOnce(Unsettled<'_>, &mut Diagnostics)) -> Self {
        let mut sites = Sites::default();
        let mut diagnostics = Diagnostics::default();
        let block = syntax::read(block, &mut |_| true, &mut sites, &mut diagnostics);
        let options = block.as_ref().map(|block| block.options.clone()).unwrap_or_default();
        let built = block.and_then(|mut block| {
            let (grammar, _) = lower(&mut block, &mut sites, &mut diagnostics);
            Parser::build(&grammar, &options, explain, &mut diagnostics)
                .map(|parser| (grammar, parser))
        });
        Self { built, options, errors: diagnostics.into_vec(|_| true) }
    }
}
