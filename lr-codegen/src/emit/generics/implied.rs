//! The bounds that the grammar's types need and do not state.

use super::{Parameter, angled_length};
use crate::syntax::{Block, TypeSlot};
use crate::tokens::{any_run, find_run, is_punct};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// `'b: 'a` for a type like `&'a Token<'b>`, and `T: 'a` for `Token<'a, T>`, which is likely to need
/// it. Rust implies these for a function's parameters, but here such types also stand in bounds.
pub(super) fn bounds(block: &Block, parameters: &[Parameter]) -> Vec<TokenStream> {
    let mut bounds = std::collections::BTreeMap::new();
    if parameters.len() < 2 {
        return Vec::new();
    }
    let values = block.terminals.iter().map(|terminal| &terminal.value_type);
    let results = block.definitions.values().map(|rule| &rule.value_type);
    for written in values.chain(results).chain([&block.token_type, &block.error_type]) {
        let TypeSlot::Type(tokens) = written else { continue };
        let (lifetimes, types): (Vec<_>, Vec<_>) = parameters
            .iter()
            .filter(|p| p.marker.is_some() && p.occurs_in(tokens))
            .partition(|p| p.is_lifetime);
        let is_plain =
            !any_run(tokens, |run| is_punct(&run[0], '&') || matches!(run[0], TokenTree::Group(_)));
        for (lifetime, inner) in lifetimes.iter().filter(|_| is_plain).flat_map(|lifetime| {
            types.iter().map(move |inner| (&lifetime.argument, &inner.argument))
        }) {
            bounds.insert(format!("{inner}: {lifetime}"), quote!(#inner: #lifetime));
        }
        find_run(tokens, |run| {
            let [ampersand, quote, name, rest @ ..] = run else { return None::<()> };
            let lifetime = quote!(#quote #name);
            let is_ours =
                |parameter: &Parameter| parameter.is_lifetime && parameter.occurs_in(&lifetime);
            if is_punct(ampersand, '&') && parameters.iter().any(is_ours) {
                let referent = rest[..angled_length(rest, true)].iter().cloned().collect();
                for inner in parameters
                    .iter()
                    .filter(|p| p.marker.is_some() && !is_ours(p) && p.occurs_in(&referent))
                {
                    let inner = &inner.argument;
                    bounds.insert(format!("{inner}: {lifetime}"), quote!(#inner: #lifetime));
                }
            }
            None
        });
    }
    bounds.into_values().collect()
}
