//! An action's signature: its bindings, the spans that it asks for, and whether it can fail.

use super::values::Values;
use crate::body::{Features, SPAN_CALL_LENGTH, span_call};
use crate::lower::resolve::{Resolved, ResolvedProduction};
use crate::lower::semantics::{Action, Binding};
use crate::syntax::{Block, Element, Sites, TypeSlot};
use crate::tokens::{mentions, rewrite};
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;

pub fn action(
    Resolved { block, .. }: &Resolved<'_>,
    values: &Values,
    ResolvedProduction { rule, definition, written, terms }: &ResolvedProduction<'_>,
    body: &TokenStream,
    sites: &mut Sites,
    diagnostics: &mut Diagnostics,
) -> Action {
    let mut bindings = Vec::new();
    for (part, element) in written.elements.iter().enumerate() {
        if let Some(pattern) = element.binding.clone() {
            bindings.push(Binding { pattern, value_type: values.of[terms[part]].of_type, part });
        }
    }
    let mut spanned = TokenStream::new();
    if block.options.syntax.is_some() {
        spanned.extend(written.elements.iter().filter_map(Element::accessor).map(TokenTree::Ident));
    }
    let mut spans = Vec::new();
    let mut features = Features::default();
    let body = rewrite(body, &mut |before, rest| {
        let Some((name, arguments)) = span_call(before, rest) else {
            features.note(before, rest);
            return None;
        };
        let part = span_argument(arguments, &bindings, sites, diagnostics);
        spanned.extend(part.map(|_| arguments.stream()));
        let variable = part.map_or("__span".to_owned(), |part| format!("__span_{part}"));
        if spans.iter().all(|(_, known)| *known != part) {
            spans.push((Ident::new(&variable, Span::mixed_site()), part));
        }
        Some((SPAN_CALL_LENGTH, span_value(block, &variable, name, arguments)))
    });

    let mut lints = block.definitions[*definition].lints.clone();
    lints.extend([written.lints.clone()]);
    Action {
        lints,
        bindings,
        spans,
        spanned,
        value_type: values.of[*rule].of_type,
        fallible: features.has_exit && !matches!(block.error_type, TypeSlot::Absent),
        features,
        check: None,
        body,
    }
}

/// What stands for the call `name!arguments`.
///
/// rustc locates a panic at `grammar!` if its expression begins or ends with a token of the
/// macro's. So the range is wrapped in tokens that count as the user's, as `(range,).0`. Plain
/// parentheses would do, but for the lint that calls them unused.
fn span_value(block: &Block, variable: &str, name: &Ident, arguments: &Group) -> TokenStream {
    let hidden = Span::mixed_site().located_at(name.span());
    let variable = Ident::new(variable, hidden);
    let range = match block.location_type {
        // A `usize` is `Copy`, so a closure can take the span with it.
        TypeSlot::Absent => quote_spanned!(hidden=> #variable.start..#variable.end),
        _ => quote_spanned!(hidden=> #variable.__range()),
    };
    let tuple = quote_spanned!(name.span()=> (#range,));
    quote_spanned!(arguments.span()=> #tuple.0)
}

/// The part that `span!(x)` names, or none for the whole production.
fn span_argument(
    arguments: &Group,
    bindings: &[Binding],
    sites: &mut Sites,
    diagnostics: &mut Diagnostics,
) -> Option<usize> {
    let name = Some(arguments.stream().to_string()).filter(|name| !name.is_empty())?;
    let binding = bindings.iter().find(|binding| mentions(&binding.pattern, &name));
    if binding.is_none() {
        let message = format!("`{name}` is not bound in this production");
        let help = "`span!()` is the production's span, and `span!(x)` that of `x:symbol`";
        let site = sites.over(&Vec::from_iter(arguments.stream()));
        diagnostics.push(Diagnostic::error(site, message).help(help));
    }
    binding.map(|binding| binding.part)
}
