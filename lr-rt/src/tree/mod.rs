//! The derivation tree of an input.
//!
//! Its nodes lie in one vector, children before their parent, so nothing here recurses.

mod node;
mod outline;

pub use node::{Child, Leaf, Node};

use crate::private::{ProductionId, Span, Tables, TerminalId};
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// With the index of its token.
    Leaf(TerminalId, usize),
    Node(ProductionId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Entry {
    kind: Kind,
    span: Span,
    /// The index of its first descendant, or its own.
    first: usize,
}

/// How an input derives from a rule. It owns the tokens, and displays as an indented outline.
///
/// A node is a use of a rule that the grammar names. What `?`, `*`, `+`, groups, lists and
/// `#[inline]` rules match belongs to the node around it.
#[derive(Clone)]
pub struct Tree<T> {
    tables: &'static Tables,
    entries: Vec<Entry>,
    tokens: Vec<T>,
}

impl<T> Tree<T> {
    /// The node of the entry point.
    #[must_use]
    pub fn root(&self) -> Node<'_, T> {
        Node::new(self, self.entries.len() - 1)
    }

    /// The nodes in the order in which a parser reduces them: left to right, children first.
    pub fn reductions(&self) -> impl DoubleEndedIterator<Item = Node<'_, T>> {
        self.all().filter_map(|child| if let Child::Node(node) = child { Some(node) } else { None })
    }

    /// The leaves from left to right.
    pub fn leaves(&self) -> impl DoubleEndedIterator<Item = Leaf<'_, T>> {
        self.all().filter_map(|child| if let Child::Leaf(leaf) = child { Some(leaf) } else { None })
    }

    /// The tokens with their spans. Parsing them gives this tree again.
    #[must_use]
    pub fn unparse(self) -> Vec<(T, Range<usize>)> {
        let leaves = self.entries.iter().filter(|entry| matches!(entry.kind, Kind::Leaf(..)));
        self.tokens.into_iter().zip(leaves.map(|leaf| leaf.span.range())).collect()
    }

    fn all(&self) -> impl DoubleEndedIterator<Item = Child<'_, T>> {
        (0..self.entries.len()).map(|index| Child::new(self, index))
    }

    /// The entries in `range` that have no parent in it, from right to left.
    fn outermost(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let before = move |index: usize| index.checked_sub(1).filter(|&last| last >= range.start);
        core::iter::successors(before(range.end), move |&index| before(self.entries[index].first))
    }
}

impl<T: PartialEq> PartialEq for Tree<T> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tables, other.tables)
            && self.entries == other.entries
            && self.tokens == other.tokens
    }
}

impl<T: Eq> Eq for Tree<T> {}

/// Grows a tree from a parser's steps.
pub(crate) struct Builder<T> {
    tree: Tree<T>,
    /// For each symbol on the parser's stack, its first entry.
    firsts: Vec<usize>,
    spans: crate::private::Spans,
}

impl<T> Builder<T> {
    pub fn new(tables: &'static Tables) -> Self {
        let tree = Tree { tables, entries: Vec::new(), tokens: Vec::new() };
        Self { tree, firsts: Vec::new(), spans: Default::default() }
    }

    pub fn shift(&mut self, terminal: TerminalId, token: T, span: Span) {
        let Tree { entries, tokens, .. } = &mut self.tree;
        self.firsts.push(entries.len());
        self.spans.push(span);
        entries.push(Entry {
            kind: Kind::Leaf(terminal, tokens.len()),
            span,
            first: entries.len(),
        });
        tokens.push(token);
    }

    pub fn reduce(&mut self, production: ProductionId) {
        let Tree { tables, entries, .. } = &mut self.tree;
        let kept = self.firsts.len() - tables.length(production);
        let first = self.firsts.get(kept).copied().unwrap_or(entries.len());
        self.firsts.truncate(kept);
        self.firsts.push(first);
        let span = self.spans.merge(tables.length(production));
        if !tables.rule_names[tables.rule(production)].is_empty() {
            entries.push(Entry { kind: Kind::Node(production), span, first });
        }
    }

    /// The span of the top symbol, and its derivation on one line.
    pub fn top(&self) -> (Span, alloc::string::String) {
        let first = self.firsts.last().copied().unwrap_or(0);
        (self.spans.of(1, 0, 1), self.tree.bracketed(first..self.tree.entries.len()))
    }

    pub fn finish(self) -> Tree<T> {
        self.tree
    }
}
