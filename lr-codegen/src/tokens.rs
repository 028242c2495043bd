//! Searching and editing the user's Rust, token by token.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

/// Whether `token` is the punctuation `character`.
pub fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

/// A span that lies where `span` does, but belongs to the macro. An editor takes a token with it for the
/// user's, and rustc's lints leave the token alone. An `#[allow]` would do no more, and clashes with `#[forbid]`.
pub fn unlinted(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// `tokens`, each with its span made [`unlinted`].
pub fn unlinted_tokens(tokens: &TokenStream) -> TokenStream {
    let mut tokens = Vec::from_iter(tokens.clone());
    for token in &mut tokens {
        token.set_span(unlinted(token.span()));
    }
    tokens.into_iter().collect()
}

/// The tokens of `tokens`, or of the fragment that is all of them.
pub fn opened(tokens: &TokenStream) -> Vec<TokenTree> {
    match Vec::from_iter(tokens.clone()).as_slice() {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            opened(&group.stream())
        }
        tokens => tokens.to_vec(),
    }
}

/// The number of tokens before an unmatched `>`, or if `to_comma` before a comma too.
pub fn angled_length(tokens: &[TokenTree], to_comma: bool) -> usize {
    let mut depth = 0;
    let is_end = |&index: &usize| {
        let is_arrow = index > 0 && is_punct(&tokens[index - 1], '-');
        depth += i32::from(is_punct(&tokens[index], '<'))
            - i32::from(is_punct(&tokens[index], '>') && !is_arrow);
        depth < 0 || to_comma && depth == 0 && is_punct(&tokens[index], ',')
    };
    (0..tokens.len()).find(is_end).unwrap_or(tokens.len())
}

/// The first result of `find`, which is given each *run* at any depth: a token and those after it in its group.
pub fn find_run<T>(
    tokens: &TokenStream,
    mut find: impl FnMut(&[TokenTree]) -> Option<T>,
) -> Option<T> {
    let mut open = vec![(Vec::from_iter(tokens.clone()), 0)];
    while let Some((tokens, position)) = open.last_mut() {
        let run = &tokens[*position..];
        *position += 1;
        if run.is_empty() {
            open.pop();
        } else if let Some(found) = find(run) {
            return Some(found);
        } else if let TokenTree::Group(group) = &run[0] {
            let inside = Vec::from_iter(group.stream());
            open.push((inside, 0));
        }
    }
    None
}

/// Whether `test` holds of some run of `tokens`.
pub fn any_run(tokens: &TokenStream, mut test: impl FnMut(&[TokenTree]) -> bool) -> bool {
    find_run(tokens, |run| test(run).then_some(())).is_some()
}

/// Whether `tokens` have the identifier `name`, at any depth.
pub fn mentions(tokens: &TokenStream, name: &str) -> bool {
    any_run(tokens, |run| matches!(&run[0], TokenTree::Ident(word) if word == name))
}

/// The sum of `weight` over the tokens, at any depth.
pub fn weigh(tokens: &TokenStream, weight: impl Fn(&TokenTree) -> usize) -> usize {
    let mut sum = 0;
    any_run(tokens, |run| {
        sum += weight(&run[0]);
        false
    });
    sum
}

/// Given the tokens before a position and from it on: how many to replace there, and with what.
pub type Replacer<'e> = dyn FnMut(&[TokenTree], &[TokenTree]) -> Option<(usize, TokenStream)> + 'e;

/// Applies `edit` at every depth. A group with no edit in it stays the user's own token.
pub fn rewrite(tokens: &TokenStream, edit: &mut Replacer<'_>) -> TokenStream {
    edited(tokens, edit).unwrap_or_else(|| tokens.clone())
}

fn edited(tokens: &TokenStream, edit: &mut Replacer<'_>) -> Option<TokenStream> {
    let tokens = Vec::from_iter(tokens.clone());
    let mut output = Vec::new();
    let mut position = 0;
    let mut copied = 0;
    while position < tokens.len() {
        let (before, rest) = tokens.split_at(position);
        let replacement = edit(before, rest).or_else(|| {
            let TokenTree::Group(old) = &rest[0] else { return None };
            let mut new = Group::new(old.delimiter(), edited(&old.stream(), edit)?);
            new.set_span(old.span());
            Some((1, TokenTree::Group(new).into()))
        });
        match replacement {
            Some((length, new)) => {
                output.extend(before[copied..].iter().cloned().chain(new));
                position += length;
                copied = position;
            }
            None => position += 1,
        }
    }
    (copied > 0).then(|| output.into_iter().chain(tokens[copied..].iter().cloned()).collect())
}
