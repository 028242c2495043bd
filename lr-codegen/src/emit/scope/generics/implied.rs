//! The bounds that the grammar's types need and do not state.
//!
//! `Token<'a, T>` may need `T: 'a`, and only rustc knows whether it does. It infers that for a
//! struct with such a field, and implies it in any signature that has the struct.

use super::Generics;
use crate::syntax::{Block, Bound, Parameter, TypeSlot};
use crate::tokens::{angled_length, find_run, is_punct};
use lr_core::ordered::OrderedMap;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

impl Generics {
    /// Whether the type `tokens` could need one parameter to outlive another.
    pub fn may_imply(&self, tokens: &TokenStream) -> bool {
        let all = &self.all.parameters;
        let used = || all.iter().filter(|parameter| parameter.occurs_in(tokens));
        all.len() > 1 && used().any(Parameter::is_lifetime) && used().count() > 1
    }
}

/// `T: 'static` for a type like `&'static T`. That is the one bound that a struct does not infer.
pub(super) fn static_bounds(block: &Block, parameters: &[Parameter]) -> Vec<Bound> {
    let values = block.terminals.iter().map(|terminal| &terminal.value_type);
    let rules = block.definitions.values().filter(|rule| rule.parameters.is_empty());
    let all = values.chain(rules.map(|rule| &rule.value_type)).chain([
        &block.token_type,
        &block.error_type,
        &block.location_type,
    ]);
    let mut bounds = OrderedMap::new();
    for slot in all.filter(|_| !parameters.is_empty()) {
        let TypeSlot::Type(tokens) = slot else { continue };
        find_run(tokens, |run| {
            let [sign, _, TokenTree::Ident(name), rest @ ..] = run else { return None::<()> };
            let rest = rest
                .iter()
                .skip_while(|token| token.to_string() == "mut")
                .take_while(|token| !is_punct(token, ';'));
            let rest =
                Vec::from_iter(rest.filter(|_| is_punct(sign, '&') && name == "static").cloned());
            let subject =
                TokenStream::from_iter(rest[..angled_length(&rest, true)].iter().cloned());
            if parameters.iter().any(|parameter| parameter.occurs_in(&subject)) {
                let bound = Bound { subject, bound: quote!('static), ..Bound::default() };
                bounds.insert(bound.subject.to_string(), bound);
            }
            None
        });
    }
    bounds.into_values().collect()
}
