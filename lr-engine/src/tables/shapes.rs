//! How each reduction adds to a syntax tree. `lr-codegen` writes it in `emit/shaping.rs`.

use super::{Cells, ProductionId, Tables, TerminalId};

/// The terminals, then the token that matches none, and then those of [`Shapes::names`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct KindId(pub u16);

impl From<TerminalId> for KindId {
    #[inline(always)]
    fn from(terminal: TerminalId) -> Self {
        Self(terminal.0 as u16)
    }
}

/// The binding of its parent's that a child belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FieldId(pub u8);

impl FieldId {
    pub const NONE: Self = Self(0);
}

/// A production's steps go over its symbols from left to right.
#[derive(Clone, Copy)]
pub enum Shaping {
    /// The next symbol, as it is.
    Symbol,
    /// The next symbol, whose nodes go in a field unless they are in one.
    Nodes(FieldId),
    /// The same, with its tokens too.
    Children(FieldId),
    /// A node begins that is not the production's outermost.
    Open,
    Close(KindId, FieldId),
    /// The steps wait for those of the symbols before this tail.
    SetAside,
    /// The steps are those that the tails have set aside.
    TakeUp,
}

pub struct Shapes {
    /// For each production, and one more: where its steps begin. One that only passes a symbol up has none.
    pub offsets: Cells,
    /// Four bytes each: which step it is, a field, and a kind.
    pub steps: &'static [u8],
    /// Of each skip of the lexer, of other trivia, of an error node, and of each other node.
    pub names: &'static [&'static str],
    pub trivia: KindId,
    /// For each entry point, the kind of a root that the input has given no kind.
    pub roots: &'static [u16],
}

impl Shapes {
    #[inline(always)]
    pub(crate) fn steps(&self, production: ProductionId) -> &'static [[u8; 4]] {
        let [from, to] = [0, 1].map(|it| self.offsets.get(production.index() + it) as usize);
        &self.steps.as_chunks().0[from..to]
    }

    pub(crate) fn error(&self) -> KindId {
        KindId(self.trivia.0 + 1)
    }

    pub(crate) fn name(&self, tables: &Tables, kind: KindId) -> &'static str {
        let index = usize::from(kind.0);
        match index.checked_sub(tables.names.len() + 1) {
            Some(own) => self.names[own],
            None => tables.names.get(index).map_or("UNKNOWN", |names| names.0),
        }
    }
}

impl Shaping {
    #[inline(always)]
    pub(crate) fn unpack([step, field, low, high]: [u8; 4]) -> Self {
        match step {
            0 => Self::Symbol,
            1 => Self::Nodes(FieldId(field)),
            2 => Self::Children(FieldId(field)),
            3 => Self::Open,
            4 => Self::Close(KindId(u16::from_le_bytes([low, high])), FieldId(field)),
            5 => Self::SetAside,
            _ => Self::TakeUp,
        }
    }
}
