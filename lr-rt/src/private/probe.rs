//! Trying terminals on the states alone, with no action run and the real stack untouched.

use super::{StateId, Step, Tables, TerminalId};
use crate::Terminal;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// Whether the parser would shift `terminal`, or accept on it, in `state` over `below`.
fn takes(tables: &Tables, mut below: &[StateId], mut state: StateId, terminal: TerminalId) -> bool {
    let mut pushed = Vec::new();
    loop {
        let production = match tables.step(state, terminal) {
            Step::Shift(_) | Step::Accept => return true,
            Step::Error => return false,
            Step::Reduce(production) => production,
        };
        match tables.length(production).checked_sub(1) {
            None => pushed.push(state),
            Some(count) => {
                below = &below[..below.len() - count.saturating_sub(pushed.len())];
                pushed.truncate(pushed.len().saturating_sub(count));
            }
        }
        let uncovered = pushed.last().unwrap_or_else(|| &below[below.len() - 1]);
        state = tables.goto(*uncovered, production);
    }
}

/// The terminals that the parser would take in `state` over `below`.
pub fn expected(tables: &Tables, below: &[StateId], state: StateId) -> Box<[Terminal]> {
    let taken = tables.terminals().filter(|&terminal| takes(tables, below, state, terminal));
    taken.filter_map(|terminal| Terminal::new(tables, terminal)).collect()
}
