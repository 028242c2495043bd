//! What is kept of the parser's state at an error, for a report that may be asked for later.

use crate::span::Span;
use crate::tables::{Phrase, Recipe, StateId, Tables, TerminalId};
use alloc::vec::Vec;

/// An expected terminal, the state that would shift it, and the stack's height there.
#[derive(Clone, Copy)]
pub struct Expectation {
    pub terminal: TerminalId,
    pub state: StateId,
    pub height: usize,
}

/// An opener whose closer has not come.
#[derive(Clone, Copy)]
pub struct Open {
    pub closer: TerminalId,
    /// Of the state after the opener.
    pub height: usize,
    pub span: Option<Span>,
}

#[derive(Clone)]
pub struct Context {
    pub tables: &'static Tables,
    /// The end of the token before the wrong one.
    pub before: usize,
    pub expected: Vec<Expectation>,
    /// The labels that are true here.
    pub labels: Vec<&'static Phrase>,
    /// The innermost first.
    pub open: Vec<Open>,
    /// Whether the text's indentation has had its say in those.
    pub is_laid_out: bool,
    /// The terminals after which the wrong token could come.
    pub fillers: Vec<TerminalId>,
    /// The keywords after which it could, in place of the symbol before it.
    pub keywords: Vec<TerminalId>,
    /// After `parse_` with a lexer: how to read the text again, and from which state.
    pub recipe: Option<(Recipe, StateId)>,
}

impl Context {
    /// No more open constructs are kept.
    pub const MAX_OPEN: usize = 8;

    pub fn is_expected(&self, terminal: TerminalId) -> bool {
        self.expected.iter().any(|it| it.terminal == terminal)
    }

    pub fn new(tables: &'static Tables) -> Self {
        let (before, expected, labels, open, is_laid_out, fillers, keywords, recipe) =
            Default::default();
        Self { tables, before, expected, labels, open, is_laid_out, fillers, keywords, recipe }
    }
}
