//! What can be told of a pattern or a guard from its tokens, which are never parsed.

use crate::emit::terminals::is_if_let;
use crate::syntax::Terminal;
use crate::tokens::{is_punct, mentions, rewrite};
use crate::words::{ends_in_path, is_keyword, is_word};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

/// `guard` as the first operand of `&&`.
pub fn condition(guard: &TokenStream) -> TokenStream {
    if is_if_let(guard) { guard.clone() } else { quote!((#guard)) }
}

/// Whether `pattern` is plainly made of literals and paths. A lone identifier might be a binding.
pub fn binds_nothing(pattern: &TokenStream) -> bool {
    let tokens = Vec::from_iter(pattern.clone());
    tokens.split(|token| is_punct(token, '|')).all(|alternative| {
        let is_path = alternative.iter().any(|token| is_punct(token, ':'));
        alternative.iter().all(|token| match token {
            TokenTree::Literal(_) => true,
            TokenTree::Ident(_) => is_path,
            TokenTree::Punct(punct) => punct.as_char() != '@',
            TokenTree::Group(_) => false,
        })
    })
}

/// The variables that the value of `terminal`, or that of its fallback, is made of. A copy of the pattern
/// that makes no such value must still use them, or rustc would call them unused.
pub fn value_variables(terminal: &Terminal) -> Vec<Ident> {
    let mut used = terminal.bindings.clone();
    let Some((_, Some(value))) = &terminal.fallback else { return used };
    let mut patterns = terminal.pattern.clone();
    patterns.extend(terminal.guard.as_ref().map(let_patterns));
    rewrite(&patterns, &mut |before, rest| {
        let [token @ TokenTree::Ident(word), after @ ..] = rest else { return None };
        let continues_path =
            |next: &TokenTree| matches!(next, TokenTree::Group(_)) || is_punct(next, ':');
        let is_variable = !ends_in_path(before)
            && !after.first().is_some_and(continues_path)
            && !is_keyword(token)
            && word != "_";
        if is_variable && mentions(value, &word.to_string()) {
            used.push(word.clone());
        }
        None
    });
    used
}

/// What stands between each `let` of `guard` and its `=`.
fn let_patterns(guard: &TokenStream) -> TokenStream {
    let mut is_inside = false;
    let within = |token: &TokenTree| {
        is_inside = is_word(token, &["let"]) || is_inside && !is_punct(token, '=');
        is_inside
    };
    guard.clone().into_iter().filter(within).collect()
}
