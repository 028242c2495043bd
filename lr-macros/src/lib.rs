//! The procedural macro behind `lr_rt::grammar!`. Depend on `lr-rt`, not on this crate.

mod cache;
mod errors;

use lr_codegen::syntax::Sites;
use lr_core::Parser;
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::grammar::Grammar;
use lr_core::options::Options;
use std::sync::Arc;

/// Expands `[path of lr-rt] [answers to cfg predicates] { block }`.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    lr_codegen::expand(input.into(), &Compiler).into()
}

struct Compiler;

impl lr_codegen::Host for Compiler {
    fn parser(
        &self,
        grammar: &Grammar,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Option<Arc<Parser>> {
        cache::parser(grammar, options, diagnostics)
    }

    fn show(&self, diagnostic: &Diagnostic, sites: &Sites) -> proc_macro2::TokenStream {
        errors::show(diagnostic, sites)
    }
}
