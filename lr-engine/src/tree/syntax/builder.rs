//! The sink of `syntax_`: it puts tokens and trivia on the tape, and shows what recovery has done.

use super::gaps::Gaps;
use super::growth::{Border, Growth, record};
use super::notes::Detour;
use super::order;
use super::record::{NodeId, Record};
use super::store::{Entry, Store};
use super::tape::Tape;
use crate::input::text::Slice;
use crate::input::{Grammar, Provenance};
use crate::output::{Acted, Caught, LexemeOf, Location, Sink, User};
use crate::span::Span;
use crate::tables::{FieldId, KindId, ProductionId, Tables, TerminalId};
use alloc::borrow::Cow;
use core::fmt;
use core::marker::PhantomData;

/// `G` is the grammar, and the sink of its actions.
pub struct Builder<'s, 'g, G, X: ?Sized> {
    pub growth: Growth,

    text: &'s X,
    gaps: Gaps<'g>,
    entry: Entry,
    /// Whether the user's lexer has given an empty token between two characters, such as a dedent.
    has_empty_token: bool,
    grammar: PhantomData<G>,
}

/// One that does not fit lies after any text.
pub fn offset<P: TryInto<usize> + Clone>(position: &P) -> usize {
    position.clone().try_into().unwrap_or(usize::MAX)
}

impl<'s, 'g, G, X: Slice + ?Sized> Builder<'s, 'g, G, X> {
    pub(crate) fn new(text: &'s X, gaps: Gaps<'g>, entry: Entry) -> Self {
        let growth = Growth::new(Tape::new(text.bytes().len(), gaps.usual_kind()));
        Self { growth, text, gaps, entry, has_empty_token: false, grammar: PhantomData }
    }

    /// Puts a token on the tape, with the trivia before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<P: TryInto<usize> + Clone>(&mut self, terminal: TerminalId, span: &Span<P>) {
        let given = span.map(offset);
        let tape = &mut self.growth.tape;
        let end = match &mut self.gaps {
            Gaps::Lexed(lexed) => {
                lexed.fill(self.text.bytes(), tape, given.start);
                given.end
            }
            Gaps::Plain(plain) => {
                let span = plain.fill(self.text, tape, given);
                self.has_empty_token |= given.start == given.end
                    && span.start >= given.start.min(self.text.bytes().len());
                span.end
            }
        };
        tape.push(terminal.into(), end);
    }

    #[cold]
    fn note(&mut self, detour: Detour) {
        self.growth.notes.detours.push((self.growth.tape.end(), detour));
    }

    /// Puts an error node around all from a border on, skipped tokens too. It belongs to the top symbol.
    #[cold]
    fn close_error(&mut self, from: Border) {
        self.growth.end = self.growth.tape.end();
        self.growth.close(from, self.entry.shapes.error(), FieldId::NONE);
    }

    #[inline(always)]
    fn close_skipped(&mut self) {
        if self.growth.end != self.growth.tape.end() {
            self.close_error(self.growth.here());
        }
    }

    /// Pops all but `height` symbols, and gives where the first of those began.
    fn pop_to(&mut self, height: usize) -> Border {
        let from = self.growth.borders.get(height).copied().unwrap_or(self.growth.here());
        self.growth.borders.truncate(height);
        from
    }

    /// Whether all from a border up to the top symbol's end is one error node.
    fn is_one_error(&self, from: Border) -> bool {
        let whole = record([from, self.growth.here()], self.entry.shapes.error(), FieldId::NONE);
        let is_it = |last: &Record| {
            (last.kind, last.first, last.end, last.after.next())
                == (whole.kind, whole.first, whole.end, whole.after)
        };
        self.growth.nodes.last().is_some_and(is_it)
    }

    /// There is none if it has too many parts. Unless the parse `is_accepted`, all of it goes in an
    /// error node, under a root of the entry point's kind.
    pub(crate) fn finish(
        mut self,
        tables: &'static Tables,
        is_accepted: bool,
    ) -> Option<Store<'s, X>> {
        if !Store::<X>::fits(self.growth.tape.len(), self.growth.nodes.len()) {
            return None;
        }
        self.close_skipped();
        if self.growth.has_inner_nodes {
            order::place_inner_nodes(&mut self.growth.nodes);
        }
        // The root also takes in what was skipped before and after the sentence.
        let start = Border { tokens: Default::default(), nodes: NodeId(0) };
        let root = is_accepted.then(|| self.take_root()).flatten();
        if root.is_none()
            && self.growth.tape.len() + self.growth.nodes.len() > 0
            && !self.is_one_error(start)
        {
            self.close_error(start);
        }
        self.growth.close(
            start,
            root.unwrap_or(KindId(self.entry.shapes.roots[self.entry.start.index()])),
            FieldId::NONE,
        );

        let Self { growth: Growth { mut tape, mut nodes, notes, .. }, text, entry, .. } = self;
        let length = text.bytes().len();
        match &mut self.gaps {
            Gaps::Lexed(lexed) => lexed.fill(text.bytes(), &mut tape, length),
            Gaps::Plain(plain) => _ = plain.fill(text, &mut tape, Span::at(length)),
        }
        if !Store::<X>::fits(tape.len(), nodes.len()) {
            return None;
        }
        order::into_preorder(&mut nodes, &tape, |kind| kind > tables.unmatched().into());
        if self.has_empty_token {
            nodes.iter().for_each(|node| tape.trim(node.first, node.end));
        }
        tape.shrink();
        nodes.shrink_to_fit();
        let functions = self.gaps.functions();
        Some(Store { text: Cow::Borrowed(text), tape, nodes, notes, tables, entry, functions })
    }

    /// Takes out the one outermost node that is no error node, and gives its kind.
    fn take_root(&mut self) -> Option<KindId> {
        let nodes = &self.growth.nodes;
        let before = |&index: &usize| index.checked_sub(nodes[index].after.index());
        let mut outermost = core::iter::successors(nodes.len().checked_sub(1), before)
            .filter(|&index| nodes[index].kind != self.entry.shapes.error());
        let index = outermost.next().filter(|_| outermost.next().is_none())?;
        Some(self.growth.nodes.remove(index).kind)
    }
}

