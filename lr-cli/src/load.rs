//! From a file to its grammars and their parsers, by the macro's own passes.

use crate::arguments::Input;
use crate::failure::{Failure, Outcome, tell};
use crate::formats::source::Source;
use crate::formats::{self, Places, ReadGrammar};
use crate::snippets;
use lr_codegen::syntax::Block;
use lr_core::Parser;
use lr_core::automaton::StateId;
use lr_core::diagnostic::{Diagnostic, Diagnostics, Severity, Site};
use lr_core::grammar::Grammar;
use lr_core::options::{Algorithm, Options, Resolve};
use std::io::{IsTerminal, Write};
use std::ops::Range;

/// What a command makes of conflicts.
#[derive(Clone, Copy, PartialEq)]
pub enum Conflicts {
    /// They are errors with explanations, which takes a while, unless the file expects them.
    Explained,
    /// They are settled as by yacc. It is an error if that fails, or the file expects others.
    Settled,
    /// They are settled, and nothing that follows from them is an error.
    Ignored,
}

pub struct Analysed {
    pub name: String,
    pub block: Option<Block>,
    pub options: Options,
    pub built: Option<(Grammar, Parser)>,
    /// Each with its own place, and then those of its related messages.
    pub diagnostics: Vec<(Diagnostic, Vec<Range<usize>>)>,
}

/// A grammar that has an automaton, and the state to start in.
pub struct Chosen {
    pub name: String,
    pub block: Block,
    pub options: Options,
    pub grammar: Grammar,
    pub parser: Parser,
    pub start: StateId,
}

/// Says what is being done until it is dropped, if someone is watching.
pub struct Status(bool);

impl Status {
    pub fn new(what: &str) -> Self {
        Self(std::io::stderr().is_terminal() && write!(std::io::stderr(), "{what}…").is_ok())
    }
}

impl Drop for Status {
    fn drop(&mut self) {
        _ = write!(std::io::stderr(), "{}", if self.0 { "\r\x1b[K" } else { "" });
    }
}

/// The grammars of the file, or the one that `--grammar` names.
pub fn read(input: &Input) -> Outcome<(Source, Vec<ReadGrammar>)> {
    let source = Source::read(&input.file)?;
    let mut all = formats::read(&source, &input.cfg)?;
    if all.is_empty() {
        return Err(Failure::Unusable(format!(
            "{} has no `grammar!` block, and no `%%` as a yacc file has",
            source.name
        )));
    } else if let Some(wanted) = &input.grammar {
        let names: Vec<_> = all.iter().map(ReadGrammar::name).collect();
        let index = (0..all.len())
            .find(|&index| names[index] == *wanted || (index + 1).to_string() == *wanted);
        let index = index.ok_or_else(|| {
            Failure::Unusable(format!(
                "{} has no grammar `{wanted}`, only: {}",
                source.name,
                names.join(", ")
            ))
        })?;
        all = vec![all.swap_remove(index)];
    }
    Ok((source, all))
}

/// Runs `command` on one grammar and entry point. If the grammar has errors that leave it an
/// automaton, they are shown and the command runs, but it fails.
pub fn with_chosen(input: &Input, command: impl FnOnce(&Chosen) -> Outcome) -> Outcome {
    let (source, mut all) = read(input)?;
    if all.len() > 1 {
        tell(&format!(
            "note: using the first of {} grammars; `--grammar` picks another",
            all.len()
        ));
    }
    let analysed = Analysed::new(all.swap_remove(0), input, Conflicts::Ignored)?;
    let has_errors = analysed.has_errors();
    if has_errors {
        snippets::show(&source, &analysed.diagnostics);
    }
    let outcome = command(&analysed.choose(input)?);
    match outcome {
        Ok(()) | Err(Failure::Output(_)) if has_errors => Err(Failure::Reported),
        _ => outcome,
    }
}

