//! From a sentence's terminals to a text that the lexer cuts into just those.
//!
//! What a blank does depends on the parser: it keeps `>` `>` from being `>>`, and in a string it is
//! part of the text. So nothing is predicted. A draft is read by the real lexer and parser, and
//! around the first token that comes back wrong, other texts and separators are tried.

use super::words::{Style, Words};
use crate::run::text::reader::Reader;
use crate::run::text::tape::Token;
use lr_core::automaton::StateId;
use lr_core::grammar::{Empty, Layout, Lexicon, PatternId, TerminalId};
use lr_core::lexer::Lexer;
use std::collections::BTreeMap;

/// The most times that the drafts of one sentence are read.
const MAX_READINGS: usize = 400;
const MAX_SEPARATORS: usize = 5;

/// What each block adds to the margin.
const MARGIN: &[u8] = b"    ";

/// A token in a draft.
#[derive(Clone)]
struct Piece {
    terminal: TerminalId,
    /// What stands between it and the token before.
    separator: Vec<u8>,
    text: Vec<u8>,
    /// A terminal of layout has no text, and decides the separator of the next one that has.
    role: Option<Empty>,
}

/// What to try at a token that has been misread.
struct Change {
    /// The new separators before the token and after it. None keeps the one that is there.
    separators: [Option<Vec<u8>>; 2],
    /// Of the new texts.
    style: Style,
}

pub struct Speller<'s> {
    reader: Reader,
    start: StateId,
    words: Words<'s>,
    layout: Option<&'s Layout>,
    /// The pattern of each terminal, or none if no text for it is known.
    patterns: BTreeMap<TerminalId, Option<PatternId>>,
    /// The empty text, and texts that the lexer skips. The usual separator is first.
    separators: Vec<Vec<u8>>,
}

impl<'s> Speller<'s> {
    pub fn new(
        reader: Reader,
        start: StateId,
        lexicon: &'s Lexicon,
        lexer: &'s Lexer,
        seed: u64,
    ) -> Self {
        let mut words = Words::new(lexicon, lexer, seed);
        let all = &lexicon.patterns;
        let is_skip = |&id: &PatternId| all[id].terminal().is_none() && !all[id].has_function;
        let skips =
            Vec::from_iter(all.ids().filter(is_skip).filter_map(|id| words.text(id, Style::Usual)));
        let mut separators = Vec::new();
        for text in [" ", "", "\n", "\t"].map(Vec::from).into_iter().chain(skips) {
            let is_skipped = text.is_empty() || words.winner(&text).is_some_and(|id| is_skip(&id));
            // A second kind of blank would take the place of a comment, and seldom do better.
            let is_redundant = text == b"\t" && separators.len() > 1;
            if is_skipped && !is_redundant && !separators.contains(&text) {
                separators.push(text);
            }
        }
        separators.truncate(MAX_SEPARATORS);
        let patterns = all.iter().filter_map(|(id, pattern)| {
            let has_text = !pattern.has_function && words.start(id).is_some();
            Some((pattern.terminal()?, has_text.then_some(id)))
        });
        Self {
            reader,
            start,
            patterns: patterns.collect(),
            words,
            layout: lexicon.layout.as_ref(),
            separators,
        }
    }

    /// The terminals that a function finishes, or that never win.
    pub fn unwritable(&self) -> impl Iterator<Item = TerminalId> {
        self.patterns.iter().filter(|(_, pattern)| pattern.is_none()).map(|(terminal, _)| *terminal)
    }

    /// The error is the index of the token that no text could be found for.
    pub fn spell(&mut self, terminals: &[TerminalId]) -> Result<Vec<u8>, usize> {
        let mut draft = Vec::<Piece>::new();
        for (index, &terminal) in terminals.iter().enumerate() {
            let text = self.text(terminal, Style::Usual).ok_or(index)?;
            let sides = [draft.last().and_then(|last| last.text.last()), text.first()];
            let is_apart = sides.into_iter().flatten().any(u8::is_ascii_whitespace);
            let separator = if is_apart { Vec::new() } else { self.separators[0].clone() };
            draft.push(Piece { terminal, separator, text, role: self.role(terminal) });
        }
        let mut wrong = self.first_misread(&draft);
        let mut readings = 1..MAX_READINGS;
        while let Some(at) = wrong {
            let mut changes = self.changes(&draft, at).into_iter().zip(&mut readings);
            let better = changes.find_map(|(change, _)| {
                let changed = self.changed(&draft, at, change)?;
                let wrong = self.first_misread(&changed);
                wrong.is_none_or(|later| later > at).then_some((changed, wrong))
            });
            (draft, wrong) = better.ok_or(at)?;
        }
        Ok(written(&draft).0)
    }

