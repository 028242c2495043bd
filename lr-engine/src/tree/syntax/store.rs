//! A finished tree: its tokens on a tape, and its nodes in preorder.
//!
//! A node's children are the nodes that name it as their parent, and those of its tokens that are in
//! none of them. A missing token is stored as a node with no tokens.

use super::tape::{Slot, Tape};
use crate::input::text::Slice;
use crate::span::Span;
use crate::tables::{FieldId, KindId, Shapes, Tables, unreachable};
use alloc::{borrow::Cow, vec::Vec};
use core::fmt;
use core::ops::{Index, Range};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

impl NodeId {
    pub const ROOT: Self = Self(0);
    pub const NONE: Self = Self(u32::MAX);

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

#[derive(Clone, Copy)]
pub struct Record {
    /// Its tokens, without trivia at the edges.
    pub first: Slot,
    pub end: Slot,
    pub parent: NodeId,
    /// The node after its descendants.
    pub after: NodeId,
    pub kind: KindId,
    pub field: FieldId,
    /// Whether a repair has made up all its tokens.
    pub is_missing: bool,
}

pub struct Store<'s, X: Slice + ?Sized> {
    pub text: Cow<'s, X>,
    pub tape: Tape,
    pub nodes: Vec<Record>,
    pub tables: &'static Tables,
    pub shapes: &'static Shapes,
}

impl<X: Slice + ?Sized> Store<'_, X> {
    /// Whether so many tokens and nodes can be numbered, with room for what finishing adds.
    pub fn fits(tokens: usize, nodes: usize) -> bool {
        tokens <= Slot::ENTRIES / 2 && nodes < NodeId::NONE.index() - 2
    }

    pub fn span(&self, first: Slot, end: Slot) -> Range<usize> {
        self.tape.offset(first)..self.tape.offset(end)
    }

    pub fn part(&self, Range { start, end }: Range<usize>) -> &X {
        self.text.part(Span { start, end }).unwrap_or_else(|| unreachable())
    }

    pub fn kind(&self, id: KindId) -> Kind {
        Kind { id, name: self.shapes.name(self.tables, id) }
    }

    pub fn is_token(&self, kind: KindId) -> bool {
        kind <= self.shapes.trivia
    }

    pub fn is_trivia(&self, kind: KindId) -> bool {
        kind > self.tables.unmatched().into() && self.is_token(kind)
    }
}

impl<X: Slice + ?Sized> Index<NodeId> for Store<'_, X> {
    type Output = Record;

    fn index(&self, id: NodeId) -> &Record {
        &self.nodes[id.index()]
    }
}

impl<X: Slice + ?Sized> Clone for Store<'_, X> {
    fn clone(&self) -> Self {
        Self {
            text: self.text.clone(),
            tape: self.tape.clone(),
            nodes: self.nodes.clone(),
            ..*self
        }
    }
}

/// What a node or a token is. It displays as its name, and can be compared with that.
///
/// | of | the name is |
/// |---|---|
/// | a node | that of its view; for what could not be parsed, `ERROR` |
/// | a token | that of its terminal, without quotes; if it matches none, `UNKNOWN` |
/// | trivia | that of its `skip`; if there is none, `TRIVIA` |
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Kind {
    id: KindId,
    name: &'static str,
}

impl Kind {
    /// Its name.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.name
    }
}

impl PartialEq<&str> for Kind {
    fn eq(&self, name: &&str) -> bool {
        self.name == *name
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(f)
    }
}
