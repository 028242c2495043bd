//! Diagnostics as compile errors and warnings.

use lr_core::diagnostic::{Diagnostic, Severity, Site};
use lr_core::syntax::Sites;
use proc_macro_error3::{DiagnosticExt, Level, SpanRange};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// Stable Rust has no secondary labels, so each related place gets an error of its own.
pub fn all(diagnostics: &[Diagnostic], sites: &Sites) -> TokenStream {
    let mut output = TokenStream::new();
    for diagnostic in diagnostics {
        output.extend(match diagnostic.severity {
            Severity::Error => error(diagnostic.site, text(diagnostic), sites),
            Severity::Warning => warning(diagnostic.site, &text(diagnostic), sites),
        });
        for (site, message) in &diagnostic.related {
            output.extend(error(*site, message.clone(), sites));
        }
    }
    output
}

/// The first error again. rustc shows equal errors once.
pub fn first_error(diagnostics: &[Diagnostic], sites: &Sites) -> Option<TokenStream> {
    let first = diagnostics.iter().find(|diagnostic| diagnostic.severity == Severity::Error)?;
    Some(error(first.site, text(first), sites))
}

fn text(diagnostic: &Diagnostic) -> String {
    let details = diagnostic.details.iter().map(|line| format!("\n  {line}"));
    let help = diagnostic.help.iter().map(|line| format!("\nhelp: {line}"));
    [diagnostic.message.clone()].into_iter().chain(details).chain(help).collect()
}

fn error(site: Site, message: String, sites: &Sites) -> TokenStream {
    let range = SpanRange { first: sites.first(site), last: sites.last(site) };
    proc_macro_error3::Diagnostic::spanned_range(range, Level::Error, message).into_token_stream()
}

/// Stable Rust lets a macro warn only by using something deprecated.
fn warning(site: Site, message: &str, sites: &Sites) -> TokenStream {
    let used = Ident::new("grammar", sites.first(site));
    let declared = Ident::new("grammar", used.span().located_at(proc_macro2::Span::call_site()));
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            #[allow(non_upper_case_globals)]
            const #declared: () = ();
            #used
        };
    }
}
