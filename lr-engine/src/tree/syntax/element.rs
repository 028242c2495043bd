//! A child of a node.

use super::cursor::{Cursor, Stored};
use super::handles::{Element, Node, Token};
use super::store::{Kind, Store};
use crate::input::text::Slice;
use crate::tables::FieldId;
use core::ops::Range;

impl<'t, X: Slice + ?Sized> Element<'t, X> {
    pub(super) fn new(store: &'t Store<'t, X>, stored: Stored) -> Self {
        match (stored, store.before(stored)) {
            (Stored::Record(id), Some(at)) if store.is_token(store[id].kind) => {
                Self::Token(Token::new(store, at, true))
            }
            (Stored::Record(id), _) => Self::Node(Node::new(store, id)),
            (Stored::Token(at), _) => Self::Token(Token::new(store, at, false)),
        }
    }

    pub(crate) fn parts(self) -> (&'t Store<'t, X>, Stored) {
        match self {
            Self::Node(node) => (node.store, node.stored()),
            Self::Token(token) => (token.store, token.stored()),
        }
    }

    pub(crate) fn field(self) -> FieldId {
        match self.parts() {
            (store, Stored::Record(id)) => store[id].field,
            (store, Stored::Token(at)) => store.tape.field(at.slot),
        }
    }

    /// The node, if it is one.
    #[must_use]
    pub fn node(self) -> Option<Node<'t, X>> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }

    /// The token, if it is one.
    #[must_use]
    pub fn token(self) -> Option<Token<'t, X>> {
        if let Self::Token(token) = self { Some(token) } else { None }
    }

    /// The kind of the node or token.
    #[must_use]
    pub fn kind(self) -> Kind {
        match self {
            Self::Node(node) => node.kind(),
            Self::Token(token) => token.kind(),
        }
    }

    /// Whether a repair has inserted all of it, so that it has no text.
    #[must_use]
    pub fn is_missing(self) -> bool {
        matches!(self.parts(), (store, Stored::Record(id)) if store[id].is_missing)
    }

    /// The bytes that it covers.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        match self {
            Self::Node(node) => node.span(),
            Self::Token(token) => token.span(),
        }
    }

    /// The text that it covers.
    #[must_use]
    pub fn text(self) -> &'t X {
        self.parts().0.part(self.span())
    }

    /// The node that contains it, or `None` for the root.
    #[must_use]
    pub fn parent(self) -> Option<Node<'t, X>> {
        let (store, stored) = self.parts();
        store.before(stored).map(|at| Node::new(store, at.parent))
    }

    /// The next child of its parent.
    #[must_use]
    pub fn next_sibling(self) -> Option<Self> {
        let (store, stored) = self.parts();
        store.next(store.after(stored)?).map(|sibling| Self::new(store, sibling))
    }

    /// The previous child of its parent.
    #[must_use]
    pub fn previous_sibling(self) -> Option<Self> {
        let (store, stored) = self.parts();
        store.previous(store.before(stored)?).map(|sibling| Self::new(store, sibling))
    }
}

impl<'t, X: Slice + ?Sized> From<Node<'t, X>> for Element<'t, X> {
    fn from(node: Node<'t, X>) -> Self {
        Self::Node(node)
    }
}

impl<'t, X: Slice + ?Sized> From<Token<'t, X>> for Element<'t, X> {
    fn from(token: Token<'t, X>) -> Self {
        Self::Token(token)
    }
}

/// The children of a [`Node`], from left to right.
#[must_use]
pub struct Children<'t, X: Slice + ?Sized = str> {
    pub(super) store: &'t Store<'t, X>,
    pub(super) at: Cursor,
}

impl<'t, X: Slice + ?Sized> Iterator for Children<'t, X> {
    type Item = Element<'t, X>;

    fn next(&mut self) -> Option<Self::Item> {
        let child = self.store.next(self.at)?;
        self.at = self.store.after(child)?;
        Some(Element::new(self.store, child))
    }
}

impl<X: Slice + ?Sized> Clone for Children<'_, X> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}
