//! A token of a syntax tree.

use super::cursor::{Cursor, Stored};
use super::handles::{Element, Node, Token};
use super::store::{Kind, Store};
use crate::input::text::Slice;
use crate::tables::KindId;
use core::ops::Range;

impl<'t, X: Slice + ?Sized> Token<'t, X> {
    pub(super) fn new(store: &'t Store<'t, X>, at: Cursor, is_missing: bool) -> Self {
        Self { store, at, is_missing }
    }

    pub(crate) fn kind_id(self) -> KindId {
        if self.is_missing {
            self.store[self.at.node].kind
        } else {
            self.store.tape.kind(self.at.slot)
        }
    }

    /// The token's kind, which has the name of its terminal. A soft keyword that is used as a name
    /// has the kind of the name.
    #[must_use]
    pub fn kind(self) -> Kind {
        self.store.kind(self.kind_id())
    }

    /// Whether it is *trivia*, which the parser never sees: white space, a comment, or a gap
    /// between your own tokens.
    #[must_use]
    pub fn is_trivia(self) -> bool {
        self.store.is_trivia(self.kind_id())
    }

    /// Whether a repair has inserted it. Its text is then empty.
    #[must_use]
    pub fn is_missing(self) -> bool {
        self.is_missing
    }

    /// The bytes that it covers.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        let slot = self.at.slot;
        self.store.span(slot, if self.is_missing { slot } else { slot.next() })
    }

    /// The text that it covers.
    #[must_use]
    pub fn text(self) -> &'t X {
        self.store.part(self.span())
    }

    /// The node that contains it. Trivia belongs to the innermost node that has the tokens on both
    /// sides of it.
    #[must_use]
    pub fn parent(self) -> Node<'t, X> {
        Node::new(self.store, self.at.parent)
    }

    /// The next child of its parent.
    #[must_use]
    pub fn next_sibling(self) -> Option<Element<'t, X>> {
        Element::Token(self).next_sibling()
    }

    /// The previous child of its parent.
    #[must_use]
    pub fn previous_sibling(self) -> Option<Element<'t, X>> {
        Element::Token(self).previous_sibling()
    }

    /// The next token of the text, in whatever node it is.
    #[must_use]
    pub fn next_token(self) -> Option<Self> {
        self.neighbour(Store::after, Store::next, Store::start_of)
    }

    /// The previous token of the text, in whatever node it is.
    #[must_use]
    pub fn previous_token(self) -> Option<Self> {
        self.neighbour(Store::before, Store::previous, Store::end_of)
    }

    fn neighbour(
        self,
        pass: fn(&Store<'t, X>, Stored) -> Option<Cursor>,
        step: fn(&Store<'t, X>, Cursor) -> Option<Stored>,
        enter: fn(&Store<'t, X>, super::record::NodeId) -> Cursor,
    ) -> Option<Self> {
        let mut at = pass(self.store, self.stored())?;
        loop {
            at = match step(self.store, at).map(|next| Element::new(self.store, next)) {
                Some(Element::Token(token)) => return Some(token),
                Some(Element::Node(node)) => enter(self.store, node.id),
                None => pass(self.store, Stored::Record(at.parent))?,
            };
        }
    }

    pub(super) fn stored(self) -> Stored {
        if self.is_missing { Stored::Record(self.at.node) } else { Stored::Token(self.at) }
    }
}
