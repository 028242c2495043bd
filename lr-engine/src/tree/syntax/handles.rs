//! What a user holds of a tree. Their methods lead from one to another, and are in a file for each.

use super::cursor::Cursor;
use super::record::NodeId;
use super::store::Store;
use crate::input::text::Slice;
use core::hash::{Hash, Hasher};

/// A node of a [`Syntax`](super::Syntax) tree: one use of a production, or a part of the text that
/// could not be parsed.
///
/// It is a reference into the tree, and cheap to copy. `X` is the type of the text, `str` or
/// `[u8]`.
pub struct Node<'t, X: Slice + ?Sized = str> {
    pub(crate) store: &'t Store<'t, X>,
    pub(crate) id: NodeId,
}

/// A token of a [`Syntax`](super::Syntax) tree: a piece of the text, or an empty token that a
/// repair has inserted.
///
/// It is a reference into the tree, and cheap to copy. `X` is the type of the text, `str` or
/// `[u8]`.
pub struct Token<'t, X: Slice + ?Sized = str> {
    pub(crate) store: &'t Store<'t, X>,
    /// The place before it.
    pub(crate) at: Cursor,
    pub(crate) is_missing: bool,
}

/// A node or a token.
pub enum Element<'t, X: Slice + ?Sized = str> {
    /// A node.
    Node(Node<'t, X>),
    /// A token.
    Token(Token<'t, X>),
}

/// Two are equal if they are the same part of the same tree. Deriving would ask too much of `X`.
macro_rules! handle {
    ($name:ident, |$it:ident| $identity:expr) => {
        impl<X: Slice + ?Sized> Copy for $name<'_, X> {}

        impl<X: Slice + ?Sized> Clone for $name<'_, X> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<X: Slice + ?Sized> Eq for $name<'_, X> {}

        impl<X: Slice + ?Sized> PartialEq for $name<'_, X> {
            fn eq(&self, other: &Self) -> bool {
                let identity = |$it: Self| $identity;
                identity(*self) == identity(*other)
            }
        }

        impl<X: Slice + ?Sized> Hash for $name<'_, X> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                let $it = *self;
                $identity.hash(state);
            }
        }
    };
}

handle!(Node, |node| (&raw const *node.store, node.id));
handle!(Token, |token| (&raw const *token.store, token.at, token.is_missing));
handle!(Element, |element| (element.node(), element.token()));
