//! Where each `#[label]` and `#[message]` applies: in which states a terminal must be shifted.

use crate::analysis::{Nullable, first_sets};
use crate::automaton::{Automaton, Item, StateId};
use crate::bitset::BitSet;
use crate::grammar::{Grammar, Production, RuleId, Symbol, TerminalId};
use crate::graph::{self, Graph};
use crate::id::IdVec;
use crate::ordered::{Order, OrderedMap};

/// Words of the grammar's own.
#[derive(Clone, Debug)]
pub struct Phrase {
    pub text: String,
    pub states: BitSet<StateId>,
    /// For a label, the terminals that it stands for.
    pub terminals: Vec<TerminalId>,
}

/// The states that are `wanted`, and those that only empty rules lead to from them.
fn states_where(empty_gotos: &Graph<StateId>, wanted: impl Fn(StateId) -> bool) -> BitSet<StateId> {
    graph::reachable(empty_gotos.len(), empty_gotos.ids().filter(|&state| wanted(state)), |state| {
        empty_gotos[state].iter().copied()
    })
}

/// The widest first.
pub fn labels(grammar: &Grammar, automaton: &Automaton) -> Vec<Phrase> {
    if grammar.labels.is_empty() {
        return Vec::new();
    }
    let nullable = Nullable::new(grammar);
    let first = first_sets(grammar, &nullable);
    let empty_gotos = automaton.nullable_gotos(&nullable);
    let units = grammar.units();
    let mut phrases = Vec::new();
    for label in &grammar.labels {
        // After an operator only a tighter layer can come, and to a reader that is an expression too.
        let layers = graph::reachable(grammar.rules.len(), [label.rule], |rule| {
            units[rule].iter().copied().filter(|&inner| first[inner] == first[label.rule])
        });
        let predicts = |state: StateId| {
            label.is_inline
                || automaton.states[state].gotos.iter().any(|goto| layers.contains(goto.0))
        };
        let terminals =
            first[label.rule].iter().filter(|&terminal| terminal != TerminalId::ERROR).collect();
        phrases.push(Phrase {
            text: label.text.clone(),
            states: states_where(&empty_gotos, predicts),
            terminals,
        });
    }
    phrases.order_by_key(|phrase| std::cmp::Reverse(phrase.terminals.len()));
    phrases
}

/// Of two that apply at one height of the stack, the inner is first.
pub fn messages(grammar: &Grammar, automaton: &Automaton) -> Vec<Phrase> {
    let mut order = OrderedMap::new();
    for (_, text) in grammar.productions.values().flat_map(|production| &production.messages) {
        let next = order.len();
        order.entry(&**text).or_insert(next);
    }
    if order.is_empty() {
        return Vec::new();
    }
    let layers = layers(grammar, &Nullable::new(grammar));
    let layer = |state: StateId| {
        let rule = automaton.accessing_symbol(grammar, state).and_then(Symbol::rule);
        rule.map_or(0, |rule| layers[rule])
    };
    let mut phrases = OrderedMap::new();
    for state in automaton.states.ids() {
        for &item in automaton.states[state].kernel.iter() {
            for text in messages_at(grammar, automaton.items[item]) {
                let phrase = phrases.entry((layer(state), order[text])).or_insert_with(|| Phrase {
                    text: text.to_owned(),
                    states: BitSet::new(automaton.states.len()),
                    terminals: Vec::new(),
                });
                phrase.states.insert(state);
            }
        }
    }
    phrases.into_values().collect()
}

/// The messages at the dot of `item`, and at the start of any tail that can begin there.
fn messages_at(grammar: &Grammar, item: Item) -> Vec<&str> {
    let as_tail = |symbol: Symbol| symbol.rule().filter(|_| grammar.is_tail(symbol));
    let productions =
        |rule| grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id]);
    let mut places = vec![(&grammar.productions[item.production], item.dot)];
    if let Some(tail) = item.next.and_then(as_tail) {
        let tails = graph::reachable(grammar.rules.len(), [tail], |tail| {
            productions(tail).filter_map(|production| as_tail(production.symbols[0]))
        });
        places.extend(tails.iter().flat_map(productions).map(|production| (production, 0)));
    }
    let messages = places.into_iter().flat_map(|(production, dot)| {
        production.messages.iter().filter(move |message| message.0 == dot)
    });
    messages.map(|message| &*message.1).collect()
}

/// For each rule, a number above that of any rule that it can consist of alone.
fn layers(grammar: &Grammar, nullable: &Nullable) -> IdVec<RuleId, usize> {
    let mut alone = grammar.rules.map(|_| Vec::new());
    for Production { rule, symbols, .. } in grammar.productions.values() {
        if let [Symbol::Rule(inner), rest @ ..] = &**symbols
            && nullable.all(rest)
        {
            alone[*rule].push(*inner);
        }
    }
    let mut layers = grammar.rules.map(|_| 0);
    let mut count = 0;
    graph::components(&alone, |rules| {
        count += 1;
        rules.iter().for_each(|&rule| layers[rule] = count);
    });
    layers
}
