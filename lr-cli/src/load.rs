//! From a grammar as read to its parser, by the macro's own passes.

use crate::arguments::Input;
use crate::edits::Editor;
use crate::failure::{Failure, Outcome};
use crate::formats::source::Source;
use crate::formats::{Format, Locator, ReadGrammar};
use crate::naming::snake_case;
use crate::placed::Placed;
use crate::selection::{Selected, Selection};
use crate::snippets;
use crate::terminal::Status;
use lr_codegen::syntax::Block;
use lr_core::Parser;
use lr_core::automaton::StateId;
use lr_core::diagnostic::Diagnostics;
use lr_core::explain::{Advice, Explanation, FIX_HELP};
use lr_core::grammar::{Grammar, Lexicon};
use lr_core::lexer::Lexer;
use lr_core::options::{Algorithm, Options, Resolve};
use std::collections::BTreeSet;

/// How many causes of conflicts `fix` looks at in one round.
const CAUSES_FIXED: usize = 60;

const IN_LR: &str = "that is lr's syntax, for the file that `cargo lr import` makes";

/// What a command makes of conflicts.
#[derive(Clone, Copy, PartialEq)]
pub enum Conflicts {
    /// They are errors with explanations, which takes a while, unless the file expects them.
    Explained,
    /// The same, for many more causes than a person would read.
    Fixed,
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
    pub diagnostics: Vec<Placed>,
    pub locator: Locator,
}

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
    /// There is none for a grammar of tokens. It fails if errors, which have been shown, leave none.
    pub fn lexer(&self) -> Outcome<Option<(&Lexicon, &Lexer)>> {
        let Some(lexicon) = self.grammar.lexicon.as_deref() else { return Ok(None) };
        Ok(Some((lexicon, self.parser.lexer.as_ref().ok_or(Failure::Reported)?)))
    }
}

/// Runs `command` on one grammar and entry point. If the grammar has errors that leave it an
/// automaton, they are shown and the command runs, but it fails.
pub fn with_chosen(input: &Input, command: impl FnOnce(&Source, &Chosen) -> Outcome) -> Outcome {
    Selection::new(input)?.with_first(|Selected { source, grammar }| {
        let analysed = Analysed::new(&source, grammar, input, Conflicts::Ignored)?;
        let has_errors = analysed.has_errors();
        if has_errors {
            snippets::show(&source, &analysed.diagnostics);
        }
        let outcome = command(&source, &analysed.choose(input)?);
        match outcome {
            Ok(()) | Err(Failure::Output(_)) if has_errors => Err(Failure::Reported),
            _ => outcome,
        }
    })
}

impl Analysed {
    pub fn new(
        source: &Source,
        read: ReadGrammar,
        input: &Input,
        conflicts: Conflicts,
    ) -> Outcome<Self> {
        let name = read.name();
        let _progress = Status::new(&format!("building the parser of {name}"));
        let ReadGrammar { block, mut sites, mut diagnostics, places, expect } = read;
        let mut options = block.as_ref().map(|block| block.options.clone()).unwrap_or_default();
        let own = (options.algorithm, options.lookahead);
        options.algorithm = input.algorithm.unwrap_or(options.algorithm);
        options.lookahead = input.lookahead.map_or(options.lookahead, usize::from);
        options.effort = input.effort.into();
        options.causes = if conflicts == Conflicts::Fixed { CAUSES_FIXED } else { options.causes };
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
                Conflicts::Explained | Conflicts::Fixed => {
                    expect.check(&grammar, &options, &mut diagnostics)
                }
                Conflicts::Settled => {
                    expect.counts.is_some() && expect.check(&grammar, &options, &mut diagnostics)
                }
                Conflicts::Ignored => false,
            });
            let is_forced = options.resolve == Resolve::Never
                && (matches!(conflicts, Conflicts::Settled | Conflicts::Ignored) || is_expected);
            options.resolve = if is_forced { Resolve::Yacc } else { options.resolve };
            let mut later = Diagnostics::default();
            later.extend(&diagnostics);
            let parser = Parser::build(&grammar, &options, &mut later);
            if !(is_forced && conflicts == Conflicts::Ignored && parser.is_some()) {
                diagnostics = later;
            } else if let Some(lexicon) = &grammar.lexicon {
                // No way of settling conflicts mends a pattern.
                let sites = BTreeSet::from_iter(lexicon.patterns.values().map(|it| it.site));
                let found = later.into_vec(|_| true).into_iter();
                found
                    .filter(|it| it.site == lexicon.site || sites.contains(&it.site))
                    .for_each(|error| diagnostics.push(error));
            }
            parser.map(|parser| (grammar, parser))
        });
        let mut diagnostics = diagnostics.into_vec(|site| sites.is_quiet(site));
        if Format::of(source) == Format::Lalrpop {
            for help in diagnostics.iter_mut().map(|it| &mut it.help).filter(|it| !it.is_empty()) {
                help.retain(|line| line != FIX_HELP);
                help.push(IN_LR.to_owned());
            }
        }
        let locator = Locator { sites, places };
        let placed = |diagnostic| Placed::new(diagnostic, |site| locator.place(site));
        let diagnostics = diagnostics.into_iter().map(placed).collect();
        let mut analysed = Self { name, block, options, built, diagnostics, locator };
        if input.algorithm.is_none() && input.lookahead.is_none() {
            analysed.suggest(source);
        }
        Ok(analysed)
    }

    fn suggest(&mut self, source: &Source) {
        let Some(editor) = (!self.explanations().is_empty()).then(|| self.editor(source)).flatten()
        else {
            return;
        };
        let suggestion = |placed| editor.suggestion(self.advice(placed)?, &self.options);
        let suggestions = Vec::from_iter(self.diagnostics.iter().map(suggestion));
        self.diagnostics
            .iter_mut()
            .zip(suggestions)
            .for_each(|(placed, it)| placed.suggestion = it);
    }

    /// What is advised for `placed`, if it is a conflict.
    pub fn advice(&self, placed: &Placed) -> Option<&Advice> {
        self.explanations().iter().find(|it| it.diagnostic == placed.diagnostic)?.advice.as_ref()
    }

    /// Those of the conflicts that are errors.
    pub fn explanations(&self) -> &[Explanation] {
        self.built.as_ref().map_or(&[], |built| &built.1.explanations)
    }

    pub fn editor<'e>(&'e self, source: &'e Source) -> Option<Editor<'e>> {
        Editor::new(source, self.block.as_ref()?, &self.built.as_ref()?.0, &self.locator)
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Placed::is_error)
    }

    /// The state of the entry point that `--entry` names, or of the first, if there is a parser.
    pub fn start(&self, input: &Input) -> Outcome<Option<StateId>> {
        let Some((grammar, _)) = &self.built else { return Ok(None) };
        let names =
            grammar.entries.map(|&start| grammar.name(grammar.productions[start].symbols[0]));
        let find = |spell: fn(&str) -> String| {
            let wanted = input.entry.as_deref().map(spell);
            names.ids().find(|&it| wanted.as_ref().is_none_or(|wanted| *wanted == spell(names[it])))
        };
        // A rule of LALRPOP's also goes by the name that `import` gives it.
        let entry = find(str::to_owned).or_else(|| find(snake_case));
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
        let Self { name, options, locator, .. } = self;
        Ok(Chosen { name, block, options, grammar, parser, start, locator })
    }
}
