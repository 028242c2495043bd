//! The types of values, spelt so that they mean the same in and outside the user's `impl`.

use super::Emitter;
use super::generics::without_self;
use crate::lower::{Type, TypeId};
use crate::syntax::TypeSlot;
use crate::tokens::{is_punct, rewrite};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

impl Emitter<'_> {
    /// Fills `self.types`. A type's parts always have lower ids than it has.
    pub(super) fn spell_types(&mut self) {
        for value_type in self.semantics.types.values() {
            let (private, types) = (&self.private, &self.types);
            let spelling = match value_type {
                Type::Tuple(parts) => {
                    let parts = parts.iter().map(|&part| &types[part]);
                    quote!((#(#parts),*))
                }
                Type::Option(inner) | Type::Vec(inner) => {
                    let wrapper = if matches!(value_type, Type::Vec(_)) {
                        quote!(Vec)
                    } else {
                        quote!(Option)
                    };
                    let inner = &types[*inner];
                    quote!(#private::#wrapper<#inner>)
                }
                Type::SyntaxError => {
                    let runtime = self.runtime;
                    quote!(#runtime::SyntaxError)
                }
                Type::Unknown => {
                    let alias = self.type_name("Unknown");
                    quote!(#alias)
                }
                Type::Spelt(spelling, arguments) => without_self(
                    &self.substitute(&spelling.tokens, arguments),
                    &self.generics.self_type,
                ),
            };
            self.types.push(spelling);
        }
        let all = self.types.values().cloned().chain([self.token_type(), self.error_type()]);
        self.implying = all.filter(|tokens| self.generics.may_imply(tokens)).collect();
    }

    /// The struct whose inferred bounds are those of all the types. It is in public signatures.
    pub(super) fn bounds_struct(&self) -> Option<TokenStream> {
        let (private, name, (declared, _, bounded)) =
            (&self.private, self.type_name("Bounds"), self.generics.all());
        let (marker, allowed) = (self.generics.marker(&self.implying), &self.block.allowed);
        (!self.implying.is_empty()).then(|| {
            quote!(#allowed #[doc(hidden)] pub struct #name #declared (#private::PhantomData<#marker>) #bounded;)
        })
    }

    fn bounds_type(&self) -> Option<TokenStream> {
        let (name, (_, arguments, _)) = (self.type_name("Bounds"), self.generics.all());
        (!self.implying.is_empty()).then(|| quote!(#name #arguments))
    }

    /// `result`, spelt so that a public method which gives it has those bounds.
    pub(super) fn implying(&self, result: &TokenStream) -> TokenStream {
        let private = &self.private;
        let spelt = |bounds| quote!(<#bounds as #private::Implying<#result>>::Type);
        self.bounds_type().map_or_else(|| result.clone(), spelt)
    }

    /// A first parameter that gives a private method those bounds, and the argument for it.
    pub(super) fn witness(&self) -> (Option<TokenStream>, Option<TokenStream>) {
        if self.implying.is_empty() {
            return (None, None);
        }
        let (private, bounds) = (&self.private, self.bounds_type());
        (Some(quote!(_: #private::PhantomData<#bounds>,)), Some(quote!(#private::PhantomData,)))
    }

    fn substitute(&self, tokens: &TokenStream, arguments: &[(String, TypeId)]) -> TokenStream {
        rewrite(tokens, &mut |before, rest| {
            let TokenTree::Ident(word) = &rest[0] else { return None };
            let (_, argument) = arguments.iter().find(|argument| *word == argument.0)?;
            let is_other =
                before.last().is_some_and(|last| is_punct(last, ':') || is_punct(last, '\''))
                    || rest.get(1).is_some_and(|next| is_punct(next, '='));
            let argument = Group::new(Delimiter::None, self.types[*argument].clone());
            (!is_other).then(|| (1, TokenTree::Group(argument).into()))
        })
    }

    pub(super) fn token_type(&self) -> TokenStream {
        self.spelt(&self.block.token_type).unwrap_or_else(|| self.types[TypeId::UNKNOWN].clone())
    }

    pub(super) fn error_type(&self) -> TokenStream {
        let private = &self.private;
        self.spelt(&self.block.error_type).unwrap_or_else(|| quote!(#private::Infallible))
    }

    fn spelt(&self, slot: &TypeSlot) -> Option<TokenStream> {
        match slot {
            TypeSlot::Absent => None,
            TypeSlot::Invalid => Some(self.types[TypeId::UNKNOWN].clone()),
            TypeSlot::Type(tokens) => Some(without_self(tokens, &self.generics.self_type)),
        }
    }
}
