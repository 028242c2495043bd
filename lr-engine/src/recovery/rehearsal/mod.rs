//! Reading a text ahead of the actions, on the states alone, as far as its next error.
//!
//! A mistake is often noticed some tokens late, and a lost closer pages late. No action has run for
//! what has been rehearsed, so the repair can be made where the mistake is.

mod suspects;

use super::choice::Choice;
use super::layout::{Layout, Loss};
use super::search::{Edit, Search};
use crate::engine::{Allowance, Head, Probe};
use crate::error::{Context, Diagnosis, Open};
use crate::source::{Ahead, Expects, Mark};
use crate::tables::{TerminalId, Trait};
use alloc::vec::Vec;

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

/// Edits, and the token at which they begin.
pub struct Remedy {
    pub edits: Vec<Edit>,
    pub first: Passed,
}

/// A syntax error that lies ahead.
pub struct Finding {
    pub wrong: Ahead,
    pub diagnosis: Diagnosis,
    pub repair: Option<Remedy>,
}

impl<'t> Rehearsal<'t> {
    /// Reads on from `heads`, with these constructs `open`, after a token that has ended at `before`.
    pub fn new(
        search: &mut Search<'_, '_>,
        (text, open): (&'t [u8], &[Open]),
        mut heads: Vec<Head>,
        mut before: usize,
    ) -> Option<Self> {
        let (hints, mut mark) = (&search.probe.tables.hints, Mark::NEXT);
        let (mut layout, mut tokens) = (Layout::new(text, open), Vec::new());
        let mut allowance = Allowance::FULL;
        // Whether the stacks may differ in how they read a soft keyword, and not only by a fork.
        let mut has_readings = search.probe.tables.has_soft_keywords();
        loop {
            has_readings &= heads.len() > 1;
            let peek = &mut |mark, expects: Expects<'_>| Some((search.ahead)(mark, expects));
            if let Some(stays) =
                has_readings.then(|| search.probe.choose_cut(&heads, mark, peek)).flatten()
            {
                heads = heads
                    .into_iter()
                    .zip(stays)
                    .filter_map(|(head, stays)| stays.then_some(head))
                    .collect();
            }
            let (token @ Ahead { matched, span, next }, mut after) =
                (search.look(&heads, mark), Vec::new());
            tokens.push(Passed { head: *heads.first()?, mark, token, before });
            search.probe.read(&heads, matched, &mut after);
            if after.is_empty() || matched == TerminalId::END {
                return Some(Self { text, tokens, heads, layout });
            } else if !allowance.pay(core::mem::take(&mut search.probe.junction_steps)) {
                return None;
            }
            has_readings |= search.probe.tables.fallback(matched).is_some();
            (heads, mark, before) = (after, next, span.end);
            let (state, height) = search.probe.landing;
            layout.dissolve(height);
            if layout.open().next().is_some_and(|open| open.closer == matched) {
                layout.close(span.start);
                continue;
            }
            layout.pass(span.start, |open| !could_follow(search.probe, &tokens, open.closer));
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
        let is_right = search.probe.admits(&self.heads, wrong.matched);
        if is_right || wrong.matched == search.probe.tables.unmatched() {
            return None;
        }
        let (mut diagnosis, sites) =
            (search.probe.survey(&self.heads, wrong.matched), self.sites(search));
        let choice = self
            .first_of_several(search)
            .or_else(|| search.choose(&self.heads, mark, &sites, is_wary));
        let repair = choice.map(|Choice { edits, back }| Remedy {
            edits,
            first: self.tokens[self.tokens.len() - 1 - back],
        });
        let is_made_good = |loss: &Loss| {
            let mut sites = self.closings(search.probe.tables, *loss).into_iter();
            sites.any(|site| {
                repair.as_ref().is_some_and(|it| {
                    site.favourites.contains(&it.edits) && it.first.mark == site.mark
                })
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

    /// Where a text ends with several closers lost, each is a mistake of its own.
    fn first_of_several(&self, search: &mut Search<'_, '_>) -> Option<Choice> {
        let Passed { head, mark, token, .. } = self.last();
        let is_wanted = token.matched == TerminalId::END && self.layout.open().nth(1).is_some();
        let loss = self.layout.losses().find(|loss| is_wanted && loss.is_plain)?;
        let site = self.closings(search.probe.tables, loss).swap_remove(0);
        let is_better = |edits: &&Vec<Edit>| {
            let end = search.apply(&site, edits).and_then(|config| search.catch_up(config, mark));
            end.is_some_and(|(heads, _)| search.probe.height(heads[0]) < search.probe.height(head))
        };
        Some(Choice { edits: site.favourites.iter().find(is_better)?.clone(), back: site.back })
    }
}

/// Whether the last of `tokens` could come after a `closer` before it, or before a separator there.
fn could_follow(probe: &mut Probe<'_>, tokens: &[Passed], closer: TerminalId) -> bool {
    let [.., previous, last] = tokens else { return false };
    let separator =
        Some(previous.token.matched).filter(|&it| probe.tables.hints.has(it, Trait::Separator));
    [(last.head, None), (last.head, separator), (previous.head, separator)]
        .into_iter()
        .take(if separator.is_some() { 3 } else { 1 })
        .any(|(head, separator)| {
            let heads = probe.after([head].into(), [closer].into_iter().chain(separator));
            probe.admits(&heads, last.token.matched)
        })
}
