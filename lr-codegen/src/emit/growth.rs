//! The code by which reductions grow a syntax tree. `lr-engine` has the other half in `tree/syntax/growth.rs`.

use super::direct::{call_code, direct_code};
use super::distinct::Distinct;
use super::{Emitter, number};
use crate::backend::direct::{Op, Plan};
use crate::lower::{FieldId, NodeId, Recipe, Shaping, Views};
use lr_core::bitset::BitSet;
use lr_core::grammar::{ProductionId, RuleKind, Symbol};
use lr_core::id::IdVec;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The functions that make the nodes.
pub struct Shapers {
    /// The number of that of each production which does more than pass a symbol up.
    numbers: IdVec<ProductionId, Option<usize>>,
    items: TokenStream,
}

impl Shapers {
    /// The productions that leave the tree as it is.
    pub fn inert(&self) -> BitSet<ProductionId> {
        BitSet::of(self.numbers.len(), self.numbers.ids().filter(|&id| self.numbers[id].is_none()))
    }

    fn call(&self, production: ProductionId, growth: &TokenStream) -> Option<TokenStream> {
        let name = format_ident!("__shape_{}", self.numbers[production]?);
        Some(quote!(#name(#growth)))
    }
}

impl Emitter<'_> {
    pub(super) fn shapers(&self, views: &Views) -> Shapers {
        let mut distinct = Distinct::default();
        let mut define = |body: TokenStream| {
            distinct.define(&body, |id| {
                let name = format_ident!("__shape_{id}");
                quote!(#[inline] fn #name(__growth: &mut __lr::Growth) { #body })
            })
        };
        let numbers = self
            .grammar
            .productions
            .ids()
            .map(|id| self.shape(views, id).map(&mut define))
            .collect();
        Shapers { numbers, items: distinct.items }
    }

    /// The functions `shape`, and with a lexer `run_tree`, which is direct code if there is a `plan`.
    pub(super) fn tree_code(&self, shapers: &Shapers, plan: Option<&Plan>) -> TokenStream {
        let arms = self.grammar.productions.ids().filter_map(|production| {
            let call = shapers.call(production, &quote!(__growth))?;
            let id = number(production);
            Some(quote!(#id => #call,))
        });
        let signature = quote! {
            <'__text, __X: __lr::Slice + ?__lr::Sized, __I: __lr::Source<Self>>(
                __run: &mut __lr::Run<'_, Self, __I>,
                __sink: &mut __lr::Builder<'__text, Self, __X>,
            ) -> __lr::Result<(), __lr::StopOf<Self, __I::Error>>
        };
        let direct = plan.map(|plan| {
            let code = direct_code(plan, false, &mut |ops, code| {
                code.extend(match ops[0] {
                    Op::Reduce(id) => shapers.call(id, &quote!(&mut __sink.growth)).map(|call| quote!(#call;)),
                    _ => Some(quote!(__lr::Sink::shift(__sink, __run.user, __lookahead, __run.lookahead);)),
                });
                1
            });
            quote!(#[inline(always)] fn direct_tree #signature { #code })
        });
        let run = plan.map_or(quote!(__lr::run_tables(__run, __sink)), |plan| {
            call_code(plan, &quote!(direct_tree))
        });
        let run = self
            .block
            .lexer
            .is_some()
            .then(|| quote!(#[inline(always)] fn run_tree #signature { #run }));
        let own = self.outputs_impl(
            &quote!(),
            &quote! {
                fn shape(__growth: &mut __lr::Growth, __production: __lr::ProductionId) {
                    match __production.0 { #(#arms)* _ => {} }
                }
                #run
                #direct
            },
        );
        let items = &shapers.items;
        quote!(#items #own)
    }

    /// The arguments for a node's kind and its field.
    fn placed(&self, node: NodeId, own: FieldId) -> TokenStream {
        let kind = number(self.node_kind(node));
        let field = field(own);
        quote!(__lr::KindId(#kind), #field)
    }

    /// The body of a production's function.
    fn shape(&self, views: &Views, production: ProductionId) -> Option<TokenStream> {
        let steps = &views.steps[production];
        let as_data = steps.iter().map(|&step| match step {
            Shaping::Symbol(own) => {
                let field = field(own);
                quote!(__lr::Shaping::Symbol(#field))
            }
            Shaping::Open => quote!(__lr::Shaping::Open),
            Shaping::Close(node, own) => {
                let placed = self.placed(node, own);
                quote!(__lr::Shaping::Close(#placed))
            }
        });
        match self.semantics.recipes[production] {
            Recipe::SetAside(_) => Some(quote!(__growth.set_aside(&[#(#as_data),*]);)),
            Recipe::TakeUp(_) => Some(quote!(__growth.take_up();)),
            _ if steps[..] == [Shaping::Symbol(FieldId::NONE)] => None,
            _ => Some(self.steps_code(steps, &self.grammar.productions[production].symbols)),
        }
    }

    /// What `Growth::take_up` would do with `steps`, worked out in advance.
    fn steps_code(&self, steps: &[Shaping], symbols: &[Symbol]) -> TokenStream {
        let border = |index: usize| match number(index) {
            _ if index == symbols.len() => quote!(__here),
            index => quote!(__borders[#index]),
        };
        let mut bindings = TokenStream::new();
        let mut inner = Vec::new();
        let mut outer = None;
        // Each open node has the number of symbols and of inner nodes before it.
        let mut open = Vec::new();
        let mut passed = 0;
        for &step in steps {
            match step {
                Shaping::Symbol(FieldId::NONE) => passed += 1,
                Shaping::Symbol(own) => {
                    let [from, to] = [passed, passed + 1].map(border);
                    let field = field(own);
                    bindings.extend(match symbols[passed] {
                        Symbol::Terminal(_) => quote!(__growth.bind_token([#from, #to], #field);),
                        Symbol::Rule(rule) => {
                            // Only a list can have tokens that lie in none of its nodes.
                            let with_tokens = self.grammar.rules[rule].kind == RuleKind::List;
                            quote!(__growth.bind([#from, #to], #field, #with_tokens);)
                        }
                    });
                    passed += 1;
                }
                Shaping::Open => open.push((passed, inner.len())),
                Shaping::Close(node, own) => {
                    let placed = self.placed(node, own);
                    if let Some((first, earlier)) = open.pop() {
                        let [from, to] = [first, passed].map(border);
                        let within = number(inner.len() - earlier);
                        inner.push(quote!(__growth.close_inner([#from, #to], #within, #placed);));
                    } else {
                        let from = border(0);
                        outer = Some(quote!(__growth.close(#from, #placed);));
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
}

fn field(id: FieldId) -> TokenStream {
    let id = number(usize::from(id.0));
    quote!(__lr::FieldId(#id))
}
