//! The one grammar and entry point that most commands work on.

use super::analysed::Analysed;
use super::build::{Built, Conflicts};
use crate::arguments::Input;
use crate::failure::{Failure, Outcome};
use crate::load::selection::{Selected, Selection};
use crate::output::snippets;
use crate::read::grammar::Locator;
use crate::read::source::Source;
use lr_codegen::syntax::Block;
use lr_core::Parser;
use lr_core::automaton::StateId;
use lr_core::grammar::{Grammar, Lexicon};
use lr_core::lexer::Lexer;
use lr_core::options::Options;

/// A grammar that has an automaton, and the state to start in.
pub struct Chosen {
    pub name: String,
    pub block: Block,
    pub options: Options,
    pub grammar: Grammar,
    pub parser: Parser,
    pub start: StateId,
    pub locator: Locator,
}

impl Chosen {
    /// The errors of `analysed` must have been shown.
    pub fn new(analysed: Analysed, input: &Input) -> Outcome<Self> {
        let start = analysed.start(input)?;
        let Analysed { name, block, options, built, locator, .. } = analysed;
        let (Some(start), Some(block), Some(Built { grammar, parser, .. })) = (start, block, built)
        else {
            return Err(Failure::Reported);
        };
        Ok(Self { name, block, options, grammar, parser, start, locator })
    }

    /// The lexer, or none for a grammar with `tokens`. Fails if errors have left no lexer.
    pub fn lexer(&self) -> Outcome<Option<(&Lexicon, &Lexer)>> {
        let Some(lexicon) = self.grammar.lexicon.as_deref() else { return Ok(None) };
        Ok(Some((lexicon, self.parser.lexer.as_ref().ok_or(Failure::Reported)?)))
    }
}

/// Runs `command` on one grammar and entry point. If the grammar has errors that leave it an
/// automaton, they are shown and the command runs, but it fails.
pub fn with_chosen(input: &Input, command: impl FnOnce(&Source, &Chosen) -> Outcome) -> Outcome {
    Selection::new(input)?.with_first(|Selected { source, grammar, .. }| {
        let analysed = Analysed::new(&source, grammar, input, Conflicts::Ignored)?;
        let has_errors = analysed.has_errors();
        if has_errors {
            snippets::show(&source, &analysed.diagnostics);
        }
        let outcome = command(&source, &Chosen::new(analysed, input)?);
        match outcome {
            Ok(()) | Err(Failure::Output(_)) if has_errors => Err(Failure::Reported),
            _ => outcome,
        }
    })
}
