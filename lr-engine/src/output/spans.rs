//! The span of each symbol on the stack, in a grammar whose actions use spans.

use super::values::push;
use crate::span::Span;
use alloc::vec::Vec;

pub struct Spans<P = usize> {
    /// Each ends where the last token at or before it does. The first belongs to no symbol.
    all: Vec<Span<P>>,
    /// The topmost entry whose symbol has no tokens, or 0, and those under it. A token's own span
    /// may be empty, and still counts.
    empty: usize,
    lower_empties: Vec<usize>,
    /// Those of them that stand for something that recovery has made up.
    made_up: Vec<usize>,
    /// Where the lookahead starts, if the grammar asks for that.
    pub next: P,
}

impl<P: Clone> Spans<P> {
    #[inline]
    pub fn new(origin: P) -> Self {
        let mut all = Vec::with_capacity(32);
        all.push(Span::at(origin.clone()));
        Self { all, empty: 0, lower_empties: Vec::new(), made_up: Vec::new(), next: origin }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, span: Span<P>) {
        push(&mut self.all, span);
    }

    /// Where the last token ends.
    #[inline]
    pub fn end(&self) -> P {
        self.all[self.all.len() - 1].end.clone()
    }

    /// The number of symbols.
    pub(super) fn height(&self) -> usize {
        self.all.len() - 1
    }

    /// Adds a symbol that recovery has made up. It stands for the tokens of any `extent`.
    pub(super) fn push_made_up(&mut self, extent: Option<Span<P>>) {
        let is_empty = extent.is_none();
        self.all.push(extent.unwrap_or_else(|| Span::at(self.end())));
        if is_empty {
            self.mark_empty(true);
            // `@start` before a terminal does not look ahead.
            self.next = self.end();
        }
    }

    /// Says that the top symbol has no tokens.
    fn mark_empty(&mut self, is_made_up: bool) {
        self.made_up.extend(is_made_up.then(|| self.all.len() - 1));
        self.lower_empties.push(core::mem::replace(&mut self.empty, self.all.len() - 1));
    }

    /// The first entry from `index` on that has tokens, or the one after the last.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_with_tokens(&self, index: usize) -> usize {
        if self.empty < index { index } else { self.past_empties(index) }
    }

    fn past_empties(&self, index: usize) -> usize {
        let under =
            self.lower_empties.iter().rposition(|&place| place < index).map_or(0, |at| at + 1);
        let empties = self.lower_empties[under..].iter().chain([&self.empty]);
        index + empties.zip(index..).take_while(|(empty, at)| *empty == at).count()
    }

    /// Of the top `count` symbols, the span of those from `from` up to `to`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(&self, count: usize, from: usize, to: usize) -> Span<P> {
        let first = self.all.len() - count;
        let with_tokens = self.first_with_tokens(first + from);
        let end = &self.all[first + to - 1].end;
        let start = if with_tokens < first + to { &self.all[with_tokens].start } else { end };
        Span { start: start.clone(), end: end.clone() }
    }

    /// Where the next token starts, after so many of the top `count` symbols. One that is made up
    /// counts, so that a start before it does not lie beyond an end after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start_after(&self, count: usize, passed: usize) -> P {
        let index = self.all.len() - count + passed;
        let next = if self.empty < index { index } else { self.past_real_empties(index) };
        self.all.get(next).map_or(&self.next, |span| &span.start).clone()
    }

    fn past_real_empties(&self, index: usize) -> usize {
        let made_up = self.made_up.iter().rev().take_while(|&&place| place >= index).last();
        self.past_empties(index).min(made_up.map_or(usize::MAX, |&place| place))
    }

    /// As [`Self::of`], with LALRPOP's positions: what is empty spans the gap between its neighbours in
    /// the first of the `scopes` around it that has any, or else lies at the lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn among(
        &self,
        count: usize,
        from: usize,
        to: usize,
        scopes: &[(usize, usize)],
    ) -> Span<P> {
        let own = &self.all[self.all.len() - count..];
        let (start, end) = match scopes.iter().find(|scope| scope.0 < scope.1) {
            _ if from < to => (&own[from].start, &own[to - 1].end),
            None => (&self.next, &self.next),
            Some(scope) if from == scope.0 => (&own[from].start, &own[from].start),
            Some(scope) if from == scope.1 => (&own[from - 1].end, &own[from - 1].end),
            Some(_) => (&own[from - 1].end, &own[from].start),
        };
        Span { start: start.clone(), end: end.clone() }
    }

    /// With LALRPOP's positions: adds an empty rule, and gives its span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_next(&mut self) -> Span<P> {
        self.all.push(Span::at(self.next.clone()));
        Span::at(self.next.clone())
    }

    /// Pops all but `height` symbols. It gives the span of those and of any tokens `after` them,
    /// unless there are no tokens at all.
    pub(crate) fn take(&mut self, height: usize, after: Option<Span<P>>) -> Option<Span<P>> {
        self.all.extend(after);
        let first = height + 1;
        let end = self.end();
        let start = self.all.get(self.first_with_tokens(first)).map(|span| span.start.clone());
        while self.empty >= first {
            self.made_up.pop_if(|place| *place == self.empty);
            self.empty = self.lower_empties.pop().unwrap_or(0);
        }
        self.all.truncate(first);
        start.map(|start| Span { start, end })
    }

    /// Makes one symbol of the top `count`, and gives its span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn merge(&mut self, count: usize) -> Span<P> {
        let first = self.all.len().wrapping_sub(count);
        match self.all.get_mut(first..) {
            Some(spans @ [_, ..]) if self.empty < first => {
                let span =
                    Span { start: spans[0].start.clone(), end: spans[count - 1].end.clone() };
                spans[0].end = span.end.clone();
                self.all.truncate(first + 1);
                span
            }
            _ => self.merge_empties(first - 1),
        }
    }

    /// The same above `height`, where there is no symbol or one has no tokens.
    fn merge_empties(&mut self, height: usize) -> Span<P> {
        let is_made_up = self.made_up.last().is_some_and(|&place| place > height);
        let with_tokens = self.take(height, None);
        let is_empty = with_tokens.is_none();
        let span = with_tokens.unwrap_or_else(|| Span::at(self.end()));
        self.all.push(span.clone());
        if is_empty {
            self.mark_empty(is_made_up);
        }
        span
    }
}
