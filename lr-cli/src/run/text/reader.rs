//! The runtime's own lexer and engine, on a text.
//!
//! Every text is read as bytes. An automaton for `str` matches only whole characters anyway.

use super::tape::{Taped, Token};
use crate::run::interpreter::{Interpreter, Log, Run};
use lr_core::automaton::StateId;
use lr_core::grammar::{self, Lexicon};
use lr_core::id::Id;
use lr_engine::__private as rt;
use lr_engine::{ErrorKind, LexError};

/// What the lexer and the parser do on a text.
pub struct Reading {
    /// As far as the parser has asked for them, with the end of input if it came to that.
    pub tokens: Vec<Token>,
    pub run: Run<LexError>,
    /// The pattern that ended the run, if only the user's function could have finished it.
    pub opener: Option<grammar::PatternId>,
}

pub struct Reader {
    interpreter: Interpreter,
    /// For each of the runtime's numbers for a pattern.
    patterns: Vec<Option<grammar::PatternId>>,
}

impl Reader {
    pub fn new(interpreter: Interpreter, lexicon: &Lexicon) -> Self {
        let mut patterns = vec![None; interpreter.tables.unmatched().index() + 1];
        for (id, pattern) in lexicon.patterns.iter() {
            match pattern.terminal() {
                Some(terminal) => patterns[terminal.index()] = Some(id),
                None => patterns.push(Some(id)),
            }
        }
        Self { interpreter, patterns }
    }

    /// The terminal that `terminal` is a variant of, or else itself.
    pub fn base(&self, terminal: grammar::TerminalId) -> grammar::TerminalId {
        Id::new(
            self.interpreter.tables.layout.base(rt::TerminalId(terminal.index() as u32)).index(),
        )
    }

    pub fn read(&self, start: StateId, text: &[u8]) -> Reading {
        let entry = rt::StateId(start.index() as u32);
        let mut tables = self.interpreter.tables;
        let mut tokens = Vec::new();
        let mut sink = Log::default();
        let input = Taped::new(rt::Text::new(tables, text, refuse), &mut tokens);
        let outcome = match self.interpreter.is_glr {
            true => rt::glr_parse(entry, &mut tables, input, Log::default()).map(|log| sink = log),
            false => rt::parse_into(entry, &mut tables, input, &mut sink, rt::run_strictly),
        };
        let mut run = Run { events: sink.0, outcome, ambiguity: None };
        let mut opener = None;
        match run.outcome.as_ref().map_err(lr_engine::Error::kind) {
            Err(&ErrorKind::Lexer(LexError::WrongLength { given, .. })) => {
                opener = self.patterns[usize::MAX - given];
            }
            // All the derivations have the same tokens.
            Err(ErrorKind::Ambiguous(_)) => {
                let terminals = tokens.iter().map(|token| token.terminal);
                let terminals = terminals.filter(|&terminal| terminal != grammar::TerminalId::END);
                let one = self.interpreter.run(start, &Vec::from_iter(terminals));
                if one.outcome.is_ok() {
                    run = Run { events: one.events, outcome: Ok(()), ambiguity: one.ambiguity };
                }
            }
            _ => {}
        }
        Reading { tokens, run, opener }
    }
}

/// Stands in for the functions after `then`. No text is this long, so the lexer fails, and its error
/// brings the pattern's number back.
fn refuse(pattern: rt::PatternId, _: &[u8], _: &[u8]) -> Option<usize> {
    Some(usize::MAX - pattern.0 as usize)
}
