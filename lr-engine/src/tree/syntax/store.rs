//! A finished tree: its tokens on a tape, and its nodes in preorder.
//!
//! A node's children are the nodes that name it as their parent, and those of its tokens that are in
//! none of them. A missing token is stored as a node with no tokens.

use super::growth::Shape;
use super::notes::Notes;
use super::record::{NodeId, Record};
use super::tape::{Slot, Tape};
use crate::input::text::Slice;
use crate::span::Span;
use crate::tables::{Functions, KindId, Meanings, Shapes, StateId, Tables, unreachable};
use alloc::{borrow::Cow, vec::Vec};
use core::fmt;
use core::ops::{Index, Range};

/// What generated code has for the tree of one entry point.
#[derive(Clone, Copy)]
pub struct Entry {
    pub start: StateId,
    pub shapes: &'static Shapes,
    pub meanings: &'static Meanings,
    pub shape: Shape,
}

pub struct Store<'s, X: Slice + ?Sized> {
    pub text: Cow<'s, X>,
    pub tape: Tape,
    pub nodes: Vec<Record>,
    pub notes: Notes,
    pub tables: &'static Tables,
    pub entry: Entry,
    /// There are none with `tokens`.
    pub functions: Option<Functions>,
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
        Kind { id, name: self.entry.shapes.name(self.tables, id) }
    }

    /// Whether some token that is no trivia has a byte in `range`.
    pub fn has_token_in(&self, range: &Range<usize>) -> bool {
        let slots = self
            .tape
            .slot_at(range.start)
            .into_iter()
            .flat_map(|first| self.tape.slots_from(first));
        let mut slots = slots.take_while(|&slot| self.tape.offset(slot) < range.end);
        !range.is_empty()
            && slots.any(|slot| {
                !self.is_trivia(self.tape.kind(slot)) && !self.span(slot, slot.next()).is_empty()
            })
    }

    pub fn is_token(&self, kind: KindId) -> bool {
        kind <= self.entry.shapes.trivia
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
            notes: self.notes.clone(),
            ..*self
        }
    }
}

/// The kind of a node or a token. It displays as its name, and can be compared with a string, as in
/// `node.kind() == "Call"`.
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
