//! What reports and repairs know of a grammar with no annotation: its brackets, its operators, and
//! what to call the things that each state waits for. `lr-engine` documents the format, in `hints.rs`.

mod nouns;
mod operators;
mod pairs;
mod things;

use super::matrix::{PackedCells, Pool};
use crate::analysis::Nullable;
use crate::automaton::Automaton;
use crate::grammar::{Grammar, RuleId, RuleKind, Symbol, TerminalId, TerminalSet, is_word, sign};
use crate::graph;
use crate::id::{Id, IdVec};
pub use nouns::{TerminalTexts, Texts};
use operators::Operators;
use pairs::Pairs;
use things::Things;

/// The hints of a parser.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct PackedHints {
    pub traits: PackedCells,
    pub offsets: PackedCells,
    pub records: PackedCells,
    pub closers: PackedCells,
    pub nouns: Vec<String>,
}

/// What the passes here share.
struct Subject<'s> {
    grammar: &'s Grammar,
    nullable: Nullable,
    signs: IdVec<TerminalId, String>,
    /// Two rules have the same entry if each can contain the other.
    cycles: IdVec<RuleId, RuleId>,
    /// Whether some production begins with each terminal.
    begins: IdVec<TerminalId, bool>,
}

impl Subject<'_> {
    fn is_separator(&self, terminal: TerminalId) -> bool {
        let sign = self.signs[terminal].as_str();
        matches!(sign, "," | ";") || nouns::is_line_end(sign)
    }

    fn is_keyword(&self, terminal: TerminalId) -> bool {
        let own = &self.grammar.terminals[terminal];
        is_word(&self.signs[terminal])
            && terminal > TerminalId::ERROR
            && !own.has_value
            && !self.is_separator(terminal)
            && !nouns::is_class(&own.name)
    }
}

impl PackedHints {
    /// Works them out.
    pub fn new(grammar: &Grammar, automaton: &Automaton, texts: &TerminalTexts) -> Self {
        let mut begins = grammar.terminals.map(|_| false);
        let named = grammar.productions.values().filter(|production| {
            production.written.is_some() && !grammar.is_tail(Symbol::Rule(production.rule))
        });
        named
            .filter_map(|production| production.symbols.first()?.terminal())
            .for_each(|first| begins[first] = true);
        // `OPEN` and `CLOSE` are a pair whatever their texts are.
        let signs = grammar.terminals.ids().map(|id| match (sign(grammar, id), &texts[id]) {
            (guess, Some(Texts { only: Some(text), .. }))
                if is_word(&guess) && !is_word(text) && !nouns::is_line_end(&guess) =>
            {
                text.to_owned()
            }
            (guess, _) => guess,
        });
        let signs = signs.collect();
        let subject = Subject {
            grammar,
            nullable: Nullable::new(grammar),
            signs,
            cycles: cycles(grammar),
            begins,
        };
        let pairs = Pairs::new(&subject);
        let operators = Operators::new(&subject);
        let mut things = Things::new(&subject, &operators);

        let contested = contested(grammar, automaton);
        let lists = grammar
            .productions
            .values()
            .filter(|own| grammar.rules[own.rule].kind == RuleKind::List && own.symbols.len() > 2);
        let appending = lists.filter(|own| own.symbols[0] == Symbol::Rule(own.rule));
        let delimiters =
            grammar.terminal_set(appending.filter_map(|own| own.symbols[1].terminal()));
        let traits = Vec::from_iter(grammar.terminals.iter().map(|(id, terminal)| {
            let id = grammar.base(id);
            let flags = [
                subject.is_separator(id),
                pairs.closers.contains(id),
                subject.begins[id],
                operators.signs.contains(id),
                subject.is_keyword(id),
                pairs.openers.contains(id),
                terminal.has_value,
                contested.contains(id),
                terminal.is_quoted(),
                delimiters.contains(id),
            ];
            let noun = nouns::of_terminal(terminal, &subject.signs[id], texts[id].as_ref())
                .filter(|_| id > TerminalId::ERROR);
            let noun = noun.map_or(0, |noun| things.nouns.intern(noun) + 1);
            flags.iter().rfold(noun, |all, &flag| all << 1 | usize::from(flag))
        }));
        let mut offsets = Vec::new();
        let mut records = Pool::default();
        for state in automaton.states.values() {
            let kernel = Vec::from_iter(state.kernel.iter().map(|&id| automaton.items[id]));
            let (closer, distance) = pairs.innermost(&kernel);
            let mut record = things.awaited(&kernel);
            record.splice(..0, [closer.index(), distance, record.len()]);
            offsets.push(records.offset_of(&record));
        }
        let [traits, offsets, records] = [traits, offsets, records.values].map(PackedCells::of);
        let nouns = things.nouns.into_vec().into_values().collect();
        let closer =
            |sign| subject.signs.iter().find(|own| own.1 == sign).map_or(0, |own| own.0.index());
        let closers = PackedCells::of([")", "]", "}"].map(closer));
        Self { traits, offsets, records, closers, nouns }
    }
}

/// The terminals on which some state has more than one step, before anything has settled that.
fn contested(grammar: &Grammar, automaton: &Automaton) -> TerminalSet {
    let mut contested = grammar.no_terminals();
    for state in automaton.states.values() {
        contested.union(&state.contested_terminals(grammar));
    }
    contested
}

/// For each rule, one that stands for all those that it can both contain and be in.
fn cycles(grammar: &Grammar) -> IdVec<RuleId, RuleId> {
    let uses =
        grammar.uses().map(|users| users.iter().map(|&id| grammar.productions[id].rule).collect());
    let mut cycles: IdVec<_, _> = grammar.rules.ids().collect();
    graph::components(&uses, |rules| rules.iter().for_each(|&rule| cycles[rule] = rules[0]));
    cycles
}
