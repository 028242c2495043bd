//! Each action as a method whose parameters are its bindings.

use super::{receiver, unpacking};
use crate::body::{is_try, rewrite_own};
use crate::emit::scope::Scope;
use crate::lower::{Action, ActionId, Binding, Check, TypeId};
use crate::tokens::{is_punct, mentions, unlinted};
use lr_core::id::IdVec;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// Clippy's limit, less `self` and the witness of the implied bounds.
const MAX_PARAMETERS: usize = 5;

pub fn methods(scope: &Scope, actions: &IdVec<ActionId, Action>) -> TokenStream {
    // rustc reports in written order. A rule that lacks its type causes errors in other actions, so the
    // actions that may show that mistake come first.
    let mut first = TokenStream::new();
    let mut rest = TokenStream::new();
    for (id, action) in actions.iter() {
        let list =
            if matches!(action.check, Some(Check::Value(_))) { &mut first } else { &mut rest };
        list.extend([method(scope, id, action)]);
    }
    quote!(#first #rest)
}

fn method(scope: &Scope, id: ActionId, action: &Action) -> TokenStream {
    let private = &scope.names.private;
    let types = &scope.written;
    let witness = scope.alias_witness(action).parameter;
    let clippy = clippy_allowances(scope, action, !witness.is_empty());
    let bindings = action.bindings.iter().map(|Binding { pattern, value_type, .. }| {
        let value_type = &types.values[*value_type];
        quote!(#pattern: #value_type)
    });
    let spans = action.spans.iter().map(|(name, _)| {
        let location = scope.has_location.then_some(&scope.aliased.location).into_iter();
        quote!(#name: #private::Span #(<#location>)*)
    });
    let parameters = quote!(#witness #(#bindings,)* #(#spans),*);
    let mut result = types.values[action.value_type].clone();
    if action.fallible {
        let error = &types.error;
        result = quote!(#private::Result<#result, #error>);
    }
    let receiver = receiver(&action.body);
    let signature =
        scope.signature(&scope.names.action(id), &quote!(&mut #receiver), &parameters, &result);
    let lints = &action.lints;
    let body = body(scope, action);
    quote!(#lints #clippy #[inline] #signature #body)
}

/// Clippy checks these lints even in a macro's code, though the user does not choose an action's parameters.
/// Each is allowed only where it would fire, since a `#[forbid]` refuses an `#[allow]`.
fn clippy_allowances(scope: &Scope, action: &Action, has_witness: bool) -> TokenStream {
    let is_box = |id: TypeId| mentions(&scope.written.values[id], "Box");
    let mut attributes = TokenStream::new();
    if usize::from(has_witness) + action.bindings.len() + action.spans.len() > MAX_PARAMETERS {
        attributes.extend(quote!(#[allow(clippy::too_many_arguments)]));
    }
    if action.bindings.iter().any(|binding| is_box(binding.value_type)) {
        attributes.extend(quote!(#[allow(clippy::boxed_local)]));
    }
    if is_box(action.value_type) {
        attributes.extend(quote!(#[allow(clippy::unnecessary_box_returns)]));
    }
    attributes
}

/// The user's expression as a block. The code for a [`Check`] changes nothing, but makes rustc's error for
/// that mistake say what to write.
fn body(scope: &Scope, action: &Action) -> TokenStream {
    let private = &scope.names.private;
    let value_type = &scope.written.values[action.value_type];
    let mut prelude: TokenStream =
        action.groups.iter().map(|group| unpacking::statements(scope, group)).collect();
    let mut block = match action.check {
        Some(Check::Try(at)) => {
            prelude.extend(quote!(use #private::Tried as _;));
            as_block(&with_checked_tries(private, &action.body, value_type, at))
        }
        _ => as_block(&action.body),
    };
    let spanned = action.spanned.clone().into_iter();
    prelude.extend(quote!(#(let _ = &#spanned;)*));
    if !action.fallible && prelude.is_empty() && action.check.is_none() {
        return block;
    }
    if has_inner_attribute(&block) {
        block = quote!({ #block });
    }
    // The `if` hides from rustc that the code after an action which diverges is unreachable.
    let value = quote!(if true #block else { #private::any() });
    let Some(Check::Value(at)) = action.check else {
        let result = if action.fallible { quote!(#private::Ok(__value)) } else { quote!(__value) };
        return quote!({ #prelude let __value: #value_type = #value; #result });
    };
    // The value must be `()`. It is not returned, or rustc would object to it a second time.
    let check = quote_spanned!(unlinted(at)=> __given.check());
    let result = action.fallible.then(|| quote!(#private::Ok(())));
    quote!({
        #prelude
        let __value = #value;
        if false { let __given = #private::Given(&__value); #check; }
        #result
    })
}

/// `body`, with a call before each `?` that requires `value_type` to allow one.
fn with_checked_tries(
    private: &TokenStream,
    body: &TokenStream,
    value_type: &TokenStream,
    at: Span,
) -> TokenStream {
    let checked = quote_spanned!(at=> CHECKED);
    rewrite_own(body, &mut |before, rest| {
        let sign = &rest[0];
        is_try(before, rest).then(|| {
            // The call ends with a span of the user's, so that a panic after it is reported on their line.
            let arguments =
                quote_spanned!(sign.span()=> (#private::Returns::<#value_type>::#checked));
            (1, quote_spanned!(unlinted(sign.span())=> .__tried #arguments #sign))
        })
    })
}

/// The block of an `if` cannot have one.
fn has_inner_attribute(block: &TokenStream) -> bool {
    let Some(TokenTree::Group(block)) = block.clone().into_iter().next() else { return false };
    let start = Vec::from_iter(block.stream());
    matches!(&*start, [hash, bang, ..] if is_punct(hash, '#') && is_punct(bang, '!'))
}

fn as_block(body: &TokenStream) -> TokenStream {
    match Vec::from_iter(body.clone()).as_slice() {
        [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => body.clone(),
        [TokenTree::Group(fragment)] if fragment.delimiter() == Delimiter::None => {
            as_block(&fragment.stream())
        }
        // The error for a half-typed action stands on the closing brace, so that lies at the action's end.
        tokens => {
            let end = tokens.last().map_or_else(Span::call_site, TokenTree::span);
            quote_spanned!(unlinted(end)=> { #body })
        }
    }
}
