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

/// The most bytes of text that a syntax tree can hold.
pub const MAX_LENGTH: usize = u32::MAX as usize;

/// A syntax tree that keeps every byte of a text, with the text's errors. The `syntax_` methods
/// return it.
///
/// [`root`](Self::root) gives the typed view, and [`node`](Self::node) the untyped tree. `Debug`
/// gives an indented outline.
///
/// To name this type, use the alias `Syntax<'s>` in the grammar's module of views. `V` is the view
/// of the entry point, with the lifetime `'static`, and `E` is the type of the errors.
pub struct Syntax<'s, V: View<'static>, E = Error<LexError>> {
    pub(crate) store: Store<'s, V::Text>,
    errors: Vec<E>,
    root: PhantomData<fn() -> V>,
}

impl<'s, V: View<'static>, E> Syntax<'s, V, E> {
    pub(crate) fn new(store: Store<'s, V::Text>, errors: Vec<E>) -> Self {
        Self { store, errors, root: PhantomData }
    }

    /// The root as a typed view, whose methods are the bindings of the entry point.
    #[must_use]
    pub fn root(&self) -> V::At<'_> {
        View::cast(self.node()).unwrap_or_else(|| unreachable())
    }

    /// The root as an untyped node. The white space and comments at the ends of the text are among
    /// its children.
    #[must_use]
    pub fn node(&self) -> Node<'_, V::Text> {
        Node::new(&self.store, NodeId::ROOT)
    }

    /// The syntax errors and the lexer's errors, with their repairs. It is empty if the text is
    /// correct.
    #[must_use]
    pub fn errors(&self) -> &[E] {
        &self.errors
    }

    /// The whole text.
    #[must_use]
    pub fn text(&self) -> &V::Text {
        &self.store.text
    }

    /// All the tokens in order, including white space, comments and missing tokens. Their texts
    /// make up the whole text.
    pub fn tokens(&self) -> impl Iterator<Item = Token<'_, V::Text>> + Clone {
        self.node().tokens()
    }

    /// The token that contains the byte at `offset`. At the end of the text it is the last token,
    /// which may be a missing one.
    #[must_use]
    pub fn token_at(&self, offset: usize) -> Option<Token<'_, V::Text>> {
        if offset == self.store.text.bytes().len() {
            return self.node().last_token();
        }
        self.store.cursor_at(offset).map(|at| Token::new(&self.store, at, false))
    }

    /// The innermost node at `offset`: the parent of [`token_at`](Self::token_at), or the root if
    /// the tree has no tokens.
    #[must_use]
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, V::Text>> {
        self.token_at(offset).map(Token::parent).or((offset == 0).then(|| self.node()))
    }

    /// Copies the text into the tree, so that the tree no longer borrows it.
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
