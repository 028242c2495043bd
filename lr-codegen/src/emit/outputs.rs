//! The struct of output stacks.

use super::Emitter;
use super::names::{aside_stack, stack};
use crate::lower::TypeId;
use lr_core::grammar::{RuleKind, TerminalId};
use lr_core::ordered::OrderedSet;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    pub(super) fn outputs(&self) -> TokenStream {
        let (name, (declared, _, bounded)) = (self.type_name("Outputs"), self.generics.all());
        let fields = self.fields().into_iter().map(|(name, of_type, _)| quote!(#name: #of_type));
        quote!(struct #name #declared #bounded { #(#fields,)* })
    }

    pub(super) fn default_impl(&self) -> TokenStream {
        let fields = self.fields().into_iter().map(|(name, _, empty)| quote!(#name: #empty));
        self.outputs_impl(
            &quote!(__lr::Default for),
            &quote!(#[inline] fn default() -> Self { Self { #(#fields,)* } }),
        )
    }

    /// An `impl` for that struct. `head` is empty, or a trait and `for`.
    pub(super) fn outputs_impl(&self, head: &TokenStream, items: &TokenStream) -> TokenStream {
        let name = self.type_name("Outputs");
        let (declared, arguments, bounded) = self.generics.all();
        quote!(impl #declared #head #name #arguments #bounded { #items })
    }

    /// The types that have an output stack.
    pub(super) fn stacked(&self) -> OrderedSet<TypeId> {
        let semantics = self.semantics;
        let terminals =
            self.valued_terminals().chain(self.grammar.uses_error().then_some(TerminalId::ERROR));
        let types = terminals
            .map(|id| semantics.terminal_types[id])
            .chain(semantics.rule_types.values().copied());
        types.filter(|&id| id != TypeId::UNIT).collect()
    }

    /// Each with its type and its first value.
    fn fields(&self) -> Vec<(Ident, TokenStream, TokenStream)> {
        let Self { private, grammar, semantics, .. } = self;
        let tails = grammar
            .productions
            .values()
            .filter(|production| grammar.rules[production.rule].kind == RuleKind::Tail);
        let set_aside: OrderedSet<_> =
            tails.flat_map(|tail| &tail.symbols).map(|&symbol| semantics.type_of(symbol)).collect();
        let (marker, default) =
            (self.generics.marker(&self.implying), quote!(__lr::Default::default()));
        let mut fields = vec![(
            format_ident!("parameters"),
            quote!(#private::PhantomData<#marker>),
            quote!(__lr::PhantomData),
        )];
        if self.uses_spans {
            let (location, spans) = (
                &self.aliases.location,
                quote!(__lr::Spans::new(<Self as __lr::Grammar>::origin())),
            );
            fields.push((format_ident!("spans"), quote!(#private::Spans<#location>), spans));
        }
        if !set_aside.is_empty() {
            fields.push((format_ident!("aside"), quote!(#private::Aside), default));
        }
        for (types, name) in [(self.stacked(), stack as fn(_) -> _), (set_aside, aside_stack)] {
            for id in types.into_iter().filter(|&id| id != TypeId::UNIT) {
                let value_type = &self.aliases.types[id];
                fields.push((
                    name(id),
                    quote!(#private::Values<#value_type>),
                    quote!(__lr::Values::EMPTY),
                ));
            }
        }
        fields
    }
}
