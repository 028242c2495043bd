//! Reading a text ahead of the actions, on the states alone, as far as its next error.
//!
//! A mistake is often noticed some tokens late, and a lost closer pages late. No action has run for
//! what has been rehearsed, so the repair can be made where the mistake is.

use super::choice::Choice;
use super::layout::{Layout, Loss, Surplus, indentation};
use super::search::{Edit, Search};
use super::slips::{Doubt, Site};
use crate::characters::has_line_end;
use crate::engine::Head;
use crate::error::{Context, Diagnosis, Open, near_miss};
use crate::source::{Ahead, Mark};
use crate::tables::{Hints, TerminalId, Trait};
use alloc::vec::Vec;

/// How many tokens before the wrong one are tried, and how many of a line that is suspected.
const WINDOW: usize = 12;

/// A token, the first of the stacks before it, and its place.
#[derive(Clone, Copy)]
pub struct Passed {
    pub head: Head,
    pub mark: Mark,
    pub token: Ahead,
    /// The end of the token before.
    pub before: usize,
}

pub struct Rehearsal<'t> {
    text: &'t [u8],
    /// The last is wrong, or is the end of a sentence.
    tokens: Vec<Passed>,
    /// The stacks before that one.
    heads: Vec<Head>,
    layout: Layout<'t>,
}

/// A syntax error that lies ahead.
pub struct Finding {
    pub wrong: Ahead,
    pub diagnosis: Diagnosis,
    /// The edits, and the token at which they begin.
    pub repair: Option<(Vec<Edit>, Passed)>,
}

impl<'t> Rehearsal<'t> {
    /// Reads on from `heads`, after a token that has ended at `before`.
    pub fn new(
        search: &mut Search<'_, '_>,
        text: &'t [u8],
        mut heads: Vec<Head>,
        mut before: usize,
    ) -> Option<Self> {
        let (hints, mut mark) = (&search.probe.tables.hints, Mark::NEXT);
        let (mut layout, mut tokens) =
            (Layout::new(text, &search.probe.open(*heads.first()?)), Vec::new());
        loop {
            let (token @ Ahead { matched, span, next }, mut after) =
                (search.look(&heads, mark), Vec::new());
            tokens.push(Passed { head: heads[0], mark, token, before });
            search.probe.read(&heads, matched, &mut after);
            if after.is_empty() || matched == TerminalId::END {
                return Some(Self { text, tokens, heads, layout });
            }
            (heads, mark, before) = (after, next, span.end);
            let (state, height) = search.probe.landing;
            layout.dissolve(height);
            if layout.open().next().is_some_and(|open| open.closer == matched) {
                layout.close(span.start);
                continue;
            }
            layout.pass(
                span.start,
                !hints.has(matched, Trait::Beginner) && !hints.has(matched, Trait::Separator),
            );
            if let Some(closer) = hints.opened(state) {
                layout.enter(Open { closer, height, span: None }, span);
            }
        }
    }

    /// The last token that has been read.
    pub fn last(&self) -> Passed {
        self.tokens[self.tokens.len() - 1]
    }

    /// There is none at the end of a sentence, or at a lexer's error.
    pub fn finding(mut self, search: &mut Search<'_, '_>, is_wary: bool) -> Option<Finding> {
        let Passed { mark, token: wrong, before, .. } = self.last();
        let is_right = search.probe.admit(&self.heads, wrong.matched).is_some();
        if is_right || wrong.matched == search.probe.tables.unmatched() {
            return None;
        }
        let (mut diagnosis, sites) =
            (search.probe.survey(&self.heads, wrong.matched), self.sites(search));
        let choice = self
            .first_of_several(search)
            .or_else(|| search.choose(&self.heads, mark, &sites, is_wary));
        let repair =
            choice.map(|Choice { edits, back }| (edits, self.tokens[self.tokens.len() - 1 - back]));
        let is_made_good = |loss: &Loss| {
            let mut sites = self.closings(&search.probe.tables.hints, *loss).into_iter();
            sites.any(|site| {
                repair
                    .as_ref()
                    .is_some_and(|it| (&it.0, it.1.mark) == (&site.favourites[0], site.mark))
            })
        };
        let context = &mut diagnosis.context;
        context.open = match self.layout.losses().rfind(is_made_good) {
            Some(loss) => [loss.open].into(),
            None => self.layout.open().take(Context::MAX_OPEN).collect(),
        };
        (context.before, context.is_laid_out) = (before, true);
        Some(Finding { wrong, diagnosis, repair })
    }

    fn site(&self, index: usize, favourites: Vec<Vec<Edit>>, others: Option<Doubt>) -> Site {
        let Passed { head, mark, .. } = self.tokens[index];
        Site { head, mark, back: self.tokens.len() - 1 - index, favourites, others }
    }

    /// The index of the token at `start`.
    fn index(&self, start: usize) -> usize {
        self.tokens[..self.tokens.len() - 1]
            .partition_point(|passed| passed.token.span.start < start)
    }

    /// Where a lost closer may belong: before the token that shows it, or before a separator there.
    fn closings(&self, hints: &Hints, loss: Loss) -> Vec<Site> {
        let index = self.index(loss.before);
        let is_separator = |at: &usize| hints.has(self.tokens[*at].token.matched, Trait::Separator);
        let site = |at| self.site(at, [[Edit::Insert(loss.open.closer)].into()].into(), None);
        [index].into_iter().chain(index.checked_sub(1).filter(is_separator)).map(site).collect()
    }

