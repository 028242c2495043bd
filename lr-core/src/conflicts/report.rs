//! Conflicts as errors on the productions involved.

use super::Contest;
use crate::automaton::Automaton;
use crate::diagnostic::{Diagnostic, Diagnostics, prose_list};
use crate::grammar::{Grammar, Symbol, TerminalSet};
use std::collections::BTreeMap;

/// Reports every conflict, once for each set of competing items.
pub fn report(
    grammar: &Grammar,
    automaton: &Automaton,
    contests: &[Contest],
    diagnostics: &mut Diagnostics,
) {
    let items = &automaton.items;
    let mut groups = BTreeMap::<_, TerminalSet>::new();
    for Contest { state, terminal, settlement } in contests {
        if settlement.is_conflict() {
            let mut shifts = items.closure(grammar, &automaton.states[*state].kernel);
            shifts.retain(|&i| {
                settlement.shift && items[i].next == Some(Symbol::Terminal(*terminal))
            });
            let key = (settlement.reductions.clone(), shifts);
            groups.entry(key).or_insert_with(|| grammar.no_terminals()).insert(*terminal);
        }
    }
    for ((reductions, shifts), terminals) in groups {
        let kind = if shifts.is_empty() { "reduce/reduce" } else { "shift/reduce" };
        let terminals = prose_list(terminals.iter().map(|t| grammar.mention(t)), "or");
        let reduce = reductions.iter().map(|&p| (p, format!("reduce `{}`", grammar.show(p, None))));
        let shift = shifts.iter().map(|&item| items[item]).map(|item| {
            (
                item.production,
                format!("shift in `{}`", grammar.show(item.production, Some(item.dot))),
            )
        });
        let choices: Vec<_> = reduce.chain(shift).collect();
        let all = prose_list(choices.iter().map(|choice| choice.1.clone()), "or");
        let message = format!("{kind} conflict on {terminals}: {all}");
        let site = grammar.productions[choices[0].0].site;
        let mut error = Diagnostic::error(site, message.clone());
        for (production, _) in &choices[1..] {
            if grammar.productions[*production].site != site {
                error = error.related(grammar.productions[*production].site, message.clone());
            }
        }
        diagnostics.push(error);
    }
}
