//! A generic parameter as tokens, and where it occurs.

use crate::syntax::{Header, Parameter, ParameterKind};
use crate::tokens::{any_run, is_punct, unlinted};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

/// A second parameter that a bound forces to equal the first.
pub struct Proxy {
    pub declaration: TokenStream,
    pub bound: TokenStream,
}

impl Header {
    /// Whether one of its parameters occurs in `tokens`.
    pub(super) fn declares_any(&self, tokens: &TokenStream) -> bool {
        self.parameters.iter().any(|parameter| parameter.occurs_in(tokens))
    }
}

impl Parameter {
    pub(super) fn is_lifetime(&self) -> bool {
        matches!(self.kind, ParameterKind::Lifetime)
    }

    /// The parameter as an argument. It is unlinted, since it is declared again on methods that may not use it.
    pub(super) fn argument(&self) -> TokenStream {
        let mut ident = self.name.clone();
        ident.set_span(unlinted(ident.span()));
        match self.kind {
            ParameterKind::Lifetime => {
                syn::Lifetime { apostrophe: ident.span(), ident }.into_token_stream()
            }
            _ => ident.into_token_stream(),
        }
    }

    pub(super) fn declaration(&self) -> TokenStream {
        let argument = self.argument();
        match &self.kind {
            ParameterKind::Const(of_type) => quote!(const #argument: #of_type),
            _ => argument,
        }
    }

    /// A lifetime has no proxy, nor has a constant of another type than `usize`.
    pub(super) fn proxy(&self, private: &TokenStream) -> Option<Proxy> {
        let name = self.argument();
        let proxy = format_ident!("__Same{}", self.name, span = Span::call_site());
        match &self.kind {
            ParameterKind::Type => Some(Proxy {
                declaration: quote!(#proxy: ?#private::Sized),
                bound: quote!(#name: #private::Same<#proxy>),
            }),
            ParameterKind::Const(of_type) if of_type.to_string() == "usize" => {
                let proxy = format_ident!("{}", proxy.to_string().to_uppercase());
                Some(Proxy {
                    declaration: quote!(const #proxy: #of_type),
                    bound: quote!([(); #name]: #private::Same<[(); #proxy]>),
                })
            }
            _ => None,
        }
    }

    /// A type that mentions it, which a constant does not need.
    pub(super) fn marker(&self) -> Option<TokenStream> {
        let argument = self.argument();
        match self.kind {
            ParameterKind::Lifetime => Some(quote!(&#argument ())),
            ParameterKind::Type => Some(quote!(*const #argument)),
            ParameterKind::Const(_) => None,
        }
    }

    pub(super) fn occurs_in(&self, tokens: &TokenStream) -> bool {
        self.occurs_where(tokens, |_| true)
    }

    /// Whether knowing the type `tokens` tells what it is. `T::Item` does not tell `T`.
    pub(super) fn is_fixed_by(&self, tokens: &TokenStream) -> bool {
        let is_projected = |next: &TokenTree| is_punct(next, ':') || next.to_string() == "as";
        self.occurs_where(tokens, |next| !next.is_some_and(is_projected))
    }

    /// Whether the parameter occurs with a token after it that `next` accepts.
    fn occurs_where(
        &self,
        tokens: &TokenStream,
        next: impl Fn(Option<&TokenTree>) -> bool,
    ) -> bool {
        let mut after_quote = false;
        let mut after_path = 0_u8;
        let mut begins_argument = false;
        any_run(tokens, |run| {
            // The `Item` of `Iterator<Item = T>` is not a parameter.
            let is_separator = is_punct(&run[0], '<') || is_punct(&run[0], ',');
            let is_associated = std::mem::replace(&mut begins_argument, is_separator)
                && matches!(run, [_, sign, next, ..] if is_punct(sign, '=') && !is_punct(next, '=') && !is_punct(next, '>'));
            let is_lifetime = std::mem::replace(&mut after_quote, is_punct(&run[0], '\''));
            // The name after a `::` is not a parameter.
            let is_segment = after_path == 1;
            let is_path = matches!(run, [a, b, ..] if is_punct(a, ':') && is_punct(b, ':'));
            after_path = if is_path { 2 } else { after_path.saturating_sub(1) };
            !is_segment
                && !is_associated
                && is_lifetime == self.is_lifetime()
                && matches!(&run[0], TokenTree::Ident(word) if *word == self.name)
                && next(run.get(1))
        })
    }
}
