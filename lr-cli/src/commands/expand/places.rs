//! The parts of a file's text that `expand` replaces.

use crate::output::placed::Edit;
use crate::read::rust::is_word;
use lr_codegen::tokens::{is_punct, rewrite};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::ops::Range;

pub const ENGINE: &str = "lr_engine";

/// What a file may call `lr-rt`.
pub struct RuntimeNames(Vec<String>);

impl RuntimeNames {
    pub fn new(in_manifest: impl Iterator<Item = String>) -> Self {
        Self(in_manifest.chain(["lr_rt".to_owned()]).collect())
    }

    /// Whether `rest` begins with that crate, and not with something else of its name.
    pub fn is_crate(&self, before: &[TokenTree], rest: &[TokenTree]) -> bool {
        let is_imported =
            before.last().is_some_and(|last| is_word(last, "use") || is_word(last, "crate"));
        let begins_path =
            matches!(rest, [_, first, second, ..] if is_punct(first, ':') && is_punct(second, ':'));
        self.0.iter().any(|name| is_word(&rest[0], name))
            && (is_imported || begins_path)
            && without_path(before).len() + 2 >= before.len()
    }
}

/// A call of the macro.
pub struct CallPlace {
    /// With its attributes and any `;`.
    pub range: Range<usize>,
    /// Its attributes, with any comments among them.
    pub preamble: Range<usize>,
    /// What stands between its brackets.
    pub inside: Range<usize>,
    pub body: TokenStream,
    /// Its `cfg` attributes, which each of its items needs.
    pub conditions: TokenStream,
    /// How many levels its line is indented.
    pub depth: usize,
}

#[derive(Default)]
pub struct Places {
    pub calls: Vec<CallPlace>,
    /// These take the macro's imports out, and put `lr_engine` for `lr_rt`. Some lie within calls.
    pub mentions: Vec<Edit>,
}

impl Places {
    /// `is_call` is asked about the offset of a macro's name.
    pub fn new(
        text: &str,
        tokens: &TokenStream,
        is_call: &dyn Fn(usize) -> bool,
        names: &RuntimeNames,
    ) -> Self {
        let mut places = Self::default();
        rewrite(tokens, &mut |before, rest| {
            if matches!(rest[0], TokenTree::Ident(_)) && is_call(range(&rest[0]).start) {
                places.calls.extend(call_place(text, before, rest));
            } else if names.is_crate(before, rest) {
                places.mentions.push(Edit::new(range(&rest[0]), ENGINE));
                places.mentions.extend(macro_import(text, before, rest));
            }
            None
        });
        places
    }

    /// That `part` of the text, after the edits in it.
    pub fn renamed(&self, text: &str, part: &Range<usize>) -> String {
        apply(
            text,
            part.clone(),
            self.mentions.iter().filter(|edit| part.contains(&edit.range.start)).cloned().collect(),
        )
    }
}

/// That `part` of the text after the `edits`. One that lies within another is dropped.
pub fn apply(text: &str, part: Range<usize>, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|edit| (edit.range.start, std::cmp::Reverse(edit.range.end)));
    let mut new = String::new();
    let mut copied = part.start;
    for edit in edits {
        if edit.range.start >= copied {
            new.extend([&text[copied..edit.range.start], &edit.text]);
            copied = edit.range.end;
        }
    }
    new + &text[copied..part.end]
}

fn range(token: &TokenTree) -> Range<usize> {
    token.span().byte_range()
}

/// `tokens` without the `a::b::` or the `::` that they end with.
fn without_path(mut tokens: &[TokenTree]) -> &[TokenTree] {
    while let [before @ .., first, second] = tokens
        && is_punct(first, ':')
        && is_punct(second, ':')
    {
        match before {
            [earlier @ .., word @ TokenTree::Ident(_)]
                if !is_word(word, "use") && range(word).end == range(first).start =>
            {
                tokens = earlier
            }
            _ => return before,
        }
    }
    tokens
}

fn without_attributes(mut tokens: &[TokenTree]) -> &[TokenTree] {
    while let [before @ .., hash, TokenTree::Group(group)] = tokens
        && is_punct(hash, '#')
        && group.delimiter() == Delimiter::Bracket
    {
        tokens = before;
    }
    tokens
}

fn call_place(text: &str, before: &[TokenTree], rest: &[TokenTree]) -> Option<CallPlace> {
    let [name, _, TokenTree::Group(body), after @ ..] = rest else { return None };
    let path = without_path(before).len();
    let attributes = without_attributes(&before[..path]).len();
    let [start, path_start] =
        [attributes, path].map(|index| range(before.get(index).unwrap_or(name)).start);
    let brackets = body.span().byte_range();
    let end = after
        .first()
        .filter(|next| is_punct(next, ';'))
        .map_or(brackets.end, |next| range(next).end);
    let is_condition = |attribute: &&[TokenTree]| {
        let TokenTree::Group(group) = &attribute[1] else { return false };
        group
            .stream()
            .into_iter()
            .next()
            .is_some_and(|word| is_word(&word, "cfg") || is_word(&word, "cfg_attr"))
    };
    Some(CallPlace {
        range: start..end,
        preamble: start..path_start,
        inside: brackets.start + 1..brackets.end - 1,
        body: body.stream(),
        conditions: before[attributes..path]
            .chunks(2)
            .filter(is_condition)
            .flatten()
            .cloned()
            .collect(),
        depth: margin(text, start).replace('\t', "    ").len() / 4,
    })
}

fn margin(text: &str, at: usize) -> &str {
    let line = text[..at].rsplit('\n').next().unwrap_or_default();
    &line[..line.len() - line.trim_start().len()]
}

/// Takes out what imports the macro, where `rest` begins with the crate: a whole `use`, or one name in its braces.
fn macro_import(text: &str, before: &[TokenTree], rest: &[TokenTree]) -> Option<Edit> {
    let removal = |range| Some(Edit::new(range, ""));
    let head = match without_path(before) {
        [head @ .., word] if is_word(word, "use") => head,
        [head @ .., hash, attribute, _, word]
            if is_word(word, "crate")
                && is_punct(hash, '#')
                && attribute.to_string() == "[macro_use]" =>
        {
            return removal(range(hash).start..range(&before[head.len() + 2]).start);
        }
        _ => return None,
    };
    let mut last_two = head.iter().rev().take(2).take_while(|token| !is_punct(token, ';'));
    let visibility = last_two.position(|token| is_word(token, "pub"));
    let head = &head[..head.len() - visibility.map_or(0, |at| at + 1)];
    let start = range(&before[without_attributes(head).len()]).start;
    if is_word(rest.get(1)?, "as") || is_punct(rest.get(3)?, '*') {
        // It may have served only the macro.
        return Some(Edit::new(
            start..start,
            format!("#[allow(unused_imports)]\n{}", margin(text, start)),
        ));
    } else if let TokenTree::Group(braces) = &rest[3] {
        let inside = Vec::from_iter(braces.stream());
        let names = Vec::from_iter(inside.split_inclusive(|token| is_punct(token, ',')));
        let index = names.iter().position(|name| is_word(&name[0], "grammar"))?;
        let own = names[index];
        match (names.get(index + 1), names[..index].last()) {
            (Some(next), _) => return removal(range(&own[0]).start..range(&next[0]).start),
            (None, Some(previous)) => {
                return removal(range(previous.last()?).start..range(own.last()?).end);
            }
            (None, None) => {}
        }
    } else if !is_word(&rest[3], "grammar") {
        return None;
    }
    let end = range(rest.iter().find(|token| is_punct(token, ';'))?).end;
    removal(start..text.len() - text[end..].trim_start().len())
}
