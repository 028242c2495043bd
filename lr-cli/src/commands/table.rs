//! `table`: all that a textbook exercise asks for.

use crate::arguments::Input;
use crate::commands::notation::Notation;
use crate::commands::settled::{Decision, decisions};
use crate::failure::Outcome;
use crate::load::{self, Chosen};
use crate::output::grid::write_grid;
use crate::read::source::Source;
use crate::run::text::patterns;
use lr_core::analysis::{Nullable, first_sets, follow_sets};
use lr_core::automaton::ItemLookaheads;
use lr_core::grammar::Symbol;
use lr_core::id::Id;
use lr_core::options::Algorithm;
use std::io::{self, Write};
use std::mem;

pub fn run(input: &Input, out: &mut dyn Write) -> Outcome {
    load::with_chosen(input, |source, chosen| carry_out(source, chosen, out))
}

fn carry_out(source: &Source, chosen: &Chosen, out: &mut dyn Write) -> Outcome {
    let notation = Notation::new(chosen);
    lexer(chosen, out)?;
    writeln!(out, "Productions")?;
    let numbered = chosen
        .grammar
        .productions
        .ids()
        .map(|id| vec![id.index().to_string(), notation.production(id, None)]);
    write_grid(out, &numbered.collect::<Vec<_>>())?;
    sets(&notation, out)?;
    item_sets(&notation, chosen.options.algorithm, out)?;
    actions(&notation, out)?;
    conflicts(&notation, chosen.options.lookahead, out)?;
    Ok(settled(&notation, &decisions(source, chosen), out)?)
}

fn lexer(Chosen { grammar, parser, .. }: &Chosen, out: &mut dyn Write) -> io::Result<()> {
    let (Some(lexicon), lexer) = (&grammar.lexicon, parser.lexer.as_ref()) else { return Ok(()) };
    let mut rows = vec![patterns::COLUMNS.map(str::to_owned).to_vec()];
    for id in lexicon.patterns.ids() {
        let [mut before @ .., written] = patterns::row(lexicon, lexer, id);
        for line in written.split('\n') {
            rows.push(mem::take(&mut before).into_iter().chain([line.to_owned()]).collect());
        }
    }
    let figures = lexer.map(|lexer| format!(": {}", patterns::figures(lexicon, lexer)));
    writeln!(out, "Lexer{}", figures.unwrap_or_default())?;
    write_grid(out, &rows)?;
    writeln!(out)
}

fn sets(notation: &Notation<'_>, out: &mut dyn Write) -> io::Result<()> {
    let nullable = Nullable::new(notation.grammar);
    let (first, follow) =
        (first_sets(notation.grammar, &nullable), follow_sets(notation.grammar, &nullable));
    let mut rows = vec![["rule", "nullable", "FIRST", "FOLLOW"].map(str::to_owned).to_vec()];
    rows.extend(notation.rules().into_iter().map(|rule| {
        let is_nullable = if nullable.rule(rule) { "yes" } else { "no" };
        let [first, follow] =
            [&first, &follow].map(|sets| format!("{{ {} }}", notation.set(&sets[rule])));
        vec![notation.symbol(Symbol::Rule(rule)), is_nullable.to_owned(), first, follow]
    }));
    writeln!(out, "\nSets")?;
    write_grid(out, &rows)
}

fn item_sets(
    notation @ Notation { grammar, parser, .. }: &Notation<'_>,
    algorithm: Algorithm,
    out: &mut dyn Write,
) -> io::Result<()> {
    let automaton = &parser.automaton;
    let lookaheads = (!matches!(algorithm, Algorithm::Lr0 | Algorithm::Slr))
        .then(|| ItemLookaheads::new(grammar, automaton));
    for (id, state) in automaton.states.iter() {
        let row = |item| {
            let reduction = state
                .reductions
                .iter()
                .find(|reduction| automaton.items.last(grammar, reduction.production) == item);
            let lookahead = match (&lookaheads, reduction) {
                (Some(lookaheads), _) => Some(lookaheads.get(id, item)),
                (None, reduction) => reduction
                    .filter(|_| algorithm == Algorithm::Slr)
                    .map(|reduction| reduction.lookahead.clone()),
            };
            vec![
                notation.item(item),
                lookahead.map(|set| format!("{{ {} }}", notation.set(&set))).unwrap_or_default(),
            ]
        };
        writeln!(out, "\nState {}", id.index())?;
        write_grid(
            out,
            &automaton
                .items
                .closure(grammar, &state.kernel)
                .into_iter()
                .map(row)
                .collect::<Vec<_>>(),
        )?;
    }
    Ok(())
}

fn actions(notation: &Notation<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (terminals, rules) = (notation.terminals(), notation.rules());
    let row = |first: String, actions: Vec<String>, gotos: Vec<String>| {
        [vec![first, "│".to_owned()], actions, vec!["│".to_owned()], gotos].concat()
    };
    let mut rows = vec![row(
        "state".to_owned(),
        terminals.iter().map(|&terminal| notation.names[terminal].clone()).collect(),
        rules.iter().map(|&rule| notation.symbol(Symbol::Rule(rule))).collect(),
    )];
    for (id, state) in notation.parser.automaton.states.iter() {
        let goto = |&rule| {
            state
                .successor(Symbol::Rule(rule))
                .map(|target| target.index().to_string())
                .unwrap_or_default()
        };
        rows.push(row(
            id.index().to_string(),
            terminals.iter().map(|&terminal| notation.cell(id, terminal)).collect(),
            rules.iter().map(goto).collect(),
        ));
    }
    writeln!(out, "\nACTION and GOTO")?;
    write_grid(out, &rows)
}

fn conflicts(notation: &Notation<'_>, lookahead: usize, out: &mut dyn Write) -> io::Result<()> {
    let counts = notation.parser.conflicts();
    let states = notation.parser.automaton.states.len();
    writeln!(
        out,
        "\n{states} states, {} shift/reduce and {} reduce/reduce conflicts",
        counts.shift_reduce, counts.reduce_reduce
    )?;
    for contest in
        notation.parser.contests.iter().filter(|contest| contest.settlement.is_conflict())
    {
        let verdict = if contest.is_conflict() {
            "conflict".to_owned()
        } else {
            format!("{lookahead} tokens decide")
        };
        let (state, cell) = (contest.state.index(), notation.cell(contest.state, contest.terminal));
        writeln!(
            out,
            "  {verdict} in state {state} on {}: {cell}",
            notation.names[contest.terminal]
        )?;
    }
    Ok(())
}

fn settled(notation: &Notation<'_>, all: &[Decision<'_>], out: &mut dyn Write) -> io::Result<()> {
    if all.is_empty() {
        return Ok(());
    }
    let mut rows =
        vec![["state", "on", "could end", "outcome", "settled by"].map(str::to_owned).to_vec()];
    rows.extend(all.iter().map(|Decision { contest, production, verdict, cause }| {
        vec![
            contest.state.index().to_string(),
            notation.names[contest.terminal].clone(),
            notation.production(*production, None),
            verdict.to_string(),
            cause.words.clone(),
        ]
    }));
    writeln!(out, "\nSettled conflicts")?;
    write_grid(out, &rows)
}
