//! The code by which reductions grow the tree of a text that has no error. `lr-engine` has the other
//! half in `sink/syntax/quick.rs`.

use super::direct::Moves;
use super::distinct::Distinct;
use super::{Emitter, number};
use crate::direct::{Op, Plan, Scanner};
use crate::lower::{FieldId, Recipe, Shaping, Views};
use lr_core::Parser;
use lr_core::bitset::BitSet;
use lr_core::grammar::{ProductionId, Symbol};
use lr_core::id::IdVec;
use lr_core::tables::Effects;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The number of the function of each production that does more than pass a symbol up.
struct Functions(IdVec<ProductionId, Option<usize>>);

impl Functions {
    fn call(&self, production: ProductionId, growth: &TokenStream) -> Option<TokenStream> {
        let name = format_ident!("__shape_{}", self.0[production]?);
        Some(quote!(#name(#growth)))
    }
}

impl Moves for Functions {
    fn write(&mut self, ops: &[Op], code: &mut TokenStream) -> usize {
        code.extend(match ops[0] {
            Op::Reduce(id) => self.call(id, &quote!(&mut __engine.sink.growth)).map(|it| quote!(#it?;)),
            _ => Some(quote!(__lr::Sink::shift(__engine.sink, __lookahead, __lr::None, __engine.lookahead.span);)),
        });
        1
    }
}

impl Emitter<'_> {
    /// The traits `Shaped` and `QuickBackend`, for a grammar with a lexer and a tree.
    pub(super) fn shaped(&self, parser: &Parser, scanner: &Scanner) -> Option<TokenStream> {
        let (views, grammar) = (self.semantics.views.as_ref()?, self.grammar);
        let mut distinct = Distinct::default();
        let mut define = |body: TokenStream| {
            distinct.define(&body, |id| {
                let name = format_ident!("__shape_{id}");
                quote! {
                    #[inline]
                    fn #name(__growth: &mut __lr::Growth) -> __lr::Result<(), __lr::Abandoned> { #body }
                }
            })
        };
        let ids = grammar.productions.ids();
        let mut functions =
            Functions(ids.map(|id| self.shape(views, id).map(&mut define)).collect());
        let arms = grammar.productions.ids().filter_map(|id| {
            let (call, id) = (functions.call(id, &quote!(__growth))?, number(id));
            Some(quote!(#id => #call,))
        });
        let arms = TokenStream::from_iter(arms);
        let direct = parser.has_direct_tree(&self.block.options).then(|| {
            let inert = functions.0.ids().filter(|&id| functions.0[id].is_none());
            let inert = BitSet::of(grammar.productions.len(), inert);
            let plan = Plan::new(grammar, parser, &Effects { inert, ..Effects::untyped(grammar) }, Some(scanner));
            let (description, body) = self.direct_code(&plan, &mut functions);
            quote! {
                #description

                #[inline(always)]
                fn run<'__text, __X: __lr::Slice + ?__lr::Sized, __A: __lr::Automaton, __I: __lr::Source<__lr::Bare<Self>>, const __CAREFUL: __lr::Bool>(
                    __engine: &mut __lr::Engine<'_, __A, __I, __lr::Quick<'__text, Self, __X>, __CAREFUL>,
                    __start: __lr::StateId,
                ) -> __lr::Going<(), __I, __lr::Quick<'__text, Self, __X>> { #body }
            }
        });
        let (name, (declared, arguments, bounded)) =
            (self.type_name("Outputs"), self.generics.all());
        let items = distinct.items;
        Some(quote! {
            #items

            impl #declared __lr::Shaped for #name #arguments #bounded {
                #[inline]
                fn shape(__growth: &mut __lr::Growth, __production: __lr::ProductionId) -> __lr::Result<(), __lr::Abandoned> {
                    match __production.0 { #arms _ => __lr::Ok(()) }
                }
            }

            impl #declared __lr::QuickBackend for #name #arguments #bounded { #direct }
        })
    }

    /// The body of a production's function. It binds before it adds any node, which would move others.
    fn shape(&self, views: &Views, production: ProductionId) -> Option<TokenStream> {
        let (steps, symbols) =
            (&views.steps[production], &self.grammar.productions[production].symbols);
        if let Recipe::SetAside(_) | Recipe::TakeUp(_) = self.semantics.recipes[production] {
            return Some(quote!(__lr::Growth::abandon()));
        } else if steps[..] == [Shaping::Symbol(FieldId::NONE)] {
            return None;
        }
        let border = |index: usize| match number(index) {
            _ if index == symbols.len() => quote!(__here),
            index => quote!(__borders[#index]),
        };
        let field_code = |field: FieldId| {
            let field = number(usize::from(field.0));
            quote!(__lr::FieldId(#field))
        };
        let (mut bindings, mut nodes) = (TokenStream::new(), TokenStream::new());
        // Each open node has the number of symbols and of added nodes before it.
        let (mut passed, mut added, mut open) = (0, 0, Vec::new());
        for &step in steps {
            match step {
                Shaping::Symbol(FieldId::NONE) => passed += 1,
                Shaping::Symbol(field) => {
                    let (from, to, field) = (border(passed), border(passed + 1), field_code(field));
                    let with_tokens = self.has_loose_tokens(symbols[passed]);
                    bindings.extend(match symbols[passed] {
                        Symbol::Terminal(_) => quote!(__growth.bind_token(#to, #field);),
                        Symbol::Rule(_) => {
                            quote!(__growth.bind([#from, #to], #field, #with_tokens);)
                        }
                    });
                    passed += 1;
                }
                Shaping::Open => open.push((passed, added)),
                Shaping::Close(node, field) => {
                    let (first, before) = open.pop().unwrap_or_default();
                    let (from, to, field) = (border(first), border(passed), field_code(field));
                    let [kind, before, earlier] = [self.node_kind(node), before, added].map(number);
                    nodes.extend(match passed == symbols.len() {
                        true => quote!(__growth.close(#from, #before, __lr::KindId(#kind), #field);),
                        false => quote!(__growth.insert([#from, #to], [#before, #earlier], __lr::KindId(#kind), #field)?;),
                    });
                    added += 1;
                }
            }
        }
        let count = number(symbols.len());
        Some(quote! {
            let (__here, __borders) = (__growth.here(), __growth.merge::<#count>());
            #bindings
            #nodes
            __lr::Ok(())
        })
    }
}
