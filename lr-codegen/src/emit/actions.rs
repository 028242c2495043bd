//! Each action as a private method on the user's type, its tokens untouched.

use super::{Emitter, receiver};
use crate::lower::{Action, ActionId, Binding, TypeId};
use crate::tokens::any_run;
use lr_core::id::Id;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// Clippy's default, less `self` and a witness of the bounds.
const MOST_PARAMETERS: usize = 5;

impl Emitter<'_> {
    pub(super) fn action_name(&self, action: ActionId) -> Ident {
        self.method_name(format_args!("action_{}", action.index()))
    }

    pub(super) fn action_methods(&self) -> TokenStream {
        self.semantics.actions.iter().map(|(id, action)| self.action_method(id, action)).collect()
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
        let Action { lints, body, .. } = action;
        let (name, receiver) = (self.action_name(id), receiver(body));
        let (declared, bounded) = (&generics.declared, &generics.bounded);
        let bindings = action.bindings.iter().map(|Binding { pattern, value_type, .. }| {
            let value_type = &self.types[*value_type];
            quote!(#pattern: #value_type)
        });
        let spans = action.spans.iter().map(|(name, _)| quote!(#name: #private::Span));
        let value = &self.types[action.value_type];
        let spanned = action.spanned.clone().into_iter();
        let uses = quote!(#(let _ = &#spanned;)*);
        let (mut result, mut body, mut outcome) = (value.clone(), as_block(body), quote!(__value));
        if action.fallible {
            let error = self.error_type();
            (result, outcome) =
                (quote!(#private::Result<#value, #error>), quote!(#private::Ok(__value)));
        }
        if action.fallible || !uses.is_empty() {
            // The compiler cannot see that an action which diverges leaves code unreached.
            body = quote!({
                #uses
                let __value: #value = if true #body else { #private::any() };
                #outcome
            });
        }
        let ((witness, _), (aliases, _)) = (self.witness(), self.alias_witness(action));
        let excuses = self.excuses(action);
        quote! {
            #lints
            #excuses
            #[inline]
            fn #name #declared(&mut #receiver, #witness #aliases #(#bindings,)* #(#spans),*) -> #result #bounded #body
        }
    }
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
