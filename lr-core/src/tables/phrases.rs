//! Where each `#[label]` and `#[message]` applies: in which states a terminal must be shifted.

use crate::analysis::{Nullable, first_sets};
use crate::automaton::{Automaton, Item, StateId};
use crate::bitset::BitSet;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::graph::{self, Graph};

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
    let (first, empty_gotos) =
        (first_sets(grammar, &nullable), automaton.nullable_gotos(&nullable));
    let mut phrases = Vec::new();
    for label in &grammar.labels {
        // After an operator only a tighter layer can come, and to a reader that is an expression too.
        let layers = graph::reachable(grammar.rules.len(), [label.rule], |rule| {
            let alone = grammar.rules[rule].productions.iter().filter_map(|&id| {
                match *grammar.productions[id].symbols {
                    [Symbol::Rule(inner)] => Some(inner),
                    _ => None,
                }
            });
            alone.filter(|&inner| first[inner] == first[label.rule])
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
    phrases.sort_by_key(|phrase| std::cmp::Reverse(phrase.terminals.len()));
    phrases
}

pub fn messages(grammar: &Grammar, automaton: &Automaton) -> Vec<Phrase> {
    if grammar.messages.is_empty() {
        return Vec::new();
    }
    let empty_gotos = automaton.nullable_gotos(&Nullable::new(grammar));
    let phrase = |(site, text): &(_, String)| {
        let is_before = |Item { production, dot, .. }| {
            let sites = &grammar.productions[production].symbol_sites;
            sites.iter().position(|own| own == site) == Some(dot)
        };
        let has_item = |state: StateId| {
            let kernel = automaton.states[state].kernel.iter().map(|&item| automaton.items[item]);
            // The symbol may also be the first of a tail.
            kernel.into_iter().any(|item| {
                is_before(item) || item.next.is_some_and(|next| begins_tail(grammar, next, *site))
            })
        };
        Phrase {
            text: text.clone(),
            states: states_where(&empty_gotos, has_item),
            terminals: Vec::new(),
        }
    };
    grammar.messages.iter().map(phrase).collect()
}

fn begins_tail(grammar: &Grammar, symbol: Symbol, site: crate::diagnostic::Site) -> bool {
    let as_tail = |symbol: Symbol| symbol.rule().filter(|_| grammar.is_tail(symbol));
    let Some(tail) = as_tail(symbol) else { return false };
    let productions =
        |rule| grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id]);
    let tails = graph::reachable(grammar.rules.len(), [tail], |tail| {
        productions(tail).filter_map(|production| as_tail(production.symbols[0]))
    });
    tails.iter().flat_map(productions).any(|production| production.symbol_sites[0] == site)
}
