//! What can come at a cursor.

use super::retrace::{JUST_TYPED, Retrace};
use super::roles::Role;
use crate::error::{Terminal, near_miss};
use crate::input::text::Slice;
use crate::mark::{Gap, Phase};
use crate::parser::{Head, Probe};
use crate::span::Span;
use crate::tables::{Empty, StateId, Straying, TerminalId};
use crate::tree::syntax::notes::Detour;
use crate::tree::syntax::store::Store;
use crate::tree::syntax::tape::Slot;
use crate::tree::syntax::{Syntax, View};
use alloc::vec::Vec;
use core::iter::successors;
use core::ops::Range;

/// What can be typed at a cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completions {
    /// The word that is being typed, which a completion replaces; or else the empty span at the cursor.
    pub span: Range<usize>,
    /// Each terminal that can come where `span` begins, whatever has been typed there.
    pub items: Vec<Completion>,
}

/// A terminal that can come at a cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// The terminal.
    pub terminal: Terminal,
    /// Its text, if it has just one, as a keyword or a sign has.
    pub text: Option<&'static str>,
    /// The bindings that it could fill. They say what a name there would be.
    pub roles: Vec<Role>,
}

impl<V: View<'static>, E> Syntax<'_, V, E> {
    /// The terminals that can come at the cursor `offset`. There are none inside a comment or a string.
    ///
    /// Errors before the cursor count as repaired, and the text after it has no say. The time is in proportion to
    /// the text before the cursor.
    #[must_use]
    pub fn completions(&self, offset: usize) -> Completions {
        let store = &self.store;
        let text = store.text.bytes();
        let mut offset = offset.min(text.len());
        while store.text.part(Span { start: 0, end: offset }).is_none() {
            offset -= 1;
        }
        match store.typed_at(offset) {
            Some(span) => Completions { items: store.completions(span.start), span },
            None => Completions { span: offset..offset, items: Vec::new() },
        }
    }
}

