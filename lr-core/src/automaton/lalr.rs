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
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId, TerminalSet};
use crate::graph::{self, Graph};
use crate::id::{Id, IdVec};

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
    let Relations { includes, lookbacks } = relations(grammar, nullable, automaton, &gotos);
    graph::close(&includes, &mut sets);

    for reduction in automaton.states.values_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead.clear();
        if grammar.is_start(reduction.production) {
            reduction.lookahead.insert(TerminalId::END);
        }
    }
    for Lookback { state, production, goto } in lookbacks {
        for reduction in &mut automaton.states[state].reductions {
            if reduction.production == production {
                reduction.lookahead.union(&sets[goto]);
                break;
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
    lookbacks: Vec<Lookback>,
}

/// The reduction by `production` in `state` can lead to `goto`.
struct Lookback {
    state: StateId,
    production: ProductionId,
    goto: GotoId,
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
    let mut lookbacks = Vec::new();
    // The states that the symbols of a production lead through, each with the number of symbols
    // passed. The walk branches only where the variants of a terminal lead to different states.
    let mut walk = Vec::new();
    // A filter can keep an item out of the next state. So can precedence, where only a known
    // mistake shifts. Other grammars are spared that check.
    let may_lose_items = grammar.is_restricted || grammar.has_mistakes();
    let variants = grammar.variant_lists();
    for (id, goto) in gotos.all.iter() {
        for &production in &grammar.rules[goto.rule].productions {
            let symbols = grammar.productions[production].symbols.as_slice();
            walk.push((goto.from, 0));
            let mut done = 0;
            while done < walk.len() {
                let (state, position) = walk.as_slice()[done];
                done += 1;
                if position == symbols.len() {
                    lookbacks.push(Lookback { state, production, goto: id });
                    continue;
                }
                let symbol = symbols[position];
                if may_lose_items {
                    let item =
                        ItemId::new(automaton.items.first(production).index() + position + 1);
                    let forms = match symbol {
                        Symbol::Terminal(terminal) => variants[terminal].as_slice(),
                        Symbol::Rule(_) => &[symbol],
                    };

                    let mut goes_on = false;
                    for &form in forms {
                        if let Some(target) = automaton.target(state, form, item) {
                            goes_on = true;
                            if !walk[done..].contains(&(target, position + 1)) {
                                walk.push((target, position + 1));
                            }
                        }
                    }
                    if !goes_on {
                        continue;
                    }
                } else {
                    walk.push((automaton.step(state, symbol), position + 1));
                }
                if let Symbol::Rule(rule) = symbol
                    && position >= ending_from[production]
                {
                    includes[gotos.id(automaton, state, rule)].push(id);
                }
            }
            walk.clear();
        }
    }
    Relations { includes, lookbacks }
}
