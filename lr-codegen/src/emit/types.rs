//! The types of values, spelt so that they mean the same in and outside the user's `impl`.

use super::Emitter;
use super::aliases::Aliases;
use super::generics::without_self;
use crate::lower::{Type, TypeId};
use crate::syntax::TypeSlot;
use crate::tokens::{is_punct, rewrite};
use lr_core::id::IdVec;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};

impl Emitter<'_> {
    /// Fills `self.types` and `self.aliases`. A type's parts always have lower ids than it has.
    pub(super) fn spell_types(&mut self) {
        for value_type in self.semantics.types.values() {
            self.types.push(self.spell(value_type, &self.types));
        }
        self.aliases = self.make_aliases();
        let Aliases { types, token, error, location, .. } = &self.aliases;
        let all = types.values().chain([token, error, location]);
        self.implying = all.filter(|tokens| self.generics.may_imply(tokens)).cloned().collect();
    }

    /// `value_type`, with its parts spelt as in `types`.
    pub(super) fn spell(
        &self,
        value_type: &Type,
        types: &IdVec<TypeId, TokenStream>,
    ) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let parts = value_type.parts().into_iter().map(|part| &types[part]);
        match value_type {
            Type::Tuple(_) => quote!((#(#parts),*)),
            Type::Option(_) => quote!(#private::Option<#(#parts)*>),
            Type::Vec(_) => quote!(#private::Vec<#(#parts)*>),
            Type::SyntaxError => {
                let places = self.place_arguments(&self.location_type(), &self.token_type());
                quote!(#runtime::SyntaxError<#(#places),*>)
            }
            Type::Location => self.location_type(),
            Type::Unknown => self.type_name("Unknown").into_token_stream(),
            Type::Spelt(spelling, arguments) => without_self(
                &substitute(&spelling.tokens, arguments, types),
                &self.generics.self_type,
            ),
        }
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

    pub(super) fn token_type(&self) -> TokenStream {
        self.spelt(&self.block.token_type).unwrap_or_else(|| self.types[TypeId::UNKNOWN].clone())
    }

    pub(super) fn error_type(&self) -> TokenStream {
        let private = &self.private;
        self.spelt(&self.block.error_type).unwrap_or_else(|| quote!(#private::Infallible))
    }

    pub(super) fn location_type(&self) -> TokenStream {
        let private = &self.private;
        self.spelt(&self.block.location_type).unwrap_or_else(|| quote!(#private::Usize))
    }

    /// The last two type arguments of an error, as far as they are not the defaults.
    fn place_arguments(&self, location: &TokenStream, token: &TokenStream) -> Vec<TokenStream> {
        let count =
            if self.block.options.keep_token { 2 } else { usize::from(self.has_location()) };
        [location, token].into_iter().take(count).cloned().collect()
    }

    pub(super) fn has_location(&self) -> bool {
        !matches!(self.block.location_type, TypeSlot::Absent)
    }

    /// The argument that follows the token's type in `IntoToken` and `Tree`, with its comma.
    pub(super) fn location_argument(&self) -> Option<TokenStream> {
        let location = &self.aliases.location;
        self.has_location().then(|| quote!(, #location))
    }

    /// The type arguments of an error from that of the actions on, if `acts`, each after a comma.
    pub(super) fn error_arguments(&self, acts: bool) -> TokenStream {
        let (private, Aliases { error, location, token, .. }) = (&self.private, &self.aliases);
        let places = self.place_arguments(location, token);
        let error = if acts {
            Some(error.clone())
        } else {
            (!places.is_empty()).then(|| quote!(#private::Infallible))
        };
        let all = error.into_iter().chain(places);
        quote!(#(, #all)*)
    }

    fn spelt(&self, slot: &TypeSlot) -> Option<TokenStream> {
        match slot {
            TypeSlot::Absent => None,
            TypeSlot::Invalid => Some(self.types[TypeId::UNKNOWN].clone()),
            TypeSlot::Type(tokens) => Some(without_self(tokens, &self.generics.self_type)),
        }
    }
}

fn substitute(
    tokens: &TokenStream,
    arguments: &[(String, TypeId)],
    types: &IdVec<TypeId, TokenStream>,
) -> TokenStream {
    rewrite(tokens, &mut |before, rest| {
        let TokenTree::Ident(word) = &rest[0] else { return None };
        let (_, argument) = arguments.iter().find(|argument| *word == argument.0)?;
        let is_other =
            before.last().is_some_and(|last| is_punct(last, ':') || is_punct(last, '\''))
                || rest.get(1).is_some_and(|next| is_punct(next, '='));
        let argument = Group::new(Delimiter::None, types[*argument].clone());
        (!is_other).then(|| (1, TokenTree::Group(argument).into()))
    })
}