impl<G: Grammar<Location: TryInto<usize>> + Sink, X: Slice + ?Sized> Sink
    for Builder<'_, '_, G, X>
{
    type Grammar = G;
    type Error = G::Error;
    const TAKES_VALUES: bool = false;

    fn describe(error: &G::Error, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        G::describe(error, f)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift(
        &mut self,
        user: &User<Self>,
        terminal: TerminalId,
        lexeme: &mut LexemeOf<Self>,
    ) -> bool {
        self.close_skipped();
        let tables = G::tables(user);
        if tables.has_soft_keywords() && tables.layout.base(lexeme.matched) != terminal {
            self.note(Detour::Keyword(tables.layout.base(lexeme.matched)));
        }
        self.growth.borders.push(self.growth.here());
        self.write(terminal, &lexeme.span);
        self.growth.end = self.growth.tape.end();
        true
    }

    #[inline(always)]
    fn reduce(&mut self, _: &mut User<Self>, production: ProductionId) -> Acted<Self> {
        self.entry.shape[production.index()](&mut self.growth);
        Ok(())
    }

    fn insert(
        &mut self,
        user: &mut User<Self>,
        terminal: TerminalId,
        lexeme: &mut LexemeOf<Self>,
    ) -> bool {
        if lexeme.provenance == Provenance::Broken {
            return self.shift(user, terminal, lexeme);
        }
        self.note(Detour::Insert(terminal));
        let here = self.growth.here();
        self.growth.borders.push(here);
        self.growth
            .push(Record { is_missing: true, ..record([here; 2], terminal.into(), FieldId::NONE) });
        true
    }

    fn skip(&mut self, matched: TerminalId, span: &Span<Location<Self>>) {
        self.note(Detour::Skip);
        self.write(matched, span);
    }

    fn abandon(&mut self, height: usize) {
        self.note(Detour::Abandon { height });
        let from = self.pop_to(height);
        if from.tokens != self.growth.end || from.nodes != self.growth.here().nodes {
            self.growth.close(from, self.entry.shapes.error(), FieldId::NONE);
        }
    }

    fn catch(&mut self, height: usize, _: &Caught<Self>, _: Option<Span<Location<Self>>>) {
        self.note(Detour::Catch { height });
        let from = self.pop_to(height);
        // yacc's recovery pops `error` and shifts it again for each token that it skips.
        if self.is_one_error(from) {
            self.growth.nodes.pop();
        }
        self.growth.borders.push(from);
        self.close_error(from);
    }
}
