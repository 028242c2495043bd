//! The node that each comment belongs to.
//!
//! A comment is a child of the innermost node that has the tokens on both sides of it. Its owner is that parent,
//! or a node beside it. So the comments of one *run* of trivia can all be placed from the two ends of the run.
//! A run can be the start of a node, since a block may begin with an empty `@line_end`.

use crate::characters::has_line_end;
use crate::input::text::Slice;
use crate::tables::{FieldId, TerminalId, Trait};
use crate::tree::syntax::store::Store;
use crate::tree::syntax::tape::Slot;
use crate::tree::syntax::{Element, Node, Token};
use alloc::vec::Vec;
use core::iter::{once, successors};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Leading,
    Trailing,
    Dangling,
}

/// A comment, and where it belongs.
struct Placed<'t, X: Slice + ?Sized> {
    comment: Token<'t, X>,
    owner: Node<'t, X>,
    side: Side,
}

impl<X: Slice + ?Sized> Store<'_, X> {
    /// A skip with a name is a comment, unless it is blank.
    pub(super) fn is_comment(&self, slot: Slot) -> bool {
        let kind = self.tape.kind(slot);
        self.is_trivia(kind)
            && self.kind(kind) != "TRIVIA"
            && !self.text.bytes()[self.span(slot, slot.next())].trim_ascii().is_empty()
    }
}

impl<X: Slice + ?Sized> Token<'_, X> {
    /// Whether it is a match of a `skip` that has a name, and is not blank.
    #[must_use]
    pub fn is_comment(self) -> bool {
        !self.is_missing && self.store.is_comment(self.at.slot)
    }

    pub(super) fn has(self, wanted: Trait) -> bool {
        self.store.tables.hints.has(TerminalId(self.kind_id().0.into()), wanted)
    }
}

impl<'t, X: Slice + ?Sized> Element<'t, X> {
    /// Whether it is trivia or has no text, and so does not part a comment from a node.
    pub(super) fn is_filler(self) -> bool {
        self.span().is_empty() || self.token().is_some_and(Token::is_trivia)
    }

    /// The token, or the only one of a node that has no binding, such as that of `rule end { ";", END }`.
    pub(super) fn sign(self) -> Option<Token<'t, X>> {
        let Some(node) = self.node() else { return self.token() };
        let is_unbound = matches!(self.field(), FieldId::NONE | FieldId::HIDDEN);
        let mut children = node.children();
        children.next()?.token().filter(|_| is_unbound && children.next().is_none())
    }

    /// Whether it is a separator, an operator or a `:`. A comment after one still trails the node before that.
    fn is_connective(self) -> bool {
        self.sign().is_some_and(|token| {
            let has = |wanted| token.has(wanted);
            (has(Trait::Separator) || has(Trait::Operator) || self.is_colon())
                && !has(Trait::Opener)
                && !has(Trait::Closer)
        })
    }

    fn is_colon(self) -> bool {
        self.sign().is_some_and(|token| token.text().bytes() == b":")
    }

    /// The outermost element that ends with the last text before this one.
    pub(super) fn previous_text(self) -> Option<Self> {
        let around = successors(Some(self), |own| own.parent().map(Self::Node));
        around.flat_map(Self::preceding).find(|own| !own.is_filler())
    }

    pub(super) fn following(self) -> impl Iterator<Item = Self> {
        successors(self.next_sibling(), |element| element.next_sibling())
    }

    pub(super) fn preceding(self) -> impl Iterator<Item = Self> {
        successors(self.previous_sibling(), |element| element.previous_sibling())
    }
}

