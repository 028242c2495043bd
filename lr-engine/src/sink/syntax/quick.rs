//! Growing the tree of a text that has no error, by code that is generated for each production.
//!
//! A symbol on the stack is only the place where it begins, and nodes are written in postorder, so a
//! reduction joins nothing. Whatever stops this parse, a [`Builder`](super::Builder) begins again.

use super::gaps::Lexed;
use super::store::{NodeId, Record, Store};
use super::tape::{Slot, Tape};
use crate::error::{Describe, Failure};
use crate::sink::{Acted, Sink};
use crate::source::text::Slice;
use crate::source::{Bare, Terminals};
use crate::span::Span;
use crate::tables::{FieldId, KindId, ProductionId, Shapes, Tables, TerminalId, unreachable};
use alloc::{borrow::Cow, vec::Vec};
use core::fmt;
use core::marker::PhantomData;

/// How often a node may be moved, on average, to make room for those of `#[inline]` rules.
const MOVES_A_NODE: usize = 16;

/// A grammar with a lexer and a syntax tree.
pub trait Shaped: Terminals<Location = usize> + Sized {
    fn shape(growth: &mut Growth, production: ProductionId) -> Result<(), Abandoned>;
}

/// The text is left to the other builder.
pub type Abandoned = Failure<((), Span)>;

/// A place between two symbols: after so many tokens and nodes. Trivia comes after it.
#[derive(Clone, Copy)]
pub struct Border {
    tokens: Slot,
    nodes: NodeId,
}

/// The tree so far. A record has the slots of its borders, and its `after` counts it and its descendants.
pub struct Growth {
    tape: Tape,
    nodes: Vec<Record>,
    /// Where each symbol on the parser's stack begins.
    borders: Vec<Border>,
    moves: usize,
}

impl Growth {
    /// The place after the top symbol.
    #[inline(always)]
    pub fn here(&self) -> Border {
        Border { tokens: self.tape.end(), nodes: NodeId(self.nodes.len() as u32) }
    }

    /// Makes one symbol of the top `N`, and gives where each began.
    #[inline(always)]
    pub fn merge<const N: usize>(&mut self) -> [Border; N] {
        let borders = *self.borders.last_chunk().unwrap_or_else(|| unreachable());
        match N {
            0 => self.borders.push(self.here()),
            _ => self.borders.truncate(self.borders.len() - N + 1),
        }
        borders
    }

    /// Puts the token before `end` in `field`.
    #[inline(always)]
    pub fn bind_token(&mut self, end: Border, field: FieldId) {
        self.tape.bind_last(end.tokens, field);
    }

    /// Puts the outermost nodes between two borders in `field`, unless they are in one. It may do
    /// the same `with_tokens`.
    #[inline(always)]
    pub fn bind(&mut self, [from, mut to]: [Border; 2], field: FieldId, with_tokens: bool) {
        while to.nodes > from.nodes {
            let node = &mut self.nodes[to.nodes.index() - 1];
            node.field = if node.field == FieldId::NONE { field } else { node.field };
            if with_tokens {
                self.tape.bind(node.end, to.tokens, field);
            }
            to = Border { tokens: node.first, nodes: NodeId(to.nodes.0 - node.after.0) };
        }
        if with_tokens {
            self.tape.bind(from.tokens, to.tokens, field);
        }
    }

    /// Adds a node that reaches from a border up to here. Of those that this reduction has added, so
    /// many lie `before` it.
    #[inline(always)]
    pub fn close(&mut self, from: Border, before: u32, kind: KindId, field: FieldId) {
        let node = record([from.passing(before), self.here()], kind, field);
        if self.nodes.len() == self.nodes.capacity() {
            self.tape.grow(&mut self.nodes);
        }
        self.nodes.push(node);
    }

    /// The same for one that has symbols to its right. So many `earlier` ones lie before it or in it.
    pub fn insert(
        &mut self,
        [from, to]: [Border; 2],
        [before, earlier]: [u32; 2],
        kind: KindId,
        field: FieldId,
    ) -> Result<(), Abandoned> {
        let to = to.passing(earlier);
        self.moves += self.nodes.len() - to.nodes.index();
        if self.moves > MOVES_A_NODE * self.nodes.len() {
            return Self::abandon();
        } else if self.nodes.len() == self.nodes.capacity() {
            self.tape.grow(&mut self.nodes);
        }
        self.nodes.insert(to.nodes.index(), record([from.passing(before), to], kind, field));
        Ok(())
    }

