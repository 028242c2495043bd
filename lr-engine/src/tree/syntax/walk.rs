//! Going through a tree in the order of its text.

use super::cursor::{Cursor, Stored};
use super::handles::{Element, Node, Token};
use crate::input::text::Slice;

/// One step of a [`Walk`].
pub enum Event<'t, X: Slice + ?Sized = str> {
    /// The start of a node.
    Enter(Node<'t, X>),
    /// A token.
    Token(Token<'t, X>),
    /// The end of a node.
    Leave(Node<'t, X>),
}

#[derive(Clone, Copy)]
enum Stage {
    Before,
    At(Cursor),
    Done,
}

/// An iterator over a node and everything under it, from [`Node::walk`]. It neither recurses nor
/// allocates.
#[must_use]
pub struct Walk<'t, X: Slice + ?Sized = str> {
    top: Node<'t, X>,
    stage: Stage,
}

impl<'t, X: Slice + ?Sized> Walk<'t, X> {
    pub(super) fn new(top: Node<'t, X>) -> Self {
        Self { top, stage: Stage::Before }
    }

    /// Passes over the rest of the innermost node that has been entered. The next event leaves it.
    pub fn skip_children(&mut self) {
        if let Stage::At(at) = &mut self.stage {
            *at = self.top.store.end_of(at.parent);
        }
    }
}

impl<'t, X: Slice + ?Sized> Iterator for Walk<'t, X> {
    type Item = Event<'t, X>;

    fn next(&mut self) -> Option<Self::Item> {
        let store = self.top.store;
        let (event, at) = match self.stage {
            Stage::Done => return None,
            Stage::Before => (Event::Enter(self.top), Some(store.start_of(self.top.id))),
            Stage::At(at) => match store.next(at).map(|next| Element::new(store, next)) {
                Some(Element::Node(node)) => (Event::Enter(node), Some(store.start_of(node.id))),
                Some(Element::Token(token)) => (Event::Token(token), store.after(token.stored())),
                None => {
                    let after =
                        store.after(Stored::Record(at.parent)).filter(|_| at.parent != self.top.id);
                    (Event::Leave(Node::new(store, at.parent)), after)
                }
            },
        };
        self.stage = at.map_or(Stage::Done, Stage::At);
        Some(event)
    }
}

impl<X: Slice + ?Sized> Clone for Walk<'_, X> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<X: Slice + ?Sized> Copy for Event<'_, X> {}

impl<X: Slice + ?Sized> Clone for Event<'_, X> {
    fn clone(&self) -> Self {
        *self
    }
}
