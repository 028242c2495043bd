//! LALR(1) lookaheads, after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead
//! Sets" (1982).
//!
//! What can follow a goto is what the parser can *read* right after it, and whatever follows the
//! gotos that it is *included* in, by standing at the end of one of their productions. A
//! reduction *looks back* to the gotos that it can lead to. None of this needs the states to be
//! LR(0), so IELR runs it again on its own.

use super::gotos::{GotoId, Gotos};
use super::{Automaton, ItemId, StateId, states_before};
use crate::analysis::Nullable;
use crate::grammar::{Grammar, Symbol, TerminalId, TerminalSet};
use crate::graph::{self, Graph};
use crate::id::IdVec;

/// What can follow each goto.
pub struct Follows {
    pub gotos: Gotos,
    pub sets: IdVec<GotoId, TerminalSet>,
}

/// For each state, the terminals that it can shift, at once or after nullable rules.
pub fn read_sets(
    grammar: &Grammar,
    nullable: &Nullable,
    automaton: &Automaton,
) -> IdVec<StateId, TerminalSet> {
    let mut read = automaton.states.map(|state| {
        let mut direct = grammar.no_terminals();
        for &(terminal, _) in &state.shifts {
            direct.insert(terminal);
        }
        if state.reductions.iter().any(|reduction| grammar.is_start(reduction.production)) {
            direct.insert(TerminalId::END);
        }
        direct
    });
    graph::close(&automaton.nullable_gotos(nullable), &mut read);
    read
}

/// Sets the lookahead of every reduction.
pub fn add_lookaheads(
    grammar: &Grammar,
    nullable: &Nullable,
    automaton: &mut Automaton,
) -> Follows {
    let gotos = Gotos::new(automaton);
    let read = read_sets(grammar, nullable, automaton);
    let mut sets = gotos.all.map(|goto| read[goto.to].clone());
    let Relations { includes, completed_in } = relations(grammar, nullable, automaton, &gotos);
    graph::close(&includes, &mut sets);

    for reduction in automaton.states.values_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead.clear();
        if grammar.is_start(reduction.production) {
            reduction.lookahead.insert(TerminalId::END);
        }
    }
    let mut completed_in = completed_in.iter();
    for (id, goto) in gotos.all.iter() {
        let follow = &sets[id];
        for &production in &grammar.rules[goto.rule].productions {
            let &state = completed_in.next().expect("one state for each production");
            for reduction in &mut automaton.states[state].reductions {
                if reduction.production == production {
                    reduction.lookahead.union(follow);
                    break;
                }
            }
        }
    }
    Follows { gotos, sets }
}

impl Follows {
    /// Every terminal that `item` has in its lookahead in `state`, on any way there. For a start item
    /// that is none: the end of input is read in the accepting state, not handed down.
    pub fn of_item(
        &self,
        grammar: &Grammar,
        automaton: &Automaton,
        predecessors: &Graph<StateId>,
        state: StateId,
        item: ItemId,
    ) -> TerminalSet {
        let item = automaton.items[item];
        let mut lookahead = grammar.no_terminals();
        if !grammar.is_start(item.production) {
            for origin in states_before(predecessors, state, item.dot) {
                let rule = grammar.productions[item.production].rule;
                lookahead.union(&self.sets[self.gotos.id(automaton, origin, rule)]);
            }
        }
        lookahead
    }
}

/// The lookahead of any item, as a textbook writes LR(1) and LALR(1) item sets.
pub struct ItemLookaheads<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    follows: Follows,
    predecessors: Graph<StateId>,
}

impl<'a> ItemLookaheads<'a> {
    /// Computes the follow sets of `automaton`.
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let follows = add_lookaheads(grammar, &Nullable::new(grammar), &mut automaton.clone());
        Self { grammar, automaton, follows, predecessors: automaton.predecessors() }
    }

    /// The lookahead of `item` in `state`.
    pub fn get(&self, state: StateId, item: ItemId) -> TerminalSet {
        let mut lookahead =
            self.follows.of_item(self.grammar, self.automaton, &self.predecessors, state, item);
        if self.grammar.is_start(self.automaton.items[item].production) {
            lookahead.insert(TerminalId::END);
        }
        lookahead
    }
}

struct Relations {
    includes: Graph<GotoId>,
    /// *Lookback*, inverted: for each goto in turn, where each production of its rule ends.
    completed_in: Vec<StateId>,
}

fn relations(
    grammar: &Grammar,
    nullable: &Nullable,
    automaton: &Automaton,
    gotos: &Gotos,
) -> Relations {
    // The position from which each symbol of a production may be the last to derive anything.
    let ending_from = grammar.productions.map(|production| {
        production.symbols.iter().rposition(|&symbol| !nullable.symbol(symbol)).unwrap_or(0)
    });
    let mut includes = gotos.all.map(|_| Vec::new());
    let mut completed_in = Vec::new();
    for (id, goto) in gotos.all.iter() {
        for &production in &grammar.rules[goto.rule].productions {
            let symbols = grammar.productions[production].symbols.as_slice();
            let mut state = goto.from;
            let mut position = 0;
            while position < symbols.len() {
                if let Symbol::Rule(rule) = symbols[position]
                    && position >= ending_from[production]
                {
                    includes[gotos.id(automaton, state, rule)].push(id);
                }
                state = automaton.step(state, symbols[position]);
                position += 1;
            }
            completed_in.push(state);
        }
    }
    Relations { includes, completed_in }
}
