//! An action's signature: its bindings, the spans that it asks for, and whether it can fail.

use super::unpacking::{Unpacker, pattern_of, report_bound_twice};
use super::values::Values;
use crate::body::{Features, SPAN_CALL_LENGTH, span_call};
use crate::lower::resolve::{Resolved, ResolvedProduction};
use crate::lower::semantics::{Action, Binding, GroupBindings, Type, TypeId};
use crate::syntax::{Block, Element, InnerBinding, Production, Sites, TypeSlot};
use crate::tokens::{mentions, rewrite};
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::id::Interner;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};

pub fn action(
    resolved: &Resolved<'_>,
    values: &Values,
    types: &mut Interner<TypeId, Type>,
    ResolvedProduction { rule, definition, written, terms }: &ResolvedProduction<'_>,
    body: &TokenStream,
    sites: &mut Sites,
    diagnostics: &mut Diagnostics,
) -> Action {
    let block = resolved.block;
    let mut bindings = Vec::new();
    let mut groups = Vec::new();
    let is_bound_twice = report_bound_twice(written, diagnostics);
    for (part, element) in written.elements.iter().enumerate() {
        let value_type = values.of[terms[part]].of_type;
        let inner = &element.inner_bindings;
        if let Some(pattern) = element.binding.clone() {
            bindings.push(Binding { pattern, value_type, part });
        } else if value_type == TypeId::UNKNOWN || is_bound_twice {
            // After an error the names are still bound, once each, so that rustc adds no errors.
            for InnerBinding { ident, .. } in inner {
                let is_bound = |own: &Binding| mentions(&own.pattern, &ident.to_string());
                let is_outer = |own: &Element| own.accessor().as_ref() == Some(ident);
                if !bindings.iter().any(is_bound) && !written.elements.iter().any(is_outer) {
                    let pattern = pattern_of(inner, ident);
                    bindings.push(Binding { pattern, value_type: TypeId::UNKNOWN, part });
                }
            }
        } else if !inner.is_empty() {
            let mut unpacker = Unpacker { resolved, values, types, bindings: inner.iter() };
            let unpacking = unpacker.unpack(terms[part]);
            let patterns = unpacking.variables.iter().map(|own| pattern_of(inner, &own.name));
            let whole = Ident::new(&format!("__group_{part}"), Span::mixed_site());
            bindings.push(Binding { pattern: whole.to_token_stream(), value_type, part });
            groups.push(GroupBindings { whole, patterns: patterns.collect(), unpacking });
        }
    }
    let mut spanned = TokenStream::new();
    if block.options.syntax.is_some() {
        spanned.extend(written.elements.iter().flat_map(Element::accessors).map(TokenTree::Ident));
    }
    let mut spans = Vec::new();
    let mut features = Features::default();
    let body = rewrite(body, &mut |before, rest| {
        let Some((name, arguments)) = span_call(before, rest) else {
            features.note(before, rest);
            return None;
        };
        let part = span_argument(arguments, written, &bindings, sites, diagnostics);
        // A binding in a group has an error here, and must not be called unused as well.
        let is_known = part.is_some() || is_inner_binding(written, &arguments.stream().to_string());
        spanned.extend(is_known.then(|| arguments.stream()));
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
        groups,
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

fn is_inner_binding(production: &Production, name: &str) -> bool {
    production.elements.iter().flat_map(|own| &own.inner_bindings).any(|own| own.ident == name)
}

/// The part that `span!(x)` names, or none for the whole production.
fn span_argument(
    arguments: &Group,
    production: &Production,
    bindings: &[Binding],
    sites: &mut Sites,
    diagnostics: &mut Diagnostics,
) -> Option<usize> {
    let name = Some(arguments.stream().to_string()).filter(|name| !name.is_empty())?;
    let binding = bindings.iter().find(|binding| mentions(&binding.pattern, &name));
    let (message, help) = if is_inner_binding(production, &name) {
        (
            format!("`{name}` is bound in a group, so it has no one span"),
            format!("bind its positions beside it: `(from:@start {name}:symbol to:@end)`"),
        )
    } else if let Some(binding) = binding {
        return Some(binding.part);
    } else {
        (
            format!("`{name}` is not bound in this production"),
            "`span!()` is the production's span, and `span!(x)` that of `x:symbol`".to_owned(),
        )
    };
    let site = sites.over(&Vec::from_iter(arguments.stream()));
    diagnostics.push(Diagnostic::error(site, message).help(help));
    None
}
