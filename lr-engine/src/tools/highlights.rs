//! The class of each token, under the names of LSP's semantic tokens.

use crate::characters::is_in_word;
use crate::input::text::Slice;
use crate::tables::{TerminalId, Trait};
use crate::tree::syntax::notes::Highlight;
use crate::tree::syntax::store::Store;
use crate::tree::syntax::tape::Slot;
use crate::tree::syntax::{Syntax, View};
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

pub const STRING: &str = "string";
const COMMENT: &str = "comment";
const KEYWORD: &str = "keyword";
const VARIABLE: &str = "variable";

/// A terminal with one of these words in its name is a string, whatever its text.
const STRING_WORDS: [&str; 7] = ["string", "str", "char", "text", "template", "regex", "regexp"];

/// What a terminal says about the class of its tokens.
#[derive(Clone, Copy)]
enum Nature {
    Known(&'static str),
    /// A keyword or a sign.
    Fixed,
    /// A name or a literal.
    Open,
}

impl<X: Slice + ?Sized> Store<'_, X> {
    fn nature(&self, terminal: TerminalId) -> Nature {
        let tables = self.tables;
        if let Some(class) = self.entry.meanings.highlight(terminal) {
            return Nature::Known(class);
        } else if terminal == tables.unmatched() {
            return Nature::Open;
        } else if tables.hints.has(terminal, Trait::Keyword) || tables.text(terminal).is_some() {
            return Nature::Fixed;
        }
        let mut words = tables.name(terminal).split('_');
        let is_string =
            words.any(|word| STRING_WORDS.iter().any(|own| own.eq_ignore_ascii_case(word)));
        if is_string || self.is_verbatim(terminal) { Nature::Known(STRING) } else { Nature::Open }
    }

    pub(super) fn is_verbatim(&self, terminal: TerminalId) -> bool {
        self.tables
            .lexicon
            .is_some_and(|lexicon| lexicon.verbatims.iter().any(|own| own == terminal.0))
    }

    /// The class of the token at `slot`, but for any `#[highlight]` in a production.
    pub(super) fn class(&self, slot: Slot) -> Option<&'static str> {
        self.class_by(slot, |terminal| self.nature(terminal))
    }

    fn class_by(
        &self,
        slot: Slot,
        nature: impl FnOnce(TerminalId) -> Nature,
    ) -> Option<&'static str> {
        let kind = self.tape.kind(slot);
        let terminal = TerminalId(kind.0.into());
        let text = &self.text.bytes()[self.span(slot, slot.next())];
        if self.is_trivia(kind) {
            return self.is_comment(slot).then_some(COMMENT);
        }
        Some(match (nature(terminal), text) {
            (_, []) => return None,
            (Nature::Known(class), _) => class,
            (_, [b'"' | b'`', ..] | [_, .., b'"' | b'\'' | b'`']) => STRING,
            _ if terminal == self.tables.unmatched() => return None,
            (_, [b'0'..=b'9', ..] | [b'.' | b'-' | b'+', b'0'..=b'9', ..]) => "number",
            (Nature::Open, [b'\'', _, ..]) if !text[1..].iter().copied().all(is_in_word) => STRING,
            (Nature::Open, _) if text.iter().copied().any(is_in_word) => VARIABLE,
            _ if text.trim_ascii().is_empty() => return None,
            _ if text[0].is_ascii_alphabetic()
                || String::from_utf8_lossy(text).contains(char::is_alphabetic) =>
            {
                KEYWORD
            }
            _ => "operator",
        })
    }

    /// Whether all the tokens of `symbol` get its class, as one token does and a list of keywords. Otherwise only the
    /// names do.
    fn is_whole(&self, symbol: &Highlight) -> bool {
        let slots = self.tape.slots_from(symbol.first).take_while(|&slot| slot < symbol.end);
        let classes = || {
            slots
                .clone()
                .filter(|&slot| !self.is_trivia(self.tape.kind(slot)))
                .filter_map(|slot| self.class(slot))
        };
        classes().nth(1).is_none() || classes().all(|class| class == KEYWORD)
    }
}

impl<V: View<'static>, E> Syntax<'_, V, E> {
    /// The span and the class of each token, in the order of the text. Blanks and missing tokens have none.
    ///
    /// A class is `"keyword"`, `"operator"`, `"number"`, `"string"`, `"comment"` or `"variable"`, unless a
    /// `#[highlight("…")]` in the grammar gives another.
    pub fn highlights(&self) -> impl Iterator<Item = (Range<usize>, &'static str)> {
        let store = &self.store;
        let terminals = (0..=store.tables.unmatched().0).map(TerminalId);
        let natures = Vec::from_iter(terminals.map(|terminal| store.nature(terminal)));
        // The symbols that have not begun are popped from the back, an outer one before those inside it.
        let mut coming = store.notes.highlights.clone();
        coming.sort_by_key(|symbol| (Reverse(symbol.first), symbol.end));
        let mut open = Vec::<(Highlight, bool)>::new();
        let length = store.text.bytes().len();
        let endless = store.notes.endless_comment;
        let slots = store.tape.slots_from(Slot::default());
        let slots = slots
            .take_while(move |&slot| endless.is_none_or(|start| store.tape.offset(slot) < start));
        let tokens = slots.filter_map(move |slot| {
            let mut class = store.class_by(slot, |terminal| natures[terminal.index()])?;
            while open.pop_if(|(symbol, _)| symbol.end <= slot).is_some() {}
            while let Some(symbol) = coming.pop_if(|symbol| symbol.first <= slot) {
                open.extend((slot < symbol.end).then(|| (symbol, store.is_whole(&symbol))));
            }
            if let Some(&(symbol, is_whole)) = open.last()
                && (class == VARIABLE || is_whole && !store.is_trivia(store.tape.kind(slot)))
            {
                class = store.entry.meanings.classes[usize::from(symbol.class)];
            }
            Some((store.span(slot, slot.next()), class))
        });
        tokens.chain(endless.map(|start| (start..length, COMMENT)))
    }
}
