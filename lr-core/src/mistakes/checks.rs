//! Errors for misused mistakes, and warnings for those that the parser never comes to.

use crate::analysis::Sound;
use crate::automaton::StateId;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::graph;
use crate::options::{Options, Resolve};
use crate::ordered::OrderedSet;
use crate::parser::Parser;
use crate::tables::{Meetings, Step, Straying};

/// Reports a mistake beside `glr` or `error`, and an entry point that has only mistakes.
pub fn check_use(
    grammar: &Grammar,
    sound: &Sound,
    options: &Options,
    diagnostics: &mut Diagnostics,
) {
    let mut reported = OrderedSet::new();
    for production in grammar.productions.values() {
        for mistake in &production.mistakes {
            let covered = &production.symbols[mistake.symbols.clone()];
            let (message, help) = if options.resolve == Resolve::Glr {
                (
                    "`#[mistake]` does not work with `glr`",
                    "give the production a `#[rank]`, and let its action fail",
                )
            } else if covered.contains(&Symbol::Terminal(TerminalId::ERROR)) {
                (
                    "a `#[mistake]` cannot have `error` in it",
                    "`#[message]` words the error that `error` recovers from",
                )
            } else {
                continue;
            };
            if reported.insert(mistake.site) {
                diagnostics.push_damage(Diagnostic::error(mistake.site, message).help(help));
            }
        }
    }
    for start in grammar.entries.values().filter(|&&start| !sound.keeps(start)) {
        let start = &grammar.productions[*start];
        let message = format!(
            "every sentence of `{}` has a `#[mistake]` in it",
            grammar.name(start.symbols[0])
        );
        diagnostics.push_damage(Diagnostic::error(start.site, message));
    }
}

/// A mistake as written is reached if any of its forms is.
pub fn warn_unreached(
    grammar: &Grammar,
    Parser { automaton, rows, .. }: &Parser,
    diagnostics: &mut Diagnostics,
) {
    let mut reached = OrderedSet::new();
    let mut meetings = Meetings::new(grammar, automaton, rows);
    graph::reachable(rows.len(), grammar.entries.ids().map(StateId::start), |state| {
        let row = &rows[state];
        let mut next = Vec::new();
        let forked = row.forks.iter().flat_map(|fork| fork.1.iter().map(|&step| (fork.0, step)));
        for (terminal, step) in forked.chain(row.exceptions.iter().copied()) {
            let Step::Shift(target) = step else { continue };
            // With this terminal next, the sound steps may never bring the parser to this state.
            let can_meet = !row.straying.contains(&(terminal, Straying::Enters))
                || meetings.can_meet(state, terminal);
            next.extend(can_meet.then_some(target));
        }
        for step in row.steps() {
            if let Step::Reduce(id) = step {
                reached.extend(grammar.productions[id].mistakes.iter().map(|mistake| mistake.site));
            }
        }
        next.extend(automaton.states[state].gotos.iter().map(|goto| goto.1));
        next
    });
    let in_use = crate::analysis::reachable_rules(grammar);
    for production in grammar.productions.values().filter(|own| in_use.contains(own.rule)) {
        for mistake in production.mistakes.iter().filter(|mistake| reached.insert(mistake.site)) {
            let message = "this mistake is never reported: other productions take its tokens first";
            let help = "write it in the rule where the text first differs from a correct one";
            diagnostics.push(Diagnostic::warning(mistake.site, message).help(help));
        }
    }
}
