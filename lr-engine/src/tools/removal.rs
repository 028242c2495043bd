//! What goes with an element that is removed: one separator, its own comments, and the blanks that would be left over.

use crate::characters::{is_blank, is_line_end, origin};
use crate::input::text::Slice;

use crate::tables::{FieldId, TerminalId, Trait};
use crate::tree::syntax::Element;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::ops::Range;

/// The first of `siblings` that is no filler, if that separates the items of a list.
fn separator<'t, X: Slice + ?Sized>(
    mut siblings: impl Iterator<Item = Element<'t, X>>,
) -> Option<Element<'t, X>> {
    let sibling = siblings.find(|own| !own.is_filler())?;
    let token = sibling.token()?;
    let has = |wanted| token.store.tables.hints.has(TerminalId(token.kind_id().0.into()), wanted);
    let is_of_list = sibling.field() == FieldId::HIDDEN
        && !has(Trait::Opener)
        && !has(Trait::Closer)
        && !has(Trait::Valued);
    (is_of_list || token.text().bytes() == b",").then_some(sibling)
}

/// The ranges to delete from `text`, in order and apart.
pub fn ranges<X: Slice + ?Sized>(
    text: &[u8],
    mut elements: Vec<Element<'_, X>>,
) -> Vec<Range<usize>> {
    elements.sort_by_key(|element| element.span().start);
    let mut parts = Vec::new();
    // The starts of the removed items after which no item stays. Each takes the separator before it.
    let mut at_end = BTreeSet::new();
    for element in elements.into_iter().rev() {
        parts.push(element.span());
        if let Some(node) = element.node() {
            parts.extend(
                node.leading_comments()
                    .chain(node.trailing_comments())
                    .map(|comment| comment.span()),
            );
        }
        if element.is_filler() || separator([element].into_iter()).is_some() {
            continue;
        }
        let stays_after = |next: &Element<'_, X>| {
            next.following()
                .find(|own| !own.is_filler())
                .is_none_or(|item| !at_end.contains(&item.span().start))
        };
        let next = separator(element.following()).filter(stays_after);
        if next.is_none() {
            at_end.insert(element.span().start);
        }
        parts.extend(next.or_else(|| separator(element.preceding())).map(Element::span));
    }
    parts.retain(|part| !part.is_empty());
    parts.sort_by_key(|part| part.start);
    let joined = merged(parts, |between| text[between].iter().all(is_blank));
    merged(joined.into_iter().map(|range| with_blanks(text, range)).collect(), |between| {
        between.is_empty()
    })
}

fn merged(
    mut ranges: Vec<Range<usize>>,
    joins: impl Fn(Range<usize>) -> bool,
) -> Vec<Range<usize>> {
    ranges.dedup_by(|next, last| {
        let is_joined = next.start <= last.end || joins(last.end..next.start);
        if is_joined {
            last.end = last.end.max(next.end);
        }
        is_joined
    });
    ranges
}

/// `range` with its whole lines if it has them to itself, or else with the blanks on one side.
#[inline]
fn with_blanks(text: &[u8], range: Range<usize>) -> Range<usize> {
    let start =
        range.start - text[..range.start].iter().rev().take_while(|byte| is_blank(byte)).count();
    let begins_line = start <= origin(text) || is_line_end(text[start - 1]);
    // A comment may have its line end in it, which the code before it needs.
    if is_line_end(text[range.end - 1]) {
        let length = if text[..range.end].ends_with(b"\r\n") { 2 } else { 1 };
        return start..if begins_line { range.end } else { range.end - length };
    }
    let end = range.end + text[range.end..].iter().take_while(|byte| is_blank(byte)).count();
    match &text[end..] {
        [b'\r', b'\n', ..] if begins_line => start..end + 2,
        [b'\r' | b'\n', ..] if begins_line => start..end + 1,
        [] | [b'\r' | b'\n', ..] => start..end,
        // The blank after it is then the only one between its neighbours.
        _ if start == range.start && !begins_line && !b"([{<".contains(&text[start - 1]) => range,
        _ if end == range.end && !begins_line && b")]}>,;".contains(&text[end]) => start..end,
        _ => range.start..end,
    }
}
