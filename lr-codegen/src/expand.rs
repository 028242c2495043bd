//! From the macro's input to its output.

use crate::emit;
use crate::invocation::Invocation;
use crate::lower;
use crate::syntax::{self, Sites};
use lr_core::diagnostic::{Diagnostic, Diagnostics, Severity};
use lr_core::grammar::Grammar;
use lr_core::options::Options;
use lr_core::{Parser, Unsettled};
use proc_macro2::TokenStream;
use quote::quote;
use std::sync::Arc;

/// What [`expand`] leaves to its caller.
pub trait Host {
    /// What [`Parser::build_for_actions`] gives.
    fn parser(
        &self,
        grammar: &Grammar,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Option<Arc<Parser>>;

    /// Items that make the compiler show `diagnostic`. An error must do as the body of a block too.
    fn show(&self, diagnostic: &Diagnostic, sites: &Sites) -> TokenStream;
}

/// A host that keeps nothing, and shows a diagnostic by its first line. Its function words the conflicts.
pub struct PlainHost(pub fn(Unsettled<'_>, &mut Diagnostics));

impl Host for PlainHost {
    fn parser(
        &self,
        grammar: &Grammar,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Option<Arc<Parser>> {
        Parser::build_for_actions(grammar, options, self.0, diagnostics).map(Arc::new)
    }

    fn show(&self, Diagnostic { severity, message, .. }: &Diagnostic, _: &Sites) -> TokenStream {
        match severity {
            Severity::Error => quote!(::core::compile_error! { #message }),
            Severity::Warning => quote!(#[doc = #message] const _: () = ();),
        }
    }
}

/// Expands `[path of lr-rt] [answers to cfg predicates] { block }`.
pub fn expand(input: TokenStream, host: &dyn Host) -> TokenStream {
    let Some(mut invocation) = Invocation::new(input) else {
        return quote!(::core::compile_error! { "call this through `lr_rt::grammar!`" });
    };
    let mut sites = Sites::default();
    let mut diagnostics = Diagnostics::default();
    let input = invocation.block.clone();
    let block = syntax::read(input, &mut |cfg| invocation.holds(cfg), &mut sites, &mut diagnostics);
    if let Some(retry) = invocation.retry() {
        return retry;
    }
    let show_all = |diagnostics: &[Diagnostic], sites: &Sites| {
        diagnostics.iter().map(|diagnostic| host.show(diagnostic, sites)).collect::<TokenStream>()
    };
    let Some(mut block) = block else { return show_all(&diagnostics.into_vec(|_| true), &sites) };
    let (grammar, semantics) = lower::lower(&mut block, &mut sites, &mut diagnostics);
    let parser = host.parser(&grammar, &block.options, &mut diagnostics);
    let diagnostics = diagnostics.into_vec(|site| sites.is_quiet(site));

    let runtime = &invocation.runtime;
    let input = emit::Input {
        runtime,
        block: &block,
        grammar: &grammar,
        semantics: &semantics,
        sites: &sites,
    };
    // The first error is shown inside the definition of the unknown type, so that rustc counts that as wrong.
    let first = diagnostics.iter().position(|diagnostic| diagnostic.severity == Severity::Error);
    let (warnings, rest) = diagnostics.split_at(first.unwrap_or(diagnostics.len()));
    let (first, rest) = rest.split_at(rest.len().min(1));
    let mut output = show_all(warnings, &sites);
    let parser = parser.filter(|_| first.is_empty());
    output.extend(parser.is_none().then(|| emit::unknown_type(input, &show_all(first, &sites))));
    output.extend([
        show_all(rest, &sites),
        emit::editor_items(input),
        emit::items(input, parser.as_deref()),
    ]);
    output
}
