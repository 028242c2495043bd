//! `Sink::reduce`: from the number of a production to its code.

use super::steps::{StepMethods, Steps};
use crate::emit::distinct::Distinct;
use crate::emit::number;
use crate::emit::reductions::{Reductions, SharedCall};
use lr_core::id::Id;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The optimiser is slow on a function with more.
const MAX_ARMS: usize = 64;

/// The body of `Sink::reduce`, and the methods that it calls.
pub struct Reduce {
    pub body: TokenStream,
    pub methods: TokenStream,
}

/// A `match` on ranges of productions, and a method with a `match` for each range.
pub fn by_match(reductions: &Reductions, steps: &mut StepMethods<'_>) -> Reduce {
    let sink = quote!(self);
    let user = quote!(__user);
    let mut ids = Vec::new();
    let mut bodies = Vec::new();
    for (id, code) in reductions.codes.iter() {
        bodies.push(match (&reductions.shared[id], code) {
            (Some(SharedCall { owner, arguments, .. }), _) => {
                steps.call(Steps::reduce(*owner), &sink, &quote!(__user, #arguments))
            }
            (None, Some(code)) if code.is_valueless => steps.body(&Steps::reduce(id)),
            (None, Some(_)) => steps.call(Steps::reduce(id), &sink, &user),
            (None, None) => continue,
        });
        ids.push(id);
    }
    let mut ranges = TokenStream::new();
    let mut methods = TokenStream::new();
    for (ids, bodies) in ids.chunks(MAX_ARMS).zip(bodies.chunks(MAX_ARMS)) {
        let name = format_ident!("reduce_from_{}", ids[0].index());
        let first = number(ids[0]);
        let last = number(ids[ids.len() - 1]);
        let ids = ids.iter().map(|&id| number(id));
        ranges.extend(quote!(#first..=#last => self.#name(__user, __production),));
        methods.extend(quote! {
            #[inline]
            fn #name(&mut self, __user: &mut __lr::User<Self>, __production: __lr::ProductionId) -> __lr::Acted<Self> {
                match __production.0 { #(#ids => { #bodies })* _ => {} }
                __lr::Ok(())
            }
        });
    }
    Reduce { body: quote!(match __production.0 { #ranges _ => __lr::Ok(()) }), methods }
}

/// One jump through a table of functions. Productions with equal code share a function.
pub fn by_table(reductions: &Reductions, steps: &StepMethods<'_>) -> Reduce {
    let signature = quote!((&mut self, __user: &mut __lr::User<Self>) -> __lr::Acted<Self>);
    let mut functions = Distinct::new("reduce", TokenStream::new(), signature);
    let ok = quote!(__lr::Ok(()));
    let names = reductions.codes.ids().map(|id| {
        let mut body = steps.body(&Steps::reduce(id));
        body.extend([ok.clone()]);
        functions.define(&body)
    });
    let body = quote! {
        let __all: &[fn(&mut Self, &mut __lr::User<Self>) -> __lr::Acted<Self>] = &[#(Self::#names),*];
        __all[__production.index()](self, __user)
    };
    Reduce { body, methods: functions.items }
}
