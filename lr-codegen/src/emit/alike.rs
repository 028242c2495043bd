//! Productions that only call an action, and do that alike. With tables they share one method, which
//! is given the action and the number of symbols: rustc then has one line to check for each, and
//! not a function.

use super::Emitter;
use crate::lower::{ActionId, Build, Recipe, ShapeKind, TypeId};
use lr_core::grammar::ProductionId;
use lr_core::id::{IdVec, Interner};
use proc_macro2::TokenStream;
use quote::quote;

/// Such a production.
#[derive(Clone, Copy)]
pub struct Caller {
    /// The first that is like it, whose code it has.
    pub first: ProductionId,
    pub action: ActionId,
}

impl Emitter<'_> {
    pub(super) fn callers(&self) -> IdVec<ProductionId, Option<Caller>> {
        let Self { grammar, semantics, .. } = self;
        let (mut kinds, mut firsts) = (Interner::<usize, _>::default(), Vec::new());
        // The parameters of such a method could not be inferred.
        let is_plain = self.generics.turbofish.is_empty() && self.implying.is_empty();
        let caller = |id: ProductionId| {
            let called = self.only_action(id).filter(|_| is_plain && self.has_values(id))?;
            let (action, symbols) = (&semantics.actions[called], &grammar.productions[id].symbols);
            let is_bound = |part| action.bindings.iter().any(|it| it.part == part);
            let parts = symbols
                .iter()
                .enumerate()
                .map(|(part, &it)| (semantics.type_of(it), is_bound(part)));
            let parts = Vec::from_iter(parts.filter(|&it| it != (TypeId::UNIT, false)));
            // The spans of no symbol, of one and of several are merged in different ways.
            let kind = (
                parts,
                symbols.len().min(2),
                action.value_type,
                action.fallible,
                action.spans.len(),
            );
            let kind = kinds.intern(kind);
            firsts.resize(kinds.len(), id);
            Some(Caller { first: firsts[kind], action: called })
        };
        grammar.productions.ids().map(caller).collect()
    }

    /// The action of `production`, if that is all its recipe has.
    fn only_action(&self, production: ProductionId) -> Option<ActionId> {
        let Recipe::Compute(shape, _) = &self.semantics.recipes[production] else { return None };
        let ShapeKind::Sequence { parts, build: Build::Action(action), .. } = &shape.kind else {
            return None;
        };
        let is_flat = parts.iter().all(|part| matches!(part.kind, ShapeKind::Symbol(_)));
        let wants_parts = self.semantics.actions[*action].spans.iter().any(|span| span.1.is_some());
        (is_flat && !wants_parts).then_some(*action)
    }

    /// Whether the code of `production` has a variable of one of the user's types.
    pub(super) fn has_values(&self, production: ProductionId) -> bool {
        let (semantics, symbols) = (self.semantics, &self.grammar.productions[production].symbols);
        self.only_action(production).map(|id| &semantics.actions[id]).is_none_or(|action| {
            action.value_type != TypeId::UNIT
                || action.fallible
                || symbols.iter().any(|&symbol| semantics.type_of(symbol) != TypeId::UNIT)
        })
    }

    /// The type parameters of the method that is given `action`, and the type of that.
    pub(super) fn action_type(&self, action: ActionId) -> (Option<TokenStream>, TokenStream) {
        let (action, aliases) = (&self.semantics.actions[action], &self.aliases);
        let (location, error) = (&aliases.location, &aliases.error);
        let witness = self.alias_witness(action).0.map(|_| quote!(__Aliases));
        let marker = witness.iter().map(|it| quote!(__lr::PhantomData<#it>));
        let values = action.bindings.iter().map(|it| aliases.types[it.value_type].clone());
        let spans = action.spans.iter().map(|_| quote!(__lr::Span<#location>));
        let (parameters, value) =
            (marker.chain(values).chain(spans), &aliases.types[action.value_type]);
        let result = if action.fallible { &quote!(__lr::Result<#value, #error>) } else { value };
        let function =
            quote!(impl __lr::FnOnce(&mut __lr::User<Self>, #(#parameters),*) -> #result);
        (witness, function)
    }
}
