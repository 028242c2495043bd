//! `impl Grammar`: the block's types and tables, and the way from a token to its terminal.

use crate::emit::scope::Scope;
use crate::emit::terminals::Terminals;
use crate::emit::{inline, number};
use crate::syntax::Block;
use lr_core::grammar::TerminalId;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// `scan` is that method, if the grammar has a scanner.
pub fn grammar_impl(
    scope: &Scope,
    block: &Block,
    terminals: &Terminals<'_>,
    scan: Option<TokenStream>,
) -> TokenStream {
    let user = &scope.generics.self_type;
    let token = &scope.aliased.token;
    let location = &scope.aliased.location;
    let value = terminals.early_type(scope);
    let origin =
        block.origin.clone().unwrap_or_else(|| quote!(<#location as __lr::Origin>::origin()));
    let kept = match block.options.keep_token {
        false => quote! { type Kept = __lr::Infallible; },
        true => quote! {
            type Kept = #token;
            fn keep(__token: &Self::Token) -> __lr::Option<Self::Kept> { __lr::Some(<#token as __lr::Clone>::clone(__token)) }
        },
    };
    let classify = (!terminals.has_lexer).then(|| classify(scope, terminals));
    let take_early = terminals.has_early().then(|| take_early(scope, terminals));
    let items = quote! {
        type User = #user;
        type Token = #token;
        type Value = #value;
        type Location = #location;
        #kept
        #[inline(always)]
        fn tables(_: &Self::User) -> &'static __lr::Tables { __TABLES }
        #[inline]
        fn origin() -> Self::Location { #origin }
        #classify
        #take_early
        #scan
    };
    scope.outputs_impl(&quote!(__lr::Grammar for), &items)
}

fn classify(scope: &Scope, terminals: &Terminals<'_>) -> TokenStream {
    let call_classifier = |name: &Ident| {
        let call = scope.call(name, &quote!(__token));
        quote!(if let __lr::Some(__token) = &__lexeme.token { __lexeme.matched = #call; })
    };
    let body = if terminals.has_early() {
        let unmatched = number(terminals.unmatched);
        let attempts = terminals.groups().into_iter().map(|group| {
            let first = &group[0];
            if !first.is_early {
                let call = call_classifier(&scope.names.group_classifier(first.id));
                return quote!(#call if __lexeme.matched.0 != #unmatched { return; });
            }
            let id = number(first.id);
            let call = early_call(scope, first.id, &quote!(__counts_as));
            quote!(if #call { __lexeme.matched = __lr::TerminalId(#id); return; })
        });
        quote!(__lexeme.matched = __lr::TerminalId(#unmatched); #(#attempts)*)
    } else {
        call_classifier(&scope.names.classifier())
    };
    let inline = inline(true);
    quote! {
        #inline
        fn classify(
            __user: &Self::User,
            __lexeme: &mut __lr::Lexeme<Self>,
            mut __counts_as: impl __lr::FnMut(__lr::TerminalId) -> __lr::Option<__lr::TerminalId>,
        ) { #body }
    }
}

/// The method that runs a guard again, for a token that was left whole and is shifted after all.
fn take_early(scope: &Scope, terminals: &Terminals<'_>) -> TokenStream {
    let arms = terminals.patterns.iter().filter(|pattern| pattern.is_early).map(|pattern| {
        let id = number(pattern.id);
        let call = early_call(scope, pattern.id, &quote!(|_| __lr::Some(__terminal)));
        quote!(#id => { #call; })
    });
    quote! {
        fn take_early(__user: &Self::User, __terminal: __lr::TerminalId, __lexeme: &mut __lr::Lexeme<Self>) {
            match __lexeme.matched.0 { #(#arms)* _ => {} }
        }
    }
}

/// An expression that runs the guard of an early terminal on `__lexeme`, and says whether that matches. It
/// takes the value if the closure `counts_as` gives a terminal.
fn early_call(scope: &Scope, id: TerminalId, counts_as: &TokenStream) -> TokenStream {
    let arguments = quote!(&mut __lexeme.token, &mut __lexeme.value, &mut #counts_as);
    scope.call(&scope.names.early_value(id), &arguments)
}
