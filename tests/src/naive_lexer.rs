//! The rules of matching as the documentation gives them, on the `regex` crate and Earley's recogniser.

use lr_test_support::Token;
use lr_test_support::languages::{Entry, Language};
use regex::bytes::RegexSet;
use std::ops::Range;

/// The name and the span of each token, or where the first error begins.
pub type Cut = Result<Vec<(String, Range<usize>)>, usize>;

pub struct NaiveLexer<'l> {
    language: &'l Language,
    /// Anchored at both ends, since `regex` finds the first match and not the longest.
    whole: RegexSet,
}

fn expression(entry: &Entry) -> String {
    match entry {
        Entry { is_literal: false, text, .. } => format!("^(?:{text})$"),
        Entry { ignores_case: false, text, .. } => format!("^{}$", regex::escape(text)),
        Entry { text, .. } => format!("^(?i-u:{})$", regex::escape(text)),
    }
}

impl<'l> NaiveLexer<'l> {
    pub fn new(language: &'l Language) -> Self {
        Self { language, whole: RegexSet::new(language.entries.iter().map(expression)).unwrap() }
    }

    /// The entries that match all of `text`.
    pub fn matches(&self, text: &[u8]) -> Vec<usize> {
        self.whole.matches(text).into_iter().collect()
    }

    /// The entry that wins at the start of `rest`, and the length of its match.
    fn winner(&self, rest: &[u8], expects: impl Fn(usize) -> bool) -> Option<(usize, usize)> {
        let entries = &self.language.entries;
        let ending_at = |end| self.matches(&rest[..end]).into_iter().map(move |it| (it, end));
        let mut all = Vec::from_iter((1..=rest.len()).flat_map(ending_at));
        match all.iter().any(|&(index, _)| entries[index].is_contextual && expects(index)) {
            true => all.retain(|&(index, _)| expects(index)),
            false => all.retain(|&(index, _)| !entries[index].is_contextual),
        }
        all.into_iter().max_by_key(|&(it, end)| (end, entries[it].is_literal, entries[it].rank))
    }

    pub fn cut(&self, text: &[u8]) -> Cut {
        let (spec, mut tokens, mut cut) = (&self.language.spec, Vec::new(), Vec::new());
        let mut at = if text.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        let (mut reading, mut end) = (spec.read(&[], |_| None), at);
        // A list takes any token, and reading it again for each would take long.
        let is_list = self.language.entries.iter().all(|entry| !entry.is_contextual);
        while at < text.len() {
            let expected = &reading.places[reading.places.len() - 1].expected;
            let expects = |index| expected.contains(&(index as Token));
            let (index, length) = self.winner(&text[at..], expects).ok_or(at)?;
            if expects(index) {
                end = at + length;
                tokens.push(index as Token);
                cut.push((self.language.name(index), at..end));
                reading = if is_list { reading } else { spec.read(&tokens, |_| None) };
            } else if index < spec.terminals.len() {
                return Err(at);
            }
            at += length;
        }
        if reading.is_sentence { Ok(cut) } else { Err(end) }
    }
}
