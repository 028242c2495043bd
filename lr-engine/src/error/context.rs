//! What is kept of the parser's state at an error, for a report that may be asked for later.

use crate::mark::Gap;
use crate::span::Span;
use crate::tables::{Functions, Phrase, StateId, Tables, TerminalId};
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
pub struct Open<P = usize> {
    pub closer: TerminalId,
    /// Of the state after the opener.
    pub height: usize,
    pub span: Option<Span<P>>,
}

impl Open {
    /// What a repair has inserted cannot be pointed at.
    pub fn forget_if_made_up(&mut self) {
        self.span.take_if(|span| span.start >= span.end);
    }
}

#[derive(Clone)]
pub struct Context<P = usize> {
    pub tables: &'static Tables,
    /// The end of the token before the wrong one.
    pub before: P,
    pub expected: Vec<Expectation>,
    /// The labels that are true here.
    pub labels: Vec<&'static Phrase>,
    /// The innermost first.
    pub open: Vec<Open<P>>,
    /// The terminals after which the wrong token could come.
    pub fillers: Vec<TerminalId>,
    /// The keywords after which it could, in place of the symbol before it.
    pub keywords: Vec<TerminalId>,
    /// If only its gap is wrong with the token, the widest one after which it could come.
    pub fitting_gap: Option<Gap>,
    /// With a lexer: how to read the text again.
    pub functions: Option<Functions>,
    /// The state in which the parse began, if this was its first error and no repair has been sought.
    pub start: Option<StateId>,
}

impl Context {
    /// No more open constructs are kept.
    pub const MAX_OPEN: usize = 8;

    pub fn is_expected(&self, terminal: TerminalId) -> bool {
        self.expected.iter().any(|expected| expected.terminal == terminal)
    }

    pub fn new(tables: &'static Tables) -> Self {
        Self {
            tables,
            before: 0,
            expected: Vec::new(),
            labels: Vec::new(),
            open: Vec::new(),
            fillers: Vec::new(),
            keywords: Vec::new(),
            fitting_gap: None,
            functions: None,
            start: None,
        }
    }
}

impl<P> Context<P> {
    /// The same with other positions. The text that it could read again has offsets of its own.
    pub fn map_location<Q>(mut self, convert: &mut impl FnMut(P) -> Q) -> Context<Q> {
        let mut place = |Open { closer, height, span }: Open<P>| {
            let span = span.map(|span| Span { start: convert(span.start), end: convert(span.end) });
            Open { closer, height, span }
        };
        let open = self.open.drain(..).map(&mut place).collect();
        Context { functions: None, ..self.placed(convert, open) }
    }

    pub fn placed<Q>(self, before: impl FnOnce(P) -> Q, open: Vec<Open<Q>>) -> Context<Q> {
        let Self {
            tables, expected, labels, fillers, keywords, fitting_gap, functions, start, ..
        } = self;
        let before = before(self.before);
        Context {
            tables,
            before,
            expected,
            labels,
            open,
            fillers,
            keywords,
            fitting_gap,
            functions,
            start,
        }
    }
}
