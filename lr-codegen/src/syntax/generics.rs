//! Generic parameters, and their bounds one by one.

use super::ast::{Bound, Header, Parameter, ParameterKind};
use super::masking::Masks;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{GenericArgument, GenericParam, Lifetime, PathArguments, TypeParamBound, WherePredicate};

/// `holds` says whether a `#[cfg]` predicate is true.
pub fn header(
    generics: &syn::Generics,
    masks: &Masks,
    holds: &mut dyn FnMut(&TokenStream) -> bool,
) -> Header {
    let mut is_on = |attributes: &[syn::Attribute]| {
        let lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
        lists.filter(|list| list.path.is_ident("cfg")).all(|list| holds(&list.tokens))
    };
    let mut parameters = Vec::new();
    let mut bounds = Vec::new();
    for parameter in &generics.params {
        let (name, kind) = match parameter {
            GenericParam::Lifetime(own @ syn::LifetimeParam { lifetime, .. })
                if is_on(&own.attrs) =>
            {
                bounds.extend(own.bounds.iter().map(|other| outlives(lifetime, other)));
                (&lifetime.ident, ParameterKind::Lifetime)
            }
            GenericParam::Type(own @ syn::TypeParam { ident, .. }) if is_on(&own.attrs) => {
                bounds.extend(
                    own.bounds.iter().map(|bound| type_bound(quote!(#ident), bound, masks)),
                );
                (ident, ParameterKind::Type)
            }
            GenericParam::Const(own) if is_on(&own.attrs) => {
                (&own.ident, ParameterKind::Const(masks.unmask(&own.ty)))
            }
            _ => continue,
        };
        parameters.push(Parameter { name: name.clone(), kind });
    }
    for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
        match predicate {
            WherePredicate::Lifetime(syn::PredicateLifetime { lifetime, bounds: own, .. }) => {
                bounds.extend(own.iter().map(|other| outlives(lifetime, other)));
            }
            WherePredicate::Type(syn::PredicateType {
                lifetimes, bounded_ty, bounds: own, ..
            }) => {
                let subject = masks.unmask(quote!(#lifetimes #bounded_ty));
                bounds.extend(own.iter().map(|bound| type_bound(subject.clone(), bound, masks)));
            }
            _ => {}
        }
    }
    Header { parameters, bounds }
}

fn outlives(longer: &Lifetime, shorter: &Lifetime) -> Bound {
    let subject = quote!(#longer);
    let bound = quote!(#shorter);
    Bound { inputs: subject.clone(), outputs: TokenStream::new(), subject, bound }
}

fn type_bound(subject: TokenStream, bound: &TypeParamBound, masks: &Masks) -> Bound {
    let mut inputs = subject.clone();
    let mut outputs = TokenStream::new();
    sides(bound, &mut inputs, &mut outputs);
    let [bound, inputs, outputs] = [quote!(#bound), inputs, outputs].map(|part| masks.unmask(part));
    Bound { subject, bound, inputs, outputs }
}

/// Parts a trait's arguments from the associated types that it fixes.
fn sides(bound: &TypeParamBound, inputs: &mut TokenStream, outputs: &mut TokenStream) {
    let TypeParamBound::Trait(bound) = bound else { return };
    match bound.path.segments.last().map(|last| &last.arguments) {
        Some(PathArguments::Parenthesized(call)) => {
            let arguments = &call.inputs;
            let result = &call.output;
            inputs.extend(quote!(, #arguments));
            outputs.extend(quote!(, #result));
        }
        Some(PathArguments::AngleBracketed(list)) => {
            for argument in &list.args {
                match argument {
                    GenericArgument::AssocType(syn::AssocType { ty, .. }) => {
                        outputs.extend(quote!(, #ty));
                    }
                    GenericArgument::Constraint(inner) => {
                        inner.bounds.iter().for_each(|bound| sides(bound, inputs, outputs));
                    }
                    _ => inputs.extend(quote!(, #argument)),
                }
            }
        }
        _ => {}
    }
}
