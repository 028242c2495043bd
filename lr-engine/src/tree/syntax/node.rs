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

    /// The node's kind, which has the name of its view.
    #[must_use]
    pub fn kind(self) -> Kind {
        self.store.kind(self.store[self.id].kind)
    }

    /// Whether this is an error node, which holds skipped tokens or stands for an `error` symbol.
    #[must_use]
    pub fn is_error(self) -> bool {
        self.store[self.id].kind == self.store.entry.shapes.error()
    }

    /// Whether it has tokens, and a repair has inserted all of them.
    #[must_use]
    pub fn is_missing(self) -> bool {
        self.store[self.id].is_missing
    }

    /// The bytes that it covers, without the white space and comments at its edges.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        self.store.span(self.store[self.id].first, self.store[self.id].end)
    }

    /// The text that it covers.
    #[must_use]
    pub fn text(self) -> &'t X {
        self.store.part(self.span())
    }

    /// The node that contains it, or `None` for the root.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        self.ancestors().nth(1)
    }

    /// This node, its parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        self.store.ancestors(self.id).map(move |id| Self { id, ..self })
    }

    /// The nodes and tokens directly under it, from left to right.
    pub fn children(self) -> Children<'t, X> {
        Children { store: self.store, at: self.store.start_of(self.id) }
    }

    /// The last of its children.
    #[must_use]
    pub fn last_child(self) -> Option<Element<'t, X>> {
        self.store.previous(self.store.end_of(self.id)).map(|child| Element::new(self.store, child))
    }

    /// The next child of its parent.
    #[must_use]
    pub fn next_sibling(self) -> Option<Element<'t, X>> {
        Element::Node(self).next_sibling()
    }

    /// The previous child of its parent.
    #[must_use]
    pub fn previous_sibling(self) -> Option<Element<'t, X>> {
        Element::Node(self).previous_sibling()
    }

    /// This node and all the nodes under it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> + Clone {
        let ids = (self.id.0..self.store[self.id].after.0).map(NodeId);
        ids.filter(move |&id| !self.store.is_token(self.store[id].kind))
            .map(move |id| Self { id, ..self })
    }

    /// Visits this node and everything under it in order, with an event on entering a node, at each
    /// token, and on leaving a node.
    pub fn walk(self) -> Walk<'t, X> {
        Walk::new(self)
    }

    /// All the tokens under it, at any depth, from left to right.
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
