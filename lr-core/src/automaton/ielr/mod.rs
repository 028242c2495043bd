//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010).
//!
//! Merging isocores can change the parser only where an LALR state has several steps on one
//! terminal, even if precedence then settles them. So: find those *inadequacies*, trace back
//! which lookaheads of which earlier states decide them ([`annotate`]), rebuild the automaton
//! keeping apart only the isocores that would decide one differently ([`split`]), and compute the
//! lookaheads again.

mod annotate;
mod split;

use super::flow::Flow;
use super::limit::Limit;
use super::{Automaton, TooLarge, lalr};
use crate::analysis::Nullable;
use crate::grammar::Grammar;

/// Turns the LR(0) `automaton` into the IELR(1) one.
pub fn refine(
    grammar: &Grammar,
    nullable: &Nullable,
    automaton: &mut Automaton,
    mut limit: Limit<'_>,
) -> Result<(), TooLarge> {
    limit.walk(grammar, automaton)?;
    let follows = lalr::add_lookaheads(grammar, nullable, automaton);
    if automaton.states.values().all(|state| state.contested_terminals(grammar).is_empty()) {
        return Ok(());
    }
    let flow = Flow::new(grammar, nullable, automaton, &follows.gotos);
    let annotations = annotate::annotate(&flow, &follows, &mut limit)?;
    if let Some(states) = split::split(&flow, &annotations, &mut limit)? {
        automaton.states = states;
        limit.walk(grammar, automaton)?;
        lalr::add_lookaheads(grammar, nullable, automaton);
    }
    Ok(())
}
