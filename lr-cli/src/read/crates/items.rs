//! The items that bear on which files a crate has and which macro a name means.

use crate::read::rust::is_word;
use lr_codegen::tokens::is_punct;
use proc_macro2::{Delimiter, Group, Ident, TokenTree};
use syn::ext::IdentExt;

#[derive(Clone, Default)]
pub struct ItemPath {
    /// Whether it has `::` before it.
    pub is_global: bool,
    pub segments: Vec<String>,
}

pub enum Item {
    Module { name: String, body: Option<Group> },
    Use(Vec<Import>),
    ExternCrate { name: String, alias: String },
    MacroRules { name: String, rules: Group },
    Call { path: ItemPath, name: Ident, body: Group },
    // Brackets that are part of none of the above.
    Group(Group),
    Other,
}

pub struct Import {
    pub path: ItemPath,
    /// None for a glob.
    pub name: Option<String>,
}

impl Item {
    /// Takes an item off the front of `tokens`, or else at least one token, if there is any.
    pub fn take(tokens: &mut &[TokenTree]) -> Self {
        use TokenTree::{Group, Ident};
        let (item, rest) = match *tokens {
            [word, Ident(name), end, rest @ ..] if is_word(word, "mod") => match end {
                Group(body) => (Self::Module { name: plain(name), body: Some(body.clone()) }, rest),
                _ if is_punct(end, ';') => (Self::Module { name: plain(name), body: None }, rest),
                _ => (Self::Other, &tokens[1..]),
            },
            [word, rest @ ..] if is_word(word, "use") => {
                let (tree, rest) = rest.split_at(rest.iter().take_while(|t| is_in_use(t)).count());
                (Self::Use(imports(tree)), rest)
            }
            [first, second, Ident(name), rest @ ..]
                if is_word(first, "extern") && is_word(second, "crate") =>
            {
                let alias = alias(rest).unwrap_or_else(|| plain(name));
                (Self::ExternCrate { name: plain(name), alias }, rest)
            }
            [word, _, Ident(name), Group(rules), rest @ ..] if is_word(word, "macro_rules") => {
                (Self::MacroRules { name: plain(name), rules: rules.clone() }, rest)
            }
            [Group(group), rest @ ..] => (Self::Group(group.clone()), rest),
            all => {
                let (path, rest) = split_path(all);
                match (all[..all.len() - rest.len()].last(), rest) {
                    (Some(Ident(name)), [bang, Group(body), rest @ ..]) if is_punct(bang, '!') => {
                        (Self::Call { path, name: name.clone(), body: body.clone() }, rest)
                    }
                    (Some(_), _) => (Self::Other, rest),
                    (None, _) => (Self::Other, all.get(1..).unwrap_or_default()),
                }
            }
        };
        *tokens = rest;
        item
    }
}

/// Takes `pub` or `pub(…)` off the front of `tokens`, and says whether it was there.
pub fn take_visibility(tokens: &mut &[TokenTree]) -> bool {
    if !tokens.first().is_some_and(|first| is_word(first, "pub")) {
        return false;
    }
    let is_restricted = tokens.get(1).is_some_and(|next| is_group(next, Delimiter::Parenthesis));
    *tokens = &tokens[1 + usize::from(is_restricted)..];
    true
}

/// The number of tokens that an attribute before `tokens` applies to.
pub fn extent(tokens: &[TokenTree]) -> usize {
    let starts = |index: usize, words: &[&str]| {
        tokens.get(index).is_some_and(|token| words.iter().any(|word| is_word(token, word)))
    };
    let keywords = ["fn", "unsafe", "async", "extern", "impl", "trait", "struct", "enum", "union"];
    let has_body = starts(0, &keywords) || starts(0, &["const"]) && starts(1, &keywords);
    let is_declaration = !has_body && starts(0, &["let", "const", "static", "type"]);
    let is_last = |index: usize| {
        let token = &tokens[index];
        // After braces, `else` goes on with an `if`, and `=>` with the pattern of a match arm.
        let goes_on = starts(index + 1, &["else"])
            || tokens.get(index + 1).is_some_and(|next| is_punct(next, '=') || is_punct(next, '.'));
        is_punct(token, ';')
            || is_punct(token, ',') && !has_body && !is_declaration
            || is_group(token, Delimiter::Brace) && !is_declaration && !goes_on
    };
    (0..tokens.len()).find(|&index| is_last(index)).map_or(tokens.len(), |last| last + 1)
}

/// Each path of the tree after a `use`.
fn imports(tree: &[TokenTree]) -> Vec<Import> {
    let mut imports = Vec::new();
    let mut work = vec![(ItemPath::default(), tree.to_vec())];
    while let Some((mut path, tree)) = work.pop() {
        let (own, rest) = split_path(&tree);
        path.is_global |= own.is_global;
        path.segments.extend(own.segments);
        if path.segments.len() > 1 {
            path.segments.pop_if(|last| last == "self");
        }
        match rest.last() {
            Some(TokenTree::Group(list)) => {
                let list = Vec::from_iter(list.stream());
                let trees = list.split(|token| is_punct(token, ',')).filter(|run| !run.is_empty());
                work.extend(trees.map(|tree| (path.clone(), tree.to_vec())));
            }
            Some(star) if is_punct(star, '*') => imports.push(Import { path, name: None }),
            _ => {
                let name = alias(rest).or_else(|| path.segments.last().cloned());
                imports.extend(name.map(|name| Import { path, name: Some(name) }));
            }
        }
    }
    imports
}

/// The path that `tokens` begin with, which may be empty, and what follows it. `$crate` is `crate`.
fn split_path(mut tokens: &[TokenTree]) -> (ItemPath, &[TokenTree]) {
    let mut path = ItemPath::default();
    loop {
        let (has_colons, rest) = match tokens {
            [first, second, rest @ ..] if is_punct(first, ':') && is_punct(second, ':') => {
                (true, rest)
            }
            [dollar, word, ..] if is_punct(dollar, '$') && is_word(word, "crate") => {
                (false, &tokens[1..])
            }
            _ => (false, tokens),
        };
        match rest {
            [TokenTree::Ident(name), rest @ ..] if has_colons || path.segments.is_empty() => {
                path.is_global |= has_colons && path.segments.is_empty();
                path.segments.push(plain(name));
                tokens = rest;
            }
            _ => return (path, tokens),
        }
    }
}

fn is_in_use(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(_))
        || is_group(token, Delimiter::Brace)
        || [':', '*', '$'].into_iter().any(|sign| is_punct(token, sign))
}

fn alias(tokens: &[TokenTree]) -> Option<String> {
    match tokens {
        [word, TokenTree::Ident(alias), ..] if is_word(word, "as") => Some(plain(alias)),
        _ => None,
    }
}

fn plain(name: &Ident) -> String {
    name.unraw().to_string()
}

pub fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}
