//! What can come at a cursor.

use super::highlights::STRING;
use super::retrace::Retrace;
use super::roles::Role;
use crate::characters::{is_in_word, is_line_end};
use crate::error::Terminal;
use crate::input::text::{Contents, Reader, Slice};
use crate::mark::{Gap, Phase};
use crate::span::Span;
use crate::tables::{Empty, Straying, TerminalId};
use crate::tree::syntax::store::Store;
use crate::tree::syntax::tape::Slot;
use crate::tree::syntax::{Syntax, View};
use alloc::vec::Vec;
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
    /// What is being typed at `offset`, unless that is a comment or a string.
    fn typed_at(&self, offset: usize) -> Option<Range<usize>> {
        let text = self.text.bytes();
        let is_around = |span: &Span| {
            span.start < offset
                && offset <= span.end
                && !text[span.start..offset].iter().copied().all(is_in_word)
        };
        if self.notes.unfinished.iter().any(is_around) {
            return None;
        }
        let Some(slot) = offset.checked_sub(1).and_then(|last| self.tape.slot_at(last)) else {
            return Some(offset..offset);
        };
        let mut span = self.span(slot, slot.next());
        let terminal = TerminalId(self.tape.kind(slot).0.into());
        let is_inside = offset < span.end;
        if self.is_comment(slot) {
            return (!is_inside && self.is_closed(span)).then_some(offset..offset);
        } else if self.is_trivia(self.tape.kind(slot)) {
            return Some(offset..offset);
        } else if self.class(slot) == Some(STRING) {
            return (!is_inside && !self.is_verbatim(terminal)).then_some(offset..offset);
        } else if !is_inside
            && !(is_in_word(text[offset - 1]) && self.class(slot) != Some("operator"))
        {
            return Some(offset..offset);
        }
        // The start of a keyword may be no token, or several that match nothing.
        while terminal == self.tables.unmatched()
            && let Some(previous) = span
                .start
                .checked_sub(1)
                .filter(|&at| is_in_word(text[at]))
                .and_then(|at| self.tape.slot_at(at))
        {
            span.start = self.tape.offset(previous);
        }
        Some(span)
    }

    /// Whether a letter that is typed just after the `comment` would be no part of it.
    fn is_closed(&self, comment: Range<usize>) -> bool {
        let text = self.text.bytes();
        let longer = [&text[comment.clone()], b"a"].concat();
        if let Some(contents) = self.functions.and_then(|own| Contents::new(&longer, own)) {
            let skip = Reader::new(self.tables, contents).skip((0..longer.len()).into(), true);
            return skip.is_some_and(|(_, end)| end < longer.len());
        }
        // The user's lexer cannot be asked. A comment that ends its line is open, unless it has a usual closer.
        let closers: [&[u8]; 7] = [b"\n", b"*/", b"*)", b"-}", b"|#", b"]]", b"-->"];
        text.get(comment.end).is_some_and(|&byte| !is_line_end(byte))
            || closers.iter().any(|closer| text[..comment.end].ends_with(closer))
    }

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
        let mut retrace = Retrace::new(self);
        retrace.follow(self.after_last_token(unrepaired).0);
        retrace.read(end);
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
        let (mut probe, heads) = retrace.parser.probe();
        let mut items = Vec::new();
        for terminal in tables.terminals().filter(|&terminal| terminal != TerminalId::END) {
            let mut heads = heads.clone();
            let mut mark = retrace.mark;
            match tables.layout.role(terminal) {
                // A line can still be ended, but a margin cannot be typed after the blanks.
                Some(Empty::LineEnd) if line.gap != Gap::LineEnd && mark.layout.depth == 0 => {}
                Some(_) => continue,
                None => {
                    while let Some(empty) = retrace.layouter.empty_token(
                        tables,
                        self.text.bytes(),
                        mark,
                        terminal,
                        line,
                        &mut |own| probe.admits(&heads, own),
                    ) {
                        heads = probe.after(heads, [empty.matched]);
                        mark = empty.next;
                    }
                }
            }
            let variant = tables.layout.variant(terminal, line.gap);

            let mut roles = Vec::new();
            probe.allowing(Straying::Never, |probe| {
                heads.retain(|&head| probe.can_take(head, variant));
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
