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
    /// For each entry, its comments.
    comments: Vec<RegexSet>,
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
        let whole = RegexSet::new(language.entries.iter().map(expression)).unwrap();
        let comments = language.entries.iter().map(|entry| {
            RegexSet::new(entry.comments.iter().map(|text| format!("^(?:{text})$"))).unwrap()
        });
        Self { language, whole, comments: comments.collect() }
    }

    /// The entries that match all of `text`.
    pub fn matches(&self, text: &[u8]) -> Vec<usize> {
        self.whole.matches(text).into_iter().collect()
    }

    /// Whether the string of one entry is a word of the terminal `host`, and so cannot cut a longer one.
    fn is_host(&self, host: usize, string: &Entry) -> bool {
        let Entry { is_literal, is_contextual, .. } = self.language.entries[host];
        let matches = |text: &str| self.matches(text.as_bytes()).contains(&host);
        let is_word = string.text.contains(char::is_alphanumeric);
        let is_terminal = host < self.language.spec.terminals.len();
        (is_terminal && string.is_literal && !is_literal && matches(&string.text))
            && (!is_contextual || is_word && !matches(&format!("{} ", string.text)))
    }

    /// The entry that wins at the start of `rest`, and the length of its match.
    fn winner(&self, rest: &[u8], expects: &dyn Fn(usize) -> bool) -> Option<(usize, usize)> {
        let entries = &self.language.entries;
        let ending_at = |end| self.matches(&rest[..end]).into_iter().map(move |it| (it, end));
        let all = Vec::from_iter((1..=rest.len()).flat_map(ending_at));
        let cuts_word = |(index, end): (usize, usize)| {
            all.iter().any(|&(host, longer)| longer > end && self.is_host(host, &entries[index]))
        };
        let mut rivals = all.clone();
        rivals.retain(|&found| expects(found.0) && !cuts_word(found));
        if !rivals.iter().any(|&(index, _)| entries[index].is_contextual) {
            rivals = all.iter().copied().filter(|found| !entries[found.0].is_contextual).collect();
        }
        rivals.into_iter().max_by_key(|&(it, end)| (end, entries[it].is_literal, entries[it].rank))
    }

    /// How much is skipped of the `length` bytes that `skip` matches at the start of `rest`.
    fn skipped(
        &self,
        (skip, length): (usize, usize),
        rest: &[u8],
        expects: &dyn Fn(usize) -> bool,
    ) -> usize {
        let mut at = 0;
        loop {
            let comment =
                (at..=rest.len()).rfind(|&end| self.comments[skip].is_match(&rest[at..end]));
            at = comment.unwrap_or(at + 1).min(length);
            let is_contextual = |index: usize| self.language.entries[index].is_contextual;
            let is_rival = |index| is_contextual(index) && expects(index);
            if at == length
                || self.winner(&rest[at..], &is_rival).is_some_and(|won| is_rival(won.0))
            {
                return at;
            }
        }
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
            let (index, mut length) = self.winner(&text[at..], &expects).ok_or(at)?;
            if expects(index) {
                end = at + length;
                tokens.push(index as Token);
                cut.push((self.language.name(index), at..end));
                reading = if is_list { reading } else { spec.read(&tokens, |_| None) };
            } else if index < spec.terminals.len() {
                return Err(at);
            } else if !is_list {
                length = self.skipped((index, length), &text[at..], &expects);
            }
            at += length;
        }
        if reading.is_sentence { Ok(cut) } else { Err(end) }
    }
}
