//! The types of values, spelt so that they mean the same inside and outside the user's `impl`.

use super::generics::without_self;
use super::names::Names;
use crate::lower::{Type, TypeId};
use crate::syntax::{Block, TypeSlot};
use crate::tokens::{is_punct, rewrite};
use lr_core::id::{IdVec, Interner};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// One spelling of all the block's types.
#[derive(Clone)]
pub struct Types {
    pub values: IdVec<TypeId, TokenStream>,
    pub token: TokenStream,
    /// That of an action's error.
    pub error: TokenStream,
    pub location: TokenStream,
    /// How many of the location and the token are type arguments of a syntax error.
    error_arity: usize,
}

impl Types {
    /// The type arguments of `SyntaxError`, without those at the end that are its defaults.
    pub fn syntax_error_arguments(&self) -> Vec<&TokenStream> {
        [&self.location, &self.token][..self.error_arity].to_vec()
    }
}

pub struct Speller<'s> {
    pub names: &'s Names,
    self_type: &'s TokenStream,
    /// The types that the block declares outside its rules. It has no `values`.
    pub declared: Types,
}

impl<'s> Speller<'s> {
    pub fn new(names: &'s Names, block: &Block, self_type: &'s TokenStream) -> Self {
        let private = &names.private;
        let unknown = names.unknown_type().into_token_stream();
        let spell = |slot: &TypeSlot, default| match slot {
            TypeSlot::Absent => default,
            TypeSlot::Invalid => unknown.clone(),
            TypeSlot::Type(tokens) => without_self(tokens, self_type),
        };
        let has_location = !matches!(block.location_type, TypeSlot::Absent);
        let declared = Types {
            values: IdVec::default(),
            token: spell(&block.token_type, unknown.clone()),
            error: spell(&block.error_type, quote!(#private::Infallible)),
            location: spell(&block.location_type, quote!(#private::Usize)),
            error_arity: if block.options.keep_token { 2 } else { usize::from(has_location) },
        };
        Self { names, self_type, declared }
    }

    /// All the types as the user wrote them.
    pub fn written(&self, types: &Interner<TypeId, Type>) -> Types {
        let mut written = self.declared.clone();
        for value_type in types.values() {
            written.values.push(self.spell(value_type, &written.values));
        }
        written
    }

    /// `value_type`, with its parts spelt as in `earlier`. A type's parts have lower ids than it has.
    pub fn spell(&self, value_type: &Type, earlier: &IdVec<TypeId, TokenStream>) -> TokenStream {
        let Names { runtime, private, .. } = self.names;
        let parts = value_type.parts().into_iter().map(|part| &earlier[part]);
        match value_type {
            Type::Tuple(_) => quote!((#(#parts),*)),
            Type::Option(_) => quote!(#private::Option<#(#parts)*>),
            Type::Vec(_) => quote!(#private::Vec<#(#parts)*>),
            Type::SyntaxError => {
                let arguments = self.declared.syntax_error_arguments();
                quote!(#runtime::SyntaxError<#(#arguments),*>)
            }
            Type::Location => self.declared.location.clone(),
            Type::Unknown => self.names.unknown_type().into_token_stream(),
            Type::Spelt(spelling, arguments) => {
                without_self(&substitute(&spelling.tokens, arguments, earlier), self.self_type)
            }
        }
    }
}

/// `tokens`, with a template's `arguments` in place of its parameters.
fn substitute(
    tokens: &TokenStream,
    arguments: &[(String, TypeId)],
    types: &IdVec<TypeId, TokenStream>,
) -> TokenStream {
    rewrite(tokens, &mut |before, rest| {
        let TokenTree::Ident(word) = &rest[0] else { return None };
        let (_, argument) = arguments.iter().find(|(parameter, _)| word == parameter)?;
        // The `T` of `path::T`, `'T` or `Trait<T = u8>` is something else.
        let is_other =
            before.last().is_some_and(|last| is_punct(last, ':') || is_punct(last, '\''))
                || rest.get(1).is_some_and(|next| is_punct(next, '='));
        let argument = Group::new(Delimiter::None, types[*argument].clone());
        (!is_other).then(|| (1, TokenTree::Group(argument).into()))
    })
}
