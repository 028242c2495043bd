//! The terminals that each state takes whatever lies below it.
//!
//! `recover_` may run no action for a wrong token, so it tries each token on the stack first. For
//! most there is no need: every way that the reductions can go ends in a shift. That is a greatest
//! fixpoint, which is sound because the parser never reduces for ever.

use lr_core::Parser;
use lr_core::automaton::{StateId, states_before};
use lr_core::grammar::{Grammar, Symbol, TerminalSet};
use lr_core::id::{Id, IdVec};
use lr_core::ordered::{Order, OrderedMap};
use lr_core::tables::Step;

/// For each state, a bit for each terminal, and room for one more.
pub fn bits(grammar: &Grammar, parser: &Parser) -> Vec<u8> {
    let stride = grammar.terminals.len() / 8 + 1;
    let mut bytes = vec![0; parser.rows.len() * stride];
    for (state, terminals) in sets(grammar, parser).iter() {
        for terminal in terminals.iter().map(Id::index) {
            bytes[state.index() * stride + terminal / 8] |= 1 << (terminal % 8);
        }
    }
    bytes
}

fn sets(grammar: &Grammar, Parser { automaton, rows, .. }: &Parser) -> IdVec<StateId, TerminalSet> {
    let (predecessors, all) = (
        automaton.predecessors(),
        TerminalSet::of(grammar.terminals.len(), grammar.terminals.ids()),
    );
    let (mut sure, mut reductions) = (IdVec::default(), Vec::new());
    for (state, row) in rows.iter() {
        let mut by_step = OrderedMap::from_iter([(row.default, all.clone())]);
        for &(terminal, step) in &row.exceptions {
            by_step.entry(row.default).and_modify(|rest| rest.remove(terminal));
            by_step.entry(step).or_insert_with(|| grammar.no_terminals()).insert(terminal);
        }
        sure.push(all.clone());
        for (step, terminals) in by_step {
            match step {
                Step::Error | Step::Fork => sure[state].subtract(&terminals),
                Step::Shift(_) | Step::Accept => {}
                Step::Reduce(id) => {
                    let production = &grammar.productions[id];
                    let uncovered = states_before(&predecessors, state, production.symbols.len());
                    let goto = |below| automaton.step(below, Symbol::Rule(production.rule));
                    let mut targets: Vec<_> = uncovered.into_iter().map(goto).collect();
                    targets.order();
                    targets.dedup();
                    reductions.push((state, terminals, targets));
                }
            }
        }
    }
    let mut has_shrunk = true;
    while std::mem::take(&mut has_shrunk) {
        for (state, left, targets) in &mut reductions {
            let mut lost = left.clone();
            targets.iter().for_each(|&target| left.intersect(&sure[target]));
            lost.subtract(left);
            has_shrunk |= !lost.is_empty();
            sure[*state].subtract(&lost);
        }
    }
    sure
}
