//! The nodes of a tree that is still growing, and putting them in preorder once it is whole.
//!
//! They are linked, since the node of an `#[inline]` rule is made after those to its right.

use super::store::{NodeId, Record};
use super::tape::{Slot, Tape};
use crate::tables::{FieldId, KindId};
use alloc::vec::Vec;

/// Nodes and tokens side by side.
#[derive(Clone, Copy)]
pub struct Row {
    /// Its first token, if it has one, and the place after the last at or before it.
    pub first: Slot,
    pub end: Slot,
    /// Its first and last node.
    head: NodeId,
    tail: NodeId,
}

impl Row {
    #[inline(always)]
    pub fn empty(end: Slot) -> Self {
        Self { first: Slot::NONE, end, head: NodeId::NONE, tail: NodeId::NONE }
    }

    #[inline(always)]
    pub fn token(slot: Slot) -> Self {
        Self { first: slot, ..Self::empty(slot.next()) }
    }

    pub fn is_empty(self) -> bool {
        self.first == Slot::NONE && self.head == NodeId::NONE
    }
}

/// As large as a [`Record`], so that it becomes one where it lies.
#[derive(Clone, Copy)]
struct Link {
    first: Slot,
    end: Slot,
    previous: NodeId,
    last_child: NodeId,
    kind: KindId,
    field: FieldId,
    is_missing: bool,
}

#[derive(Default)]
pub struct Links(Vec<Link>);

impl Links {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn join(&mut self, left: Row, right: Row) -> Row {
        if let Some(head) = self.0.get_mut(right.head.index()) {
            head.previous = left.tail;
        }
        Row {
            first: left.first.min(right.first),
            end: right.end,
            head: if left.head == NodeId::NONE { right.head } else { left.head },
            tail: if right.tail == NodeId::NONE { left.tail } else { right.tail },
        }
    }

    /// The nodes that end with `last`, from right to left.
    fn backwards(&self, last: NodeId) -> impl Iterator<Item = (NodeId, &Link)> {
        let link = |id: NodeId| Some((id, self.0.get(id.index())?));
        core::iter::successors(link(last), move |(_, it)| link(it.previous))
    }

    /// Makes `row` the children of a new node. Without any, one that `is_missing` is a token.
    #[inline(always)]
    pub fn wrap(
        &mut self,
        tape: &Tape,
        row: Row,
        kind: KindId,
        field: FieldId,
        is_missing: bool,
    ) -> Row {
        let Row { first, end, tail: last_child, .. } = row;
        let is_missing = is_missing
            || first == Slot::NONE && self.backwards(last_child).any(|it| it.1.is_missing);
        let id = NodeId(self.0.len() as u32);
        if self.0.len() == self.0.capacity() {
            tape.grow(&mut self.0);
        }
        self.0.push(Link {
            first,
            end,
            previous: NodeId::NONE,
            last_child,
            kind,
            field,
            is_missing,
        });
        Row { head: id, tail: id, ..row }
    }

    /// Gives the one node of `row` that `is_it` all the rest as its children, if there is just one.
    pub fn absorb(&mut self, row: Row, is_it: impl Fn(KindId) -> bool) -> Option<Row> {
        let mut found = self.backwards(row.tail).filter(|it| is_it(it.1.kind)).map(|it| it.0);
        let (Some(id), None) = (found.next(), found.next()) else { return None };
        drop(found);
        let Link { previous, last_child, .. } = self.0[id.index()];
        let follower = self.backwards(row.tail).find(|it| it.1.previous == id).map(|it| it.0);
        let mut last = previous;
        if last_child != NodeId::NONE {
            if previous != NodeId::NONE {
                let head = self.backwards(last_child).last().map_or(last_child, |it| it.0);
                self.0[head.index()].previous = previous;
            }
            last = last_child;
        }
        if let Some(follower) = follower {
            (self.0[follower.index()].previous, last) = (last, row.tail);
        }
        let link = &mut self.0[id.index()];
        link.is_missing &= row.first == Slot::NONE;
        (link.first, link.end, link.previous, link.last_child) =
            (row.first, row.end, NodeId::NONE, last);
        Some(Row { head: id, tail: id, ..row })
    }

    /// Whether `row` is one node of this `kind`.
    pub fn is_one(&self, row: Row, kind: KindId) -> bool {
        let only = self.0.get(row.tail.index()).filter(|_| row.head == row.tail);
        only.is_some_and(|it| it.kind == kind && (it.first, it.end) == (row.first, row.end))
    }

    /// Puts the nodes of `row` in `field` unless they are in one, and with a `tape` its tokens too.
    #[inline(always)]
    pub fn bind(&mut self, row: Row, field: FieldId, mut tape: Option<&mut Tape>) {
        let (mut id, mut end) = (row.tail, row.end);
        while let Some(link) = self.0.get_mut(id.index()) {
            link.field = if link.field == FieldId::NONE { field } else { link.field };
            if let Some(tape) = tape.as_mut().filter(|_| link.first != Slot::NONE) {
                tape.bind(link.end, end, field);
                end = link.first;
            }
            id = link.previous;
        }
        if let Some(tape) = tape.filter(|_| row.first != Slot::NONE) {
            tape.bind(row.first, end, field);
        }
    }

    /// `root` must be one node, with all others under it.
    pub fn into_preorder(mut self, root: Row) -> Vec<Record> {
        self.number(root.tail);
        let record = |Link { first, end, previous, last_child, kind, field, is_missing }| Record {
            first,
            end,
            parent: previous,
            after: last_child,
            kind,
            field,
            is_missing,
        };
        let mut nodes = Vec::from_iter(self.0.into_iter().map(record));
        nodes.shrink_to_fit();
        // Until each has its place, `parent` says which that is.
        for index in 0..nodes.len() {
            let mut node = nodes[index];
            while node.parent.index() != index {
                node = core::mem::replace(&mut nodes[node.parent.index()], node);
            }
            let mut parent = NodeId((index as u32).saturating_sub(1));
            while parent != NodeId::ROOT && nodes[parent.index()].after.index() <= index {
                parent = nodes[parent.index()].parent;
            }
            // What is empty at the start of a node comes after the trivia before that.
            if node.first == Slot::NONE {
                node.end =
                    if index == 0 { node.end } else { node.end.max(nodes[parent.index()].first) };
                node.first = node.end;
            }
            nodes[index] = Record { parent, ..node };
        }
        nodes
    }

    /// Makes `previous` each node's place in preorder, and `last_child` that after its descendants.
    fn number(&mut self, mut id: NodeId) {
        let (mut open, mut place) = (Vec::new(), NodeId(self.0.len() as u32));
        loop {
            while let Some(link) = self.0.get_mut(id.index()) {
                open.push(id);
                id = core::mem::replace(&mut link.last_child, place);
            }
            let Some(done) = open.pop() else { return };
            place.0 -= 1;
            id = core::mem::replace(&mut self.0[done.index()].previous, place);
        }
    }
}
