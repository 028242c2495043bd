//! Random texts on which a pattern wins, and which a person can read.
//!
//! A text is a cheapest way through the lexer's automaton, where an unreadable byte costs much. At
//! the first state that takes one of a few plain words, the way goes through that word: so a name
//! is `total`, a number `42`, and a string has one of them between its quotes.

use fastrand::Rng;
use lr_core::grammar::{Form, Lexicon, PatternId};
use lr_core::id::IdVec;
use lr_core::lexer::{Dfa, DfaStateId, Lexer};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// A later list is for a state that takes no word of an earlier one.
const WORDS: [&[&str]; 3] = [
    &["a", "b", "n", "x", "y", "foo", "bar", "item", "size", "total"],
    &["0", "1", "2", "3", "7", "10", "42", "100"],
    &["A", "B", "X", "Foo", "Item", "MAX", "SIZE"],
];

/// The most bytes that are taken at random, for a text that is unlike the usual ones.
const MAX_RANDOM_BYTES: usize = 4;

/// From each state, the cost of the cheapest way to a match.
type Costs = IdVec<DfaStateId, Option<usize>>;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// With a plain word in it, where one fits.
    Usual,
    /// It begins with random bytes. This is for when the usual texts are misread.
    Unusual,
}

pub struct Words<'w> {
    lexicon: &'w Lexicon,
    lexer: &'w Lexer,
    /// The edges into each state: where from, and at what cost.
    sources: IdVec<DfaStateId, Vec<(DfaStateId, usize)>>,
    costs: BTreeMap<PatternId, Costs>,
    rng: Rng,
}

impl<'w> Words<'w> {
    pub fn new(lexicon: &'w Lexicon, lexer: &'w Lexer, seed: u64) -> Self {
        let mut sources = lexer.dfa.states.map(|_| Vec::new());
        for (from, state) in lexer.dfa.states.iter() {
            for edge in &state.edges {
                let cheapest = (edge.first..=edge.last).map(cost).min();
                sources[edge.to].extend(cheapest.map(|cost| (from, cost)));
            }
        }
        Self { lexicon, lexer, sources, costs: BTreeMap::new(), rng: Rng::with_seed(seed) }
    }

    /// Where the matches of `pattern` begin. One that never wins as an ordinary pattern may yet win
    /// against a contextual one.
    pub fn start(&self, pattern: PatternId) -> Option<DfaStateId> {
        let is_ordinary = !self.lexicon.patterns[pattern].is_contextual()
            && self.lexer.examples[pattern].is_some();
        if is_ordinary { Some(self.lexer.start) } else { self.lexer.own_starts[pattern] }
    }

    /// Which ordinary pattern wins on just `text`.
    pub fn winner(&self, text: &[u8]) -> Option<PatternId> {
        self.lexer.dfa.states[self.lexer.dfa.after(self.lexer.start, text)?].winner
    }

    /// A text on which `pattern` wins.
    pub fn text(&mut self, pattern: PatternId, style: Style) -> Option<Vec<u8>> {
        let dfa = &self.lexer.dfa;
        let mut state = self.start(pattern)?;
        if let Form::Literal { text, .. } = &self.lexicon.patterns[pattern].form
            && dfa.states[dfa.after(state, text.as_bytes())?].winner == Some(pattern)
        {
            return Some(text.clone().into_bytes());
        }
        let costs = self.costs.entry(pattern).or_insert_with(|| costs(dfa, &self.sources, pattern));
        let random_bytes =
            if style == Style::Unusual { self.rng.usize(1..=MAX_RANDOM_BYTES) } else { 0 };
        let mut text = Vec::new();
        let mut wants_word = style == Style::Usual;
        loop {
            let left = costs[state]?;
            let leads_on = |text: &[u8]| costs[dfa.after(state, text)?];
            let word = WORDS.iter().filter(|_| wants_word).find_map(|words| {
                let fitting = words
                    .iter()
                    .map(|word| word.as_bytes())
                    .filter(|word| leads_on(word).is_some());
                self.rng.choice(Vec::from_iter(fitting)).map(<[u8]>::to_vec)
            });
            wants_word &= word.is_none();
            let mut byte = || {
                let random = (b' '..=b'~')
                    .filter(|&byte| text.len() < random_bytes && leads_on(&[byte]).is_some());
                let random = self.rng.choice(Vec::from_iter(random));
                let is_cheapest =
                    |&byte: &u8| leads_on(&[byte]).is_some_and(|rest| cost(byte) + rest == left);
                random
                    .or_else(|| self.rng.choice(Vec::from_iter((0..=u8::MAX).filter(is_cheapest))))
            };
            // Only at a match is there no cheaper state.
            let Some(piece) = word.or_else(|| Some(vec![byte()?])) else { return Some(text) };
            state = dfa.after(state, &piece)?;
            text.extend(piece);
        }
    }
}

fn cost(byte: u8) -> usize {
    match byte {
        b'a'..=b'z' | b'0'..=b'9' => 4,
        b'A'..=b'Z' => 5,
        b'!'..=b'~' => 6,
        b' ' => 7,
        b'\n' => 20,
        b'\t' | 0x80.. => 25,
        _ => 200,
    }
}

/// By Dijkstra's algorithm, backwards from the states where `pattern` wins.
fn costs(
    dfa: &Dfa,
    sources: &IdVec<DfaStateId, Vec<(DfaStateId, usize)>>,
    pattern: PatternId,
) -> Costs {
    let mut costs = dfa.states.map(|_| None);
    let goals = dfa.states.ids().filter(|&state| dfa.states[state].winner == Some(pattern));
    let mut queue = BinaryHeap::from_iter(goals.map(|state| Reverse((0, state))));
    while let Some(Reverse((total, state))) = queue.pop() {
        if costs[state].is_none() {
            costs[state] = Some(total);
            queue.extend(sources[state].iter().map(|&(from, cost)| Reverse((total + cost, from))));
        }
    }
    costs
}