    #[cold]
    pub fn abandon() -> Result<(), Abandoned> {
        Failure::at(Span::default(), Err(()))
    }

    /// Puts the nodes in preorder, in place. They are read from the back, and each waits on a stack
    /// until its descendants have been read, by when its own place is free.
    fn reorder(&mut self, is_trivia: impl Fn(KindId) -> bool) {
        let Self { tape, nodes, .. } = self;
        let mut open = Vec::<Open>::new();
        for index in (0..nodes.len()).rev() {
            let Record { first: from, end: to, after: NodeId(size), .. } = nodes[index];
            let lowest = index + 1 - size as usize;
            let place = NodeId((lowest + open.len()) as u32);
            let (parent, outer_from, outer_first) =
                open.last().map_or((NodeId::ROOT, Slot::NONE, Slot::default()), |it| {
                    (it.place, it.from, it.record.first)
                });
            let end = to.back_over_gap();
            let (first, end) = match () {
                // What is empty at the start of a node comes after the trivia before that.
                () if from == to => (end.max(outer_first), end.max(outer_first)),
                () if from == outer_from => (outer_first, end),
                () => (tape.past(from, &is_trivia), end),
            };
            let record =
                Record { first, end, parent, after: NodeId(place.0 + size), ..nodes[index] };
            if size > 1 {
                open.push(Open { record, place, lowest, from });
                continue;
            }
            nodes[place.index()] = record;
            while let Some(done) = open.pop_if(|it| it.lowest == index) {
                nodes[done.place.index()] = done.record;
            }
        }
    }
}

/// A node whose descendants are being read, down to the `lowest`.
struct Open {
    record: Record,
    place: NodeId,
    lowest: usize,
    from: Slot,
}

impl Border {
    #[inline(always)]
    fn passing(self, nodes: u32) -> Self {
        Self { nodes: NodeId(self.nodes.0.wrapping_add(nodes)), ..self }
    }
}

#[inline(always)]
fn record([from, to]: [Border; 2], kind: KindId, field: FieldId) -> Record {
    let after = NodeId(to.nodes.0.wrapping_sub(from.nodes.0).wrapping_add(1));
    let (first, end) = (from.tokens, to.tokens);
    Record { first, end, parent: NodeId::NONE, after, kind, field, is_missing: false }
}

/// The sink of the first attempt of `syntax_`. `T` is that of the grammar's actions.
pub struct Quick<'s, T, X: ?Sized> {
    pub growth: Growth,
    text: &'s X,
    trivia: Lexed<'s, X>,
    grammar: PhantomData<T>,
}

impl<'s, T, X: Slice + ?Sized> Quick<'s, T, X> {
    pub(crate) fn new(text: &'s X, trivia: Lexed<'s, X>) -> Self {
        let tape = Tape::new(text.bytes().len(), trivia.usual_kind());
        let growth = Growth { tape, nodes: Vec::new(), borders: Vec::with_capacity(32), moves: 0 };
        Self { growth, text, trivia, grammar: PhantomData }
    }

    /// There is none if it has too many parts.
    pub(crate) fn finish(
        self,
        tables: &'static Tables,
        shapes: &'static Shapes,
    ) -> Option<Store<'s, X>> {
        let Self { mut growth, text, mut trivia, .. } = self;
        trivia.fill(text, &mut growth.tape, text.bytes().len());
        if !Store::<X>::fits(growth.tape.len(), growth.nodes.len()) {
            return None;
        }
        growth.reorder(|kind| kind > tables.unmatched().into());
        let Growth { mut tape, mut nodes, .. } = growth;
        tape.shrink();
        nodes.shrink_to_fit();
        Some(Store { text: Cow::Borrowed(text), tape, nodes, tables, shapes })
    }
}

impl<T, X: ?Sized> Describe for Quick<'_, T, X> {
    type Error = ();

    fn describe((): &(), _: &mut fmt::Formatter<'_>) -> fmt::Result {
        Ok(())
    }
}

impl<T: Shaped, X: Slice + ?Sized> Sink for Quick<'_, T, X> {
    type Terminals = Bare<T>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift(&mut self, terminal: TerminalId, _: Option<()>, span: Span) {
        let growth = &mut self.growth;
        growth.borders.push(growth.here());
        self.trivia.fill(self.text, &mut growth.tape, span.start);
        growth.tape.push(terminal.into(), span.end);
    }

    #[inline]
    fn reduce(&mut self, _: &mut T::User, production: ProductionId) -> Acted<Self> {
        T::shape(&mut self.growth, production)
    }
}