/// Places the comments of the run that begins with `first`, if that is filler.
fn place<X: Slice + ?Sized>(first: Option<Element<'_, X>>) -> Vec<Placed<'_, X>> {
    let mut comments = Vec::new();
    let mut after = first;
    while let Some(filler) = after.filter(|element| element.is_filler()) {
        comments.extend(filler.token().filter(|token| token.is_comment()));
        after = filler.next_sibling();
    }
    let Some(parent) = comments.first().map(|comment| comment.parent()) else { return Vec::new() };
    let text = parent.store.text.bytes();
    let before = first.and_then(Element::previous_text);
    let start = before.map_or(0, |element| element.span().end);
    let end = after.map_or(text.len(), |element| element.span().start);
    // A line end inside a block comment does not count: what follows that comment is on no line of its own. The
    // last byte of a comment does count, since a line comment may include its line end.
    let gap_starts = once(start).chain(comments.iter().map(|comment| comment.span().end - 1));
    let gap_ends = comments.iter().map(|comment| comment.span().start).chain(once(end));
    let line_end = gap_starts.zip(gap_ends).position(|(from, to)| has_line_end(&text[from..to]));
    let after_code = line_end.unwrap_or(if after.is_none() { comments.len() } else { 0 });
    let last = match before {
        // A `:` may be the first token of a block.
        Some(sign) if sign.is_colon() => sign.previous_text(),
        Some(sign) if sign.is_connective() => sign.preceding().find(|own| !own.is_filler()),
        other => other,
    };
    let trailing = last.and_then(Element::node).map(|node| (node, Side::Trailing));
    let leading = after.and_then(Element::node).map(|node| (node, Side::Leading));
    let otherwise = match (parent.parent(), before, after) {
        (None, None, Some(_)) => Side::Leading,
        (None, Some(_), None) => Side::Trailing,
        _ => Side::Dangling,
    };
    let placed = comments.into_iter().enumerate().map(|(index, comment)| {
        let beside = if index < after_code { trailing.or(leading) } else { leading.or(trailing) };
        let (owner, side) = beside.unwrap_or((parent, otherwise));
        Placed { comment, owner, side }
    });
    placed.collect()
}

impl<'t, X: Slice + ?Sized> Node<'t, X> {
    /// The comments that come before it: those on lines of their own, and one just before it on its line.
    ///
    /// Each comment belongs to exactly one node. Of several nodes that begin or end beside it, that is the outermost.
    pub fn leading_comments(self) -> impl Iterator<Item = Token<'t, X>> {
        let element = Element::Node(self);
        let first = element.preceding().take_while(|own| own.is_filler()).last();
        let placed = if self.parent().is_some() { place(first) } else { self.inside() };
        self.own(placed, Side::Leading)
    }

    /// The comments after it at the end of its line, where a separator, an operator or a `:` may stand between. It also
    /// gets those that have no node after them.
    pub fn trailing_comments(self) -> impl Iterator<Item = Token<'t, X>> {
        let element = Element::Node(self);
        if element.is_filler() && self.parent().is_some() {
            return self.own(Vec::new(), Side::Trailing);
        }
        let mut placed =
            if self.parent().is_some() { place(element.next_sibling()) } else { self.inside() };
        // Further runs may come after one sign, and at the start of the nodes that begin there.
        let mut next = element.following().find(|own| !own.is_filler());
        let mut has_passed_sign = false;
        while let Some(own) = next {
            let first = match own.node() {
                _ if !has_passed_sign && own.is_connective() => {
                    has_passed_sign = true;
                    own.next_sibling()
                }
                node => node.and_then(|node| node.children().next()),
            };
            placed.append(&mut place(first));
            next = successors(first, |own| own.next_sibling()).find(|own| !own.is_filler());
        }
        self.own(placed, Side::Trailing)
    }

    /// The comments inside it that have no node beside them, as in `f(/* nothing */)`.
    pub fn dangling_comments(self) -> impl Iterator<Item = Token<'t, X>> {
        self.own(self.inside(), Side::Dangling)
    }

    /// Places all the comments among its children.
    fn inside(self) -> Vec<Placed<'t, X>> {
        let mut placed = place(self.children().next());
        for child in self.children().filter(|child| !child.is_filler()) {
            placed.append(&mut place(child.next_sibling()));
        }
        placed
    }

    fn own(self, placed: Vec<Placed<'t, X>>, side: Side) -> impl Iterator<Item = Token<'t, X>> {
        placed
            .into_iter()
            .filter(move |own| own.owner == self && own.side == side)
            .map(|own| own.comment)
    }
}
