//! A node as it is stored.

use super::tape::Slot;
use crate::tables::{FieldId, KindId};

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
