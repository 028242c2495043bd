//! The block's parameters on the user's own items.

use super::Generics;
use super::parameter::Proxy;
use super::split::{Constraint, Split};
use crate::syntax::{Header, Parameter};
use crate::tokens::{angled_length, is_punct};
use crate::words::is_word;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

impl Generics {
    /// An item of the user's, with the moved parameters that it uses. If it cannot stand in the usual `impl`,
    /// this also gives the header of one for it alone.
    pub fn adopt(
        &self,
        item: &TokenStream,
        private: &TokenStream,
    ) -> (TokenStream, Option<TokenStream>) {
        let tokens = Vec::from_iter(item.clone());
        let keyword =
            tokens.iter().position(|token| is_word(token, &["fn"]) || is_punct(token, ':'));
        let Some(keyword) =
            keyword.filter(|&at| is_word(&tokens[at], &["fn"]) && at + 3 < tokens.len())
        else {
            // A constant can declare no parameters.
            let header = self.split.moved.declares_any(item).then(|| {
                Split::new(&self.all, &self.self_type, Constraint::AllLifetimes)
                    .user_impl(&self.self_type)
            });
            return (item.clone(), header);
        };
        let open = keyword + 2;
        let own = own_parameters(&tokens[open..]);
        let names = TokenStream::from_iter(own.iter().map(|declaration| name_of(declaration)));
        let special = (self.split.kept.declares_any(&names))
            .then(|| Split::new(&self.all, &self.self_type, Constraint::Without(&names)));
        let moved = &special.as_ref().unwrap_or(&self.split).moved;

        let (uses, mut bounds) = needed_bounds(item, moved, &names);
        let has_only_lifetimes = own
            .iter()
            .all(|declaration| declaration.first().is_none_or(|first| is_punct(first, '\'')));
        let mut lifetimes = Vec::new();
        let mut types = Vec::new();
        for parameter in &self.all.parameters {
            let list = if parameter.is_lifetime() { &mut lifetimes } else { &mut types };
            if moved.declares_any(&parameter.argument()) {
                list.extend(is_missing(parameter, &uses, &names).then(|| parameter.declaration()));
            } else if has_only_lifetimes
                && parameter.occurs_in(item)
                && !parameter.occurs_in(&self.self_type)
                && let Some(Proxy { declaration, bound }) = parameter.proxy(private)
            {
                // As on a generated method, a caller may spell out what the user's type does not mention.
                list.push(declaration);
                bounds.push(bound);
            }
        }
        let header = special.map(|split| split.user_impl(&self.self_type));
        if lifetimes.is_empty() && types.is_empty() {
            return (item.clone(), header);
        }
        (with_generics(&tokens, open, &lifetimes, &types, &bounds), header)
    }
}

/// The declarations in the `<…>` that `tokens` may begin with.
fn own_parameters(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut rest = tokens;
    let mut own = Vec::new();
    while rest.first().is_some_and(|sign| is_punct(sign, if own.is_empty() { '<' } else { ',' })) {
        let (declaration, after) = rest[1..].split_at(angled_length(&rest[1..], true));
        own.push(declaration);
        rest = after;
    }
    own
}

fn name_of(declaration: &[TokenTree]) -> TokenStream {
    let name = declaration.iter().take_while(|token| !is_punct(token, ':'));
    quote!(#(#name)*,)
}

/// Whether a function `uses` the parameter, and does not declare it among its `own`.
fn is_missing(parameter: &Parameter, uses: &TokenStream, own: &TokenStream) -> bool {
    parameter.occurs_in(uses) && !parameter.occurs_in(own)
}

/// The tokens of `item` and of the moved bounds that it needs, and those bounds alone. A bound can bring in
/// further parameters, as `I: Iterator<Item = T>` does, and so further bounds.
fn needed_bounds(
    item: &TokenStream,
    moved: &Header,
    own: &TokenStream,
) -> (TokenStream, Vec<TokenStream>) {
    let mut uses = item.clone();
    let mut needed = Vec::new();
    let mut others = Vec::from_iter(&moved.bounds);
    while let Some(index) = others.iter().position(|bound| {
        let is_missing = |parameter| is_missing(parameter, &uses, own);
        let mut subjects =
            moved.parameters.iter().filter(|parameter| parameter.occurs_in(&bound.subject));
        let mut mentioned =
            moved.parameters.iter().filter(|parameter| parameter.occurs_in(&quote!(#bound)));
        subjects.all(is_missing) && mentioned.any(is_missing)
    }) {
        let bound = others.remove(index);
        uses.extend(quote!(#bound));
        needed.push(quote!(#bound));
    }
    (uses, needed)
}

/// The function `item` with further parameters and bounds. Its own parameters would begin at `open`.
fn with_generics(
    item: &[TokenTree],
    open: usize,
    lifetimes: &[TokenStream],
    types: &[TokenStream],
    bounds: &[TokenStream],
) -> TokenStream {
    let (at, keyword) = match item.iter().position(|token| is_word(token, &["where"])) {
        Some(keyword) => (keyword + 1, None),
        None => (item.len() - 1, Some(quote!(where))),
    };
    let own = own_parameters(&item[open..]);
    let length =
        own.iter().map(|tokens| tokens.len() + 1).sum::<usize>() + usize::from(!own.is_empty());
    let own = own.into_iter().filter(|tokens| !tokens.is_empty());
    let start = &item[..open];
    let signature = &item[(open + length).min(at)..at];
    let end = &item[at..];
    quote!(#(#start)* <#(#lifetimes,)* #(#(#own)*,)* #(#types,)*> #(#signature)* #keyword #(#bounds,)* #(#end)*)
}
