//! From the macro's input to its output.

use crate::emit::Emitter;
use crate::invocation::Invocation;
use crate::{memory, report};
use lr_core::diagnostic::Diagnostics;
use lr_core::lower;
use lr_core::syntax::{self, Sites};
use proc_macro2::TokenStream;
use quote::quote;

pub fn expand(input: TokenStream) -> TokenStream {
    let Some(mut invocation) = Invocation::new(input) else {
        return quote!(::core::compile_error! { "call this through `lr_rt::grammar!`" });
    };
    let (mut sites, mut diagnostics) = (Sites::default(), Diagnostics::default());
    let input = invocation.block.clone();
    let block = syntax::read(input, &mut |cfg| invocation.holds(cfg), &mut sites, &mut diagnostics);
    if let Some(retry) = invocation.retry() {
        return retry;
    }
    let Some(block) = block else { return report::all(&diagnostics.into_vec(|_| true), &sites) };
    let (grammar, semantics) = lower::lower(&block, &mut sites, &mut diagnostics);
    let parser = memory::parser(&grammar, &block.options, &mut diagnostics);
    let diagnostics = diagnostics.into_vec(|site| sites.is_quiet(site));

    let emitter = Emitter::new(&invocation.runtime, &block, &grammar, &semantics, &sites);
    let mut output = report::all(&diagnostics, &sites);
    output.extend(emitter.navigation());
    output.extend(match (report::first_error(&diagnostics, &sites), parser) {
        (None, Some(parser)) => emitter.parser(&parser),
        (error, _) => emitter.stand_in(&error.unwrap_or_default()),
    });
    output
}
