//! From a macro's output to tokens that mean the same as plain source text.

use super::places::{ENGINE, RuntimeNames};
use crate::read::rust::is_word;
use lr_codegen::tokens::{is_punct, rewrite};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::collections::HashSet;

/// The names of the runtime that look like generated ones.
const OF_RUNTIME: [&str; 3] = ["__private", "__range", "__tried"];

/// `text` is that of the user's file.
pub fn tokens(code: &TokenStream, text: &str, names: &RuntimeNames) -> TokenStream {
    let words = text.split(|own: char| !own.is_alphanumeric() && own != '_');
    let taken = HashSet::from_iter(
        words.filter(|word| word.starts_with("__") && !OF_RUNTIME.contains(word)),
    );
    let code = outside_macros(code, &mut without_lint_level);
    rewrite(&code, &mut |before, rest| match rest {
        _ if names.is_crate(before, rest) => {
            let engine = format_ident!("{ENGINE}");
            Some((1, quote!(#engine)))
        }
        [TokenTree::Ident(name), ..] => fresh(name, text, &taken).map(|name| (1, quote!(#name))),
        _ => None,
    })
}

/// Applies `edit` everywhere but in the arguments of macros, which may be data.
pub fn outside_macros(
    code: &TokenStream,
    edit: &mut impl FnMut(&[TokenTree]) -> Option<(usize, TokenStream)>,
) -> TokenStream {
    rewrite(code, &mut |before, rest| match (before, &rest[0]) {
        ([.., TokenTree::Ident(_), bang], arguments @ TokenTree::Group(_))
            if is_punct(bang, '!') =>
        {
            Some((1, arguments.clone().into()))
        }
        _ => edit(rest),
    })
}

/// The user's lint levels were for their actions, and would now hold for the generated code too.
fn without_lint_level(rest: &[TokenTree]) -> Option<(usize, TokenStream)> {
    let [hash, TokenTree::Group(attribute), ..] = rest else { return None };
    let first = attribute.stream().into_iter().next().filter(|_| is_punct(hash, '#'))?;
    ["warn", "deny", "forbid"].iter().any(|level| is_word(&first, level)).then(|| (2, quote!()))
}

/// A new name for a generated one that the user's file has too. Text has no hygiene to keep the two apart.
fn fresh(name: &Ident, text: &str, taken: &HashSet<&str>) -> Option<Ident> {
    let mut word = name.to_string();
    let written = text.get(name.span().byte_range()).unwrap_or_default();
    if !taken.contains(word.as_str()) || written.trim_start_matches("r#") == word {
        return None;
    }
    // No other generated name has this ending.
    while taken.contains(word.as_str()) {
        word += "_lr_";
    }
    Some(format_ident!("{word}"))
}

/// For each item. Lints leave a macro's tokens alone, and now they must be told to. `warnings` covers all but those that
/// the crate denies.
pub fn attributes() -> TokenStream {
    quote! {
        #[rustfmt::skip]
        #[allow(warnings, unused, nonstandard_style, rust_2018_idioms, unreachable_pub)]
        #[allow(unused_qualifications, unused_results, single_use_lifetimes)]
        #[allow(unused_lifetimes, missing_debug_implementations)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    }
}

/// The tables and the runtime's hidden items change with any version.
pub fn version_check() -> TokenStream {
    let version = env!("CARGO_PKG_VERSION");
    let message = format!(
        "this parser needs lr-engine ={version}: ask for that version, or run `cargo lr expand` again"
    );
    quote!(
        const _: () = ::core::assert!(::lr_engine::__private::is_version(#version), #message);
    )
}
