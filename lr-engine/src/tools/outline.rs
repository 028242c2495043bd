//! Finding out whether edits have regrouped what is around them.
//!
//! The *outline* of a tree is its tokens and the borders of its nodes, with each replacement as one item. Whatever
//! lies wholly inside an edit is left out. The edits are sound if the old and the new tree have the same outline.

use super::splices::{Purpose, Splices};
use crate::input::text::Slice;
use crate::tables::KindId;
use crate::tree::syntax::{Event, Node};
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Enter,
    Leave,
    Token {
        kind: KindId,
        length: usize,
    },
    /// That of the splice with this index.
    Replacement(usize),
}

/// What a node has held so far.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Nothing,
    Replacement(usize),
    More,
}

/// An element that text has been inserted beside: its span, and that with the insertions. A node from the one to the
/// other is the element's own business, as the call that `(x)` makes of a name.
struct Anchor {
    inner: Range<usize>,
    outer: Range<usize>,
}

/// Each item has its offset. `edited` has the range of each splice in this tree's text.
fn outline<X: Slice + ?Sized>(
    root: Node<'_, X>,
    edited: &[Range<usize>],
    is_shown: &dyn Fn(usize) -> bool,
    anchors: &[Anchor],
) -> Vec<(Item, usize)> {
    let mut items = Vec::new();
    let mut open = Vec::new();
    let mut next = 0;
    for event in root.walk() {
        let content = match event {
            Event::Enter(node) => {
                open.push((items.len(), Content::Nothing));
                items.push(Some((Item::Enter, node.span().start)));
                continue;
            }
            Event::Token(token) if token.is_trivia() || token.span().is_empty() => continue,
            Event::Token(token) => {
                let span = token.span();
                next += edited[next..].iter().take_while(|range| range.end <= span.start).count();
                match edited
                    .get(next)
                    .filter(|range| range.start <= span.start && span.end <= range.end)
                {
                    None => {
                        items.push(Some((
                            Item::Token { kind: token.kind_id(), length: span.len() },
                            span.start,
                        )));
                        Content::More
                    }
                    Some(_) if is_shown(next) => {
                        items.push(Some((Item::Replacement(next), span.start)));
                        Content::Replacement(next)
                    }
                    Some(_) => continue,
                }
            }
            Event::Leave(node) => {
                let Some((first, content)) = open.pop() else { continue };
                let span = node.span();
                let near =
                    &anchors[anchors.partition_point(|anchor| anchor.inner.start < span.start)..];
                let mut near = near.iter().take_while(|anchor| anchor.outer.start <= span.start);
                if content == Content::More
                    && !near.any(|anchor| (anchor.inner.end..=anchor.outer.end).contains(&span.end))
                {
                    items.push(Some((Item::Leave, span.end)));
                } else {
                    items[first] = None;
                }
                content
            }
        };
        if let Some((_, outer)) = open.last_mut()
            && content != Content::Nothing
            && content != *outer
        {
            *outer = if *outer == Content::Nothing { content } else { Content::More };
        }
    }
    let mut items = Vec::from_iter(items.into_iter().flatten());
    items.dedup_by(|(item, _), (previous, _)| {
        matches!(item, Item::Replacement(_)) && item == previous
    });
    items
}

/// The comments that are not wholly inside an edit. They may move to another node, so they are listed apart.
fn comments<X: Slice + ?Sized>(
    root: Node<'_, X>,
    edited: &[Range<usize>],
) -> impl Iterator<Item = (Item, usize)> {
    root.tokens().filter(|token| token.is_comment()).filter_map(|comment| {
        let span = comment.span();
        let next = edited.get(edited.partition_point(|range| range.end < span.end));
        let item = Item::Token { kind: comment.kind_id(), length: span.len() };
        next.is_none_or(|range| span.start < range.start).then_some((item, span.start))
    })
}

/// The first offset in the old text at which the outlines differ. They may within the ranges that are `exempt`.
pub fn regrouping<X: Slice + ?Sized, Y: Slice + ?Sized>(
    old: Node<'_, X>,
    new: Node<'_, Y>,
    splices: &Splices,
    exempt: &[Range<usize>],
) -> Option<usize> {
    let anchors = splices.all.iter().filter_map(|splice| {
        if let Purpose::Insert(anchor) = &splice.purpose { Some(anchor) } else { None }
    });
    let mut anchors = Vec::from_iter(anchors);
    anchors.sort_by_key(|anchor| anchor.start);
    let old_anchors = Vec::from_iter(
        anchors.iter().map(|&span| Anchor { inner: span.clone(), outer: span.clone() }),
    );
    let new_anchors = Vec::from_iter(anchors.iter().map(|span| {
        let [start, end] = [span.start, span.end].map(|offset| splices.moved(offset));
        Anchor { inner: start.end..end.start, outer: start.start..end.end }
    }));
    // A replacement counts only if it has tokens on both sides: it may be of a comment, or by one.
    let old_ranges = Vec::from_iter(splices.all.iter().map(|splice| splice.old.clone()));
    let is_shown = Vec::from_iter((0..old_ranges.len()).map(|index| {
        splices.all[index].purpose == Purpose::Replace
            && old.store.has_token_in(&old_ranges[index])
            && new.store.has_token_in(&splices.new[index])
    }));
    let mut before = outline(old, &old_ranges, &|index| is_shown[index], &old_anchors);
    let mut after = outline(new, &splices.new, &|index| is_shown[index], &new_anchors);
    before.extend(comments(old, &old_ranges));
    after.extend(comments(new, &splices.new));
    for range in exempt {
        let moved = splices.moved(range.start).start..=splices.moved(range.end).end;
        before.retain(|(_, at)| !(range.start..=range.end).contains(at));
        after.retain(|(_, at)| !moved.contains(at));
    }
    let same = before.iter().zip(&after).take_while(|(old, new)| old.0 == new.0).count();
    (same < before.len().max(after.len()))
        .then(|| before.get(same).map_or(old.span().end, |&(_, at)| at))
}
