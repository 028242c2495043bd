//! Growing a syntax tree from a parser's steps.

use super::gaps::Gaps;
use super::links::{Links, Row};
use super::store::Store;
use super::tape::{Slot, Tape};
use crate::error::Describe;
use crate::sink::{Acted, Fate, Sink};
use crate::source::text::Slice;
use crate::source::{Bare, Terminals};
use crate::span::Span;
use crate::tables::{FieldId, KindId, ProductionId, Shapes, Shaping, Tables, TerminalId};
use alloc::{borrow::Cow, collections::VecDeque, vec::Vec};
use core::fmt;
use core::marker::PhantomData;

/// The sink of `syntax_` that can do all that recovery asks. `T` is that of the grammar's actions.
pub struct Builder<'s, T, X: ?Sized> {
    text: &'s X,
    gaps: Gaps<'s, X>,
    tables: &'static Tables,
    shapes: &'static Shapes,
    tape: Tape,
    links: Links,
    /// For each symbol on the parser's stack. The first belongs to none.
    rows: Vec<Row>,
    /// Within a reduction: what stands before each node that is open.
    outer: Vec<Row>,
    /// The steps of the tails that have been reduced, from right to left, and their symbols.
    aside: (Vec<[u8; 4]>, usize),
    /// What has been skipped. It waits until the reductions before it have been made.
    skipped: VecDeque<(KindId, Span)>,
    /// What has been popped for the `error` that comes next.
    popped: Option<Row>,
    /// Whether the lexer has given an empty token between two characters, such as a dedent.
    has_empty_token: bool,
    grammar: PhantomData<T>,
}

impl<'s, T, X: Slice + ?Sized> Builder<'s, T, X> {
    pub fn new(
        text: &'s X,
        gaps: Gaps<'s, X>,
        tables: &'static Tables,
        shapes: &'static Shapes,
    ) -> Self {
        let tape = Tape::new(text.bytes().len(), gaps.usual_kind());
        let mut rows = Vec::with_capacity(32);
        rows.push(Row::empty(Slot::default()));
        let (links, outer, aside, skipped, popped, grammar) = Default::default();
        Self {
            text,
            gaps,
            tables,
            shapes,
            tape,
            links,
            rows,
            outer,
            aside,
            skipped,
            popped,
            has_empty_token: false,
            grammar,
        }
    }

    #[inline(always)]
    fn token(&mut self, kind: KindId, given: Span) -> Row {
        let span = self.gaps.mend(self.text, self.tape.covered, given);
        self.gaps.fill(self.text, &mut self.tape, span);
        self.has_empty_token |=
            given.start == given.end && span.start >= given.start.min(self.text.bytes().len());
        Row::token(self.tape.push(kind, span.end))
    }

    #[inline(always)]
    fn nothing(&self) -> Row {
        Row::empty(self.rows[self.rows.len() - 1].end)
    }

    /// Pops all but `height` rows, and gives them as one.
    fn take(&mut self, height: usize) -> Row {
        let start = Row::empty(self.rows[height.saturating_sub(1)].end);
        self.rows.drain(height..).fold(start, |all, row| self.links.join(all, row))
    }

    /// Adds to `row` the skipped tokens that start before `end`.
    fn with_skipped(&mut self, mut row: Row, end: usize) -> Row {
        while let Some(&(kind, span)) = self.skipped.front().filter(|it| it.1.start < end) {
            self.skipped.pop_front();
            let token = self.token(kind, span);
            row = self.links.join(row, token);
        }
        row
    }

    fn error(&mut self, row: Row) -> Row {
        self.links.wrap(&self.tape, row, self.shapes.error(), FieldId::NONE, false)
    }

    /// Puts an error node around `row`, after the top symbol. That is in the node of whatever comes next.
    fn put_aside(&mut self, row: Row) {
        if !row.is_empty() {
            let (error, top) = (self.error(row), self.rows.len() - 1);
            self.rows[top] = self.links.join(self.rows[top], error);
        }
    }

    #[cold]
    fn put_skipped(&mut self, end: usize) {
        let row = self.with_skipped(self.nothing(), end);
        self.put_aside(row);
    }

    /// Makes one row of the top `count`.
    #[inline(always)]
    fn shape(&mut self, steps: &[[u8; 4]], count: usize) {
        let height = self.rows.len() - count;
        let (mut row, mut next) = (Row::empty(self.rows[height - 1].end), height);
        for &step in steps {
            let (field, tape) = match Shaping::unpack(step) {
                Shaping::Nodes(field) => (field, None),
                Shaping::Children(field) => (field, Some(&mut self.tape)),
                Shaping::Open => {
                    self.outer.push(row);
                    row = Row::empty(row.end);
                    continue;
                }
                Shaping::Close(kind, field) => {
                    let node = self.links.wrap(&self.tape, row, kind, field, false);
                    row = self.outer.pop().map_or(node, |before| self.links.join(before, node));
                    continue;
                }
                _ => (FieldId::NONE, None),
            };
            let symbol = self.rows[next];
            if field != FieldId::NONE {
                self.links.bind(symbol, field, tape);
            }
            (row, next) = (self.links.join(row, symbol), next + 1);
        }
        self.rows.truncate(height);
        self.rows.push(row);
    }

