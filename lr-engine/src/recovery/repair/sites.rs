//! Where in a [`History`] the mistake may be, and which repairs the text itself speaks for.

use super::history::{History, Passed};
use super::indentation::{Loss, Surplus, indentation, width};
use super::search::{Edit, Search};
use super::single::{Evidence, Site};
use crate::characters::has_line_end;
use crate::error::{Context, near_miss};
use crate::parser::Ahead;
use crate::tables::{Empty, Tables, TerminalId, Trait};
use alloc::vec::Vec;

/// How many tokens before the wrong one are tried, and how many of a line that is suspected.
const MAX_BACK: usize = 12;

impl History<'_> {
    /// The user's lexer may have given any span.
    fn part(&self, start: usize, end: usize) -> &[u8] {
        self.text.get(start..end).unwrap_or_default()
    }

    fn site(&self, index: usize, suggested: Vec<Vec<Edit>>, others: Option<Evidence>) -> Site {
        let Passed { head, mark, .. } = self.tokens[index];
        let has_reduced_on_lookahead = self.has_reduced_on_lookahead && index == 0;
        Site {
            head,
            mark,
            back: self.tokens.len() - 1 - index,
            has_reduced_on_lookahead,
            suggested,
            others,
        }
    }

    /// The index of the token at `start`.
    fn index(&self, start: usize) -> usize {
        self.tokens[..self.tokens.len() - 1]
            .partition_point(|passed| passed.token.span.start < start)
    }

    /// Where a lost closer may belong: before the token that shows it, or before a separator there.
    pub(super) fn closings(&self, tables: &Tables, loss: Loss) -> Vec<Site> {
        let index = self.index(loss.before);
        let closer = Edit::Insert(loss.open.closer);
        let word =
            self.part(self.tokens[index].token.span.start, self.tokens[index].token.span.end);
        let is_alone = self.tokens.get(index + 1).is_some_and(|next| {
            has_line_end(self.part(next.before, next.token.span.end))
                || next.token.matched == TerminalId::END
        });
        if is_alone && near_miss(word, tables.name(loss.open.closer)).is_some() {
            return [self.site(index, [[closer, Edit::Delete].into()].into(), None)].into();
        }
        let previous = index.checked_sub(1).map(|at| self.tokens[at].token.matched);
        let Some(separator) =
            previous.filter(|&terminal| tables.hints.has(terminal, Trait::Separator))
        else {
            return [self.site(index, [[closer].into()].into(), None)].into();
        };
        let here = [[closer].into(), [closer, Edit::Insert(separator)].into()].into();
        // A closer on a line of its own is the better edit, where there is a next line to put it before.
        if tables.layout.role(separator).is_some()
            && tables.layout.terminal(Empty::Indent).is_none()
        {
            return [self.site(index, here, None)].into();
        }
        [self.site(index, here, None), self.site(index - 1, [[closer].into()].into(), None)].into()
    }

    /// Where the mistake may be, the likeliest first.
    pub(super) fn sites(&mut self, search: &mut Search<'_, '_>) -> Vec<Site> {
        let hints = &search.probe.tables.hints;
        let last = self.tokens.len() - 1;
        let wrong = self.wrong().token;
        // A text that is cut off is best finished, not changed.
        let first_changed = self.ending(search).map_or(0, |first| {
            first + usize::from(first == last && wrong.matched == TerminalId::END)
        });
        let near = last.saturating_sub(MAX_BACK);
        let far = self.line_starts(search.probe.tables).into_iter().filter(|&at| at < near);
        let site = |at| {
            self.site(
                at,
                self.suggested(search, at),
                (at >= first_changed).then_some(Evidence::None),
            )
        };
        let mut sites = Vec::from_iter((near..=last).rev().chain(far).map(site));
        // A line end may have been made just because the token could not come.
        let follows_line_end = last > 0
            && search.probe.tables.layout.role(self.tokens[last - 1].token.matched)
                == Some(Empty::LineEnd);
        let edits = self.for_wrong_gap(search);
        sites[usize::from(follows_line_end && edits == Some([Edit::Join].into()))]
            .suggested
            .extend(edits);
        let losses = self.indentation.losses().rev().take(Context::MAX_OPEN);
        sites.extend(losses.flat_map(|loss| self.closings(search.probe.tables, loss)));
        match hints
            .has(wrong.matched, Trait::Closer)
            .then(|| self.indentation.surplus(wrong.span.start))
            .flatten()
        {
            Some(Surplus::Closer(start)) if start < wrong.span.start => {
                sites.push(self.site(self.index(start), [[Edit::Delete].into()].into(), None));
            }
            Some(Surplus::Line(start)) => {
                let is_on_line =
                    |&at: &usize| !has_line_end(self.part(start, self.tokens[at].token.span.start));
                let first = self.index(start);
                let length = (first..last).take(MAX_BACK).take_while(is_on_line).count();
                // What is missing at the end of the line stands before the next token.
                let line = first..(first + length + 1).min(last);
                sites.extend(line.map(|at| {
                    self.site(at, self.suggested(search, at), Some(Evidence::Indentation))
                }));
            }
            _ => {}
        }
        sites
    }

    /// With margins: the tokens that begin the lines whose mistakes show late. Those are this line and the one
    /// before, and for a wrong margin also the header and the first line of the innermost block.
    fn line_starts(&self, tables: &Tables) -> Vec<usize> {
        if !tables.layout.has_margins() {
            return Vec::new();
        }
        let last = self.tokens.len() - 1;
        let role = |at: usize| tables.layout.role(self.tokens[at].token.matched);
        let lines_before = |end: usize| {
            (0..=end).rev().filter(move |&at| at == 0 || role(at - 1) == Some(Empty::LineEnd))
        };
        let mut starts = Vec::from_iter(lines_before(last).take(2));
        let mut closed = 0;
        let is_open = |&at: &usize| {
            closed += i32::from(role(at) == Some(Empty::Dedent))
                - i32::from(role(at) == Some(Empty::Indent));
            closed < 0
        };
        if !self.wrong().mark.layout.phase.follows_token()
            && let Some(indent) = (0..last).rev().find(is_open)
        {
            starts.extend(lines_before(indent).take(2));
        }
        starts.sort_unstable();
        starts.dedup();
        let with_margin =
            |start: usize| start..=(start..last).find(|&at| role(at).is_none()).unwrap_or(last);
        starts.into_iter().rev().flat_map(with_margin).collect()
    }

    /// Closing the gap before a token that must have a smaller one, or taking the open margin that a line's is nearest to.
    fn for_wrong_gap(&self, search: &mut Search<'_, '_>) -> Option<Vec<Edit>> {
        let tables = search.probe.tables;
        let Passed { mark, token, .. } = self.wrong();
        if tables.layout.base(token.matched) != token.matched {
            let is_blank = self.part(mark.offset, token.span.start).trim_ascii().is_empty();
            return is_blank.then(|| [Edit::Join].into());
        } else if token.matched != tables.unmatched()
            || !tables.is_margin(token.matched, token.span)
        {
            return None;
        }
        let own = width(indentation(self.text, search.look(&[], token.next).span.start));
        let margins = &search.input.layouter()?.margins;
        let distance = |margin| width(margins.text(margin)).abs_diff(own);
        let is_outer = distance(margins.outer(mark.layout.margin)?) < distance(mark.layout.margin);
        Some(
            [if is_outer {
                Edit::Insert(tables.layout.terminal(Empty::Dedent)?)
            } else {
                Edit::Delete
            }]
            .into(),
        )
    }

    /// Whether a line that ends with an operator is followed by this token, which is indented no further.
    fn follows_loose_end(&self, search: &Search<'_, '_>, index: usize) -> bool {
        let Some(last) = index.checked_sub(1).map(|at| self.tokens[at].token) else { return false };
        let start = self.tokens[index].token.span.start;
        let tables = search.probe.tables;
        (tables.hints.has(last.matched, Trait::Operator) || tables.name(last.matched) == "=")
            && has_line_end(self.part(last.span.end, start))
            && indentation(self.text, start).len() <= indentation(self.text, last.span.start).len()
    }

    /// Replacing a word by a keyword that it nearly is; deleting a sign that is doubled, or a separator
    /// before a closer, or the line end before the wrong token; giving an operator at the end of a line its operand; replacing a wrong closer
    /// by one that an operand follows, as `until`.
    fn suggested(&self, search: &Search<'_, '_>, index: usize) -> Vec<Vec<Edit>> {
        let tables = search.probe.tables;
        let last = self.tokens.len() - 1;
        let Ahead { matched, span, .. } = self.tokens[index].token;
        let wrong = self.wrong().token.matched;
        let has = |terminal, wanted| tables.hints.has(terminal, wanted);
        let distance = |&keyword: &TerminalId| {
            let name = tables.name(keyword);
            let is_candidate = has(keyword, Trait::Keyword) && !has(matched, Trait::Quoted);
            Some((
                is_candidate.then(|| near_miss(self.part(span.start, span.end), name))??,
                keyword,
            ))
        };
        let mut keywords = Vec::from_iter(search.insertable.iter().filter_map(distance));
        keywords.sort();
        let mut suggested = Vec::from_iter(
            keywords.into_iter().map(|keyword| [Edit::Insert(keyword.1), Edit::Delete].into()),
        );
        let is_doubled = index == last
            && last > 0
            && self.tokens[last - 1].token.matched == wrong
            && has(wrong, Trait::Quoted);
        let is_trailing = index + 1 == last
            && has(matched, Trait::Separator)
            && (has(wrong, Trait::Closer)
                || has(wrong, Trait::Keyword) && tables.name(matched) == ",");
        // With margins, such a line more likely lacks its indentation.
        let breaks_line = index + 1 == last
            && tables.layout.role(matched) == Some(Empty::LineEnd)
            && !tables.layout.has_margins();
        suggested.extend((is_doubled || is_trailing || breaks_line).then(|| [Edit::Delete].into()));
        let ends = search
            .insertable
            .iter()
            .filter(|_| index < last && self.follows_loose_end(search, index));
        suggested.extend(
            ends.filter(|&&terminal| has(terminal, Trait::Valued))
                .map(|&terminal| [Edit::Insert(terminal)].into()),
        );
        let closer = self.indentation.open().next().map(|open| open.closer);
        if let Some(closer) = closer
            .filter(|&terminal| index == last && terminal != wrong && has(wrong, Trait::Closer))
        {
            let operand = search.insertable.iter().find(|&&terminal| has(terminal, Trait::Valued));
            suggested.extend(operand.map(|&operand| {
                [Edit::Insert(closer), Edit::Insert(operand), Edit::Delete].into()
            }));
        }
        suggested
    }
}
