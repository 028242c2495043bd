//! `parse_` and its kin. Each is one call of the runtime, which joins a source of tokens to a sink.

use super::signature::{Method, Reads, method};
use super::{Bodies, Entry, ErrorArguments};
use crate::emit::scope::Names;
use crate::tokens::{find_run, is_punct};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The parser's loop as an argument. A `function` that is passed by name would not be inlined, and its
/// variables would stay in memory.
fn inlined(function: &TokenStream) -> TokenStream {
    quote!(#[inline(always)] |__run, __sink| #function(__run, __sink))
}

pub fn parse(entry @ Entry { scope, outputs, value_type, start, .. }: &Entry<'_>) -> TokenStream {
    let Names { runtime, private, .. } = &scope.names;
    let ErrorArguments { lexer, error, .. } = entry.errors;
    let call = if entry.bodies == (Bodies::Real { follows_forks: true }) {
        quote!(#private::glr_parse(#start, self, __input, #private::Default::default()))
    } else {
        let code = inlined(&quote!(<#outputs>::run));
        quote!(#private::parse::<#outputs, _>(#start, self, __input, #code))
    };
    let parse = Method {
        prefix: "parse",
        docs: " Parses all the INPUT as one `RULE`.\n\n # Errors\n\n Stops at the first syntax error, or the first error of the lexer or of an action.",
        reads: Reads::Values,
        result: quote!(#private::Result<#value_type, #runtime::Error<#lexer #error>>),
        body: Some(take_result(entry, &call)),
    };
    method(entry, parse)
}

/// The value of an entry point, from a `call` that gives a `Result` of the output stacks.
fn take_result(
    Entry { scope, outputs, result, .. }: &Entry<'_>,
    call: &TokenStream,
) -> TokenStream {
    let private = &scope.names.private;
    quote!(#private::taken::<#outputs, _, _>(#call, |__outputs| #result))
}

pub fn recover(
    entry @ Entry { scope, outputs, value_type, start, result, .. }: &Entry<'_>,
) -> TokenStream {
    let Names { runtime, private, .. } = &scope.names;
    let ErrorArguments { lexer, error, .. } = entry.errors;
    let function = if entry.has_lexer { quote!(recover_text) } else { quote!(recover) };
    let body = quote! {
        let mut __outputs = <#outputs as #private::Default>::default();
        #runtime::Recovered::map(#private::#function(#start, self, __input, &mut __outputs), |()| #result)
    };
    let recover = Method {
        prefix: "recover",
        docs: " Parses all the INPUT as one `RULE`, and goes on after errors.",
        reads: Reads::Values,
        result: quote!(#runtime::Recovered<#value_type, #lexer #error>),
        body: (!entry.is_glr).then_some(body),
    };
    method(entry, recover)
}

pub fn prefix(
    entry @ Entry { scope, outputs, value_type, start, result, .. }: &Entry<'_>,
) -> TokenStream {
    let Names { runtime, private, .. } = &scope.names;
    let token = &scope.aliased.token;
    let ErrorArguments { lexer, error, .. } = entry.errors;
    let prefix = Method {
        prefix: "prefix",
        docs: " Parses one `RULE` from the start of the INPUT, up to the first token that cannot come.",
        reads: Reads::Values,
        result: quote!(#runtime::Prefix<#value_type, #token, #lexer #error>),
        body: Some(
            quote!(#private::prefix::<#outputs, _, _>(#start, self, __input, |__outputs| #result)),
        ),
    };
    method(entry, prefix)
}

/// `module` has the views. `root` is the view of the entry point, unless an error has left it none.
pub fn syntax(
    entry @ Entry { scope, outputs, start, .. }: &Entry<'_>,
    module: &Ident,
    root: Option<TokenStream>,
) -> TokenStream {
    let Names { runtime, private, .. } = &scope.names;
    let ErrorArguments { lexer, error, .. } = entry.errors;
    let unknown = scope.names.unknown_type();
    let root = root.unwrap_or_else(|| quote!(#unknown));
    let tree = quote!(#private::Entry { start: #start, shapes: &#module::__SHAPES, meanings: <#outputs>::MEANINGS, shape: <#outputs>::SHAPE });
    let lifetime;
    let body;
    if entry.has_lexer {
        let written = find_run(&scope.written.token, |run| match run {
            [sign, name, ..] if is_punct(sign, '\'') => Some(quote!(#sign #name)),
            _ => None,
        });
        lifetime = written.unwrap_or(quote!('static));
        let code = inlined(&quote!(<#outputs>::run_tree));
        body = quote!(#private::syntax_of_text::<#outputs, _>(#tree, self, __input, #code));
    } else {
        lifetime = quote!('__text);
        body = quote!(#private::syntax_of_tokens::<#outputs, _, _>(#tree, self, __text, __input));
    }
    let syntax = Method {
        prefix: "syntax",
        docs: " Gives the lossless syntax tree of the INPUT as one `RULE`, whatever errors it has, and runs no action.",
        reads: Reads::TokensAndText,
        result: quote!(#runtime::Syntax<#lifetime, #root, #runtime::Error<#lexer #error>>),
        body: Some(body),
    };
    method(entry, syntax)
}

pub fn tree(entry @ Entry { scope, outputs, location, start, .. }: &Entry<'_>) -> TokenStream {
    let Names { runtime, private, .. } = &scope.names;
    let token = &scope.aliased.token;
    let ErrorArguments { lexer, actionless: error, .. } = entry.errors;
    let function = if entry.bodies == (Bodies::Real { follows_forks: true }) {
        quote!(glr_tree)
    } else {
        quote!(tree)
    };
    let tree = Method {
        prefix: "tree",
        docs: " Gives the derivation tree of the INPUT as one `RULE`, and runs no action.\n\n # Errors\n\n Stops at the first syntax error, or the first error of the lexer.",
        reads: Reads::Tokens,
        result: quote!(#private::Result<#runtime::Tree<#token #location>, #runtime::Error<#lexer #error>>),
        body: Some(quote!(#private::#function::<#outputs, _>(#start, self, __input))),
    };
    method(entry, tree)
}

pub fn forest(entry @ Entry { scope, outputs, value_type, start, .. }: &Entry<'_>) -> TokenStream {
    let Names { runtime, private, .. } = &scope.names;
    let token = &scope.aliased.token;
    let ErrorArguments { lexer, error: action_error, actionless: error } = entry.errors;
    let evaluate = take_result(entry, &quote!(#private::evaluate(__all, __user, __choices)));
    let forest = Method {
        prefix: "forest",
        docs: " Gives all the derivations of the INPUT as one `RULE`, and runs no action.\n\n # Errors\n\n Stops at the first syntax error, or the first error of the lexer.",
        reads: Reads::Tokens,
        result: quote!(#private::Result<#runtime::Forest<Self, #token, #value_type #action_error>, #runtime::Error<#lexer #error>>),
        body: Some(
            quote!(#private::forest::<#outputs, _, _, _>(#start, self, __input, |__all, __user, __choices| #evaluate)),
        ),
    };
    method(entry, forest)
}