    /// A production with very many optional parts is reduced in pieces, from right to left.
    #[inline(never)]
    fn shape_tail(&mut self, first: Shaping, steps: &[[u8; 4]]) {
        if let Shaping::SetAside = first {
            let is_symbol =
                |&&step: &&_| !matches!(Shaping::unpack(step), Shaping::Open | Shaping::Close(..));
            self.aside.0.extend(steps.iter().rev());
            self.aside.1 += steps.iter().filter(is_symbol).count();
        } else {
            let (mut steps, count) = core::mem::take(&mut self.aside);
            steps.reverse();
            self.shape(&steps, count);
        }
    }

    /// There is none if it has too many parts. Unless the parse `is_accepted`, all of it goes in an
    /// error node, under a root of the kind `spare`.
    pub fn finish(mut self, is_accepted: bool, spare: KindId) -> Option<Store<'s, X>> {
        if !Store::<X>::fits(self.tape.len() + self.skipped.len(), self.links.len()) {
            return None;
        }
        self.put_skipped(usize::MAX);
        let (all, error) = (self.take(0), self.shapes.error());
        let root = is_accepted.then(|| self.links.absorb(all, |kind| kind != error)).flatten();
        let root = root.unwrap_or_else(|| {
            let all =
                if all.is_empty() || self.links.is_one(all, error) { all } else { self.error(all) };
            self.links.wrap(&self.tape, all, spare, FieldId::NONE, false)
        });
        self.gaps.fill(self.text, &mut self.tape, Span::at(self.text.bytes().len()));
        self.tape.shrink();
        let Self { text, mut tape, links, tables, shapes, has_empty_token, .. } = self;
        if tape.len() > Slot::ENTRIES {
            return None;
        }
        let nodes = links.into_preorder(root);
        if has_empty_token {
            nodes.iter().for_each(|node| tape.trim(node.first, node.end));
        }
        Some(Store { text: Cow::Borrowed(text), tape, nodes, tables, shapes })
    }
}

fn offsets<P: TryInto<usize>>(Span { start, end }: Span<P>) -> Span {
    let [start, end] = [start, end].map(|it| it.try_into().unwrap_or(usize::MAX));
    Span { start, end }
}

impl<T: Describe, X: ?Sized> Describe for Builder<'_, T, X> {
    type Error = T::Error;

    fn describe(error: &T::Error, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::describe(error, f)
    }
}

impl<T: Terminals<Location: TryInto<usize>> + Describe, X: Slice + ?Sized> Sink
    for Builder<'_, T, X>
{
    type Terminals = Bare<T>;
    const SALVAGES: bool = true;

    #[inline(always)]
    fn shift(&mut self, terminal: TerminalId, _: Option<()>, span: Span<T::Location>) {
        let span = offsets(span);
        if !self.skipped.is_empty() {
            self.put_skipped(span.start.saturating_add(1));
        }
        let row = self.token(terminal.into(), span);
        self.rows.push(row);
    }

    #[inline]
    fn reduce(&mut self, _: &mut T::User, production: ProductionId) -> Acted<Self> {
        let (steps, count) = (self.shapes.steps(production), self.tables.length(production));
        match steps.first().map(|&step| Shaping::unpack(step)) {
            None if count == 1 => {}
            Some(first @ (Shaping::SetAside | Shaping::TakeUp)) => {
                self.shape_tail(first, &steps[1..])
            }
            _ => self.shape(steps, count),
        }
        Ok(())
    }

    fn shift_made_up(&mut self, terminal: TerminalId, _: Option<()>, _: Option<Span<T::Location>>) {
        let error = self.shapes.error();
        let row = if terminal == TerminalId::ERROR {
            let popped = self.popped.take().unwrap_or(self.nothing());
            let all = self.with_skipped(popped, usize::MAX);
            // yacc's recovery pops `error` and shifts it again for each token that it skips.
            let grown = self.links.is_one(popped, error).then(|| self.links.absorb(all, |_| true));
            grown.flatten().unwrap_or_else(|| self.error(all))
        } else {
            self.links.wrap(&self.tape, self.nothing(), terminal.into(), FieldId::NONE, true)
        };
        self.rows.push(row);
    }

    fn skip(&mut self, matched: TerminalId, span: &Span<T::Location>) {
        self.skipped.push_back((matched.into(), offsets(span.clone())));
    }

    fn unwind(&mut self, height: usize, fate: Fate) {
        let row = self.take(height + 1);
        match fate {
            Fate::Caught => self.popped = Some(row),
            Fate::Dropped => self.put_aside(row),
            Fate::Unread => self.tape.pop(),
        }
    }
}
