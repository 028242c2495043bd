//! Growing a tree from a parser's steps.

use super::{Entry, Kind, Tree};
use crate::input::{Grammar, Lexeme, Source};
use crate::output::{Acted, ErrorOf, Sink, Spans};
use crate::parser::Parser;
use crate::run::{Pace, Replay, Window};
use crate::span::Span;
use crate::tables::{ProductionId, StateId, Tables, TerminalId, unreachable};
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
pub struct Growing<G: Grammar>(pub Builder<G::Token, G::Location>);

impl<G: Grammar> Growing<G> {
    pub fn new(tables: &'static Tables) -> Self {
        Self(Builder::new(tables, G::origin()))
    }
}

impl<G: Grammar> Sink for Growing<G> {
    type Grammar = G;
    type Error = core::convert::Infallible;

    fn shift(&mut self, _: &G::User, terminal: TerminalId, lexeme: &mut Lexeme<G>) -> bool {
        let token = lexeme.token.take().unwrap_or_else(|| unreachable());
        self.0.shift(terminal, token, lexeme.span.clone());
        true
    }

    fn reduce(&mut self, _: &mut G::User, id: ProductionId) -> Acted<Self> {
        self.0.reduce(id);
        Ok(())
    }
}

pub type Grown<G, L> =
    Result<Tree<<G as Grammar>::Token, <G as Grammar>::Location>, ErrorOf<Growing<G>, L>>;

/// `tree_`. The source must keep its tokens whole.
#[doc(hidden)]
pub fn tree<G: Grammar, I: Source<G>>(
    start: StateId,
    user: &mut G::User,
    mut source: I,
) -> Grown<G, I::Error> {
    let mut sink = Growing::new(G::tables(user));
    let parser = &mut Parser::new(G::tables(user), start);
    parser.notes_all = true;
    let window = &mut Window::new(parser.tables, source.start());
    let mut replay = Replay { user, source: &mut source, sink: &mut sink, parser, window };
    match replay.feed_until(usize::MAX, Pace::InStep) {
        Ok(_) => Ok(sink.0.tree),
        Err(stop) => Err(replay.error(stop).with_text(source.functions(), Some(start))),
    }
}
