//! The block's generic parameters: those of the user's type stay on the `impl`, and the others
//! move, with their bounds, to the methods.

mod implied;
mod items;

use crate::syntax::Block;
use crate::tokens::{any_run, is_punct, rewrite};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::GenericParam;

struct Parameter {
    name: Ident,
    is_lifetime: bool,
    /// As declared, less its bounds.
    declaration: TokenStream,
    /// As passed.
    argument: TokenStream,
    /// A type that mentions it, which a constant does not need.
    marker: Option<TokenStream>,
}

impl Parameter {
    fn lifetime(lifetime: &syn::Lifetime) -> Self {
        let (name, argument) = (lifetime.ident.clone(), lifetime.to_token_stream());
        let marker = Some(quote!(&#argument ()));
        Self { name, is_lifetime: true, declaration: argument.clone(), argument, marker }
    }

    fn named(name: &Ident, declaration: TokenStream, marker: Option<TokenStream>) -> Self {
        Self {
            name: name.clone(),
            is_lifetime: false,
            declaration,
            argument: quote!(#name),
            marker,
        }
    }

    fn occurs_in(&self, tokens: &TokenStream) -> bool {
        let (mut after_quote, mut after_path) = (false, 0_u8);
        any_run(tokens, |run| {
            let is_lifetime = std::mem::replace(&mut after_quote, is_punct(&run[0], '\''));
            // The name after a `::` is not a parameter.
            let is_segment = after_path == 1;
            after_path = if matches!(run, [a, b, ..] if is_punct(a, ':') && is_punct(b, ':')) {
                2
            } else {
                after_path.saturating_sub(1)
            };
            !is_segment
                && is_lifetime == self.is_lifetime
                && matches!(&run[0], TokenTree::Ident(word) if *word == self.name)
        })
    }
}

pub struct Generics {
    /// The user's type, with any `'_` given a name.
    pub self_type: TokenStream,
    kept: Vec<Parameter>,
    moved: Vec<Parameter>,
    kept_bounds: Vec<TokenStream>,
    moved_bounds: Vec<TokenStream>,
    /// For a private method: `<'a, T>`, its `where` clause, and `::<T>` for a call.
    pub declared: TokenStream,
    pub bounded: TokenStream,
    pub turbofish: TokenStream,
}

impl Generics {
    pub fn new(block: &Block) -> Self {
        let mut parameters = Vec::new();
        let self_type = rewrite(&block.self_type, &mut |_, rest| {
            matches!(rest, [quote, TokenTree::Ident(name), ..] if is_punct(quote, '\'') && name == "_").then(|| {
                let lifetime = syn::Lifetime::new(&format!("'__{}", parameters.len()), Span::call_site());
                parameters.push(Parameter::lifetime(&lifetime));
                (2, lifetime.into_token_stream())
            })
        });
        let mut bounds = Vec::new();
        for parameter in &block.generics.params {
            parameters.push(match parameter {
                GenericParam::Lifetime(syn::LifetimeParam { lifetime, bounds: own, .. }) => {
                    bounds.extend(own.iter().map(|bound| quote!(#lifetime: #bound)));
                    Parameter::lifetime(lifetime)
                }
                GenericParam::Type(syn::TypeParam { ident, bounds: own, .. }) => {
                    bounds.extend(own.iter().map(|bound| quote!(#ident: #bound)));
                    Parameter::named(ident, quote!(#ident), Some(quote!(*const #ident)))
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    Parameter::named(ident, quote!(const #ident: #ty), None)
                }
            });
        }
        let clause = block.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        bounds.extend(clause.map(ToTokens::to_token_stream));
        bounds.extend(implied::bounds(block, &parameters));
        let bounds = bounds.iter().map(|bound| without_self(bound, &self_type));

        let (kept, moved): (Vec<_>, Vec<_>) =
            parameters.into_iter().partition(|p| p.occurs_in(&self_type));
        let (moved_bounds, kept_bounds): (Vec<_>, Vec<_>) =
            bounds.partition(|bound| moved.iter().any(|parameter| parameter.occurs_in(bound)));
        let declarations = moved.iter().map(|parameter| &parameter.declaration);
        let declared = if moved.is_empty() { quote!() } else { quote!(<#(#declarations),*>) };
        let bounded =
            if moved_bounds.is_empty() { quote!() } else { quote!(where #(#moved_bounds),*) };
        let explicit: Vec<_> =
            moved.iter().filter(|p| !p.is_lifetime).map(|p| &p.argument).collect();
        let turbofish = if explicit.is_empty() { quote!() } else { quote!(::<#(#explicit),*>) };
        Self { self_type, kept, moved, kept_bounds, moved_bounds, declared, bounded, turbofish }
    }

    /// `impl<…> Calc where …`.
    pub fn user_impl(&self) -> TokenStream {
        let Self { self_type, kept_bounds, .. } = self;
        let declarations = self.kept.iter().map(|parameter| &parameter.declaration);
        quote!(#[allow(non_local_definitions)] impl<#(#declarations),*> #self_type where #(#kept_bounds),*)
    }

    /// For a public method: the moved parameters, and their bounds, each followed by a comma.
    pub fn moved(&self) -> (TokenStream, TokenStream) {
        let declarations = self.moved.iter().map(|parameter| &parameter.declaration);
        let bounds = &self.moved_bounds;
        (quote!(#(#declarations,)*), quote!(#(#bounds,)*))
    }

    /// For a type of the macro's own: all the parameters as declared, as passed, and their bounds.
    pub fn all(&self) -> (TokenStream, TokenStream, TokenStream) {
        let mut all: Vec<_> = self.kept.iter().chain(&self.moved).collect();
        all.sort_by_key(|parameter| !parameter.is_lifetime);
        let declarations = all.iter().map(|parameter| &parameter.declaration);
        let arguments = all.iter().map(|parameter| &parameter.argument);
        let bounds = self.kept_bounds.iter().chain(&self.moved_bounds);
        (quote!(<#(#declarations),*>), quote!(<#(#arguments),*>), quote!(where #(#bounds),*))
    }

    /// A type that mentions every parameter, and owns none.
    pub fn marker(&self) -> TokenStream {
        let markers = self.moved.iter().filter_map(|parameter| parameter.marker.as_ref());
        let self_type = &self.self_type;
        quote!(fn() -> (*const #self_type, #(#markers),*))
    }
}

/// `tokens` with `Self` spelt out, for use outside the user's `impl`.
pub fn without_self(tokens: &TokenStream, self_type: &TokenStream) -> TokenStream {
    rewrite(tokens, &mut |_, rest| {
        matches!(&rest[0], TokenTree::Ident(word) if word == "Self").then(|| {
            (
                1,
                if rest.get(1).is_some_and(|next| is_punct(next, ':'))
                    && rest.get(2).is_some_and(|next| is_punct(next, ':'))
                {
                    quote!(<#self_type>)
                } else {
                    self_type.clone()
                },
            )
        })
    })
}

/// The number of tokens before an unmatched `>`, or if `to_comma` before a comma too.
fn angled_length(tokens: &[TokenTree], to_comma: bool) -> usize {
    let mut depth = 0;
    let is_end = |&index: &usize| {
        let is_arrow = index > 0 && is_punct(&tokens[index - 1], '-');
        depth += i32::from(is_punct(&tokens[index], '<'))
            - i32::from(is_punct(&tokens[index], '>') && !is_arrow);
        depth < 0 || to_comma && depth == 0 && is_punct(&tokens[index], ',')
    };
    (0..tokens.len()).find(is_end).unwrap_or(tokens.len())
}
