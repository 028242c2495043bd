//! Each action as a private method on the user's type, its tokens untouched.

use super::{Emitter, receiver};
use crate::lower::{Action, ActionId, Binding, Check, TypeId};
use crate::tokens::{any_run, is_punct};
use lr_core::id::Id;
use lr_core::ordered::Order;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// Clippy's default, less `self` and a witness of the bounds.
const MOST_PARAMETERS: usize = 5;

impl Emitter<'_> {
    pub(super) fn action_name(&self, action: ActionId) -> Ident {
        self.method_name(format_args!("action_{}", action.index()))
    }

    pub(super) fn action_methods(&self) -> TokenStream {
        // rustc checks them in this order, and a missing type is the cause of errors in other actions.
        let mut actions = Vec::from_iter(self.semantics.actions.iter());
        actions.order_by_key(|(_, action)| !matches!(action.check, Some(Check::Value(_))));
        actions.into_iter().map(|(id, action)| self.action_method(id, action)).collect()
    }

    /// Clippy checks these even in a macro's code, and an action's parameters are not the user's
    /// choice. Each is there only where it is needed, since a `#[forbid]` would refuse it.
    fn excuses(&self, action: &Action) -> TokenStream {
        let is_box = |id: TypeId| {
            any_run(
                &self.types[id],
                |run| matches!(&run[0], TokenTree::Ident(word) if word == "Box"),
            )
        };
        let aliases = usize::from(self.alias_witness(action).0.is_some());
        let has_many = aliases + action.bindings.len() + action.spans.len() > MOST_PARAMETERS;
        let many = has_many.then(|| quote!(#[allow(clippy::too_many_arguments)]));
        let boxed = action
            .bindings
            .iter()
            .any(|it| is_box(it.value_type))
            .then(|| quote!(#[allow(clippy::boxed_local)]));
        let boxing =
            is_box(action.value_type).then(|| quote!(#[allow(clippy::unnecessary_box_returns)]));
        quote!(#many #boxed #boxing)
    }

    fn action_method(&self, id: ActionId, action: &Action) -> TokenStream {
        let Self { private, generics, .. } = self;
        let (lints, name, receiver) = (&action.lints, self.action_name(id), receiver(&action.body));
        let (declared, bounded) = (&generics.declared, &generics.bounded);
        let bindings = action.bindings.iter().map(|Binding { pattern, value_type, .. }| {
            let value_type = &self.types[*value_type];
            quote!(#pattern: #value_type)
        });
        let location =
            self.has_location().then_some(&self.aliases.location).map(|it| quote!(<#it>));
        let spans = action.spans.iter().map(|(name, _)| quote!(#name: #private::Span #location));
        let mut result = self.types[action.value_type].clone();
        if action.fallible {
            let error = self.error_type();
            result = quote!(#private::Result<#result, #error>);
        }
        let ((witness, _), (aliases, _)) = (self.witness(), self.alias_witness(action));
        let (excuses, body) = (self.excuses(action), self.action_body(action));
        quote! {
            #lints
            #excuses
            #[inline]
            fn #name #declared(&mut #receiver, #witness #aliases #(#bindings,)* #(#spans),*) -> #result #bounded #body
        }
    }

    fn action_body(&self, action: &Action) -> TokenStream {
        let (private, value) = (&self.private, &self.types[action.value_type]);
        let (body, imports) = self.checked_body(action);
        let (mut block, spanned) = (as_block(&body), action.spanned.clone().into_iter());
        let uses = quote!(#imports #(let _ = &#spanned;)*);
        if !action.fallible && uses.is_empty() && action.check.is_none() {
            return block;
        } else if has_inner_attribute(&block) {
            block = quote!({ #block });
        }
        let (annotation, check, outcome) = match action.check {
            // Were the value itself given back, rustc would object to it a second time.
            Some(Check::Value(at)) => (None, Some(self.no_value(at)), None),
            _ => (Some(quote!(: #value)), None, Some(quote!(__value))),
        };
        let outcome = match outcome {
            Some(value) if action.fallible => Some(quote!(#private::Ok(#value))),
            None if action.fallible => Some(quote!(#private::Ok(()))),
            outcome => outcome,
        };
        // The compiler cannot see that an action which diverges leaves code unreached.
        quote!({
            #uses
            let __value #annotation = if true #block else { #private::any() };
            #check
            #outcome
        })
    }
}

/// The block of an `if` cannot have one.
fn has_inner_attribute(block: &TokenStream) -> bool {
    let Some(TokenTree::Group(block)) = block.clone().into_iter().next() else { return false };
    let start = Vec::from_iter(block.stream().into_iter().take(2));
    matches!(&*start, [hash, bang] if is_punct(hash, '#') && is_punct(bang, '!'))
}

fn as_block(body: &TokenStream) -> TokenStream {
    match Vec::from_iter(body.clone()).as_slice() {
        [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => body.clone(),
        [TokenTree::Group(fragment)] if fragment.delimiter() == Delimiter::None => {
            as_block(&fragment.stream())
        }
        // The error for a half-typed action stands on the closing brace.
        tokens => {
            let end = tokens.last().map_or_else(Span::call_site, TokenTree::span);
            quote_spanned!(Span::call_site().located_at(end)=> { #body })
        }
    }
}
