//! What could have come instead of a wrong token, and what a report needs to know of the stack.

use super::Parser;
use super::memory::{Below, Head, Thread};
use super::probe::{FORCED_REDUCTIONS, Probe};
use crate::error::{Context, Describe, Diagnosis, Error, Open, Scene, Stop};
use crate::mark::Gap;
use crate::span::Span;
use crate::tables::{Straying, TerminalId, Trait};
use alloc::vec::Vec;

/// Open constructs are looked for among so many entries of the stack.
const MAX_ENTRIES: usize = 512;

impl Parser {
    /// What can come after `gap`.
    pub fn diagnose(&mut self, gap: Gap) -> Diagnosis {
        let (mut probe, heads) = self.probe();
        probe.diagnose(&heads, gap)
    }

    /// The error for what has stopped a parse here.
    #[cold]
    #[inline(never)]
    pub fn error<L, A, P: Clone, T>(
        &mut self,
        stop: Stop<L, A, P>,
        mut scene: Scene<P, T>,
        describe: Describe<A>,
    ) -> Error<L, A, P, T> {
        let found = if let Stop::Syntax(found) = stop { Some(found) } else { None };
        if found.is_some() && scene.open.is_empty() {
            scene.open = self.open(&|_| None);
        }
        let gap = scene.gap;
        stop.into_error(self.tables, scene, describe, || {
            let Some(found) = found else { return self.diagnose(gap) };
            let (mut probe, heads) = self.probe();
            probe.survey(&heads, found, gap)
        })
    }

    /// The openers that wait for their closers, the innermost first. `span_at` gives the span of the
    /// token that has led to the real stack's state at a height.
    pub fn open<P>(&mut self, span_at: &dyn Fn(usize) -> Option<Span<P>>) -> Vec<Open<P>> {
        let (probe, heads) = self.probe();
        let Some(&head) = heads.first() else { return Vec::new() };
        let real = probe.real_height(head);
        let place = |Open { closer, height, .. }: Open| Open {
            closer,
            height,
            span: span_at(height).filter(|_| height < real),
        };
        probe.open(head).into_iter().map(place).collect()
    }
}

impl Probe<'_> {
    /// The message of the innermost known mistake that the first of `heads` is in.
    pub fn begun_mistake(&self, heads: &[Head]) -> Option<&'static str> {
        let mistakes = self.tables.mistakes?;
        let mut entries = self.downwards(*heads.first()?).take(MAX_ENTRIES);
        entries.find_map(|head| mistakes.message_inside(head.state))
    }

    /// What can come after any of `heads`, and then `gap`. That is nothing which only a known mistake takes.
    pub fn diagnose(&mut self, heads: &[Head], gap: Gap) -> Diagnosis {
        let mut diagnosis = self.allowing(Straying::Never, |probe| probe.expectations(heads, gap));
        if diagnosis.context.expected.is_empty() {
            diagnosis.mistake = self.begun_mistake(heads);
        }
        diagnosis
    }

    fn expectations(&mut self, heads: &[Head], gap: Gap) -> Diagnosis {
        let mut diagnosis = Diagnosis::new(self.tables);
        let heads = Vec::from_iter(heads.iter().map(|&head| self.unsettled(head)));
        for terminal in self.tables.terminals() {
            let variant = self.tables.layout.variant(terminal, gap);
            for &head in &heads {
                let step = self.tables.step(head.state, variant);
                self.explore(head.into(), step, variant, |probe, Thread { head, .. }, _| {
                    for head in probe.downwards(head).take(probe.raised + 1) {
                        diagnosis.note(terminal, head.state, probe.height(head));
                    }
                });
            }
        }
        diagnosis
    }

    /// A diagnosis of a token that matches `found`, after any of `heads`.
    pub fn survey(&mut self, heads: &[Head], found: TerminalId, gap: Gap) -> Diagnosis {
        let tables = self.tables;
        let mut diagnosis = self.diagnose(heads, gap);
        let Some(&head) = heads.first() else { return diagnosis };
        let context = &mut diagnosis.context;
        let base = tables.layout.base(found);
        let mut narrower = [Gap::Space, Gap::Nothing].into_iter().filter(|_| base != found);
        context.fitting_gap =
            narrower.find(|&gap| self.admits(heads, tables.layout.variant(base, gap)));
        let top = self.unsettled(head);
        let under = Vec::from_iter(self.downwards(top).nth(1));
        let mut leads_on = |heads: &[Head], first| {
            let after = self.after(heads.into(), [first]);
            first != TerminalId::END && self.admits(&after, found)
        };
        let expected = context.expected.iter().map(|expectation| expectation.terminal);
        context.fillers = expected.filter(|&terminal| leads_on(heads, terminal)).collect();
        let keywords = tables.terminals().filter(|&own| tables.hints.has(own, Trait::Keyword));
        context.keywords = keywords.filter(|&keyword| leads_on(&under, keyword)).collect();
        diagnosis
    }

    /// The openers on the stack of `top`, without their spans.
    fn open(&self, top: Head) -> Vec<Open> {
        let mut open = Vec::new();
        let mut heads = self.downwards(top).take(MAX_ENTRIES);
        let mut skipped = 0;
        while open.len() < Context::MAX_OPEN
            && let Some(head) = heads.nth(skipped)
        {
            let (closer, distance) = self.tables.hints.pair(head.state);
            let height = self.height(head).saturating_sub(distance);
            open.extend(closer.map(|closer| Open { closer, height, span: None }));
            skipped = if closer.is_some() { distance } else { distance.saturating_sub(1) };
        }
        open
    }

    /// `head` before the empty reductions that needed no lookahead.
    fn unsettled(&mut self, head: Head) -> Head {
        let mut earliest = head;
        let mut under = head;
        for _ in 0..self.height(head).min(FORCED_REDUCTIONS) {
            // Under a junction there is more than one way back.
            if self.junction(under).is_some_and(|junction| under.below == Below::Node(junction)) {
                break;
            }
            under = self.pop(under.below);
            let Some(_) = self.tables.forced_step(under.state) else { break };
            earliest = if self.settled(under) == head { under } else { earliest };
        }
        earliest
    }
}
