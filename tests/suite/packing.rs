//! What `lr-core` packs, `lr-rt` reads back: every cell, in each form that a table can take.

use lr_cli::interpreter::Interpreter;
use lr_core::grammar::{Grammar, ProductionId};
use lr_core::id::Id;
use lr_core::tables::Step;
use lr_rt::__private as rt;
use lr_test_support::mixes::{Input, MIXES};
use lr_test_support::{Actions, Spec};
use lr_tests::Analysed;
use std::collections::BTreeSet;

fn number(id: impl Id) -> u32 {
    id.index().try_into().unwrap()
}

fn unpacked(step: rt::Step) -> Step {
    match step {
        rt::Step::Shift(state) => Step::Shift(Id::new(state.index())),
        rt::Step::Reduce(id) => Step::Reduce(Id::new(id.index())),
        rt::Step::Fork(_) => Step::Fork,
        rt::Step::Accept => Step::Accept,
        rt::Step::Error => Step::Error,
    }
}

fn check_symbols(grammar: &Grammar, tables: &rt::Tables) {
    for (id, production) in grammar.productions.iter() {
        let id = rt::ProductionId(number(id));
        assert_eq!(
            [tables.rule(id), tables.length(id), tables.rank(id) as usize, tables.number(id)],
            [
                production.rule.index(),
                production.symbols.len(),
                production.rank,
                production.number()
            ],
        );
    }
    for (id, terminal) in grammar.terminals.iter() {
        let id = rt::TerminalId(number(id));
        assert_eq!(tables.fallback(id).map(|to| to.0), terminal.fallback.map(number));
        assert_eq!(tables.is_insertable(id), terminal.is_insertable);
    }
}

/// The step of a `row` that may be folded is one that unit reductions without an action lead to, above
/// the state `below`.
fn check_chain(tables: &rt::Tables, below: rt::StateId, row: rt::RowId, terminal: rt::TerminalId) {
    let folded = tables.step(row, terminal);
    let mut state = tables.state(row);
    while tables.step(state, terminal).unpack() != folded.unpack() {
        let unit = tables.step(state, terminal).reduction().unwrap();
        assert!(tables.length(unit) == 1 && !tables.has_action(unit));
        state = tables.state(tables.goto(below, unit));
    }
    assert!(folded.shift().is_none() || folded.state(row) == state);
}

/// It gives whether the steps are paged, and the width of their cells.
fn check(block: &str) -> Option<(bool, usize)> {
    let Analysed { built, options, .. } = Analysed::new(block);
    let (grammar, parser) = built?;
    let tables = Interpreter::new(&grammar, &parser, &options).tables;
    check_symbols(&grammar, tables);
    for (id, row) in parser.rows.iter() {
        let state = rt::StateId(number(id));
        for terminal in grammar.terminals.ids().map(Some).chain([None]) {
            let step = tables
                .step(state, terminal.map_or(tables.unmatched(), |it| rt::TerminalId(number(it))))
                .unpack();
            assert_eq!(unpacked(step), row.step(terminal), "{id:?} on {terminal:?}");
            if let rt::Step::Fork(fork) = step {
                let steps = tables.fork(fork).map(|step| unpacked(step.unpack())).collect();
                assert!(row.forks.contains(&(terminal.unwrap(), steps)));
            }
        }
        let forced = tables
            .forced_step(state)
            .map(|step| ProductionId::new(step.reduction().unwrap().index()));
        assert_eq!(forced, row.forced_reduction());
        for &(rule, target) in &parser.automaton.states[id].gotos {
            let production = rt::ProductionId(number(grammar.rules[rule].productions[0]));
            let row = tables.goto(state, production);
            assert_eq!(tables.state(row).0, number(target));
            for terminal in tables.terminals().chain([tables.unmatched()]) {
                check_chain(tables, state, row, terminal);
            }
        }
    }
    Some((tables.steps.stride == 0, tables.steps.cells.width))
}

#[test]
fn every_cell_reads_back() {
    let options = "glr, algorithm = lalr";
    let small = (0..200)
        .map(|seed| Spec::random_with_precedence(seed).block("User", options, Actions::Digests));
    let mixes = MIXES.iter().map(|mix| mix.block("User", options, Input::Tokens));
    let long = |length| {
        Spec::textbook(&format!("S → {}", vec!["a"; length].join(" "))).block(
            "User",
            "",
            Actions::Numbers,
        )
    };
    let ranked =
        "#[lr(glr)] impl User { tokens u8 { A = 0 } pub rule s { #[rank(70000)] s s, A } }"
            .to_owned();
    let blocks = small.chain(mixes).chain([long(3000), long(17_000), ranked]);
    let forms = BTreeSet::from_iter(blocks.filter_map(|block| check(&block)));
    assert_eq!(forms, [(false, 1), (false, 2), (true, 2), (true, 4)].into());
}
