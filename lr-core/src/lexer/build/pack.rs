//! Writing a lexer's tables. Bytes that no state tells apart are one *class*, and share a column.

use super::spellings::{with_closers, with_variants};
use super::starts::Starts;
use super::texts::shown;
use crate::analysis::inner_openers;
use crate::grammar::{Grammar, Layout, Lexicon, Pattern, PatternId, Role};
use crate::graph;
use crate::id::{Id, IdVec, Interner};
use crate::lexer::PackedLexer;
use crate::lexer::dfa::{Dfa, DfaStateId};
use crate::ordered::Order;
use crate::tables::{MatrixBuilder, PackedCells};
use std::cmp::Reverse;

pub fn pack(
    grammar: &Grammar,
    lexicon: &Lexicon,
    dfa: &Dfa,
    starts: &mut Starts,
    examples: &IdVec<PatternId, Option<Vec<u8>>>,
    skips_mark: bool,
) -> PackedLexer {
    let patterns = &lexicon.patterns;
    let order = dfa.reached(starts.each_mut().map(|start| *start));
    let mut rows = dfa.states.map(|_| 0);
    order.iter().enumerate().for_each(|(index, &state)| rows[state] = index + 1);
    let (classes, columns) = classes(dfa, &order, &rows);
    let mut steps = MatrixBuilder::new(order.len() + 1, columns.len());
    for row in 0..=order.len() {
        for (class, column) in columns.iter().enumerate() {
            if column[row] != 0 {
                steps.set(class, column[row].into());
            }
        }
        steps.end_row(|_| 0);
    }

    // A terminal's pattern has its number. The skips come after that of a token that matches none.
    let first_skip = grammar.terminals.len() + 1;
    let terminals = patterns.values().filter_map(Pattern::terminal).count();
    let number = |id: PatternId| {
        patterns[id].terminal().map_or_else(|| first_skip + id.index() - terminals, Id::index)
    };
    let count = first_skip + patterns.len() - terminals;
    let mut strongest = Vec::from_iter(patterns.ids());
    strongest.order_by_key(|&id| Reverse(patterns[id].strength()));
    let mut traits = layout_traits(grammar, count);
    for (place, &id) in strongest.iter().enumerate() {
        let Pattern { context, has_function, .. } = &patterns[id];
        let flags =
            [*has_function, context.is_contextual, context.is_line_start, context.joins_lines];
        traits[number(id)] |= place << TRAITS | bits(flags);
    }
    // For each class that a contextual terminal can begin with, all the patterns that can: the
    // contextual ones first, and then by strength.
    strongest.order_by_key(|&id| !patterns[id].is_contextual());
    let mut contests = vec![0];
    let mut rivals = Vec::new();
    for class in (0..columns.len()).filter(|_| lexicon.is_contextual()) {
        let byte = classes.iter().position(|&own| usize::from(own) == class).unwrap_or(0);
        let own = strongest.iter().filter_map(|&id| Some((id, starts.own[id].as_ref()?)));
        let begun = own.filter(|(_, own)| own.first_bytes.contains(byte));
        let begun = Vec::from_iter(begun.map(|(id, own)| (id, rows[own.start])));
        if begun.first().is_some_and(|&(id, _)| patterns[id].is_contextual()) {
            rivals.extend(begun.into_iter().flat_map(|(id, row)| [number(id), row]));
        }
        contests.push(rivals.len() / 2);
    }

    let row = |start: &Option<DfaStateId>| start.map_or(0, |start| rows[start]);
    let by_pattern = |starts: &IdVec<PatternId, Option<DfaStateId>>| {
        let mut cells = vec![0; count];
        starts.iter().for_each(|(id, start)| cells[number(id)] = row(start));
        PackedCells::trimmed(cells.into_iter())
    };
    let mut winners = Vec::from_iter(
        [0].into_iter()
            .chain(order.iter().map(|&state| dfa.states[state].winner.map_or(0, number))),
    );
    // A state's runners-up are a linked list, whose further entries lie after those of the states.
    let mut runners_up = vec![0; winners.len()];
    for &state in &order {
        let mut previous = rows[state];
        for &pattern in &dfa.states[state].runners_up {
            runners_up[previous] = winners.len();
            previous = winners.len();
            winners.push(number(pattern));
            runners_up.push(0);
        }
    }
    let aims = aims(dfa);
    let skips = patterns.iter().filter_map(|(id, pattern)| match &pattern.role {
        Role::Skip(Some(name)) => Some(name.clone()),
        Role::Skip(None) => Some(mention(examples[id].as_deref().unwrap_or_default())),
        Role::Terminal(_) => None,
    });
    let spell = |(id, pattern): (PatternId, &Pattern)| {
        let own = starts.own[id].as_ref().filter(|_| pattern.is_contextual());
        let start = own.map_or(starts.ordinary, |own| own.start);
        match &examples[id] {
            None => Vec::new(),
            Some(example) if pattern.terminal().is_none() => vec![example.clone()],
            Some(opener) if pattern.has_function => with_closers(opener),
            Some(example) => with_variants(example, |text| {
                dfa.after(start, text).is_some_and(|end| dfa.states[end].winner == Some(id))
            }),
        }
    };
    let mut spellings = vec![Vec::new(); traits.len()];
    patterns.iter().for_each(|own| spellings[number(own.0)] = spell(own));
    PackedLexer {
        classes,
        steps: steps.finish(),
        winners: PackedCells::of(winners),
        aims: PackedCells::of(
            [0].into_iter().chain(order.iter().map(|&state| aims[state].map_or(0, number))),
        ),
        runners_up: PackedCells::trimmed(runners_up.into_iter()),
        followers: by_pattern(&starts.not_before),
        starts: PackedCells::trimmed(starts.others.iter().map(row)),
        verbatims: PackedCells::of(
            patterns.ids().filter(|&id| patterns[id].context.is_verbatim).map(number),
        ),
        traits: PackedCells::of(traits),
        contests: PackedCells::of(contests),
        rivals: PackedCells::of(rivals),
        comments: by_pattern(&starts.comments),
        line_end_bytes: starts.line_ends().map_or(0, |start| line_end_bytes(dfa, start)),
        skips_mark,
        skips: skips.collect(),
        spellings,
        states: order.len(),
    }
}