impl Analysed {
    pub fn new(read: ReadGrammar, input: &Input, conflicts: Conflicts) -> Outcome<Self> {
        let name = read.name();
        let _progress = Status::new(&format!("building the parser of {name}"));
        let ReadGrammar { block, mut sites, mut diagnostics, places, expect } = read;
        let mut options = block.as_ref().map(|block| block.options.clone()).unwrap_or_default();
        let own = (options.algorithm, options.lookahead);
        options.algorithm = input.algorithm.unwrap_or(options.algorithm);
        options.lookahead = input.lookahead.map_or(options.lookahead, usize::from);
        options.effort = input.effort.into();
        // The count is for the grammar's own algorithm.
        options.expect = options.expect.filter(|_| {
            own == (options.algorithm, options.lookahead) && conflicts != Conflicts::Ignored
        });
        if options.algorithm == Algorithm::Lr0
            && options.lookahead > 1
            && own != (Algorithm::Lr0, options.lookahead)
        {
            return Err(Failure::Unusable(
                "`lr0` has no lookahead; the weakest algorithm that has is `slr`".to_owned(),
            ));
        }
        let built = block.as_ref().and_then(|block| {
            let (grammar, _) = lr_codegen::lower::lower(block, &mut sites, &mut diagnostics);
            let is_expected = expect.is_some_and(|expect| match conflicts {
                Conflicts::Explained => expect.check(&grammar, &options, &mut diagnostics),
                Conflicts::Settled => {
                    expect.counts.is_some() && expect.check(&grammar, &options, &mut diagnostics)
                }
                Conflicts::Ignored => false,
            });
            let is_forced = options.resolve == Resolve::Never
                && (conflicts != Conflicts::Explained || is_expected);
            options.resolve = if is_forced { Resolve::Yacc } else { options.resolve };
            let mut later = Diagnostics::default();
            later.extend(&diagnostics);
            let parser = Parser::build(&grammar, &options, &mut later);
            if !(is_forced && conflicts == Conflicts::Ignored && parser.is_some()) {
                diagnostics = later;
            }
            parser.map(|parser| (grammar, parser))
        });
        let place = |site: Site| match &places {
            Places::Spans => {
                sites.first(site).byte_range().start..sites.last(site).byte_range().end
            }
            Places::Listed(places) => places[site].clone(),
        };
        let placed = |diagnostic: Diagnostic| {
            let places = [diagnostic.site]
                .into_iter()
                .chain(diagnostic.related.iter().map(|related| related.0))
                .map(place)
                .collect();
            (diagnostic, places)
        };
        let diagnostics =
            diagnostics.into_vec(|site| sites.is_quiet(site)).into_iter().map(placed).collect();
        Ok(Self { name, block, options, built, diagnostics })
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|placed| placed.0.severity == Severity::Error)
    }

    /// The state of the entry point that `--entry` names, or of the first, if there is a parser.
    pub fn start(&self, input: &Input) -> Outcome<Option<StateId>> {
        let Some((grammar, _)) = &self.built else { return Ok(None) };
        let names =
            grammar.entries.map(|&start| grammar.name(grammar.productions[start].symbols[0]));
        let entry = names
            .ids()
            .find(|&entry| input.entry.as_ref().is_none_or(|wanted| wanted == names[entry]));
        entry.map(|entry| Some(StateId::start(entry))).ok_or_else(|| {
            let (wanted, names) =
                (input.entry.as_deref().unwrap_or_default(), Vec::from_iter(names.into_values()));
            Failure::Unusable(format!(
                "`{wanted}` is not among the entry points: {}",
                names.join(", ")
            ))
        })
    }

    /// Its errors must have been shown.
    pub fn choose(self, input: &Input) -> Outcome<Chosen> {
        let (Some(start), Some(block), Some((grammar, parser))) =
            (self.start(input)?, self.block, self.built)
        else {
            return Err(Failure::Reported);
        };
        Ok(Chosen { name: self.name, block, options: self.options, grammar, parser, start })
    }
}