impl<X: Slice + ?Sized> Store<'_, X> {
    /// The place on the tape after the last token with a text that ends by `offset`, and where that ends.
    fn after_last_token(&self, offset: usize) -> (Slot, usize) {
        let mut at = offset;
        while let Some(slot) = at.checked_sub(1).and_then(|last| self.tape.slot_at(last)) {
            let span = self.span(slot, slot.next());
            if span.end <= offset && !self.is_trivia(self.tape.kind(slot)) {
                return (slot.next().next(), span.end);
            }
            at = span.start;
        }
        (Slot::default(), 0)
    }

    /// Where the repair begins that has deleted one of the last tokens before `end`, if one has. A misspelt keyword
    /// does not count.
    fn repair_of_typed(&self, end: usize) -> Option<usize> {
        let start_of_last = |&end: &usize| {
            let (after, end) = self.after_last_token(end);
            (end > 0).then(|| self.tape.offset(after.previous().previous()))
        };
        let first = successors(Some(end), start_of_last).take(JUST_TYPED + 1).last()?;
        let mut last = None;
        let deleted = self.notes.detours.iter().find_map(|&(slot, detour)| {
            let previous = last.replace((slot, detour));
            let Detour::Skip = detour else { return None };
            let token = self.tape.past(slot, |kind| self.is_trivia(kind));
            let span = self.span(token, token.next());
            let is_misspelt = matches!(previous, Some((own, Detour::Insert(keyword)))
                if own == slot && near_miss(&self.text.bytes()[span.clone()], self.tables.name(keyword)).is_some());
            ((first..end).contains(&span.start) && !span.is_empty() && !is_misspelt).then_some(span.start)
        })?;
        self.notes.errors.iter().map(|error| error.repaired_from).rfind(|&from| from <= deleted)
    }

    fn completions(&self, start: usize) -> Vec<Completion> {
        let (end, last_end) = self.after_last_token(start);
        let mut empty = self
            .tape
            .slots_from(end)
            .filter(|&slot| !self.is_trivia(self.tape.kind(slot)))
            .take_while(|slot| self.tape.offset(slot.next()) <= start)
            .map(|slot| slot.next().next());
        // The user's lexer has made its own empty tokens. With `lexer` they depend on what is typed at the cursor.
        let end = if self.functions.is_none() { empty.by_ref().last().unwrap_or(end) } else { end };
        // An error that shows only after the last token may be just what has not been typed yet.
        let later = self.notes.errors.iter().filter(|error| error.at >= last_end);
        let unrepaired = later.map(|error| error.repaired_from).fold(last_end, usize::min);
        let up_to = |unrepaired| {
            let mut retrace = Retrace::new(self);
            retrace.follow(self.after_last_token(unrepaired).0);
            let is_whole = retrace.read(end);
            (retrace, is_whole)
        };
        // A repair may also have deleted what has just been typed, because nothing follows that yet.
        let undone = self.repair_of_typed(last_end).map(|from| up_to(from.min(unrepaired)));
        let (mut retrace, _) =
            undone.filter(|(_, is_whole)| *is_whole).unwrap_or_else(|| up_to(unrepaired));
        let mut items = self.items(&mut retrace, start);
        if items.is_empty() && !self.notes.errors.is_empty() {
            // The line before the cursor cannot end as it stands, so its repair counts after all.
            retrace = Retrace::new(self);
            retrace.follow(empty.next().unwrap_or(end));
            items = self.items(&mut retrace, start);
        }
        if items.is_empty() && !self.notes.errors.is_empty() {
            // The cursor's own margin is wrong.
            retrace.mark.layout.phase = Phase::UsedUp;
            items = self.items(&mut retrace, start);
        }
        items
    }

    /// The terminals that can come at `start`, after whatever empty tokens each of them would bring.
    fn items(&self, retrace: &mut Retrace<'_, X>, start: usize) -> Vec<Completion> {
        let tables = self.tables;
        let line = retrace.line(start);
        let mut trying = retrace.trying();
        let mut items = Vec::new();
        for terminal in tables.terminals().filter(|&terminal| terminal != TerminalId::END) {
            let mut heads = match tables.layout.role(terminal) {
                // A line can still be ended, but a margin cannot be typed after the blanks.
                Some(Empty::LineEnd)
                    if line.gap != Gap::LineEnd && trying.mark.layout.depth == 0 =>
                {
                    trying.heads.clone()
                }
                Some(_) => continue,
                None => trying.before(terminal, line).0,
            };
            let variant = tables.layout.variant(terminal, line.gap);

            let mut roles = Vec::new();
            // A known mistake that the text has begun is followed, but its own tokens are not offered.
            trying.probe.allowing(Straying::Continues, |probe| {
                heads.retain(|&head| is_offered(probe, head, variant));
                heads.iter().for_each(|&head| self.add_roles(probe, head, variant, &mut roles));
            });
            let terminal = Terminal::new(tables, terminal).filter(|_| !heads.is_empty());
            items.extend(terminal.map(|terminal| Completion {
                terminal,
                text: tables.text(terminal.id()),
                roles,
            }));
        }
        items
    }
}

/// Whether `terminal` can come after `head`, other than as a symbol of a known mistake.
#[inline]
fn is_offered(probe: &mut Probe<'_>, head: Head, terminal: TerminalId) -> bool {
    probe.allowing(Straying::Never, |probe| probe.can_take(head, terminal))
        || probe.tables.mistakes.is_some_and(|mistakes| {
            let tables = probe.tables;
            // A state can be inside a mistake and inside a correct production at once.
            let is_sound = |state: StateId| {
                mistakes.message_inside(state).is_none()
                    || tables.terminals().any(|next| {
                        tables.step(state, next).shift().is_some()
                            && tables.straying(state.into(), next) == Straying::Never
                    })
            };
            let mut leaves = false;
            probe.shifts(head, terminal, |_, state| leaves |= is_sound(state));
            leaves
        })
}
