//! A node, without its type.

use super::cursor::Stored;
use super::element::Children;
use super::handles::{Element, Node, Token};
use super::record::NodeId;
use super::store::{Kind, Store};
use super::walk::{Event, Walk};
use crate::input::text::Slice;
use core::ops::Range;

impl<'t, X: Slice + ?Sized> Node<'t, X> {
    pub(crate) fn new(store: &'t Store<'t, X>, id: NodeId) -> Self {
        Self { store, id }
    }

    /// What it is.
    #[must_use]
    pub fn kind(self) -> Kind {
        self.store.kind(self.store[self.id].kind)
    }

    /// Whether it holds tokens that were skipped, or stands for `error`.
    #[must_use]
    pub fn is_error(self) -> bool {
        self.store[self.id].kind == self.store.entry.shapes.error()
    }

    /// Whether it has tokens, and all of them are missing.
    #[must_use]
    pub fn is_missing(self) -> bool {
        self.store[self.id].is_missing
    }

    /// In bytes, without the trivia at its edges.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        self.store.span(self.store[self.id].first, self.store[self.id].end)
    }

    /// The text of its span.
    #[must_use]
    pub fn text(self) -> &'t X {
        self.store.part(self.span())
    }

    /// The root has none.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        self.ancestors().nth(1)
    }

    /// From itself up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        self.store.ancestors(self.id).map(move |id| Self { id, ..self })
    }

    /// Its nodes and tokens, from left to right.
    pub fn children(self) -> Children<'t, X> {
        Children { store: self.store, at: self.store.start_of(self.id) }
    }

    /// The last of its children.
    #[must_use]
    pub fn last_child(self) -> Option<Element<'t, X>> {
        self.store.previous(self.store.end_of(self.id)).map(|child| Element::new(self.store, child))
    }

    /// The node or token after it, in its parent.
    #[must_use]
    pub fn next_sibling(self) -> Option<Element<'t, X>> {
        Element::Node(self).next_sibling()
    }

    /// The node or token before it, in its parent.
    #[must_use]
    pub fn previous_sibling(self) -> Option<Element<'t, X>> {
        Element::Node(self).previous_sibling()
    }

    /// Itself and all the nodes under it, parents first.
    pub fn descendants(self) -> impl Iterator<Item = Self> + Clone {
        let ids = (self.id.0..self.store[self.id].after.0).map(NodeId);
        ids.filter(move |&id| !self.store.is_token(self.store[id].kind))
            .map(move |id| Self { id, ..self })
    }

    /// Enters and leaves each of those, and passes the tokens between.
    pub fn walk(self) -> Walk<'t, X> {
        Walk::new(self)
    }

    /// All the tokens under it.
    pub fn tokens(self) -> impl Iterator<Item = Token<'t, X>> + Clone {
        self.walk()
            .filter_map(|event| if let Event::Token(token) = event { Some(token) } else { None })
    }

    pub(super) fn last_token(self) -> Option<Token<'t, X>> {
        let mut element = self.last_child()?;
        loop {
            element = match element {
                Element::Token(token) => return Some(token),
                Element::Node(node) => node
                    .last_child()
                    .or_else(|| node.ancestors().find_map(Self::previous_sibling))?,
            };
        }
    }

    pub(super) fn stored(self) -> Stored {
        Stored::Record(self.id)
    }
}
