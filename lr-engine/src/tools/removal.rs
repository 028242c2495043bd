//! What goes with an element that is removed: one separator, its own comments, and the blanks that would be left over.

use crate::characters::{count_line_ends, has_line_end, is_blank, is_line_end, origin};
use crate::input::text::Slice;
use crate::recovery::repair::indentation::{indentation, width};
use crate::tables::{FieldId, Trait};
use crate::tree::syntax::store::Store;
use crate::tree::syntax::{Element, Node};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::ops::Range;

/// The first of `siblings` that is no filler, if that separates the items of a list.
fn separator<'t, X: Slice + ?Sized>(
    mut siblings: impl Iterator<Item = Element<'t, X>>,
) -> Option<Element<'t, X>> {
    let sibling = siblings.find(|own| !own.is_filler())?;
    let sign = sibling.sign()?;
    let is_plain = !sign.has(Trait::Opener) && !sign.has(Trait::Closer) && !sign.has(Trait::Valued);
    (sibling.field() == FieldId::HIDDEN && is_plain || sign.text().bytes() == b",")
        .then_some(sibling)
}

/// Whether `sign` parts whole items. Another may lie inside an item that is a group, as the `as` of `a as b, c` does.
fn parts_items<X: Slice + ?Sized>(sign: Element<'_, X>) -> bool {
    sign.sign().is_some_and(|token| token.has(Trait::Separator) || token.has(Trait::Delimiter))
}

/// Whether `element` is only a part of an item, so that the sign which comes `next` must stay.
fn is_part_of_item<X: Slice + ?Sized>(element: Element<'_, X>, next: Element<'_, X>) -> bool {
    let beyond = next.following().find(|own| !own.is_filler()).map(Element::field);
    let other_binding =
        beyond.filter(|field| ![FieldId::NONE, FieldId::HIDDEN, element.field()].contains(field));
    match separator(element.preceding()) {
        Some(previous) => {
            previous.kind() != next.kind() && parts_items(previous) != parts_items(next)
        }
        // In `a b, c`, what comes before `b` has the binding that begins the next item.
        None => other_binding.is_some_and(|field| {
            let previous = element.preceding().find(|own| !own.is_filler());
            !parts_items(next) || previous.is_some_and(|own| own.field() == field)
        }),
    }
}

/// The leading comments that are about `node`. One that a blank line parts from it may be a heading or a licence,
/// one that is indented further belongs to the block above, and one that ends a line of code belongs to that.
fn comments_about<X: Slice + ?Sized>(node: Node<'_, X>, text: &[u8]) -> Vec<Range<usize>> {
    let mut comments = Vec::from_iter(node.leading_comments().map(|comment| comment.span()));
    let margin = |at| width(indentation(text, at));
    let mut next = node.span().start;
    let code_end = Element::Node(node).previous_text().map(|own| own.span().end);
    let is_about = |comment: &&Range<usize>| {
        let gap =
            &text[comment.end - 1..core::mem::replace(&mut next, comment.start).max(comment.end)];
        let is_near = match count_line_ends(gap) {
            0 => true,
            1 => code_end.is_none_or(|end| has_line_end(&text[end - 1..comment.start])),
            _ => false,
        };
        is_near && margin(comment.start) <= margin(node.span().start)
    };
    let count = comments.iter().rev().take_while(is_about).count();
    comments.split_off(comments.len() - count)
}

/// The ranges to delete from the text of `store`, in order and apart.
pub fn ranges<X: Slice + ?Sized>(
    store: &Store<'_, X>,
    mut elements: Vec<Element<'_, X>>,
) -> Vec<Range<usize>> {
    let text = store.text.bytes();
    elements.sort_by_key(|element| element.span().start);
    let mut parts = Vec::new();
    // The starts of the removed items after which no item stays. Each takes the separator before it.
    let mut at_end = BTreeSet::new();
    for element in elements.into_iter().rev() {
        parts.push(element.span());
        if let Some(node) = element.node() {
            parts.extend(comments_about(node, text));
            parts.extend(node.trailing_comments().map(|comment| comment.span()));
        }
        if element.is_filler() || separator([element].into_iter()).is_some() {
            continue;
        }
        let stays_after = |next: &Element<'_, X>| {
            let item = next.following().find(|own| !own.is_filler());
            item.is_none_or(|item| !at_end.contains(&item.span().start))
        };
        let next = separator(element.following());
        let previous = separator(element.preceding());
        let sign = if next.is_some_and(|next| is_part_of_item(element, next)) {
            previous.filter(|&sign| !parts_items(sign))
        } else {
            next.filter(stays_after).or_else(|| {
                at_end.insert(element.span().start);
                previous
            })
        };
        parts.extend(sign.map(Element::span));
    }
    parts.retain(|part| !part.is_empty());
    parts.sort_by_key(|part| part.start);
    // Blanks can be tokens too, as between the quotes of a string.
    let joined =
        merged(parts, |gap| text[gap.clone()].iter().all(is_blank) && !store.has_token_in(&gap));
    let widened = joined.into_iter().map(|range| {
        let wide = with_blanks(text, range.clone());
        let has_token = store.has_token_in(&(wide.start..range.start))
            || store.has_token_in(&(range.end..wide.end));
        if has_token { range } else { wide }
    });
    merged(widened.collect(), |gap| gap.is_empty())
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
