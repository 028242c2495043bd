//! The kinds of node and token in a syntax tree. `lr-codegen` writes them in `emit/tree/kinds.rs`.

use super::{Tables, TerminalId};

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
    /// No binding gets such a child, and no later reduction binds it.
    pub const HIDDEN: Self = Self(u8::MAX);
}

pub struct Shapes {
    /// Of each skip of the lexer, of other trivia, of an error node, and of each other node.
    pub names: &'static [&'static str],
    pub trivia: KindId,
    /// For each entry point, the kind of a root that the input has given no kind.
    pub roots: &'static [u16],
}

impl Shapes {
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
