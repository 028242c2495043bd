//! The `match` that tells the terminal of a token that is only lent, for `accepts`.
//!
//! A pattern moves its bindings out once its guard has passed. So each guard ends in a `return`, and
//! no move is ever reached.

use super::terminals::{binds, own_value};
use super::{Emitter, number};
use crate::syntax::Terminal;
use crate::tokens::{is_punct, mentions, rewrite};
use crate::words::{ends_in_path, is_keyword, is_word};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

impl Emitter<'_> {
    /// What the `__token` that `user` has been lent matches.
    pub(super) fn matched_call(&self, user: &TokenStream) -> TokenStream {
        let name = self.method_name(format_args!("matched"));
        let (turbofish, (_, witness)) = (&self.generics.turbofish, self.witness());
        quote!(#user.#name #turbofish(#witness __token))
    }

    pub(super) fn matched_method(&self, pulls: usize) -> Option<TokenStream> {
        if self.block.lexer.is_some() || self.is_glr() {
            return None;
        }
        let (private, name) = (&self.private, self.method_name(format_args!("matched")));
        let arms = self.declarations().map(|declared @ (id, terminal)| {
            let (id, Terminal { lints, pattern, guard, .. }) = (number(id), terminal);
            if self.is_bare(declared) {
                return quote!(#lints #pattern => #id,);
            }
            let guard = guard.iter().map(|it| if binds(it) { it.clone() } else { quote!((#it)) });
            // The values are there for the types that are inferred from them.
            let soft = terminal.fallback.as_ref().and_then(|it| it.1.clone());
            let values = [(Some(declared.0), own_value(terminal)), (self.grammar.terminals[declared.0].fallback, soft)];
            let values = values.into_iter().filter_map(|(id, value)| {
                let (spelt, value) = (&self.types[self.semantics.terminal_types[id?]], value?);
                Some(quote!(let __value: #spelt = #value;))
            });
            let used = used_bindings(terminal);
            quote!(#lints #pattern if #(#guard &&)* { #(let _ = &#used;)* true } && return #private::TerminalId(#id) => { #(#values)* #id })
        });
        let (receiver, (witness, _)) = (self.matching_receiver(), self.witness());
        let (declared, bounded) = (&self.generics.declared, &self.generics.bounded);
        let (lints, token) = (&self.block.token_lints, &self.aliases.token);
        let unmatched = number(self.grammar.terminals.len());
        let inline = match self.defers && pulls == 1 {
            true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            false => quote!(#[inline]),
        };
        Some(quote! {
            #lints
            #inline
            fn #name #declared(&#receiver, #witness __token: &#token) -> #private::TerminalId #bounded {
                #private::TerminalId(match *__token { #(#arms)* _ => #unmatched })
            }
        })
    }
}

/// The variables of `terminal` that only its value or that of its fallback uses.
fn used_bindings(terminal: &Terminal) -> Vec<Ident> {
    let mut used = terminal.bindings.clone();
    let Some((_, Some(value))) = &terminal.fallback else { return used };
    let guarded = terminal.guard.iter().flat_map(let_patterns);
    rewrite(&terminal.pattern.clone().into_iter().chain(guarded).collect(), &mut |before, rest| {
        let [token @ TokenTree::Ident(word), after @ ..] = rest else { return None };
        let goes_on = |next: &TokenTree| matches!(next, TokenTree::Group(_)) || is_punct(next, ':');
        let is_variable = !ends_in_path(before)
            && !after.first().is_some_and(goes_on)
            && !is_keyword(token)
            && word != "_";
        used.extend((is_variable && mentions(value, &word.to_string())).then(|| word.clone()));
        None
    });
    used
}

/// What stands between each `let` of `guard` and its `=`.
fn let_patterns(guard: &TokenStream) -> Vec<TokenTree> {
    let mut is_inside = false;
    let within = |token: &TokenTree| {
        is_inside = is_word(token, &["let"]) || is_inside && !is_punct(token, '=');
        is_inside
    };
    guard.clone().into_iter().filter(within).collect()
}
