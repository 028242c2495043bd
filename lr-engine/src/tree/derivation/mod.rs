//! The derivation tree of an input.
//!
//! Its nodes lie in one vector, children before their parent, so nothing here recurses.

mod builder;
mod node;
mod outline;

#[doc(hidden)]
pub use builder::tree;
pub(crate) use builder::{Builder, Growing, Grown};
pub use node::{Child, Leaf, Node};

use crate::span::Span;
use crate::tables::{ProductionId, Tables, TerminalId};
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// With the index of its token.
    Leaf(TerminalId, usize),
    Node(ProductionId),
}

#[derive(Clone, PartialEq, Eq)]
struct Entry<P> {
    kind: Kind,
    span: Span<P>,
    /// The index of its first descendant, or its own.
    first: usize,
}

/// A derivation tree, which shows the productions that matched an input. The `tree_` methods return
/// it. It owns the tokens, and displays as an indented outline.
///
/// A node is a use of a rule that the grammar names. What `?`, `*`, `+`, groups, lists and
/// `#[inline]` rules match belongs to the node around it. `P` is the grammar's `type Location`.
#[derive(Clone)]
pub struct Tree<T, P = usize> {
    tables: &'static Tables,
    entries: Vec<Entry<P>>,
    tokens: Vec<T>,
}

impl<T, P> Tree<T, P> {
    /// The node of the entry point.
    #[must_use]
    pub fn root(&self) -> Node<'_, T, P> {
        Node::new(self, self.entries.len() - 1)
    }

    /// The nodes in the order in which a parser reduces them: left to right, children first.
    pub fn reductions(&self) -> impl DoubleEndedIterator<Item = Node<'_, T, P>> {
        self.all().filter_map(|child| if let Child::Node(node) = child { Some(node) } else { None })
    }

    /// The tokens, from left to right.
    pub fn leaves(&self) -> impl DoubleEndedIterator<Item = Leaf<'_, T, P>> {
        self.all().filter_map(|child| if let Child::Leaf(leaf) = child { Some(leaf) } else { None })
    }

    /// Gives back the tokens with their spans. Parsing them gives this tree again.
    #[must_use]
    pub fn unparse(self) -> Vec<(T, Range<P>)> {
        let leaves = self.entries.into_iter().filter(|entry| matches!(entry.kind, Kind::Leaf(..)));
        self.tokens.into_iter().zip(leaves.map(|leaf| leaf.span.range())).collect()
    }

    fn all(&self) -> impl DoubleEndedIterator<Item = Child<'_, T, P>> {
        (0..self.entries.len()).map(|index| Child::new(self, index))
    }

    /// The entries in `range` that have no parent in it, from right to left.
    fn outermost(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let before = move |index: usize| index.checked_sub(1).filter(|&last| last >= range.start);
        core::iter::successors(before(range.end), move |&index| before(self.entries[index].first))
    }
}

impl<T: PartialEq, P: PartialEq> PartialEq for Tree<T, P> {
    fn eq(&self, other: &Self) -> bool {
        // The tables are a constant that may be copied, but their names are not.
        core::ptr::eq(self.tables.names, other.tables.names)
            && self.entries == other.entries
            && self.tokens == other.tokens
    }
}

impl<T: Eq, P: Eq> Eq for Tree<T, P> {}
