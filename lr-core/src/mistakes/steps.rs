//! The rows of a parser with known mistakes.
//!
//! A cell is *taken* if the sound parser shifts there, or reduces on a terminal that can really follow. For
//! the latter the sound lookaheads are computed again, by LALR on the pairs, since the algorithm may have
//! merged states that the mistakes keep apart. Those still include all the canonical lookaheads, so in any
//! other cell the sound parser would fail before its next shift.
//!
//! The mistakes contest the other cells as productions do. What levels and precedence leave undecided among
//! them goes to the shift, or else to the earliest production.

use super::pairs::{self, Paired};
use crate::analysis::{Nullable, Sound};
use crate::automaton::{Automaton, Item, Limit, State, StateId, TooLarge, add_lookaheads};
use crate::bitset::BitSet;
use crate::budget::Budget;
use crate::conflicts::{self, Contest};
use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::options::Options;
use crate::ordered::Order;
use crate::parser::Parser;
use crate::tables::{self, Row, Rows, Step, Straying};

/// The parser of `grammar`, from the `parser` of its `sound` part, whose states keep their numbers.
pub fn add(
    grammar: &Grammar,
    sound: &Sound,
    parser: Parser,
    options: &Options,
) -> Result<Parser, TooLarge> {
    let Paired { whole: mut automaton, sound: mut halves, origins } =
        pairs::build(grammar, sound, &parser, options)?;
    add_lookaheads(grammar, &Nullable::new(grammar), &mut automaton);
    add_lookaheads(&sound.grammar, &Nullable::new(&sound.grammar), &mut halves);

    // The steps in the cells that are not taken, settled among themselves.
    let mut free = automaton.clone();
    for (id, origin) in origins.iter() {
        if let Some(origin) = *origin {
            let row = &parser.rows[origin];
            keep_free_steps(grammar, &mut free.states[id], &halves.states[id], row);
        }
    }
    let limit_budget = &mut { Budget::UNLIMITED };
    let free_contests =
        conflicts::contests(grammar, &free, Limit::new(grammar, options, limit_budget))?;
    let free_rows = tables::settled_rows(grammar, &free, &free_contests, options);

    let mut rows = Rows::default();
    let mut contests = Vec::new();
    for (id, free_row) in free_rows.iter() {
        let added = steps_of(grammar, &free.states[id], free_row);
        let row = match origins[id] {
            Some(origin) => {
                sound_row(&parser.rows[origin], &halves.states[id], &automaton.states[id], &added)
            }
            None => stray_row(grammar, sound, &automaton, id, free_row, &added),
        };
        // The contests and the lookaheads must explain the rows, for `cargo lr` and for the lints. So
        // they are the sound parser's, except on the terminals that have got a new step.
        let is_added = |terminal| added.iter().any(|step| step.0 == terminal);
        let kept = origins[id].map_or(&[][..], |origin| Contest::all_of(&parser.contests, origin));
        let kept = kept.iter().filter(|contest| !is_added(contest.terminal));
        let settled = Contest::all_of(&free_contests, id).iter().filter(|own| !own.is_conflict());
        let mut own = Vec::from_iter(settled.clone().cloned());
        own.extend(kept.map(|contest| Contest { state: id, ..contest.clone() }));
        own.order_by_key(|contest| contest.terminal);
        contests.append(&mut own);
        for (index, reduction) in automaton.states[id].reductions.iter_mut().enumerate() {
            let step = Step::Reduce(reduction.production);
            let origin =
                origins[id].iter().flat_map(|&origin| &parser.automaton.states[origin].reductions);
            let old = origin.filter(|old| old.production == reduction.production);
            let old =
                old.flat_map(|old| old.lookahead.iter()).filter(|&terminal| !is_added(terminal));
            let new = free.states[id].reductions[index].lookahead.iter().filter(|&terminal| {
                added.contains(&(terminal, step))
                    || settled.clone().any(|own| own.terminal == terminal)
            });
            reduction.lookahead = grammar.terminal_set(old.chain(new));
        }
        rows.push(Row { foresees: free_row.foresees, ..row });
    }
    // A loop that the sound steps alone make has been reported.
    tables::rule_out_loops(grammar, &automaton, &mut rows, &mut Diagnostics::default());
    Ok(Parser { automaton, contests, rows, ..parser })
}

