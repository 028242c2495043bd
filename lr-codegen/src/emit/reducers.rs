//! The methods of the output stacks that carry reductions out.

use super::outputs::stack;
use super::recipes::{Code, Recipes};
use super::{Emitter, number};
use lr_core::grammar::ProductionId;
use lr_core::id::Id;
use lr_core::options::Backend;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// An unoptimised function's frame has room for the locals of all its arms, so no `match` over
/// productions has more than this many.
const ARMS_IN_A_FUNCTION: usize = 64;

/// The values of a step that are in the variable `__held`, and not on their stacks.
#[derive(Clone, Copy, Default)]
pub struct Held {
    pub argument: bool,
    pub result: bool,
}

fn reduce_name(production: ProductionId) -> Ident {
    format_ident!("reduce_{}", production.index())
}

impl Emitter<'_> {
    /// The body of `reduce`, and the methods that it calls.
    pub(super) fn reduce(&self, recipes: &Recipes, backend: Backend) -> (TokenStream, TokenStream) {
        let (private, user, error) = (&self.private, &self.generics.self_type, self.error_type());
        let result = quote!(#private::Result<(), #private::Failure<#error>>);
        let mut methods = TokenStream::new();
        let mut arms = Vec::new();
        for (production, code) in recipes.iter() {
            let Some(code) = code else { continue };
            let id = number(production);
            if backend == Backend::Tables {
                let statements = code.on_stacks();
                arms.push((production, quote!(#id => { #statements })));
                continue;
            }
            methods.extend(self.reducer(production, code));
            let call = self.call_reducer(&quote!(self), production, code, Held::default());
            arms.push((production, quote!(#id => { #call })));
        }
        let mut dispatch = TokenStream::new();
        for part in arms.chunks(ARMS_IN_A_FUNCTION) {
            let (first, last) = (number(part[0].0), number(part[part.len() - 1].0));
            let (name, arms) =
                (format_ident!("reduce_from_{}", part[0].0.index()), part.iter().map(|arm| &arm.1));
            dispatch.extend(quote!(#first..=#last => self.#name(__user, __production),));
            methods.extend(quote! {
                #[inline]
                fn #name(&mut self, __user: &mut #user, __production: #private::ProductionId) -> #result {
                    match __production.0 { #(#arms)* _ => {} }
                    #private::Ok(())
                }
            });
        }
        (quote!(match __production.0 { #dispatch _ => #private::Ok(()) }), methods)
    }

    /// The method that a production has with direct code. Its last value comes in as an argument
    /// and its own goes out as the result, so that neither need touch a stack.
    fn reducer(&self, production: ProductionId, code: &Code) -> TokenStream {
        let (private, user, error) = (&self.private, &self.generics.self_type, self.error_type());
        let Code { statements, fallible, .. } = code;
        let name = reduce_name(production);
        let last = code.last.iter().map(|(variable, value_type)| {
            let value_type = &self.types[*value_type];
            quote!(#variable: #value_type)
        });
        let (mut result, mut value) = match &code.result {
            Some((value, value_type)) => (self.types[*value_type].clone(), value.clone()),
            None => (quote!(()), quote!(())),
        };
        if *fallible {
            (result, value) = (
                quote!(#private::Result<#result, #private::Failure<#error>>),
                quote!(#private::Ok(#value)),
            );
        }
        // One call that is not inlined would pin all the stacks in memory.
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name(&mut self, __user: &mut #user #(, #last)*) -> #result { #statements #value }
        }
    }

    /// A call of that method.
    pub(super) fn call_reducer(
        &self,
        outputs: &TokenStream,
        production: ProductionId,
        code: &Code,
        held: Held,
    ) -> TokenStream {
        let (name, check) = (reduce_name(production), code.fallible.then(|| quote!(?)));
        let popped = code.last.iter().filter(|_| !held.argument).map(|last| stack(last.1));
        let argument = code.last.as_ref().map(|_| quote!(, __held));
        let call = quote!(#outputs.#name(__user #argument) #check);
        let call = match &code.result {
            Some(_) if held.result => quote!(let __held = #call;),
            Some((_, value_type)) => {
                let stack = stack(*value_type);
                quote!(let __held = #call; #outputs.#stack.push(__held);)
            }
            None => quote!(#call;),
        };
        quote!(#(let __held = #outputs.#popped.pop();)* #call)
    }
}
