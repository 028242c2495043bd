//! The nodes of a tree that is still growing. Generated code calls this for each reduction.
//!
//! Nodes are written in postorder, each with its size, so a reduction only appends. A symbol on the
//! parser's stack is just the [`Border`] where it begins.
//!
//! An `#[inline]` rule's node is made with the production around it, when the nodes to its right are there
//! already. Such an *inner* node is appended all the same, and notes where it belongs. `order` moves it there.

use super::notes::{Highlight, Notes};
use super::record::{NodeId, Record};
use super::tape::{Slot, Tape};
use crate::tables::{FieldId, KindId, unreachable};
use alloc::vec::Vec;

/// A place between two symbols: after so many tokens and nodes. Trivia comes after it.
#[derive(Clone, Copy)]
pub struct Border {
    pub(super) tokens: Slot,
    pub(super) nodes: NodeId,
}

/// One of the steps, from left to right, by which a very long production makes its nodes.
#[derive(Clone, Copy)]
pub enum Shaping {
    /// The next symbol, and its field.
    Symbol(FieldId),
    /// An inner node begins, or what has a `#[highlight]`.
    Open,
    /// The last that has begun ends, or else the node of the whole production.
    Close(KindId, FieldId),
    /// The same for what has the class at this index.
    Highlight(u16),
}

/// Until the tree is finished, a record has the slots of its borders. Its `after` is its size, and the
/// `parent` of an inner node is the index before which it belongs.
pub struct Growth {
    pub(super) tape: Tape,
    pub(super) nodes: Vec<Record>,
    /// Where each symbol on the parser's stack begins.
    pub(super) borders: Vec<Border>,
    /// The place after the top symbol. Any tokens beyond it have been skipped.
    pub(super) end: Slot,
    pub(super) has_inner_nodes: bool,
    pub(super) notes: Notes,
    /// The steps of the tails that have been reduced, from right to left.
    aside: Vec<Shaping>,
}

/// For each production, the generated function that makes its nodes.
pub type Shape = &'static [fn(&mut Growth)];

impl Growth {
    pub(super) fn new(tape: Tape) -> Self {
        let borders = Vec::with_capacity(32);
        Self {
            tape,
            nodes: Vec::new(),
            borders,
            end: Slot::default(),
            has_inner_nodes: false,
            notes: Notes::default(),
            aside: Vec::new(),
        }
    }

    /// The place after the top symbol.
    #[inline(always)]
    pub fn here(&self) -> Border {
        Border { tokens: self.end, nodes: NodeId(self.nodes.len() as u32) }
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

    /// Puts the terminal between two borders in `field`.
    #[inline(always)]
    pub fn bind_token(&mut self, [from, to]: [Border; 2], field: FieldId) {
        // There is a node only if the token is missing, is `error`, or has skipped ones after it.
        if from.nodes == to.nodes {
            self.tape.bind_last(to.tokens, field);
        } else {
            self.bind_all([from, to], field);
        }
    }

    /// Puts the outermost nodes between two borders in `field`, unless they are in one. It may do
    /// the same `with_tokens`.
    #[inline(always)]
    pub fn bind(&mut self, [from, mut to]: [Border; 2], field: FieldId, with_tokens: bool) {
        while to.nodes > from.nodes {
            let node = &mut self.nodes[to.nodes.index() - 1];
            node.field = if node.field == FieldId::NONE { field } else { node.field };
            if node.parent != NodeId::NONE {
                // The children of an inner node lie further on, but are all bound.
                to.nodes.0 -= 1;
                continue;
            } else if with_tokens {
                self.tape.bind(node.end, to.tokens, field);
            }
            to = Border { tokens: node.first, nodes: NodeId(to.nodes.0 - node.after.0) };
        }
        if with_tokens {
            self.tape.bind(from.tokens, to.tokens, field);
        }
    }

    #[inline(never)]
    fn bind_all(&mut self, borders: [Border; 2], field: FieldId) {
        self.bind(borders, field, true);
    }

    /// Gives the tokens between two borders the class at this index.
    #[inline]
    pub fn highlight(&mut self, [from, to]: [Border; 2], class: u16) {
        self.notes.highlights.push(Highlight { first: from.tokens, end: to.tokens, class });
    }

    /// Adds a node that reaches from a border up to here.
    #[inline(always)]
    pub fn close(&mut self, from: Border, kind: KindId, field: FieldId) {
        self.push(record([from, self.here()], kind, field));
    }

    /// Adds an inner node, which has so many other inner nodes of this reduction `within` it. Those of one
    /// reduction are added in the reverse of postorder, after all its bindings.
    #[inline]
    pub fn close_inner(&mut self, borders: [Border; 2], within: u32, kind: KindId, field: FieldId) {
        self.bind_all(borders, FieldId::HIDDEN);
        let own = record(borders, kind, field);
        // One that is already in its place is an ordinary node, and `bind` passes all of it in one step.
        if within == 0 && borders[1].nodes == self.here().nodes {
            return self.push(own);
        }
        self.push(Record { after: NodeId(own.after.0 + within), parent: borders[1].nodes, ..own });
        self.has_inner_nodes = true;
    }

    #[inline(always)]
    pub(super) fn push(&mut self, node: Record) {
        if self.nodes.len() == self.nodes.capacity() {
            self.tape.grow(&mut self.nodes);
        }
        self.nodes.push(node);
    }

    /// A production with very many optional parts is reduced in *tails*, from right to left. Their steps
    /// wait until it is whole.
    pub fn set_aside(&mut self, steps: &[Shaping]) {
        self.aside.extend(steps.iter().rev());
    }

    /// Takes the steps that have been set aside, as generated code does those of any other production.
    pub fn take_up(&mut self) {
        let steps = core::mem::take(&mut self.aside);
        let count = steps.iter().filter(|step| matches!(step, Shaping::Symbol(_))).count();
        let mut borders = self.borders.split_off(self.borders.len() - count);
        borders.push(self.here());
        self.borders.push(borders[0]);
        let mut open = Vec::new();
        let mut inner = Vec::new();
        let mut outer = None;
        let mut passed = 0;
        for step in steps.into_iter().rev() {
            match step {
                Shaping::Symbol(field) => {
                    self.bind_all([borders[passed], borders[passed + 1]], field);
                    passed += 1;
                }
                Shaping::Highlight(class) => {
                    if let Some((from, _)) = open.pop() {
                        self.highlight([from, borders[passed]], class);
                    }
                }
                Shaping::Open => open.push((borders[passed], inner.len())),
                Shaping::Close(kind, field) => match open.pop() {
                    Some((from, earlier)) => {
                        inner.push(([from, borders[passed]], inner.len() - earlier, kind, field))
                    }
                    None => outer = Some((kind, field)),
                },
            }
        }
        for (borders, within, kind, field) in inner.into_iter().rev() {
            self.close_inner(borders, within as u32, kind, field);
        }
        outer.into_iter().for_each(|(kind, field)| self.close(borders[0], kind, field));
    }
}

#[inline(always)]
pub(super) fn record([from, to]: [Border; 2], kind: KindId, field: FieldId) -> Record {
    let after = NodeId(to.nodes.0.wrapping_sub(from.nodes.0).wrapping_add(1));
    Record {
        first: from.tokens,
        end: to.tokens,
        parent: NodeId::NONE,
        after,
        kind,
        field,
        is_missing: false,
    }
}
