//! The tokens that lead up to an error, read again on a probe.
//!
//! A mistake is often noticed some tokens late, and a lost closer pages late. No action has run for these
//! tokens, so the repair can be made where the mistake is.

use super::indentation::Indentation;
use super::search::Search;
use crate::error::{Diagnosis, Open};
use crate::mark::Mark;
use crate::parser::{Ahead, Allowance, Head, Probe, Strays};
use crate::tables::{TerminalId, Trait};
use alloc::vec::Vec;

/// Where a history begins.
#[derive(Clone, Copy)]
pub struct Start {
    pub mark: Mark,
    /// The end of the token before.
    pub before: usize,
    /// Whether reductions have been made for good that had the first token as their lookahead.
    pub has_reduced_on_lookahead: bool,
}

/// A token, and the first of the stacks before it.
#[derive(Clone, Copy)]
pub struct Passed {
    pub head: Head,
    pub mark: Mark,
    pub token: Ahead,
    /// The end of the token before.
    pub before: usize,
}

pub struct History<'t> {
    /// It is empty if recovery has no text.
    pub(super) text: &'t [u8],
    /// The last is the wrong one.
    pub(super) tokens: Vec<Passed>,
    /// All the stacks before that.
    pub(super) heads: Vec<Head>,
    pub(super) indentation: Indentation<'t>,
    pub(super) has_reduced_on_lookahead: bool,
}

impl<'t> History<'t> {
    /// Reads `count` right tokens and then the wrong one, from `heads`, with these constructs `open`.
    /// There is none if the tokens are not so for a probe, as may be where soft keywords have met a limit.
    pub fn read(
        search: &mut Search<'_, '_>,
        text: &'t [u8],
        open: &[Open],
        mut heads: Vec<Head>,
        Start { mut mark, mut before, has_reduced_on_lookahead }: Start,
        count: usize,
    ) -> Option<Self> {
        let tables = search.probe.tables;
        let mut indentation = Indentation::new(text, open);
        let mut tokens = Vec::with_capacity(count + 1);
        let mut allowance = Allowance::FULL;
        let mut strays = Strays::default();
        // Whether the stacks may differ in how they read a soft keyword, and not only by a fork.
        let mut has_readings = tables.has_soft_keywords();
        loop {
            has_readings &= heads.len() > 1;
            if has_readings
                && let Some(stays) = search
                    .probe
                    .choose_cut(&heads, mark, &mut |mark, expects| search.input.peek(mark, expects))
            {
                let mut stays = stays.into_iter();
                heads.retain(|_| stays.next() == Some(true));
            }
            let token @ Ahead { matched, span, next, .. } = search.look(&heads, mark);
            tokens.push(Passed { head: heads[0], mark, token, before });
            let mut after = Vec::new();
            match tables.has_mistakes() {
                true => after = strays.read_token(search.probe, &heads, matched),
                false => search.probe.read(&heads, matched, &mut after),
            }
            if tokens.len() > count {
                let is_wrong = after.is_empty() || count == 0;
                return is_wrong.then_some(Self {
                    text,
                    tokens,
                    heads,
                    indentation,
                    has_reduced_on_lookahead,
                });
            } else if after.is_empty()
                || !allowance.pay(core::mem::take(&mut search.probe.junction_steps))
            {
                return None;
            }
            has_readings |= tables.fallback(matched).is_some();
            heads = after;
            mark = next;
            before = span.end;

            let (state, height) = search.probe.landing;
            indentation.dissolve(height);
            if tables.is_layout(matched, span) {
                continue;
            } else if indentation
                .open()
                .next()
                .is_some_and(|open| open.closer == tables.layout.base(matched))
            {
                indentation.close(span.start);
                continue;
            }
            indentation.pass(span.start, |open| !could_follow(search.probe, &tokens, open.closer));
            if let Some(closer) = tables.hints.opened(state) {
                indentation.enter(Open { closer, height, span: None }, span);
            }
        }
    }

    /// The stacks that a repair at the token at `index` starts from.
    pub(super) fn heads_before(&self, index: usize) -> Vec<Head> {
        if index + 1 == self.tokens.len() {
            self.heads.clone()
        } else {
            [self.tokens[index].head].into()
        }
    }

    pub fn wrong(&self) -> Passed {
        self.tokens[self.tokens.len() - 1]
    }

    /// What could have come instead of the wrong token.
    pub fn diagnose(&self, search: &mut Search<'_, '_>) -> Diagnosis {
        let Ahead { matched, gap, .. } = self.wrong().token;
        search.probe.survey(&self.heads, matched, gap)
    }

    /// If no token with a text is left from the wrong one on: the index of the first after the last such.
    pub(super) fn ending(&self, search: &mut Search<'_, '_>) -> Option<usize> {
        let tables = search.probe.tables;
        let mut token = self.wrong().token;
        while tables.is_layout(token.matched, token.span) {
            token = search.input.peek(token.next, &mut |_| false);
        }
        let before = self.tokens[..self.tokens.len() - 1].iter().rev();
        let empty =
            before.take_while(|passed| tables.is_layout(passed.token.matched, passed.token.span));
        (token.matched == TerminalId::END).then(|| self.tokens.len() - 1 - empty.count())
    }

    /// Which of the tokens the opener of `open` is, unless it came before them.
    pub fn index_of(&self, open: Open) -> Option<usize> {
        self.tokens.iter().rposition(|passed| Some(passed.token.span) == open.span)
    }
}

/// Whether the last of `tokens` could come after a `closer` before it, or before a separator there.
fn could_follow(probe: &mut Probe<'_>, tokens: &[Passed], closer: TerminalId) -> bool {
    let [.., previous, last] = tokens else { return false };
    let separator = previous.token.matched;
    let has_separator = probe.tables.hints.has(separator, Trait::Separator);
    let mut follows = |head, inserted: &[TerminalId]| {
        let heads = probe.after([head].into(), inserted.iter().copied());
        probe.admits(&heads, last.token.matched)
    };
    follows(last.head, &[closer])
        || has_separator
            && [last.head, previous.head]
                .into_iter()
                .any(|head| follows(head, &[closer, separator]))
}
