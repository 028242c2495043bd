//! The block's parameters on the user's own items.

use super::Generics;
use super::split::{Split, Wish};
use crate::syntax::{Header, Parameter};
use crate::tokens::{angled_length, is_punct};
use crate::words::is_word;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

impl Generics {
    /// An item of the user's, and the start of its `impl` if that is not the usual one.
    pub fn adopt(
        &self,
        item: &TokenStream,
        private: &TokenStream,
    ) -> (TokenStream, Option<TokenStream>) {
        let tokens = Vec::from_iter(item.clone());
        let keyword =
            tokens.iter().position(|token| is_word(token, &["fn"]) || is_punct(token, ':'));
        let open = keyword
            .filter(|&at| is_word(&tokens[at], &["fn"]) && at + 3 < tokens.len())
            .map(|at| at + 2);
        let own = open.map(|open| own_parameters(&tokens[open..]));
        let names: Option<TokenStream> =
            own.as_ref().map(|own| own.iter().map(|it| name_of(it)).collect());
        let is_usual = match &names {
            Some(names) => !self.split.kept.parameters.iter().any(|it| it.occurs_in(names)),
            None => !self.split.moved.parameters.iter().any(|it| it.occurs_in(item)),
        };
        let wish = names.as_ref().map_or(Wish::AllLifetimes, Wish::Without);
        let special = (!is_usual).then(|| Split::new(&self.all, &self.self_type, wish));
        let moved = &special.as_ref().unwrap_or(&self.split).moved;
        // As on a generated method, a caller may spell out what the user's type does not have.
        let is_plain = own
            .is_some_and(|own| own.iter().all(|it| it.first().is_none_or(|it| is_punct(it, '\''))));
        let echo = |it: &Parameter| {
            it.echo(private)
                .filter(|_| is_plain && it.occurs_in(item) && !it.occurs_in(&self.self_type))
        };
        let adopted = open
            .zip(names)
            .and_then(|(open, names)| with_moved(&tokens, open, &names, (&self.all, moved), echo));
        (adopted.unwrap_or_else(|| item.clone()), special.map(|it| it.user_impl(&self.self_type)))
    }
}

/// The declarations in the `<…>` that `tokens` may begin with.
fn own_parameters(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let (mut rest, mut own) = (tokens, Vec::new());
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

/// A `fn` with the `moved` parameters that it uses but does not declare, if there are any. Its own
/// would begin at `open`.
fn with_moved(
    item: &[TokenTree],
    open: usize,
    own: &TokenStream,
    (all, moved): (&Header, &Header),
    echo: impl Fn(&Parameter) -> Option<(TokenStream, TokenStream)>,
) -> Option<TokenStream> {
    let is_wanted = |it: &Parameter, by: &TokenStream| it.occurs_in(by) && !it.occurs_in(own);
    // A bound can bring in further parameters, as `I: Iterator<Item = T>` does.
    let (mut uses, mut bounds) = (TokenStream::from_iter(item.iter().cloned()), Vec::new());
    let mut others: Vec<_> = moved.bounds.iter().collect();
    while let Some(index) = others.iter().position(|bound| {
        let mut about = moved.parameters.iter().filter(|it| it.occurs_in(&bound.subject));
        about.all(|it| is_wanted(it, &uses))
            && moved
                .parameters
                .iter()
                .any(|it| it.occurs_in(&quote!(#bound)) && is_wanted(it, &uses))
    }) {
        let bound = others.remove(index);
        uses.extend(quote!(#bound));
        bounds.push(quote!(#bound));
    }
    let (mut lifetimes, mut types) = (Vec::new(), Vec::new());
    for parameter in &all.parameters {
        let list = if parameter.is_lifetime() { &mut lifetimes } else { &mut types };
        if moved.parameters.iter().any(|it| it.occurs_in(&parameter.argument())) {
            list.extend(is_wanted(parameter, &uses).then(|| parameter.declaration()));
        } else if let Some((declaration, bound)) = echo(parameter) {
            list.push(declaration);
            bounds.push(bound);
        }
    }
    if lifetimes.is_empty() && types.is_empty() {
        return None;
    }
    let mut tokens = item.to_vec();
    let (at, keyword) = match tokens.iter().position(|token| is_word(token, &["where"])) {
        Some(keyword) => (keyword + 1, None),
        None => (tokens.len() - 1, Some(quote!(where))),
    };
    tokens.splice(at..at, quote!(#keyword #(#bounds,)*));
    let own = own_parameters(&item[open..]);
    let length = own.iter().map(|it| it.len() + 1).sum::<usize>() + usize::from(!own.is_empty());
    let own = own.into_iter().filter(|it| !it.is_empty()).map(|it| quote!(#(#it)*));
    tokens.splice(open..(open + length).min(at), quote!(<#(#lifetimes,)* #(#own,)* #(#types,)*>));
    Some(tokens.into_iter().collect())
}
