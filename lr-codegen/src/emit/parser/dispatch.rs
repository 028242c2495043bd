//! `Sink::reduce`: from the number of a production to its code.

use super::steps::{StepMethods, Steps};
use crate::emit::distinct::Distinct;
use crate::emit::number;
use crate::emit::reductions::{Reductions, SharedCall};
use lr_core::grammar::ProductionId;
use lr_core::id::{Id, Interner};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The optimiser is slow on a function with more arms.
const MAX_ARMS: usize = 64;
/// A generic method has fewer, since rustc walks all of it for each instance.
const MAX_GENERIC_ARMS: usize = 16;

/// The body of `Sink::reduce`, and the methods that it calls.
pub struct Reduce {
    pub body: TokenStream,
    pub methods: TokenStream,
}

/// The statements of a production, if they need no function of their own: they call a shared method, or have
/// no variable for a value.
fn short_arm(
    id: ProductionId,
    reductions: &Reductions,
    steps: &mut StepMethods<'_>,
) -> Option<TokenStream> {
    if let Some(SharedCall { owner, arguments, .. }) = &reductions.shared[id] {
        return Some(steps.call(Steps::reduce(*owner), &quote!(self), &quote!(__user, #arguments)));
    }
    reductions.codes[id].as_ref()?.is_valueless.then(|| steps.body(&Steps::reduce(id)))
}

/// The body of a method that runs the arm of `production`.
fn match_arms(production: &TokenStream, arms: &[(ProductionId, TokenStream)]) -> TokenStream {
    let ids = arms.iter().map(|&(id, _)| number(id));
    let bodies = arms.iter().map(|(_, body)| body);
    quote!(match #production { #(#ids => { #bodies })* _ => {} } __lr::Ok(()))
}

/// A `match` on ranges of productions, and a method with a `match` for each range.
pub fn by_match(reductions: &Reductions, steps: &mut StepMethods<'_>) -> Reduce {
    let mut arms = Vec::new();
    for (id, code) in reductions.codes.iter() {
        if let Some(body) = short_arm(id, reductions, steps) {
            arms.push((id, body));
        } else if code.is_some() {
            arms.push((id, steps.call(Steps::reduce(id), &quote!(self), &quote!(__user))));
        }
    }
    let mut ranges = TokenStream::new();
    let mut methods = TokenStream::new();
    for arms in arms.chunks(MAX_ARMS) {
        let first = number(arms[0].0);
        let last = number(arms[arms.len() - 1].0);
        let name = format_ident!("reduce_from_{}", arms[0].0.index());
        let body = match_arms(&quote!(__production.0), arms);
        ranges.extend(quote!(#first..=#last => self.#name(__user, __production),));
        methods.extend([quote! {
            #[inline]
            fn #name(&mut self, __user: &mut __lr::User<Self>, __production: __lr::ProductionId) -> __lr::Acted<Self> { #body }
        }]);
    }
    Reduce { body: quote!(match __production.0 { #ranges _ => __lr::Ok(()) }), methods }
}

/// One jump through a table with a function for each production. On Lua and Solidity that takes 6%
/// fewer instructions than a `match`.
///
/// rustc's time follows the number of functions that it checks. So productions with equal code have one
/// function, and the short ones are arms of a method with the production as a constant parameter. Each
/// instance of that method compiles to its one arm.
pub fn by_table(reductions: &Reductions, steps: &mut StepMethods<'_>) -> Reduce {
    let signature = quote!((&mut self, __user: &mut __lr::User<Self>) -> __lr::Acted<Self>);
    let mut functions = Distinct::new("reduce", TokenStream::new(), signature.clone());
    let mut table = reductions.codes.map(|_| TokenStream::new());
    let mut arms = Vec::new();
    let mut short = Interner::<usize, String>::default();
    let mut copies = Vec::new();
    for id in reductions.codes.ids() {
        if let Some(body) = short_arm(id, reductions, steps) {
            match arms.get(short.intern(body.to_string())) {
                Some(&(first, _)) => copies.push((id, first)),
                None => arms.push((id, body)),
            }
            continue;
        }
        let body = steps.body(&Steps::reduce(id));
        let name = functions.define(&quote!(#body __lr::Ok(())));
        table[id] = quote!(Self::#name);
    }
    let mut methods = functions.items;
    for arms in arms.chunks(MAX_GENERIC_ARMS) {
        let name = format_ident!("reduce_from_{}", arms[0].0.index());
        for &(id, _) in arms {
            let production = number(id);
            table[id] = quote!(Self::#name::<#production>);
        }
        let body = match_arms(&quote!(__PRODUCTION), arms);
        methods.extend([quote!(fn #name<const __PRODUCTION: __lr::Usize> #signature { #body })]);
    }
    for (id, first) in copies {
        table[id] = table[first].clone();
    }
    let table = table.values();
    let body = quote! {
        let __all: &[fn(&mut Self, &mut __lr::User<Self>) -> __lr::Acted<Self>] = &[#(#table),*];
        __all[__production.index()](self, __user)
    };
    Reduce { body, methods }
}
