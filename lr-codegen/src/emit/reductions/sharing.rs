//! One code for the productions that differ only in the action that they call.
//!
//! `a:expr "+" b:expr => …` and `a:expr "*" b:expr => …` pop and push the same types. Except in direct
//! code, they share a method, which is passed the action and the number of symbols. rustc then has one line to
//! check for each production, and not a function.

use super::Context;
use crate::emit::number;
use crate::emit::scope::Scope;
use crate::lower::{Action, ActionId, Build, Recipe, Semantics, ShapeKind, TypeId};
use lr_core::grammar::{Grammar, ProductionId, Symbol};
use lr_core::id::{IdVec, Interner};
use proc_macro2::TokenStream;
use quote::quote;

/// A shared method is generic, and costs rustc about as much as this many plain ones.
const MIN_SHARERS: usize = 3;

/// How a production calls a shared method.
pub struct SharedCall {
    /// The first production that shares the method. It alone has the code.
    pub owner: ProductionId,
    /// The number of symbols, and the action.
    pub arguments: TokenStream,
    /// The method's generic parameters, and the parameters for those arguments.
    pub generics: TokenStream,
    pub parameters: TokenStream,
}

/// All that the code of such a production depends on.
#[derive(PartialEq, Eq, Hash)]
struct Signature {
    /// The type of each symbol that has a value or a binding, and whether it has a binding.
    symbols: Vec<(TypeId, bool)>,
    /// 0, 1, or 2 for more. The spans of no symbol, of one and of several are merged in different ways.
    length: usize,
    result: TypeId,
    fallible: bool,
    spans: usize,
}

pub fn shared_calls(
    context: &Context<'_>,
    grammar: &Grammar,
) -> IdVec<ProductionId, Option<SharedCall>> {
    let Context { scope, semantics, .. } = context;
    let mut calls = grammar.productions.map(|_| None);
    // rustc could not infer the generic parameters of an action that is passed by name.
    if !scope.generics.on_private_method.arguments.is_empty() || scope.implies_bounds() {
        return calls;
    }
    let mut signatures = Interner::<usize, _>::default();
    let mut groups = Vec::new();
    for (id, production) in grammar.productions.iter() {
        if let Some(action) = only_action(semantics, id)
            && !is_valueless(semantics, id, &production.symbols)
        {
            let index = signatures.intern(signature(
                semantics,
                &production.symbols,
                &semantics.actions[action],
            ));
            groups.resize(signatures.len(), Vec::new());
            groups[index].push((id, action));
        }
    }
    let user = &scope.generics.self_type;
    for group in groups.iter().filter(|group| group.len() >= MIN_SHARERS) {
        let (owner, first_action) = group[0];
        let (generics, parameters) = parameters(scope, &semantics.actions[first_action]);
        for &(id, action) in group {
            let count = number(grammar.productions[id].symbols.len());
            let name = scope.names.action(action);
            calls[id] = Some(SharedCall {
                owner,
                arguments: quote!(#count, <#user>::#name),
                generics: generics.clone(),
                parameters: parameters.clone(),
            });
        }
    }
    calls
}

fn signature(semantics: &Semantics, symbols: &[Symbol], action: &Action) -> Signature {
    let mut typed = Vec::new();
    for (part, &symbol) in symbols.iter().enumerate() {
        let value_type = semantics.type_of(symbol);
        let is_bound = action.bindings.iter().any(|binding| binding.part == part);
        if is_bound || value_type != TypeId::UNIT {
            typed.push((value_type, is_bound));
        }
    }
    Signature {
        symbols: typed,
        length: symbols.len().min(2),
        result: action.value_type,
        fallible: action.fallible,
        spans: action.spans.len(),
    }
}

/// The action of `production`, if it does nothing but call that on its symbols.
fn only_action(semantics: &Semantics, production: ProductionId) -> Option<ActionId> {
    let Recipe::Compute(shape, _) = &semantics.recipes[production] else { return None };
    let ShapeKind::Sequence { parts, build: Build::Action(action), .. } = &shape.kind else {
        return None;
    };
    let is_flat = parts.iter().all(|part| matches!(part.kind, ShapeKind::Symbol(_)));
    let needs_part_spans = semantics.actions[*action].spans.iter().any(|(_, part)| part.is_some());
    (is_flat && !needs_part_spans).then_some(*action)
}

/// Whether `production` only calls an action that takes and gives no value.
pub fn is_valueless(semantics: &Semantics, production: ProductionId, symbols: &[Symbol]) -> bool {
    only_action(semantics, production).is_some_and(|id| {
        semantics.actions[id].value_type == TypeId::UNIT
            && !semantics.actions[id].fallible
            && symbols.iter().all(|&symbol| semantics.type_of(symbol) == TypeId::UNIT)
    })
}

/// The generic parameters and the last two parameters of a method that is passed an action like this one.
fn parameters(scope: &Scope, action: &Action) -> (TokenStream, TokenStream) {
    let types = &scope.aliased;
    let mut generics = TokenStream::new();
    let mut inputs = Vec::new();
    if !scope.alias_witness(action).parameter.is_empty() {
        generics = quote!(<__Aliases>);
        inputs.push(quote!(__lr::PhantomData<__Aliases>));
    }
    for binding in &action.bindings {
        inputs.push(types.values[binding.value_type].clone());
    }
    let location = &types.location;
    inputs.resize(inputs.len() + action.spans.len(), quote!(__lr::Span<#location>));
    let value = &types.values[action.value_type];
    let error = &types.error;
    let result = if action.fallible { &quote!(__lr::Result<#value, #error>) } else { value };
    let function = quote!(impl __lr::FnOnce(&mut __lr::User<Self>, #(#inputs),*) -> #result);
    (generics, quote!(, __count: __lr::Usize, __action: #function))
}
