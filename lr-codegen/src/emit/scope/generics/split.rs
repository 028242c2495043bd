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
pub enum Constraint<'w> {
    /// It declares these names itself, so they cannot be on the `impl` too.
    Without(&'w TokenStream),
    /// It can declare none, so all lifetimes stay.
    AllLifetimes,
}

impl Split {
    pub fn new(
        Header { parameters, bounds }: &Header,
        self_type: &TokenStream,
        constraint: Constraint<'_>,
    ) -> Self {
        let mentioned = |tokens: &TokenStream| {
            (0..parameters.len()).filter(|&at| parameters[at].occurs_in(tokens)).collect::<Vec<_>>()
        };
        let is_barred = |parameter: &Parameter| matches!(constraint, Constraint::Without(own) if parameter.occurs_in(own));
        let mut stays: Vec<_> =
            parameters.iter().map(|parameter| parameter.occurs_in(self_type)).collect();
        // Lets parameters stay, for as long as some bound `joins` one to those that already do.
        let mut spread = |joins: &dyn Fn(&Bound, &Parameter, &[bool]) -> bool| {
            while let Some(at) = (0..parameters.len()).find(|&at| {
                let parameter = &parameters[at];
                !stays[at]
                    && !is_barred(parameter)
                    && bounds.iter().any(|bound| joins(bound, parameter, &stays))
            }) {
                stays[at] = true;
            }
        };
        // `I: Iterator<Item = T>` determines `T`, once `I` stays.
        spread(&|bound, parameter, stays| {
            parameter.is_fixed_by(&bound.outputs)
                && mentioned(&bound.inputs).iter().all(|&at| stays[at])
        });
        // `T: 'a` ties `'a` to `T`.
        spread(&|bound, parameter, stays| {
            let tokens = quote!(#bound);
            let may_stay = |parameter: &Parameter| parameter.is_lifetime() && !is_barred(parameter);
            parameter.occurs_in(&tokens)
                && mentioned(&tokens).iter().any(|&at| stays[at])
                && mentioned(&tokens).iter().all(|&at| stays[at] || may_stay(&parameters[at]))
        });
        let mut split = Self::default();
        for (parameter, stays) in parameters.iter().zip(&mut stays) {
            *stays |= parameter.is_lifetime() && matches!(constraint, Constraint::AllLifetimes);
            split.side(*stays).parameters.push(parameter.clone());
        }
        for bound in bounds {
            split
                .side(mentioned(&quote!(#bound)).iter().all(|&at| stays[at]))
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
