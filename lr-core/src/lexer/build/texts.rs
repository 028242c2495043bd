//! A shortest text that leads to each state, and of those the one that reads best.

use crate::grammar::{Lexicon, PatternId};
use crate::id::IdVec;
use crate::lexer::dfa::{Dfa, DfaStateId, Edge};
use crate::ordered::Order;

/// The bytes to choose from, the best first.
const READABLE: [(u8, u8); 8] = [
    (b'a', b'z'),
    (b'0', b'9'),
    (b'A', b'Z'),
    (b' ', b'~'),
    (b'\n', b'\n'),
    (b'\t', b'\t'),
    (0xA1, 0xFF),
    (0, 0xFF),
];

pub struct Texts {
    /// The states that the start leads to, nearest first.
    pub order: Vec<DfaStateId>,
    /// The state before each, and the byte between them.
    ways: IdVec<DfaStateId, Option<(DfaStateId, u8)>>,
}

impl Texts {
    pub fn new(dfa: &Dfa, start: DfaStateId) -> Self {
        let mut order = vec![start];
        let mut ways = IdVec::filled(None, dfa.states.len());
        let mut done = 0;
        while let Some(&from) = order.get(done) {
            let edges = dfa.states[from].edges.iter();
            let new = edges.filter(|edge| edge.to != start && ways[edge.to].is_none());
            let mut choices =
                Vec::from_iter(new.filter_map(|edge| Some((best_byte(edge)?, edge.to))));
            choices.order();
            for ((_, byte), to) in choices {
                if ways[to].is_none() {
                    ways[to] = Some((from, byte));
                    order.push(to);
                }
            }
            done += 1;
        }
        Self { order, ways }
    }

    pub fn to(&self, state: DfaStateId) -> Vec<u8> {
        let backwards = std::iter::successors(self.ways[state], |way| self.ways[way.0]);
        let mut text = Vec::from_iter(backwards.map(|way| way.1));
        text.reverse();
        text
    }

    /// For each pattern, the first text on which it wins. `patterns` is their number.
    pub fn examples(&self, dfa: &Dfa, patterns: usize) -> IdVec<PatternId, Option<Vec<u8>>> {
        let mut examples = IdVec::filled(None, patterns);
        for &state in &self.order {
            for winner in dfa.states[state].winners() {
                examples[winner].get_or_insert_with(|| self.to(state));
            }
        }
        examples
    }

    /// Adds examples for the patterns that lose only to a `#[line_start]`, and so win later in a line.
    pub fn add_examples_within_lines(
        &self,
        lexicon: &Lexicon,
        matches: &IdVec<DfaStateId, Vec<PatternId>>,
        examples: &mut IdVec<PatternId, Option<Vec<u8>>>,
    ) {
        let context = |id: PatternId| &lexicon.patterns[id].context;
        for &state in &self.order {
            for &id in matches[state].iter().filter(|&&id| !context(id).is_line_start) {
                examples[id].get_or_insert_with(|| self.to(state));
                if context(id).not_before.is_none() {
                    break;
                }
            }
        }
    }
}

/// The most readable byte of `edge`, after its place in [`READABLE`].
fn best_byte(edge: &Edge) -> Option<(usize, u8)> {
    let place =
        READABLE.iter().position(|&(first, last)| first <= edge.last && edge.first <= last)?;
    Some((place, READABLE[place].0.max(edge.first)))
}

/// `text` as a message shows it.
pub fn shown(text: &[u8]) -> String {
    match str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    }
}