/// A bit for each byte below 64 that is a whole line end. It is 0 if a line end can hold a blank.
fn line_end_bytes(dfa: &Dfa, start: DfaStateId) -> u64 {
    let has_blank =
        |state: DfaStateId| [b" ", b"\t"].iter().any(|blank| dfa.after(state, *blank).is_some());
    if dfa.reached([start]).into_iter().any(has_blank) {
        return 0;
    }
    let is_whole =
        |&byte: &u8| dfa.after(start, &[byte]).is_some_and(|end| dfa.states[end].winner.is_some());
    (0..64).filter(is_whole).map(|byte| 1 << byte).sum()
}

/// The number of `lr-engine`'s `PatternTrait`s. The first four are a pattern's own.
const TRAITS: usize = 8;

fn bits(flags: [bool; 4]) -> usize {
    flags.iter().rfold(0, |all, &flag| all << 1 | usize::from(flag))
}

/// For each of `count` numbers, what the attributes of `@line_end` say of its terminal.
fn layout_traits(grammar: &Grammar, count: usize) -> Vec<usize> {
    let mut traits = vec![0; count];
    let Some(layout @ Layout { openers, closers, after, or_before, .. }) = grammar.layout() else {
        return traits;
    };
    // A token that matches no terminal can end a line too.
    traits[grammar.terminals.len()] = bits([false, false, true, false]) << 4;
    let inner = inner_openers(grammar, layout).unwrap_or_default();
    for id in grammar.terminals.ids() {
        let base = &grammar.base(id);
        let may_end = after.as_ref().is_none_or(|after| after.contains(base));
        traits[id.index()] = bits([
            openers.contains(base) || inner.contains(base),
            closers.contains(base) || inner.contains(base),
            may_end,
            or_before.contains(base),
        ]) << 4;
    }
    traits
}

/// `text` as an error at run time shows a literal.
fn mention(text: &[u8]) -> String {
    let plain = str::from_utf8(text).ok().filter(|text| !text.contains(char::is_control));
    plain.map_or_else(|| shown(text), |text| format!("`{text}`"))
}

/// The class of each byte, and for each class, the row that it leads to from each row.
fn classes(
    dfa: &Dfa,
    order: &[DfaStateId],
    rows: &IdVec<DfaStateId, usize>,
) -> ([u8; 256], Vec<Vec<u16>>) {
    // Each byte's column is that of the byte before, with these changes.
    let mut changes = vec![Vec::new(); 257];
    for &state in order {
        for edge in &dfa.states[state].edges {
            changes[edge.first as usize].push((rows[state], rows[edge.to] as u16));
            changes[edge.last as usize + 1].push((rows[state], 0));
        }
    }
    let mut classes = [0; 256];
    let mut columns = Interner::<usize, _>::default();
    let mut column = vec![0; order.len() + 1];
    let mut class = 0;
    for (byte, own) in classes.iter_mut().enumerate() {
        for &(row, to) in &changes[byte] {
            column[row] = to;
        }
        if byte == 0 || !changes[byte].is_empty() {
            class = columns.intern(column.clone());
        }
        *own = class as u8;
    }
    (classes, columns.into_vec().into_values().collect())
}

/// For each state, the winner of the nearest match.
fn aims(dfa: &Dfa) -> IdVec<DfaStateId, Option<PatternId>> {
    let mut aims = dfa.states.map(|state| state.winner);
    let predecessors = graph::reversed(&dfa.graph());
    let mut work = Vec::from_iter(aims.ids().filter(|&state| aims[state].is_some()));
    work.order_by_key(|&state| aims[state]);
    let mut done = 0;
    while let Some(&state) = work.get(done) {
        for &from in &predecessors[state] {
            if aims[from].is_none() {
                aims[from] = aims[state];
                work.push(from);
            }
        }
        done += 1;
    }
    aims
}
