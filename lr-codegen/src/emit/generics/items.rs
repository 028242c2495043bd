//! The moved parameters on the user's own functions.

use super::{Generics, Parameter, angled_length};
use crate::tokens::is_punct;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::GenericParam;

impl Generics {
    /// An item of the user's. A `fn` gets the moved parameters that it uses but does not declare.
    pub fn adopt(&self, item: &TokenStream) -> TokenStream {
        let mut tokens = Vec::from_iter(item.clone());
        let is_word = |token: &TokenTree, word: &str| matches!(token, TokenTree::Ident(ident) if ident == word);
        let name = tokens.iter().position(|token| is_word(token, "fn") || is_punct(token, ':'));
        let Some(open) =
            name.filter(|&at| is_word(&tokens[at], "fn") && at + 3 < tokens.len()).map(|at| at + 2)
        else {
            return item.clone();
        };
        let own_length = if is_punct(&tokens[open], '<') {
            angled_length(&tokens[open + 1..], false) + 2
        } else {
            0
        };
        let own = tokens
            .get(open..open + own_length)
            .map(|own| syn::parse2(own.iter().cloned().collect()));
        let Some(Ok(syn::Generics { params: own, .. })) = own else { return item.clone() };
        let own_names: TokenStream = own.iter().map(name_of).collect();
        let is_wanted = |parameter: &&Parameter, by: &TokenStream| {
            parameter.occurs_in(by) && !parameter.occurs_in(&own_names)
        };

        // A bound can bring in further parameters, as `I: Iterator<Item = T>` does.
        let (mut uses, mut bounds) = (item.clone(), Vec::new());
        let mut others: Vec<_> = self.moved_bounds.iter().collect();
        while let Some(index) = others.iter().position(|bound| {
            let subject = TokenStream::clone(bound)
                .into_iter()
                .take_while(|token| !is_punct(token, ':'))
                .collect();
            let mut about = self.moved.iter().filter(|parameter| parameter.occurs_in(&subject));
            about.all(|parameter| is_wanted(&parameter, &uses))
                && self.moved.iter().any(|p| p.occurs_in(bound) && is_wanted(&p, &uses))
        }) {
            bounds.push(others.remove(index));
            uses.extend(bounds.last().copied().cloned());
        }
        let (lifetimes, types): (Vec<_>, Vec<_>) = self
            .moved
            .iter()
            .filter(|parameter| is_wanted(parameter, &uses))
            .partition(|p| p.is_lifetime);
        if lifetimes.is_empty() && types.is_empty() {
            return item.clone();
        }
        let (at, keyword) = match tokens.iter().position(|token| is_word(token, "where")) {
            Some(keyword) => (keyword + 1, None),
            None => (tokens.len() - 1, Some(quote!(where))),
        };
        tokens.splice(at..at, quote!(#keyword #(#bounds,)*));
        let [lifetimes, types] =
            [lifetimes, types].map(|list| list.into_iter().map(|p| &p.declaration));
        let own = own.iter();
        tokens.splice(open..open + own_length, quote!(<#(#lifetimes,)* #(#own,)* #(#types,)*>));
        tokens.into_iter().collect()
    }
}

fn name_of(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(parameter) => parameter.lifetime.to_token_stream(),
        GenericParam::Type(parameter) => parameter.ident.to_token_stream(),
        GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
    }
}
