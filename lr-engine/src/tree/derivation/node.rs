//! Views of the parts of a tree.

use super::{Kind, Tree};
use crate::error::Terminal;
use crate::tables::{ProductionId, unreachable};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// A node of a [`Tree`]: one use of a rule.
pub struct Node<'t, T, P = usize> {
    tree: &'t Tree<T, P>,
    index: usize,
}

/// A leaf of a [`Tree`]: one token.
pub struct Leaf<'t, T, P = usize> {
    token: &'t T,
    terminal: Terminal,
    span: &'t crate::span::Span<P>,
}

/// A child of a [`Node`].
#[non_exhaustive]
pub enum Child<'t, T, P = usize> {
    /// A use of a rule.
    Node(Node<'t, T, P>),
    /// A token.
    Leaf(Leaf<'t, T, P>),
}

impl<'t, T, P> Node<'t, T, P> {
    pub(super) fn new(tree: &'t Tree<T, P>, index: usize) -> Self {
        Self { tree, index }
    }

    fn id(self) -> ProductionId {
        let Kind::Node(production) = self.tree.entries[self.index].kind else { unreachable() };
        production
    }

    /// The rule's name. That of a template includes its arguments.
    #[must_use]
    pub fn rule(self) -> &'static str {
        self.tree.tables.rule_names[self.tree.tables.rule(self.id())]
    }

    /// The number of the production that matched. All productions of the grammar are counted from
    /// 1, in the order written.
    #[must_use]
    pub fn production(self) -> usize {
        self.tree.tables.number(self.id())
    }

    /// The part of the input that the node covers, as `span!()` would give it.
    #[must_use]
    pub fn span(self) -> Range<P>
    where
        P: Clone,
    {
        self.tree.entries[self.index].span.clone().range()
    }

    /// The node's children, from left to right.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Child<'t, T, P>> + ExactSizeIterator {
        let indices: Vec<_> =
            self.tree.outermost(self.tree.entries[self.index].first..self.index).collect();
        indices.into_iter().rev().map(move |index| Child::new(self.tree, index))
    }
}

impl<'t, T, P> Leaf<'t, T, P> {
    /// The token itself.
    #[must_use]
    pub fn token(self) -> &'t T {
        self.token
    }

    /// The terminal that the parser took the token for.
    #[must_use]
    pub fn terminal(self) -> Terminal {
        self.terminal
    }

    /// The part of the input that it covers.
    #[must_use]
    pub fn span(self) -> Range<P>
    where
        P: Clone,
    {
        self.span.clone().range()
    }
}

impl<'t, T, P> Child<'t, T, P> {
    pub(super) fn new(tree: &'t Tree<T, P>, index: usize) -> Self {
        let entry = &tree.entries[index];
        match entry.kind {
            Kind::Node(_) => Self::Node(Node { tree, index }),
            Kind::Leaf(terminal, token) => {
                let terminal =
                    Terminal::new(tree.tables, terminal).unwrap_or_else(|| unreachable());
                Self::Leaf(Leaf { token: &tree.tokens[token], terminal, span: &entry.span })
            }
        }
    }

    /// The name of its rule or its terminal.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Node(node) => node.rule(),
            Self::Leaf(leaf) => leaf.terminal.name(),
        }
    }

    /// The part of the input that it covers.
    #[must_use]
    pub fn span(self) -> Range<P>
    where
        P: Clone,
    {
        match self {
            Self::Node(node) => node.span(),
            Self::Leaf(leaf) => leaf.span(),
        }
    }
}

/// Deriving these would ask them of the tokens too.
macro_rules! view {
    ($name:ident, $as_child:expr) => {
        impl<T, P> Copy for $name<'_, T, P> {}

        impl<T, P> Clone for $name<'_, T, P> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T, P: Clone + fmt::Debug> fmt::Debug for $name<'_, T, P> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let child: Child<'_, T, P> = $as_child(*self);
                write!(f, "{} {:?}", child.name(), child.span())
            }
        }
    };
}

view!(Node, Child::Node);
view!(Leaf, Child::Leaf);
view!(Child, core::convert::identity);