    fn role(&self, terminal: TerminalId) -> Option<Empty> {
        self.layout?.role(terminal)
    }

    fn text(&mut self, terminal: TerminalId, style: Style) -> Option<Vec<u8>> {
        if self.role(terminal).is_some() {
            return Some(Vec::new());
        }
        self.words.text((*self.patterns.get(&terminal)?)?, style)
    }

    /// The index of the first token of `draft` that the lexer or the parser does not take as meant.
    fn first_misread(&self, draft: &[Piece]) -> Option<usize> {
        let (text, meant) = written(draft);
        let reading = self.reader.read(self.start, &text);
        let plain = |token: &Token| Token {
            terminal: self.reader.base(token.terminal),
            span: token.span.clone(),
        };
        let wrong = (0..meant.len())
            .find(|&at| reading.tokens.get(at).map(plain).as_ref() != Some(&meant[at]));
        if reading.run.outcome.is_ok() {
            return wrong;
        }
        // A token that is right in itself may have been refused for the gap before it.
        let has_gap = reading.tokens.last().is_some_and(|last| plain(last) != *last);
        let refused = if has_gap { reading.tokens.len() - 1 } else { meant.len() };
        Some(wrong.unwrap_or(meant.len()).min(refused))
    }

    /// The changes to try at the token `at`, the smallest first; then all twice more with unusual
    /// texts.
    fn changes(&self, draft: &[Piece], at: usize) -> Vec<Change> {
        let others = |at: usize| {
            let piece = draft.get(at).filter(|_| at > 0);
            let others = self
                .separators
                .iter()
                .filter(|other| piece.is_some_and(|own| own.separator != **other));
            Vec::from_iter([None].into_iter().chain(others.cloned().map(Some)))
        };
        let before = others(at);
        let after = others(at + 1);
        let mut pairs =
            Vec::from_iter((0..before.len()).flat_map(|a| (0..after.len()).map(move |b| (a, b))));
        pairs.sort_by_key(|&(a, b)| (a.max(b), a + b));
        let pairs = pairs.iter().map(|&(a, b)| [before[a].clone(), after[b].clone()]);
        let in_style = |style| pairs.clone().map(move |separators| Change { separators, style });
        [Style::Usual, Style::Unusual, Style::Unusual].into_iter().flat_map(in_style).collect()
    }

    /// With new texts for the token `at` and the next. A new separator also goes between the later
    /// pairs of the same terminals, or a long sentence would take a reading for each.
    fn changed(
        &mut self,
        draft: &[Piece],
        at: usize,
        Change { separators, style }: Change,
    ) -> Option<Vec<Piece>> {
        let mut changed = draft.to_vec();
        let pair = |at: usize| (draft[at - 1].terminal, draft[at].terminal);
        for (own, separator) in (at..draft.len()).zip(separators) {
            changed[own].text = self.text(draft[own].terminal, style)?;
            let Some(separator) = separator else { continue };
            let later = (at + 2..draft.len()).filter(|&later| pair(later) == pair(own));
            later.chain([own]).for_each(|index| changed[index].separator.clone_from(&separator));
        }
        Some(changed)
    }
}

/// The text, and the tokens that it is meant to be.
fn written(draft: &[Piece]) -> (Vec<u8>, Vec<Token>) {
    let mut all = Vec::new();
    let mut tokens = Vec::new();
    let mut blocks = 0_usize;
    let mut has_line_ended = false;
    for Piece { terminal, separator, text, role } in draft {
        match role {
            Some(Empty::LineEnd) => has_line_ended = true,
            Some(Empty::Indent) => blocks += 1,
            Some(Empty::Dedent) => blocks = blocks.saturating_sub(1),
            None if std::mem::take(&mut has_line_ended) => {
                all.extend(b"\n".iter().chain(&MARGIN.repeat(blocks)))
            }
            None if all.is_empty() => all.extend(MARGIN.repeat(blocks)),
            None => all.extend(separator),
        }
        tokens.push(Token { terminal: *terminal, span: all.len()..all.len() + text.len() });
        all.extend(text);
    }
    (all, tokens)
}