/// Removes from `state` the steps in the cells that its sound `half` takes. `row` is that half's.
fn keep_free_steps(grammar: &Grammar, state: &mut State, half: &State, row: &Row) {
    // No mistake begins with `error` or a contextual terminal, which come only where expected.
    let patterns = grammar.lexicon.iter().flat_map(|lexicon| lexicon.patterns.values());
    let contextual = patterns.filter(|own| own.is_contextual()).filter_map(|own| own.terminal());
    let mut taken = grammar.with_variants(grammar.terminal_set(contextual));
    taken.insert(TerminalId::ERROR);
    for &(terminal, step) in &row.exceptions {
        if matches!(step, Step::Shift(_) | Step::Accept | Step::Fork) {
            taken.insert(terminal);
        }
    }
    for reduction in &half.reductions {
        let step = Step::Reduce(reduction.production);
        for terminal in reduction.lookahead.iter().filter(|&own| row.step(Some(own)) == step) {
            taken.insert(terminal);
        }
    }
    state.shifts.retain(|shift| !taken.contains(shift.0) && !half.shifts.contains(shift));
    for reduction in &mut state.reductions {
        reduction.lookahead.subtract(&taken);
        // On these terminals it has lost to precedence, and must not be a way around that.
        if let Some(own) = half.reductions.iter().find(|own| own.production == reduction.production)
        {
            reduction.lookahead.subtract(&own.lookahead);
        }
    }
}

/// The step of `row` on each terminal that `state` has any for, with no default.
fn steps_of(grammar: &Grammar, state: &State, row: &Row) -> Vec<(TerminalId, Step)> {
    let mut terminals = grammar.terminal_set(state.shifts.iter().map(|own| own.0));
    for reduction in &state.reductions {
        terminals.union(&reduction.lookahead);
    }
    terminals.iter().map(|terminal| (terminal, row.step(Some(terminal)))).collect()
}

/// The `old` row of the sound `half` of `state`, with the `added` steps.
fn sound_row(old: &Row, half: &State, state: &State, added: &[(TerminalId, Step)]) -> Row {
    let mut row = old.clone();
    let forked = row
        .forks
        .iter_mut()
        .flat_map(|(terminal, steps)| steps.iter_mut().map(|step| (*terminal, step)));
    for (terminal, step) in row.exceptions.iter_mut().map(|own| (own.0, &mut own.1)).chain(forked) {
        if let Step::Shift(target) = step {
            *target = half.successor(Symbol::Terminal(terminal)).unwrap_or(*target);
        }
    }
    for &(terminal, step) in added.iter().filter(|own| own.1 != Step::Error) {
        row.exceptions.retain(|exception| exception.0 != terminal);
        if step != row.default {
            row.exceptions.push((terminal, step));
        }
        // A sound reduction is not marked: the mistake is entered by a later step.
        if !half.reductions.iter().any(|own| step == Step::Reduce(own.production)) {
            row.straying.push((terminal, Straying::Enters));
        }
    }
    row.exceptions.order_by_key(|exception| exception.0);
    row.stray_items =
        state.kernel.iter().copied().filter(|item| !half.kernel.contains(item)).collect();
    row
}

/// The row of a state inside a mistake. A rule that correct texts have too is as sound there as elsewhere.
fn stray_row(
    grammar: &Grammar,
    sound: &Sound,
    Automaton { items, states }: &Automaton,
    id: StateId,
    free: &Row,
    steps: &[(TerminalId, Step)],
) -> Row {
    let mut row = free.clone();
    let is_stray = |item| {
        let Item { production, dot, .. } = items[item];
        let is_only_used_in_mistakes =
            sound.keeps(production) && !sound.productions.contains(production);
        is_only_used_in_mistakes || grammar.productions[production].mistake_ahead(dot).is_some()
    };
    let mut own;
    (row.stray_items, own) = states[id].kernel.iter().partition(|&&item| is_stray(item));
    if row.forced_reduction().is_some() {
        return row;
    }
    let mut shifted = grammar.no_terminals();
    let mut predicted = BitSet::new(grammar.rules.len());
    while let Some(item) = Vec::pop(&mut own) {
        match items[item].next {
            Some(Symbol::Terminal(terminal)) => _ = shifted.insert(terminal),
            Some(Symbol::Rule(rule)) if predicted.insert(rule) => {
                own.extend(sound.grammar.rules[rule].productions.iter().map(|&id| items.first(id)));
            }
            _ => {}
        }
    }
    let is_sound = |terminal, step| match step {
        Step::Shift(_) => shifted.contains(grammar.base(terminal)),
        Step::Reduce(id) => {
            let production = &grammar.productions[id];
            let is_awaited = !production.symbols.is_empty() || predicted.contains(production.rule);
            is_awaited && !is_stray(items.last(grammar, id))
        }
        _ => true,
    };
    let unsound = steps.iter().filter(|&&(terminal, step)| !is_sound(terminal, step));
    row.straying = unsound.map(|&(terminal, _)| (terminal, Straying::Continues)).collect();
    // A mark belongs to a terminal, so a step that needs one cannot be the default.
    if !is_sound(TerminalId::END, row.default) {
        row.default = Step::Error;
        row.exceptions = steps.iter().copied().filter(|own| own.1 != Step::Error).collect();
    }
    row
}
