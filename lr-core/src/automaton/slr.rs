//! The two constructions whose lookaheads do not depend on the state: LR(0) and SLR(1).

use super::Automaton;
use super::lalr::{self, Follows};
use crate::analysis::{Nullable, follow_sets};
use crate::grammar::{Grammar, ProductionId, TerminalId, TerminalSet};

/// LR(0): reduce on every terminal, but accept only at the end of input.
pub fn reduce_on_anything(grammar: &Grammar, automaton: &mut Automaton) {
    let end = grammar.terminal_set([TerminalId::END]);
    let mut anything = grammar.terminal_set(grammar.terminals.ids());
    if !grammar.uses_error() {
        anything.remove(TerminalId::ERROR);
    }
    assign(automaton, |production| if grammar.is_start(production) { &end } else { &anything });
}

/// SLR(1): reduce on whatever can follow the rule anywhere.
pub fn reduce_on_follow(grammar: &Grammar, nullable: &Nullable, automaton: &mut Automaton) {
    let follow = follow_sets(grammar, nullable);
    assign(automaton, |production| &follow[grammar.productions[production].rule]);
}

/// SLR(1) for a grammar with restrictions. FOLLOW ignores those, so it is taken from the automaton
/// instead: all that can follow any goto on the rule.
pub fn reduce_on_any_goto(grammar: &Grammar, nullable: &Nullable, automaton: &mut Automaton) {
    let Follows { gotos, sets } = lalr::add_lookaheads(grammar, nullable, automaton);
    let mut follow = grammar.rules.map(|_| grammar.no_terminals());
    gotos.all.iter().for_each(|(id, goto)| _ = follow[goto.rule].union(&sets[id]));
    for &start in grammar.entries.values() {
        follow[grammar.productions[start].rule].insert(TerminalId::END);
    }
    assign(automaton, |production| &follow[grammar.productions[production].rule]);
}

fn assign<'s>(automaton: &mut Automaton, lookahead: impl Fn(ProductionId) -> &'s TerminalSet) {
    for reduction in automaton.states.values_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead.clone_from(lookahead(reduction.production));
    }
}
