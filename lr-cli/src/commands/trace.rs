//! `trace`: the steps that the runtime's engine takes, as rows of stack, input and action.

use crate::arguments::{Input, Trace};
use crate::failure::{Failure, Outcome};
use crate::formats::source::Source;
use crate::interpreter::{Event, Interpreter, Run};
use crate::load::{self, Chosen};
use crate::notation::{Notation, write_grid};
use crate::{formats, terminal};
use lr_core::automaton::StateId;
use lr_core::grammar::{Symbol, TerminalId};
use lr_core::id::Id;
use lr_core::tables::Step;
use std::io::Write;
use std::path::{Path, PathBuf};

/// The most of the stack and of the input that a row shows.
const WINDOW: usize = 30;

pub fn run(trace: &Trace, out: &mut dyn Write) -> Outcome {
    let (paths, words) = paths_and_terminals(trace);
    let input = Input { paths, ..trace.input.clone() };
    load::with_chosen(&input, |_, chosen| carry_out(&words, chosen, out))
}

/// The `--` between them can be left out, or stand anywhere, if the first word is a path.
fn paths_and_terminals(Trace { input, terminals }: &Trace) -> (Vec<PathBuf>, Vec<String>) {
    let is_file = |word: &Path| {
        let has_grammar = || Source::read(word).is_ok_and(|it| formats::may_have_grammar(&it));
        word.is_file() && (formats::has_known_extension(word) || has_grammar())
    };
    // `.` and `/` are folders, but more likely terminals.
    let is_folder =
        |word: &Path| !terminals.is_empty() && word.is_dir() && word.file_name().is_some();
    match (&*input.paths, &**terminals) {
        ([], [first, rest @ ..]) if is_file(first.as_ref()) => (vec![first.into()], rest.to_vec()),
        ([], _) => (Vec::new(), terminals.clone()),
        ([_, later @ ..], _) => {
            let more = later.iter().take_while(|word| is_file(word) || is_folder(word)).count();
            let (paths, early) = input.paths.split_at(1 + more);
            let early = early.iter().map(|word| word.to_string_lossy().into_owned());
            (paths.to_vec(), early.chain(terminals.iter().cloned()).collect())
        }
    }
}

fn carry_out(words: &[String], chosen: &Chosen, out: &mut dyn Write) -> Outcome {
    let notation = Notation::new(chosen);
    let input = terminals(&notation, words)?;
    let Run { events, outcome, ambiguity } =
        Interpreter::new(&chosen.grammar, &chosen.parser, &chosen.options)
            .run(chosen.start, &input);
    ambiguity.inspect(|it| terminal::warning(&format!("{it}; the steps are those of one reading")));
    let automaton = &chosen.parser.automaton;
    let mut rows = vec![["step", "stack", "input", "action"].map(str::to_owned).to_vec()];
    let (mut stack, mut read) = (vec![(String::new(), chosen.start)], 0);
    let shifted =
        |event: &Event| if let Event::Shift(terminal) = *event { Some(terminal) } else { None };
    let mut counted: Vec<_> = events.iter().filter_map(shifted).collect();
    counted.extend(&input[counted.len()..]);
    let mut events = events.into_iter();
    loop {
        let (state, terminal) =
            (stack[stack.len() - 1].1, counted.get(read).copied().unwrap_or(TerminalId::END));
        let actions = notation.actions(state, terminal);
        // The engine may reduce by default on a wrong token, where the table has already failed.
        let event = events.next().filter(|_| !actions.is_empty());
        let action = match (event, &outcome) {
            (Some(Event::Shift(_)), _) => {
                let target = automaton.step(state, Symbol::Terminal(terminal)).index();
                let soft =
                    (terminal != input[read]).then(|| format!(" as {}", notation.names[terminal]));
                format!("shift {target}{}", soft.unwrap_or_default())
            }
            (Some(Event::Reduce(id)), _) => {
                format!("reduce {}: {}", id.index(), notation.production(id, None))
            }
            (None, Ok(())) if actions.contains(&Step::Accept) => "accept".to_owned(),
            (None, _) => format!(
                "error: {}",
                outcome.as_ref().err().map(ToString::to_string).unwrap_or_default()
            ),
        };
        let mark = match notation.contest(state, terminal).filter(|_| actions.len() > 1) {
            Some(contest) if contest.is_conflict() => {
                format!("  (conflict: {})", notation.cell(state, terminal))
            }
            Some(_) => format!("  (later tokens decide: {})", notation.cell(state, terminal)),
            None => String::new(),
        };
        rows.push(vec![
            rows.len().to_string(),
            show_stack(&stack),
            show_input(&notation, &input[read..]),
            action + &mark,
        ]);
        let symbol = match event {
            None => break,
            Some(Event::Shift(_)) => {
                read += 1;
                Symbol::Terminal(terminal)
            }
            Some(Event::Reduce(id)) => {
                stack.truncate(stack.len() - chosen.grammar.productions[id].symbols.len());
                Symbol::Rule(chosen.grammar.productions[id].rule)
            }
        };
        stack.push((notation.symbol(symbol), automaton.step(stack[stack.len() - 1].1, symbol)));
    }
    let written = write_grid(out, &rows);
    if outcome.is_err() { Err(Failure::Reported) } else { Ok(written?) }
}

/// A terminal may be given as `table` prints it or as the grammar spells it, and several in one word.
fn terminals(notation: &Notation<'_>, words: &[String]) -> Outcome<Vec<TerminalId>> {
    let all = || notation.grammar.terminals.iter().skip(2);
    let find = |word: &str| {
        let bare = ['"', '\'']
            .iter()
            .find_map(|&quote| word.strip_prefix(quote)?.strip_suffix(quote))
            .unwrap_or(word);
        let quoted = lr_codegen::syntax::Name::quoted(bare);
        let printed =
            all().find(|(id, terminal)| notation.names[*id] == word || terminal.name == word);
        printed
            .or_else(|| {
                all().find(|(_, terminal)| {
                    terminal.name == quoted || terminal.label.as_deref() == Some(bare)
                })
            })
            .map(|found| found.0)
    };
    let words = words.iter().flat_map(|word| {
        if find(word).is_some() { vec![word.as_str()] } else { word.split_whitespace().collect() }
    });
    let unknown = |word: &str| {
        let names: Vec<_> = all().take(WINDOW).map(|(id, _)| notation.names[id].as_str()).collect();
        let more = if all().count() > WINDOW { " …" } else { "" };
        Failure::Unusable(format!("`{word}` is not among the terminals: {}{more}", names.join(" ")))
    };
    words.map(|word| find(word).ok_or_else(|| unknown(word))).collect()
}

fn show_stack(stack: &[(String, StateId)]) -> String {
    let hidden = stack.len().saturating_sub(WINDOW);
    let entries =
        stack[hidden..].iter().map(|(symbol, state)| format!(" {symbol} {}", state.index()));
    (if hidden > 0 { "…" } else { "" }.to_owned() + &entries.collect::<String>())
        .trim_start()
        .to_owned()
}

fn show_input(notation: &Notation<'_>, rest: &[TerminalId]) -> String {
    let names = rest.iter().take(WINDOW).map(|&terminal| notation.names[terminal].as_str());
    names.chain([if rest.len() > WINDOW { "…" } else { "$" }]).collect::<Vec<_>>().join(" ")
}
