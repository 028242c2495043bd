//! The few macros whose effect is known without expanding them.

use super::items::{Item, ItemPath, is_group};
use crate::read::rust::{is_word, string};
use lr_codegen::tokens::{is_punct, weigh};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use std::path::Path;

/// Whether a macro of this `name` makes data of its tokens, so that they are not compiled.
pub fn is_quoting(name: &Ident) -> bool {
    ["stringify", "quote", "quote_spanned", "parse_quote"].iter().any(|known| name == known)
}

/// The macro that these `rules` call, if they are just `($($x:tt)*) => { path! { $($x)* } }`.
pub fn forwarded(rules: &Group) -> Option<ItemPath> {
    let is_over = |rest: &[TokenTree]| rest.iter().all(|token| is_punct(token, ';'));
    let spelt = |group: &Group| group.stream().to_string().replace(' ', "");
    let rules = Vec::from_iter(rules.stream());
    let [TokenTree::Group(matcher), _, _, TokenTree::Group(transcriber), rest @ ..] = &*rules
    else {
        return None;
    };
    let transcriber = Vec::from_iter(transcriber.stream());
    let mut after_call = &*transcriber;
    let Item::Call { path, body, .. } = Item::take(&mut after_call) else { return None };
    // Spelling tokens out recurses, so it is done only to the few that `$($x:tt)*` can be.
    let is_flat = |group: &Group| weigh(&group.stream(), |_| 1) < 10;
    let is_same =
        || spelt(matcher).replace(":tt)", ")") == spelt(&body) && !body.stream().is_empty();
    (is_over(rest) && is_over(after_call) && is_flat(matcher) && is_flat(&body) && is_same())
        .then_some(path)
}

/// A branch of `cfg_if!` or `cfg_select!`. The first whose predicate holds is compiled.
pub struct Branch {
    /// Empty for `else` or `_`.
    pub predicate: Vec<TokenTree>,
    pub tokens: TokenStream,
}

/// The branches of a call, if it is of one of those macros.
pub fn branches(name: &Ident, body: &Group) -> Option<Vec<Branch>> {
    let is_select = name == "cfg_select";
    if !is_select && name != "cfg_if" {
        return None;
    }
    let inside = |token: &TokenTree| match token {
        TokenTree::Group(group) => Some(Vec::from_iter(group.stream())),
        _ => None,
    };
    let body = Vec::from_iter(body.stream());
    let all = body.split_inclusive(|token| is_group(token, Delimiter::Brace));
    let all =
        all.map(|run| run.iter().position(|token| !is_punct(token, ',')).map(|at| &run[at..]));
    let branch = |run: &[TokenTree]| {
        let (braces, head) = run.split_last()?;
        let predicate = match head {
            [word, _, _] if is_select && is_word(word, "_") => Vec::new(),
            [predicate @ .., _, arrow] if is_select && is_punct(arrow, '>') => predicate.to_vec(),
            [word] if is_word(word, "else") => Vec::new(),
            [.., hash, attribute] if is_punct(hash, '#') => inside(inside(attribute)?.get(1)?)?,
            _ => return None,
        };
        // An arm without braces has become part of the next predicate.
        let is_whole = !predicate.iter().any(|token| is_punct(token, '>'));
        (is_whole && is_group(braces, Delimiter::Brace))
            .then_some(Branch { predicate, tokens: inside(braces)?.into_iter().collect() })
    };
    all.flatten().map(branch).collect()
}

/// The path in `include!(…)`: a string, or a `concat!` of strings and the package's `folder`.
pub fn included(body: &Group, folder: Option<&Path>) -> Option<String> {
    let part = |tokens: &[TokenTree]| match tokens {
        [] => Some(String::new()),
        [literal] => string(literal),
        [name, _, TokenTree::Group(arguments)] if is_word(name, "env") => {
            let variable = string(&arguments.stream().into_iter().next()?)?;
            Some(folder.filter(|_| variable == "CARGO_MANIFEST_DIR")?.to_str()?.to_owned())
        }
        _ => None,
    };
    let mut parts = Vec::from_iter(body.stream());
    if let [name, _, TokenTree::Group(arguments), ..] = &*parts
        && is_word(name, "concat")
    {
        parts = Vec::from_iter(arguments.stream());
    }
    parts.split(|token| is_punct(token, ',')).map(part).collect()
}
