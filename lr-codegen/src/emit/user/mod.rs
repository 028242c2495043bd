//! The user's Rust, as private methods on their own type.
//!
//! There `self` and the block's generic parameters mean what the user expects. Their tokens keep their
//! spans, so that rustc's errors and an editor's help land in the grammar.

mod actions;
mod patterns;
mod tokens;
mod unpacking;

use super::number;
use super::scope::Scope;
use super::terminals::{Terminals, early_variant};
use crate::lower::{Action, ActionId};
use crate::syntax::{Block, Lexer};
use crate::tokens::find_run;
use lr_core::id::{Id, IdVec};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// The `impl` with those methods, and the enum of the values that are taken early.
pub fn items(
    scope: &Scope,
    block: &Block,
    terminals: &Terminals<'_>,
    actions: &IdVec<ActionId, Action>,
    inlines_classifier: bool,
) -> TokenStream {
    let Block { lints, token_lints, .. } = block;
    let terminal_methods = match &block.lexer {
        Some(lexer) => finish_method(scope, lexer, terminals, token_lints),
        None => tokens::methods(scope, terminals, token_lints, inlines_classifier),
    };
    let placeholders = placeholder_methods(scope, terminals);
    let actions = actions::methods(scope, actions);
    let header = scope.generics.user_impl();
    // The types in the enum are its parameters, so it needs none of the block's.
    let early = scope.names.early_enum();
    let variants = Vec::from_iter(terminals.early_types.iter().map(|&id| early_variant(id)));
    quote! {
        #lints #header { #terminal_methods #placeholders #actions }
        enum #early<#(#variants),*> { #(#variants(#variants),)* }
    }
}

/// The method that calls the function after `then`, given the number of the pattern that has matched.
fn finish_method(
    scope: &Scope,
    lexer: &Lexer,
    terminals: &Terminals<'_>,
    lints: &TokenStream,
) -> TokenStream {
    let private = &scope.names.private;
    let text = if lexer.is_bytes { quote!(&[#private::Byte]) } else { quote!(&#private::Str) };
    let length = quote!(#private::Option<#private::Usize>);
    let mut calls = TokenStream::new();
    let mut add = |pattern: usize, function: &Option<TokenStream>| {
        let Some(function) = function else { return };
        let pattern = number(pattern);
        calls.extend(quote!(if __pattern.0 == #pattern {
            let __function: fn(#text, #text) -> #length = #function;
            return __function(__opener, __rest);
        }));
    };
    for (id, terminal) in &terminals.declared {
        if let Some(matcher) = &terminal.matcher {
            add(id.index(), &matcher.function);
        }
    }
    for (index, skip) in lexer.skips.iter().enumerate() {
        add(terminals.first_skip() + index, &skip.matcher.function);
    }
    let name = scope.names.finish();
    quote! {
        #lints
        fn #name(__pattern: #private::PatternId, __opener: #text, __rest: #text) -> #length { #calls #private::None }
    }
}

/// A method for the expression in each `#[placeholder]`.
fn placeholder_methods(scope: &Scope, terminals: &Terminals<'_>) -> TokenStream {
    let mut methods = TokenStream::new();
    for &(id, terminal) in &terminals.declared {
        let Some(body) = &terminal.placeholder else { continue };
        let lints = &terminal.lints;
        let receiver = receiver(body);
        let name = scope.names.placeholder(id);
        let result = &scope.written.values[terminals.types[id]];
        let signature = scope.signature(&name, &quote!(&mut #receiver), &quote!(), result);
        methods.extend(quote!(#lints #signature { #body }));
    }
    methods
}

/// A `self` parameter that the user's `code` can see, even if that comes from a `macro_rules!`. It takes the
/// hygiene of the first `self` in the code, or else of the first literal, which may be `"{self:?}"`.
fn receiver(code: &TokenStream) -> Ident {
    let own = find_run(code, |run| match run {
        [TokenTree::Ident(word), ..] if word == "self" => Some(word.span()),
        _ => None,
    });
    let literal =
        || find_run(code, |run| matches!(run[0], TokenTree::Literal(_)).then(|| run[0].span()));
    // It lies at the macro, so that an editor does not take the parameter for the user's token.
    let span = own
        .or_else(literal)
        .map_or_else(Span::call_site, |span| span.located_at(Span::call_site()));
    Ident::new("self", span)
}
