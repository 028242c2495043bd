//! The known mistakes in the table format. `lr-engine` documents each field.

use super::chains::Chains;
use super::matrix::{PackedCells, named_lists};
use super::{Rows, Straying};
use crate::analysis::Sound;
use crate::automaton::{Automaton, Item, StateId};
use crate::grammar::{Grammar, Mistake, RuleId, TerminalId};
use crate::id::{Id, IdVec, Interner};

/// What the runtime knows of the mistakes.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct PackedMistakes {
    pub offsets: PackedCells,
    pub records: PackedCells,
    pub inside: PackedCells,
    pub rows: PackedCells,
    pub marks: PackedCells,
    pub messages: Vec<String>,
}

impl PackedMistakes {
    pub(super) fn new(
        grammar: &Grammar,
        sound: &Sound,
        automaton: &Automaton,
        rows: &Rows,
        chains: &Chains,
    ) -> Self {
        let mut messages = Interner::<usize, &str>::default();
        let mut offsets = Vec::new();
        let mut records = vec![0];
        for production in grammar.productions.values() {
            offsets.push(if production.mistakes.is_empty() { 0 } else { records.len() });
            for mistake in &production.mistakes {
                let message = messages.intern(&mistake.message);
                records.extend([message + 1, mistake.symbols.start, mistake.symbols.end]);
            }
            records.extend(production.mistakes.first().map(|_| 0));
        }
        let users = users(grammar, sound);
        let inside = Vec::from_iter(rows.values().map(|row| {
            let mistake = row.stray_items.iter().find_map(|&item| {
                let Item { production, dot, .. } = automaton.items[item];
                let production = &grammar.productions[production];
                production.mistake_ahead(dot).or(users[production.rule])
            });
            mistake.map_or(0, |mistake| messages.intern(&mistake.message) + 1)
        }));

        let mark = |state: StateId, terminal: TerminalId| {
            rows[state].straying.iter().find(|mark| mark.0 == terminal).copied()
        };
        let folded = chains.rows.values().map(|row| {
            row.exceptions
                .iter()
                .filter_map(|(terminal, outcome)| mark(outcome.from, *terminal))
                .collect()
        });
        let mut distinct = Interner::<usize, Vec<(TerminalId, Straying)>>::default();
        distinct.intern(Vec::new());
        let all = rows.values().map(|row| row.straying.clone()).chain(folded);
        let row_sets = Vec::from_iter(all.map(|marks| distinct.intern(marks)));
        // One more column, for the tokens that match no terminal.
        let columns = grammar.terminals.len() + 1;
        let mut marks = vec![0; distinct.len() * columns];
        for (set, own) in distinct.iter() {
            for &(terminal, straying) in own {
                marks[set * columns + terminal.index()] = straying as usize;
            }
        }
        Self {
            offsets: PackedCells::of(offsets),
            records: PackedCells::of(records),
            inside: PackedCells::trimmed(inside.into_iter()),
            rows: PackedCells::of(row_sets.into_iter().map(|set| set * columns)),
            marks: PackedCells::of(marks),
            messages: messages.values().map(|&message| message.to_owned()).collect(),
        }
    }

    /// The lists, each under the name of its field.
    pub fn lists(&self) -> [(&'static str, &PackedCells); 5] {
        named_lists!(self: offsets records inside rows marks)
    }
}

/// For each rule that only mistakes use, the first mistake that does.
fn users<'g>(grammar: &'g Grammar, sound: &Sound) -> IdVec<RuleId, Option<&'g Mistake>> {
    let mut users = grammar.rules.map(|_| None);
    let is_sound = |rule: RuleId| {
        grammar.rules[rule].productions.iter().any(|&id| sound.productions.contains(id))
    };
    for production in grammar.productions.values() {
        for mistake in &production.mistakes {
            let covered = &production.symbols[mistake.symbols.clone()];
            let mut work = Vec::from_iter(covered.iter().filter_map(|symbol| symbol.rule()));
            while let Some(rule) = work.pop() {
                if users[rule].is_none() && !is_sound(rule) {
                    users[rule] = Some(mistake);
                    let productions = grammar.rules[rule].productions.iter();
                    work.extend(productions.flat_map(|&id| grammar.productions[id].rules()));
                }
            }
        }
    }
    users
}
