//! What each reduction does to a syntax tree. `lr-engine` has the other half in `tree/syntax/growth.rs`.

use super::kinds::Kinds;
use crate::backend::direct::{Op, Plan};
use crate::emit::distinct::Distinct;
use crate::emit::number;
use crate::emit::parser::direct::{DirectCode, run_function};
use crate::emit::scope::Scope;
use crate::lower::{FieldId, NodeId, Recipe, Shaping, Views};
use lr_core::bitset::BitSet;
use lr_core::grammar::{Grammar, ProductionId, RuleKind, Symbol};
use lr_core::id::IdVec;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The functions that make the nodes.
pub struct NodeBuilders {
    /// The function of each production that does more than pass one symbol up.
    names: IdVec<ProductionId, Option<Ident>>,
    functions: TokenStream,
}

impl NodeBuilders {
    pub fn new(
        grammar: &Grammar,
        recipes: &IdVec<ProductionId, Recipe>,
        views: &Views,
        kinds: &Kinds<'_>,
    ) -> Self {
        let mut functions =
            Distinct::new("__build", quote!(#[inline]), quote!((__growth: &mut __lr::Growth)));
        let mut names = IdVec::default();
        for (id, production) in grammar.productions.iter() {
            let steps = &views.steps[id];
            let body = match recipes[id] {
                Recipe::SetAside(_) => Some(set_aside(steps, kinds)),
                Recipe::TakeUp(_) => Some(quote!(__growth.take_up();)),
                _ if matches!(steps[..], [Shaping::Symbol { field: FieldId::NONE, .. }]) => None,
                _ => Some(build(grammar, &production.symbols, steps, kinds)),
            };
            names.push(body.map(|body| functions.define(&body)));
        }
        Self { names, functions: functions.items }
    }

    /// The productions that leave the tree as it is.
    pub fn inert(&self) -> BitSet<ProductionId> {
        BitSet::of(self.names.len(), self.names.ids().filter(|&id| self.names[id].is_none()))
    }

    /// The functions, `SHAPE`, which has that of each production, and `MEANINGS`. With a lexer there is also `run_tree`,
    /// which is direct code if there is a `plan`.
    pub fn items(
        &self,
        scope: &Scope,
        meanings: &TokenStream,
        has_lexer: bool,
        plan: Option<&Plan>,
    ) -> TokenStream {
        let idle = format_ident!("__build_nothing");
        let names = self.names.values().map(|name| name.as_ref().unwrap_or(&idle));
        let mut methods = quote! { const SHAPE: __lr::Shape = &[#(#names),*]; const MEANINGS: &'static __lr::Meanings = &__MEANINGS; };
        if has_lexer {
            let mut write_steps = |ops: &[Op], code: &mut TokenStream| {
                code.extend(match ops[0] {
                    Op::Reduce(id) => self.names[id].as_ref().map(|name| quote!(#name(&mut __sink.growth);)),
                    _ => Some(quote!(__lr::Sink::shift(__sink, __run.user, __lookahead, __run.lookahead);)),
                });
                1
            };
            let direct = plan.map(|plan| DirectCode {
                plan,
                foresees: false,
                write_steps: &mut write_steps,
            });
            let generics = quote!('__text, __X: __lr::Slice + ?__lr::Sized,);
            let sink = quote!(__lr::Builder<'__text, '__text, Self, __X>);
            methods.extend([run_function(scope, "run_tree", &generics, &sink, direct)]);
        }
        let functions = &self.functions;
        let methods = scope.outputs_impl(&quote!(), &methods);
        quote!(static __MEANINGS: __lr::Meanings = #meanings; fn #idle(_: &mut __lr::Growth) {} #functions #methods)
    }
}

/// A tail rule hands its steps to the runtime as data, since the node's parts are known only at run time.
fn set_aside(steps: &[Shaping], kinds: &Kinds<'_>) -> TokenStream {
    let steps = steps.iter().map(|&step| match step {
        Shaping::Symbol { field, .. } => {
            let field = field_code(field);
            quote!(__lr::Shaping::Symbol(#field))
        }
        Shaping::Open => quote!(__lr::Shaping::Open),
        Shaping::Highlight(class) => {
            let class = number(class);
            quote!(__lr::Shaping::Highlight(#class))
        }
        Shaping::Close { node, field, .. } => {
            let arguments = kind_and_field(kinds, node, field);
            quote!(__lr::Shaping::Close(#arguments))
        }
    });
    quote!(__growth.set_aside(&[#(#steps),*]);)
}

/// What `Growth::take_up` would do with `steps`, worked out in advance. A *border* is the position in the
/// tree before a symbol, or after the last.
fn build(
    grammar: &Grammar,
    symbols: &[Symbol],
    steps: &[Shaping],
    kinds: &Kinds<'_>,
) -> TokenStream {
    let border = |index: usize| match number(index) {
        _ if index == symbols.len() => quote!(__here),
        index => quote!(__borders[#index]),
    };
    let range = |from, to| {
        let from = border(from);
        let to = border(to);
        quote!([#from, #to])
    };
    let mut bindings = TokenStream::new();
    let mut inner = Vec::new();
    let mut outer = None;
    // For each open node: the number of symbols and of inner nodes before it.
    let mut open = Vec::new();
    let mut passed = 0;
    for &step in steps {
        match step {
            Shaping::Symbol { field: FieldId::NONE, .. } => passed += 1,
            Shaping::Symbol { field, .. } => {
                let range = range(passed, passed + 1);
                let field = field_code(field);
                bindings.extend(match symbols[passed] {
                    Symbol::Terminal(_) => quote!(__growth.bind_token(#range, #field);),
                    Symbol::Rule(rule) => {
                        // Only a list can have tokens that lie in none of its nodes.
                        let with_tokens = grammar.rules[rule].kind == RuleKind::List;
                        quote!(__growth.bind(#range, #field, #with_tokens);)
                    }
                });
                passed += 1;
            }
            Shaping::Open => open.push((passed, inner.len())),
            Shaping::Highlight(class) => {
                let range = range(open.pop().map_or(0, |(first, _)| first), passed);
                let class = number(class);
                bindings.extend(quote!(__growth.highlight(#range, #class);));
            }
            Shaping::Close { node, field, .. } => {
                let arguments = kind_and_field(kinds, node, field);
                if let Some((first, earlier)) = open.pop() {
                    let range = range(first, passed);
                    let within = number(inner.len() - earlier);
                    inner.push(quote!(__growth.close_inner(#range, #within, #arguments);));
                } else {
                    let from = border(0);
                    outer = Some(quote!(__growth.close(#from, #arguments);));
                }
            }
        }
    }
    inner.reverse();
    let count = number(symbols.len());
    quote! {
        let __here = __growth.here();
        let __borders = __growth.merge::<#count>();
        #bindings #(#inner)* #outer
    }
}

/// The kind of a node, and the field of its parent that holds it.
fn kind_and_field(kinds: &Kinds<'_>, node: NodeId, field: FieldId) -> TokenStream {
    let kind = kinds.of_node(node);
    let field = field_code(field);
    quote!(__lr::KindId(#kind), #field)
}

fn field_code(id: FieldId) -> TokenStream {
    let id = number(usize::from(id.0));
    quote!(__lr::FieldId(#id))
}
