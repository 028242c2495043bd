//! Keeping the fragments of a `macro_rules!` whole.
//!
//! `$e * 2` must not become `1 + 2 * 2`. A fragment comes in an invisible group, but rustc ignores
//! those in what a procedural macro gives back, so where it matters they become parentheses.

use super::cursor::starts_with;
use crate::tokens::{is_punct, rewrite};
use crate::words::is_word;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

pub fn parenthesised(tokens: &TokenStream) -> TokenStream {
    rewrite(tokens, &mut |before, rest| {
        let TokenTree::Group(fragment) = &rest[0] else { return None };
        let is_at_risk = fragment.delimiter() == Delimiter::None
            && (binds_to_next(before) || binds_to_last(&rest[1..]));
        let grouped = || Group::new(Delimiter::Parenthesis, parenthesised(&fragment.stream()));
        (is_at_risk && has_operator(&Vec::from_iter(fragment.stream()), &rest[1..]))
            .then(|| (1, TokenTree::Group(grouped()).into()))
    })
}

fn is_among(token: &TokenTree, signs: &str) -> bool {
    signs.chars().any(|sign| is_punct(token, sign))
}

fn binds_to_next(before: &[TokenTree]) -> bool {
    match before {
        [.., first, last] if is_punct(last, '>') && is_among(first, "-=") => false,
        [.., first, last]
            if is_punct(first, '\'') || is_punct(last, '=') && is_among(first, "=!<>.") =>
        {
            true
        }
        [.., last] => is_among(last, "+-*/%^&|<>!.@") || is_word(last, &["mut", "const"]),
        [] => false,
    }
}

fn binds_to_last(after: &[TokenTree]) -> bool {
    match after.first() {
        Some(TokenTree::Group(group)) => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        Some(next) => {
            is_among(next, "+-*/%^&|<>!.?") || starts_with(after, "==") || is_word(next, &["as"])
        }
        None => false,
    }
}

/// Whether `fragment` could come apart. A path, an item or a statement cannot stand in parentheses.
fn has_operator(fragment: &[TokenTree], after: &[TokenTree]) -> bool {
    match fragment {
        [_, TokenTree::Literal(_)] => starts_with(after, ".") && !starts_with(after, ".."),
        [first, ..]
            if is_punct(first, '#')
                || is_word(first, &["let", "fn", "pub", "impl", "struct", "enum", "use"]) =>
        {
            false
        }
        [.., last] if is_among(last, ">;") => {
            fragment.iter().any(|token| is_punct(token, '+') || is_word(token, &["as"]))
                && !is_punct(last, ';')
        }
        _ => fragment.iter().any(|token| {
            is_among(token, "+-*/%^&|<>=!.@")
                || is_word(token, &["as", "if", "match", "return", "break"])
        }),
    }
}
