//! The types of values, spelt so that they mean the same in and outside the user's `impl`.

use super::Emitter;
use super::generics::without_self;
use crate::lower::{Type, TypeId};
use crate::syntax::TypeSlot;
use crate::tokens::{is_punct, rewrite};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{format_ident, quote};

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
                    let alias = format_ident!("__Unknown_{}", self.stem);
                    quote!(#alias)
                }
                Type::Written(spelling, arguments) => without_self(
                    &self.substitute(&spelling.tokens, arguments),
                    &self.generics.self_type,
                ),
            };
            self.types.push(spelling);
        }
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
        self.written(&self.block.token_type).unwrap_or_else(|| self.types[TypeId::UNKNOWN].clone())
    }

    pub(super) fn error_type(&self) -> TokenStream {
        let private = &self.private;
        self.written(&self.block.error_type).unwrap_or_else(|| quote!(#private::Infallible))
    }

    fn written(&self, written: &TypeSlot) -> Option<TokenStream> {
        match written {
            TypeSlot::Absent => None,
            TypeSlot::Invalid => Some(self.types[TypeId::UNKNOWN].clone()),
            TypeSlot::Type(tokens) => Some(without_self(tokens, &self.generics.self_type)),
        }
    }
}
