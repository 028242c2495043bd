//! The output stacks: a struct with one stack for each type of value, so that no value needs a tag.

use super::scope::Scope;
use crate::lower::{Semantics, TypeId};
use lr_core::grammar::{Grammar, RuleKind, TerminalId};
use lr_core::id::Id;
use lr_core::ordered::OrderedSet;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub struct Stacks {
    /// The types that have an output stack. `()` needs none.
    pub values: OrderedSet<TypeId>,
    /// The types of the symbols in tail rules, whose values wait on a second stack: see
    /// [`crate::lower::Recipe::SetAside`].
    set_aside: OrderedSet<TypeId>,
    /// Whether there is a stack of spans, with one for each symbol.
    pub has_spans: bool,
    /// The type of the terminal `error`, if the grammar uses it.
    pub error: Option<TypeId>,
}

impl Stacks {
    pub fn new(grammar: &Grammar, semantics: &Semantics) -> Self {
        let error = grammar.uses_error().then(|| semantics.terminal_types[TerminalId::ERROR]);
        let mut values = OrderedSet::from_iter(error);
        values.extend(semantics.declared.iter().map(|&id| semantics.terminal_types[id]));
        values.extend(semantics.rule_types.values().copied());
        values.remove(&TypeId::UNIT);
        let mut set_aside = OrderedSet::new();
        for production in grammar.productions.values() {
            if grammar.rules[production.rule].kind == RuleKind::Tail {
                set_aside
                    .extend(production.symbols.iter().map(|&symbol| semantics.type_of(symbol)));
            }
        }
        Self { values, set_aside, has_spans: semantics.uses_spans(), error }
    }

    /// The struct, and its `impl Default`.
    pub fn items(&self, scope: &Scope) -> (TokenStream, TokenStream) {
        let private = &scope.names.private;
        let marker = &scope.marker;
        let mut fields = quote!(parameters: #private::PhantomData<#marker>,);
        let mut empty = quote!(parameters: __lr::PhantomData,);
        if self.has_spans {
            let location = &scope.aliased.location;
            fields.extend(quote!(spans: #private::Spans<#location>,));
            empty.extend(quote!(spans: __lr::Spans::new(<Self as __lr::Grammar>::origin()),));
        }
        if !self.set_aside.is_empty() {
            fields.extend(quote!(aside: #private::Aside,));
            empty.extend(quote!(aside: __lr::Default::default(),));
        }
        let mut add = |name: Ident, id: TypeId| {
            let value_type = &scope.aliased.values[id];
            fields.extend(quote!(#name: #private::Values<#value_type>,));
            empty.extend(quote!(#name: __lr::Values::EMPTY,));
        };
        for &id in self.values.iter() {
            add(stack(id), id);
        }
        for &id in self.set_aside.iter().filter(|&&id| id != TypeId::UNIT) {
            add(aside_stack(id), id);
        }
        let name = scope.names.outputs();
        let declared = &scope.generics.on_type.declared;
        let bounded = &scope.generics.on_type.bounded;
        let default = quote!(#[inline] fn default() -> Self { Self { #empty } });
        (
            quote!(struct #name #declared #bounded { #fields }),
            scope.outputs_impl(&quote!(__lr::Default for), &default),
        )
    }
}

/// The field for the values of this type.
pub fn stack(value_type: TypeId) -> Ident {
    format_ident!("stack_{}", value_type.index())
}

/// The field where tail rules set values of this type aside.
pub fn aside_stack(value_type: TypeId) -> Ident {
    format_ident!("aside_{}", value_type.index())
}
