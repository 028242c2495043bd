//! The lossless syntax tree: how it is built and stored, and the ways through it.

#[allow(missing_docs)]
pub(crate) mod builder;
mod cursor;
mod element;
mod gaps;
#[allow(missing_docs)]
pub(crate) mod growth;
mod handles;
mod node;
#[allow(missing_docs)]
pub(crate) mod notes;
mod order;
mod outline;
#[allow(missing_docs)]
pub(crate) mod record;
#[allow(missing_docs)]
pub(crate) mod store;
pub(crate) mod tape;
mod token;
#[allow(missing_docs)]
mod view;
mod walk;

pub use element::Children;
pub(crate) use gaps::{Gaps, Lexed, Plain};
pub use handles::{Element, Node, Token};
pub use store::Kind;
pub use view::View;
#[doc(hidden)]
pub use view::{bound_elements, bound_errors, bound_tokens, bound_views, kind_in};
pub use walk::{Event, Walk};

use crate::error::{Error, LexError};
use crate::input::text::Slice;
use crate::tables::unreachable;
use alloc::{borrow::Cow, vec::Vec};
use core::fmt;
use core::marker::PhantomData;
use record::NodeId;
use store::Store;

/// A tree can hold a text of so many bytes.
pub const MAX_LENGTH: usize = u32::MAX as usize;

/// The syntax tree of a text, and its errors. `Debug` gives an indented outline.
///
/// `V` is the view of the entry point, with the lifetime `'static`. `E` is the error of `recover_`.
pub struct Syntax<'s, V: View<'static>, E = Error<LexError>> {
    pub(crate) store: Store<'s, V::Text>,
    errors: Vec<E>,
    root: PhantomData<fn() -> V>,
}

impl<'s, V: View<'static>, E> Syntax<'s, V, E> {
    pub(crate) fn new(store: Store<'s, V::Text>, errors: Vec<E>) -> Self {
        Self { store, errors, root: PhantomData }
    }

    /// The view of the entry point.
    #[must_use]
    pub fn root(&self) -> V::At<'_> {
        View::cast(self.node()).unwrap_or_else(|| unreachable())
    }

    /// The node under that. The trivia at the ends of the text are among its children.
    #[must_use]
    pub fn node(&self) -> Node<'_, V::Text> {
        Node::new(&self.store, NodeId::ROOT)
    }

    /// The syntax errors and the lexer's, with their repairs.
    #[must_use]
    pub fn errors(&self) -> &[E] {
        &self.errors
    }

    /// The whole text.
    #[must_use]
    pub fn text(&self) -> &V::Text {
        &self.store.text
    }

    /// All the tokens, trivia and missing ones too. Their texts make up the whole text.
    pub fn tokens(&self) -> impl Iterator<Item = Token<'_, V::Text>> + Clone {
        self.node().tokens()
    }

    /// The token that has the byte at `offset`. At the end of the text it is the last one, which may be missing.
    #[must_use]
    pub fn token_at(&self, offset: usize) -> Option<Token<'_, V::Text>> {
        if offset == self.store.text.bytes().len() {
            return self.node().last_token();
        }
        self.store.cursor_at(offset).map(|at| Token::new(&self.store, at, false))
    }

    /// The parent of that token, or the root of a tree that has none.
    #[must_use]
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, V::Text>> {
        self.token_at(offset).map(Token::parent).or((offset == 0).then(|| self.node()))
    }

    /// The same tree with a copy of its text, to be kept.
    #[must_use]
    pub fn into_owned(self) -> Syntax<'static, V, E> {
        let Store { text, tape, nodes, notes, tables, entry, functions } = self.store;
        let store = Store {
            text: Cow::Owned(text.into_owned()),
            tape,
            nodes,
            notes,
            tables,
            entry,
            functions,
        };
        Syntax { store, errors: self.errors, root: PhantomData }
    }
}

impl<V: View<'static>, E: Clone> Clone for Syntax<'_, V, E> {
    fn clone(&self) -> Self {
        Self { store: self.store.clone(), errors: self.errors.clone(), root: PhantomData }
    }
}

impl<V: View<'static>, E> fmt::Debug for Syntax<'_, V, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.node().fmt(f)
    }
}
