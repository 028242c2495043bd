//! `trace`: the steps that the runtime's engine takes, as rows of stack, input and action.

mod given;
mod names;
mod steps;

use crate::arguments::{Input, Trace};
use crate::commands::notation::Notation;
use crate::failure::{Failure, Outcome};
use crate::load::{self, Chosen};
use crate::output::grid::write_grid;
use crate::output::terminal;
use crate::run::interpreter::{Interpreter, Run};
use crate::run::text::reader::{Reader, Reading};
use crate::run::text::tape::Token;
use crate::shown;
use given::Given;
use lr_core::grammar::{Form, Lexicon, TerminalId};
use lr_engine::Diagnostic;
use std::io::{self, Write};
use steps::{ShownToken, Steps, WINDOW};

/// The most tokens that a row shows with their texts.
const TEXT_WINDOW: usize = 8;

pub fn run(trace: &Trace, out: &mut dyn Write) -> Outcome {
    let (paths, words) = given::paths_and_words(trace);
    let input = Input { paths, ..trace.input.clone() };
    load::with_chosen(&input, |_, chosen| {
        let lexer = chosen.lexer()?;
        let given = Given::new(trace.file.as_deref(), words)?;
        let tracer = Tracer {
            chosen,
            notation: Notation::new(chosen),
            interpreter: Interpreter::new(&chosen.grammar, &chosen.parser, &chosen.options),
        };
        match lexer {
            Some((lexicon, _)) => tracer.text(&given, lexicon, out),
            None => tracer.terminals(&given.words(), out),
        }
    })
}

struct Tracer<'t> {
    chosen: &'t Chosen,
    notation: Notation<'t>,
    interpreter: Interpreter,
}

impl Tracer<'_> {
    fn terminals(&self, words: &[String], out: &mut dyn Write) -> Outcome {
        let terminals = names::terminals(&self.notation, words)?;
        let Run { events, outcome, ambiguity } =
            self.interpreter.run(self.chosen.start, &terminals);
        let input = terminals.into_iter().chain([TerminalId::END]);
        let named = |matched| ShownToken { matched, text: self.notation.names[matched].clone() };
        let input = input.map(named).collect();
        let failure = outcome.as_ref().err().map(|error| format!("error: {error}"));
        let written = self.write(&Steps { input, window: WINDOW, events, failure }, ambiguity, out);
        if outcome.is_err() { Err(Failure::Reported) } else { Ok(written?) }
    }

    fn text(&self, given: &Given, lexicon: &Lexicon, out: &mut dyn Write) -> Outcome {
        if !lexicon.is_bytes {
            given.require_utf8()?;
        }
        given.note_if_path();
        let Reading { tokens, run: Run { events, outcome, ambiguity }, opener } =
            Reader::new(self.interpreter, lexicon).read(self.chosen.start, &given.bytes);
        let input = self.with_texts(lexicon, &tokens, &given.bytes);
        let mut steps = Steps { input, window: TEXT_WINDOW, events, failure: None };
        let Err(error) = outcome else { return Ok(self.write(&steps, ambiguity, out)?) };

        let (label, message, span, failure) = match opener {
            None => ("error", error.to_string(), error.span(), Failure::Reported),
            Some(id) => {
                let name = &lexicon.patterns[id].name;
                let start = error.span().start;
                let message = format!("{name} begins here, and only its function can finish it");
                ("stopped", message, start..start, Failure::Incomplete)
            }
        };
        let message = shown::escaped(message.as_bytes());
        steps.failure = Some(format!("{label}: {message}"));
        // The status must tell of the error even if nobody reads the rows.
        _ = self.write(&steps, None, out).and_then(|()| out.flush());
        let report = Diagnostic::new(message, span).report(&given.name, &given.bytes);
        terminal::tell(&report.coloured(terminal::is_coloured()).to_string());
        if opener.is_some() {
            terminal::note("`cargo lr` cannot run the function after `then`; leave this token out");
        }
        Err(failure)
    }

    /// Each token as `NAME("text")`. A literal that is spelt as in the grammar needs no text.
    fn with_texts(&self, lexicon: &Lexicon, tokens: &[Token], text: &[u8]) -> Vec<ShownToken> {
        let mut literals = self.chosen.grammar.terminals.map(|_| "");
        for pattern in lexicon.patterns.values() {
            if let (Some(terminal), Form::Literal { text, .. }) =
                (pattern.terminal(), &pattern.form)
            {
                literals[terminal] = text;
            }
        }
        let with_text = |&Token { terminal, ref span }: &Token| {
            let name = shown::escaped(self.notation.names[terminal].as_bytes());
            let text = match &text[span.clone()] {
                own if own == literals[self.chosen.grammar.base(terminal)].as_bytes() => name,
                own => format!("{name}({})", shown::quoted(own)),
            };
            ShownToken { matched: terminal, text }
        };
        tokens.iter().map(with_text).collect()
    }

    fn write(
        &self,
        steps: &Steps,
        ambiguity: Option<String>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if let Some(ambiguity) = ambiguity {
            terminal::warning(&format!("{ambiguity}; the steps are those of one reading"));
        }
        write_grid(out, &steps.rows(&self.notation, self.chosen.start))
    }
}
