//! Diagnostics as compile errors and warnings.

use lr_codegen::syntax::Sites;
use lr_core::diagnostic::{Diagnostic, Severity, Site};
use proc_macro_error3::{DiagnosticExt, Level, SpanRange};
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use std::sync::atomic::{AtomicUsize, Ordering};

/// Stable Rust has no secondary labels, so each related place gets an error of its own.
pub fn show(diagnostic: &Diagnostic, sites: &Sites) -> TokenStream {
    let own = match diagnostic.severity {
        Severity::Error => error(diagnostic.site, text(diagnostic), sites),
        Severity::Warning => warning(diagnostic.site, &text(diagnostic), sites),
    };
    let related = diagnostic.related.iter().map(|(site, text)| error(*site, text.clone(), sites));
    quote!(#own #(#related)*)
}

fn text(diagnostic: &Diagnostic) -> String {
    let details = diagnostic.details.iter().map(|line| format!("\n  {line}"));
    let help = diagnostic.help.iter().map(|line| format!("\nhelp: {line}"));
    [diagnostic.message.clone()].into_iter().chain(details).chain(help).collect()
}

fn error(site: Site, message: String, sites: &Sites) -> TokenStream {
    let range = SpanRange { first: sites.first(site), last: sites.last(site) };
    let call = proc_macro_error3::Diagnostic::spanned_range(range, Level::Error, message);
    // The user may have a `compile_error!` of their own. The call must be made of their tokens, and
    // among those `::core` names nothing in edition 2015. So each error brings its own name for
    // the crate. rustc resolves a `use` late, which would reverse the order of the errors.
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let number = COUNT.fetch_add(1, Ordering::Relaxed);
    let mut alias = format_ident!("__lr_core_{number}");
    let import = quote! { extern crate core as #alias; };
    alias.set_span(range.first);
    quote_spanned!(range.first=> #import #alias::#call)
}

/// Stable Rust lets a macro warn only by using something deprecated. rustc prints that thing's
/// path before the message, and a macro's is its bare name.
fn warning(site: Site, message: &str, sites: &Sites) -> TokenStream {
    let call = quote_spanned!(sites.first(site)=> lr_warning!{});
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            macro_rules! lr_warning { () => {} }
            #call
        };
    }
}