    /// Where a text ends with several closers lost, each is a mistake of its own.
    fn first_of_several(&self, search: &mut Search<'_, '_>) -> Option<Choice> {
        let Passed { head, mark, token, .. } = self.last();
        let is_wanted = token.matched == TerminalId::END && self.layout.open().nth(1).is_some();
        let loss = self.layout.losses().find(|loss| is_wanted && loss.is_plain)?;
        let site = self.closings(&search.probe.tables.hints, loss).swap_remove(0);
        let config = search.apply(&site, &site.favourites[0])?;
        let (heads, _) = search.catch_up(config, mark)?;
        let is_better = search.probe.height(heads[0]) < search.probe.height(head);
        is_better.then(|| Choice { edits: site.favourites[0].clone(), back: site.back })
    }

    /// Where the mistake may be, the likeliest first.
    fn sites(&mut self, search: &mut Search<'_, '_>) -> Vec<Site> {
        let (hints, last, wrong) =
            (&search.probe.tables.hints, self.tokens.len() - 1, self.last().token);
        // A text that is cut off is best finished, not changed.
        let others = (wrong.matched != TerminalId::END).then_some(Doubt::Usual);
        let near = (last.saturating_sub(WINDOW)..=last).rev();
        let mut sites =
            Vec::from_iter(near.map(|at| self.site(at, self.favourites(search, at), others)));
        let losses = self.layout.losses().rev().take(Context::MAX_OPEN);
        sites.extend(losses.flat_map(|loss| self.closings(hints, loss)));
        match hints
            .has(wrong.matched, Trait::Closer)
            .then(|| self.layout.surplus(wrong.span.start))
            .flatten()
        {
            Some(Surplus::Closer(start)) if start < wrong.span.start => {
                sites.push(self.site(self.index(start), [[Edit::Delete].into()].into(), None));
            }
            Some(Surplus::Line(start)) => {
                let is_on_line = |&at: &usize| {
                    !has_line_end(&self.text[start..self.tokens[at].token.span.start])
                };
                let first = self.index(start);
                let length = (first..last).take(WINDOW).take_while(is_on_line).count();
                // What is missing at the end of the line stands before the next token.
                let line = first..(first + length + 1).min(last);
                sites.extend(
                    line.map(|at| {
                        self.site(at, self.favourites(search, at), Some(Doubt::Suspected))
                    }),
                );
            }
            _ => {}
        }
        sites
    }

    /// Whether a line that ends with an operator is followed by this token, which is indented no further.
    fn follows_loose_end(&self, search: &Search<'_, '_>, index: usize) -> bool {
        let Some(last) = index.checked_sub(1).map(|at| self.tokens[at].token) else { return false };
        let (start, tables) = (self.tokens[index].token.span.start, search.probe.tables);
        (tables.hints.has(last.matched, Trait::Operator)
            || tables.names[last.matched.index()].0 == "=")
            && has_line_end(&self.text[last.span.end..start])
            && indentation(self.text, start).len() <= indentation(self.text, last.span.start).len()
    }

    /// Replacing a word by a keyword that it nearly is; deleting a sign that is doubled, or a separator
    /// before a closer; giving an operator at the end of a line its operand; replacing a wrong closer
    /// by one that an operand follows, as `until`.
    fn favourites(&self, search: &Search<'_, '_>, index: usize) -> Vec<Vec<Edit>> {
        let (tables, last) = (search.probe.tables, self.tokens.len() - 1);
        let (Ahead { matched, span, .. }, wrong) =
            (self.tokens[index].token, self.last().token.matched);
        let has = |terminal, wanted| tables.hints.has(terminal, wanted);
        let distance = |&keyword: &TerminalId| {
            let name = tables.names[keyword.index()].0;
            let is_candidate = has(keyword, Trait::Keyword) && !has(matched, Trait::Quoted);
            Some((is_candidate.then(|| near_miss(&self.text[span.range()], name))??, keyword))
        };
        let mut keywords = Vec::from_iter(search.insertable.iter().filter_map(distance));
        keywords.sort();
        let mut favourites = Vec::from_iter(
            keywords.into_iter().map(|it| [Edit::Insert(it.1), Edit::Delete].into()),
        );
        let is_doubled = index == last
            && last > 0
            && self.tokens[last - 1].token.matched == wrong
            && has(wrong, Trait::Quoted);
        let is_trailing =
            index + 1 == last && has(matched, Trait::Separator) && has(wrong, Trait::Closer);
        favourites.extend((is_doubled || is_trailing).then(|| [Edit::Delete].into()));
        let ends = search
            .insertable
            .iter()
            .filter(|_| index < last && self.follows_loose_end(search, index));
        favourites.extend(
            ends.filter(|&&it| has(it, Trait::Valued)).map(|&it| [Edit::Insert(it)].into()),
        );
        let closer = self.layout.open().next().map(|open| open.closer);
        if let Some(closer) =
            closer.filter(|&it| index == last && it != wrong && has(wrong, Trait::Closer))
        {
            let operand = search.insertable.iter().find(|&&it| has(it, Trait::Valued));
            favourites.extend(
                operand.map(|&it| [Edit::Insert(closer), Edit::Insert(it), Edit::Delete].into()),
            );
        }
        favourites
    }
}
