//! A run as rows of stack, input and action.

use crate::commands::notation::Notation;
use crate::run::interpreter::Event;
use lr_core::automaton::StateId;
use lr_core::grammar::{Symbol, TerminalId};
use lr_core::id::Id;
use lr_core::tables::Step;

/// The most of the stack and of the input that a row shows.
pub const WINDOW: usize = 30;

pub struct ShownToken {
    pub matched: TerminalId,
    pub text: String,
}

pub struct Steps {
    /// The tokens. The last is the end of input, unless the lexer stopped before that.
    pub input: Vec<ShownToken>,
    /// How many of them a row shows.
    pub window: usize,
    pub events: Vec<Event>,
    /// The last action, unless that is to accept.
    pub failure: Option<String>,
}

impl Steps {
    pub fn rows(&self, notation: &Notation<'_>, start: StateId) -> Vec<Vec<String>> {
        let grammar = notation.grammar;
        let automaton = &notation.parser.automaton;
        let mut rows = vec![["step", "stack", "input", "action"].map(str::to_owned).to_vec()];
        let mut stack = vec![(String::new(), start)];
        let mut read = 0;
        let shifted =
            |event: &Event| if let Event::Shift(terminal) = *event { Some(terminal) } else { None };
        let mut taken_as: Vec<_> = self.events.iter().filter_map(shifted).collect();
        for (terminal, &ShownToken { matched, .. }) in taken_as.iter_mut().zip(&self.input) {
            // An event has the base terminal, but the automaton needs the variant for the gap
            // before it.
            *terminal = grammar.terminals[matched]
                .fallback
                .filter(|_| grammar.base(matched) != *terminal)
                .unwrap_or(matched);
        }
        taken_as.extend(self.input[taken_as.len()..].iter().map(|token| token.matched));
        let mut events = self.events.iter().copied();
        loop {
            let state = stack[stack.len() - 1].1;
            let terminal = taken_as.get(read).copied();
            let actions =
                terminal.map(|terminal| notation.actions(state, terminal)).unwrap_or_default();
            // The engine may reduce by default on a wrong token, where the table has already failed.
            let event = events.next().filter(|_| !actions.is_empty());
            let mut action = match (event, &self.failure) {
                (Some(Event::Shift(_)), _) => {
                    let terminal = taken_as[read];
                    let target = automaton.step(state, Symbol::Terminal(terminal)).index();
                    let soft = (terminal != self.input[read].matched)
                        .then(|| format!(" as {}", notation.names[terminal]));
                    format!("shift {target}{}", soft.unwrap_or_default())
                }
                (Some(Event::Reduce(id)), _) => {
                    format!("reduce {}: {}", id.index(), notation.production(id, None))
                }
                (None, None) if actions.contains(&Step::Accept) => "accept".to_owned(),
                (None, failure) => failure.as_deref().unwrap_or("error").to_owned(),
            };
            let contested = terminal.filter(|_| actions.len() > 1);
            action.extend(contested.and_then(|terminal| mark(notation, state, terminal)));
            rows.push(vec![
                rows.len().to_string(),
                show_stack(&stack),
                self.show_input(read),
                action,
            ]);
            let symbol = match event {
                None => return rows,
                Some(Event::Shift(_)) => {
                    read += 1;
                    Symbol::Terminal(taken_as[read - 1])
                }
                Some(Event::Reduce(id)) => {
                    stack.truncate(stack.len() - grammar.productions[id].symbols.len());
                    Symbol::Rule(grammar.productions[id].rule)
                }
            };
            stack.push((notation.symbol(symbol), automaton.step(stack[stack.len() - 1].1, symbol)));
        }
    }

    fn show_input(&self, read: usize) -> String {
        let rest = &self.input[read..];
        let shown =
            rest.iter().take(self.window).take_while(|token| token.matched != TerminalId::END);
        let mut words = Vec::from_iter(shown.map(|token| token.text.as_str()));
        let is_all = matches!(rest[words.len()..], [ShownToken { matched: TerminalId::END, .. }]);
        words.push(if is_all { "$" } else { "…" });
        words.join(" ")
    }
}

fn mark(notation: &Notation<'_>, state: StateId, terminal: TerminalId) -> Option<String> {
    let is_conflict = notation.contest(state, terminal)?.is_conflict();
    let what = if is_conflict { "conflict" } else { "later tokens decide" };
    Some(format!("  ({what}: {})", notation.cell(state, terminal)))
}

fn show_stack(stack: &[(String, StateId)]) -> String {
    let hidden = stack.len().saturating_sub(WINDOW);
    let entries =
        stack[hidden..].iter().map(|(symbol, state)| format!(" {symbol} {}", state.index()));
    let entries = String::from_iter(entries);
    if hidden > 0 { format!("…{entries}") } else { entries.trim_start().to_owned() }
}
