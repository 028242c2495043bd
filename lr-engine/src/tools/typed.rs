//! The word that is being typed at a cursor.

use super::highlights::STRING;
use crate::characters::{is_in_word, is_line_end};
use crate::input::text::{Contents, Reader, Slice};
use crate::span::Span;
use crate::tables::{DfaState, TerminalId};
use crate::tree::syntax::store::Store;
use core::ops::Range;

const QUOTES: &[u8] = b"\"'`";

impl<X: Slice + ?Sized> Store<'_, X> {
    /// What is being typed at `offset`, unless that is a comment or a string.
    pub(super) fn typed_at(&self, offset: usize) -> Option<Range<usize>> {
        let text = self.text.bytes();
        let is_around = |span: &Span| {
            span.start < offset && offset <= span.end && !begins_word(&text[span.start..offset])
        };
        if self.notes.unfinished.iter().any(is_around)
            || self.notes.endless_comment.is_some_and(|start| start < offset)
        {
            return None;
        }
        let nothing = offset..offset;
        let Some(slot) = offset.checked_sub(1).and_then(|last| self.tape.slot_at(last)) else {
            return Some(nothing);
        };
        let mut span = self.span(slot, slot.next());
        let token = &text[span.clone()];
        let terminal = TerminalId(self.tape.kind(slot).0.into());
        let is_inside = offset < span.end;
        if self.is_comment(slot) {
            return (!is_inside && self.is_closed(span)).then_some(nothing);
        } else if self.is_trivia(self.tape.kind(slot)) {
            return Some(nothing);
        } else if terminal == self.tables.unmatched() && text[span.start..offset].contains(&b' ') {
            // The user's lexer has failed on more than a word, as on a comment that is not closed.
            return None;
        } else if self.class(slot) == Some(STRING) {
            // The user's lexer may give a string that lacks its closing quote.
            let is_open = self.functions.is_none()
                && QUOTES.contains(&token[0])
                && !token[1..].contains(&token[0]);
            return (!is_inside && !is_open && !self.is_verbatim(terminal)).then_some(nothing);
        }
        let is_word = is_in_word(text[offset - 1]) || self.goes_on(token);
        if !is_inside && (!is_word || self.class(slot) == Some("operator")) {
            return Some(nothing);
        }
        // The start of a keyword may be no token, or several that match nothing.
        while terminal == self.tables.unmatched()
            && let Some(last) = span.start.checked_sub(1).filter(|&at| is_in_word(text[at]))
            && let Some(previous) = self.tape.slot_at(last)
        {
            span.start = self.tape.offset(previous);
        }
        Some(span)
    }

    /// Whether the lexer would go on from `token` with a letter or a digit, as from the `my-` of `my-name`.
    fn goes_on(&self, token: &[u8]) -> bool {
        self.tables.lexicon.is_some_and(|lexicon| {
            let state =
                token.iter().try_fold(DfaState::ORDINARY, |state, &byte| lexicon.step(state, byte));
            state.is_some_and(|state| b"a1".iter().any(|&byte| lexicon.step(state, byte).is_some()))
        })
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
}

/// Whether an unfinished token is letters so far, or a sign such as the `$` of a variable.
#[inline]
fn begins_word(text: &[u8]) -> bool {
    text.iter().copied().all(is_in_word) || matches!(text, [sign] if !QUOTES.contains(sign))
}
