//! Which parameters and bounds stay on the `impl`, and which move to its methods.
//!
//! A type or a constant stays if Rust allows that: the user's type has it, or a bound determines
//! it. A lifetime could always stay, but serves more callers on a method, so it stays only if a
//! bound ties it to something else that does.

use crate::syntax::{Bound, Header, Parameter};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

#[derive(Default)]
pub struct Split {
    pub kept: Header,
    pub moved: Header,
}

impl ToTokens for Bound {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { subject, bound, .. } = self;
        tokens.extend(quote!(#subject: #bound));
    }
}

/// What an item asks of the `impl` around it.
#[derive(Clone, Copy)]
pub enum Wish<'w> {
    /// It declares these names itself, so they cannot be on the `impl` too.
    Without(&'w TokenStream),
    /// It can declare none, so all lifetimes stay.
    AllLifetimes,
}

impl Split {
    pub fn new(
        Header { parameters, bounds }: &Header,
        self_type: &TokenStream,
        wish: Wish<'_>,
    ) -> Self {
        let among = |tokens: &TokenStream| {
            (0..parameters.len()).filter(|&at| parameters[at].occurs_in(tokens)).collect::<Vec<_>>()
        };
        let is_barred = |it: &Parameter| matches!(wish, Wish::Without(own) if it.occurs_in(own));
        let mut stays: Vec<_> = parameters.iter().map(|it| it.occurs_in(self_type)).collect();
        let mut spread = |joins: &dyn Fn(&Bound, &Parameter, &[bool]) -> bool| {
            while let Some(at) = (0..parameters.len()).find(|&at| {
                let it = &parameters[at];
                !stays[at] && !is_barred(it) && bounds.iter().any(|bound| joins(bound, it, &stays))
            }) {
                stays[at] = true;
            }
        };
        spread(&|bound, it, stays| {
            it.is_fixed_by(&bound.outputs) && among(&bound.inputs).iter().all(|&at| stays[at])
        });
        spread(&|bound, it, stays| {
            let (tokens, may_stay) =
                (quote!(#bound), |it: &Parameter| it.is_lifetime() && !is_barred(it));
            it.occurs_in(&tokens)
                && among(&tokens).iter().any(|&at| stays[at])
                && among(&tokens).iter().all(|&at| stays[at] || may_stay(&parameters[at]))
        });
        let mut split = Self::default();
        for (parameter, stays) in parameters.iter().zip(&mut stays) {
            *stays |= parameter.is_lifetime() && matches!(wish, Wish::AllLifetimes);
            split.side(*stays).parameters.push(parameter.clone());
        }
        for bound in bounds {
            split
                .side(among(&quote!(#bound)).iter().all(|&at| stays[at]))
                .bounds
                .push(bound.clone());
        }
        split
    }

    fn side(&mut self, stays: bool) -> &mut Header {
        if stays { &mut self.kept } else { &mut self.moved }
    }

    /// `impl<…> Calc where …`.
    pub fn user_impl(&self, self_type: &TokenStream) -> TokenStream {
        let Header { parameters, bounds } = &self.kept;
        let declarations = parameters.iter().map(Parameter::declaration);
        quote!(impl<#(#declarations),*> #self_type where #(#bounds),*)
    }
}
