//! Generic parameters, and their bounds one by one.

use super::ast::{Bound, Header, Parameter, ParameterKind};
use super::masking::Masks;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{GenericArgument, GenericParam, PathArguments, TypeParamBound, WherePredicate};

/// `holds` says whether a `#[cfg]` predicate is true.
pub fn header(
    generics: &syn::Generics,
    masks: &Masks,
    holds: &mut dyn FnMut(&TokenStream) -> bool,
) -> Header {
    let mut header = Header::default();
    let mut is_on = |attributes: &[syn::Attribute]| {
        let lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
        lists.filter(|list| list.path.is_ident("cfg")).all(|list| holds(&list.tokens))
    };
    let mut bounds: Vec<(TokenStream, TypeParamBound)> = Vec::new();
    for parameter in &generics.params {
        let (name, kind) = match parameter {
            GenericParam::Lifetime(own @ syn::LifetimeParam { lifetime, .. })
                if is_on(&own.attrs) =>
            {
                let outlived = own.bounds.iter().cloned().map(TypeParamBound::Lifetime);
                bounds.extend(outlived.map(|bound| (quote!(#lifetime), bound)));
                (&lifetime.ident, ParameterKind::Lifetime)
            }
            GenericParam::Type(own @ syn::TypeParam { ident, .. }) if is_on(&own.attrs) => {
                bounds.extend(own.bounds.iter().map(|bound| (quote!(#ident), bound.clone())));
                (ident, ParameterKind::Type)
            }
            GenericParam::Const(own) if is_on(&own.attrs) => {
                (&own.ident, ParameterKind::Const(masks.unmask(&own.ty)))
            }
            _ => continue,
        };
        header.parameters.push(Parameter { name: name.clone(), kind });
    }
    for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
        match predicate {
            WherePredicate::Lifetime(syn::PredicateLifetime { lifetime, bounds: own, .. }) => {
                let outlived = own.iter().cloned().map(TypeParamBound::Lifetime);
                bounds.extend(outlived.map(|bound| (quote!(#lifetime), bound)));
            }
            WherePredicate::Type(syn::PredicateType {
                lifetimes, bounded_ty, bounds: own, ..
            }) => {
                let subject = masks.unmask(quote!(#lifetimes #bounded_ty));
                bounds.extend(own.iter().map(|bound| (subject.clone(), bound.clone())));
            }
            _ => {}
        }
    }
    for (subject, bound) in bounds {
        let (mut inputs, mut outputs) = (subject.clone(), TokenStream::new());
        sides(&bound, &mut inputs, &mut outputs);
        let [bound, inputs, outputs] = [quote!(#bound), inputs, outputs].map(|it| masks.unmask(it));
        header.bounds.push(Bound { subject, bound, inputs, outputs });
    }
    header
}

/// Parts a trait's arguments from the associated types that it fixes.
fn sides(bound: &TypeParamBound, inputs: &mut TokenStream, outputs: &mut TokenStream) {
    let TypeParamBound::Trait(bound) = bound else { return };
    match bound.path.segments.last().map(|last| &last.arguments) {
        Some(PathArguments::Parenthesized(call)) => {
            let (arguments, result) = (&call.inputs, &call.output);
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
