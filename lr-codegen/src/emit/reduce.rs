//! `Sink::reduce`: from the number of a production to its code.

use super::alike::Caller;
use super::distinct::Distinct;
use super::runs::{Run, Runs};
use super::{Emitter, number};
use lr_core::id::Id;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The optimiser is slow on a function with more.
const ARMS_IN_A_FUNCTION: usize = 64;

impl Emitter<'_> {
    /// Its body, and the methods that it calls to find a production.
    pub(super) fn reduce_by_match(&self, runs: &mut Runs<'_>) -> (TokenStream, TokenStream) {
        let (own, user, mut arms) = (quote!(self), quote!(__user), Vec::new());
        let user_type = &self.generics.self_type;
        for (production, code) in runs.recipes.codes.iter() {
            let body = match runs.recipes.callers[production] {
                Some(Caller { first, action }) => {
                    let (name, count) = (
                        self.action_name(action),
                        number(self.grammar.productions[production].symbols.len()),
                    );
                    runs.call(Run::of(first), &own, &quote!(__user, #count, <#user_type>::#name))
                }
                None if code.is_none() => continue,
                None if self.has_values(production) => runs.call(Run::of(production), &own, &user),
                None => runs.body(&Run::of(production)),
            };
            let id = number(production);
            arms.push((production, quote!(#id => { #body })));
        }
        let (mut dispatch, mut methods) = (TokenStream::new(), TokenStream::new());
        for part in arms.chunks(ARMS_IN_A_FUNCTION) {
            let (first, last) = (number(part[0].0), number(part[part.len() - 1].0));
            let (name, arms) =
                (format_ident!("reduce_from_{}", part[0].0.index()), part.iter().map(|arm| &arm.1));
            dispatch.extend(quote!(#first..=#last => self.#name(__user, __production),));
            methods.extend(quote! {
                #[inline]
                fn #name(&mut self, __user: &mut __lr::User<Self>, __production: __lr::ProductionId) -> __lr::Acted<Self> {
                    match __production.0 { #(#arms)* _ => {} }
                    __lr::Ok(())
                }
            });
        }
        (quote!(match __production.0 { #dispatch _ => __lr::Ok(()) }), methods)
    }

    /// The same with one jump, to a function that is never inlined. Equal code is one function.
    pub(super) fn reduce_by_table(&self, runs: &Runs<'_>) -> (TokenStream, TokenStream) {
        let (mut methods, name) = (Distinct::default(), |id: usize| format_ident!("reduce_{id}"));
        let names = runs.recipes.codes.ids().map(|production| {
            let body = runs.body(&Run::of(production));
            name(methods.define(&body, |id| {
                let name = name(id);
                quote!(fn #name(&mut self, __user: &mut __lr::User<Self>) -> __lr::Acted<Self> { #body __lr::Ok(()) })
            }))
        });
        let body = quote! {
            let __all: &[fn(&mut Self, &mut __lr::User<Self>) -> __lr::Acted<Self>] = &[#(Self::#names),*];
            __all[__production.index()](self, __user)
        };
        (body, methods.items)
    }
}
