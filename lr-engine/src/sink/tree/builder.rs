//! Growing a tree from a parser's steps.

use super::{Entry, Kind, Tree};
use crate::error::Describe;
use crate::sink::{Acted, Sink, Spans};
use crate::source::{Terminals, Whole};
use crate::span::Span;
use crate::tables::{ProductionId, Tables, TerminalId, unreachable};
use alloc::vec::Vec;

pub struct Builder<T, P> {
    pub tree: Tree<T, P>,
    /// For each symbol on the parser's stack, its first entry.
    firsts: Vec<usize>,
    spans: Spans<P>,
}

impl<T, P: Clone> Builder<T, P> {
    pub fn new(tables: &'static Tables, origin: P) -> Self {
        let tree = Tree { tables, entries: Vec::new(), tokens: Vec::new() };
        Self { tree, firsts: Vec::new(), spans: Spans::new(origin) }
    }

    pub fn shift(&mut self, terminal: TerminalId, token: T, span: Span<P>) {
        let Tree { entries, tokens, .. } = &mut self.tree;
        self.firsts.push(entries.len());
        self.spans.push(span.clone());
        entries.push(Entry {
            kind: Kind::Leaf(terminal, tokens.len()),
            span,
            first: entries.len(),
        });
        tokens.push(token);
    }

    pub fn reduce(&mut self, production: ProductionId) {
        let Tree { tables, entries, .. } = &mut self.tree;
        let kept = self.firsts.len() - tables.length(production);
        let first = self.firsts.get(kept).copied().unwrap_or(entries.len());
        self.firsts.truncate(kept);
        self.firsts.push(first);
        let span = self.spans.merge(tables.length(production));
        if !tables.rule_names[tables.rule(production)].is_empty() {
            entries.push(Entry { kind: Kind::Node(production), span, first });
        }
    }

    /// The span of the top symbol, and its derivation on one line.
    pub fn top(&self) -> (Span<P>, alloc::string::String) {
        let first = self.firsts.last().copied().unwrap_or(0);
        (self.spans.of(1, 0, 1), self.tree.bracketed(first..self.tree.entries.len()))
    }
}

/// The sink of `tree_`.
pub struct Growing<T: Terminals>(pub Builder<T::Token, T::Location>);

impl<T: Terminals> Growing<T> {
    pub fn new(tables: &'static Tables) -> Self {
        Self(Builder::new(tables, T::origin()))
    }
}

impl<T: Terminals> Describe for Growing<T> {
    type Error = core::convert::Infallible;
}

impl<T: Terminals> Sink for Growing<T> {
    type Terminals = Whole<T>;

    fn shift(
        &mut self,
        terminal: TerminalId,
        whole: Option<(TerminalId, T::Token)>,
        span: Span<T::Location>,
    ) {
        self.0.shift(terminal, whole.unwrap_or_else(|| unreachable()).1, span);
    }

    fn reduce(&mut self, _: &mut T::User, id: ProductionId) -> Acted<Self> {
        self.0.reduce(id);
        Ok(())
    }
}
