//! A grammar with its parser and its diagnostics, placed in its file.

use super::build::{self, Built, Conflicts};
use crate::arguments::Input;
use crate::failure::{Failure, Outcome};
use crate::import::naming::snake_case;
use crate::load::edits::Editor;
use crate::output::placed::Placed;
use crate::output::terminal::Status;
use crate::read::formats::Format;
use crate::read::grammar::{Locator, ReadGrammar};
use crate::read::source::Source;
use lr_codegen::syntax::Block;
use lr_core::automaton::StateId;
use lr_core::diagnostic::Diagnostic;
use lr_core::options::Options;
use lr_explain::{Advice, Explanation, FIX_HELP};

const IN_LR: &str = "that is lr's syntax, for the file that `cargo lr import` makes";

pub struct Analysed {
    pub name: String,
    pub block: Option<Block>,
    pub options: Options,
    pub built: Option<Built>,
    pub diagnostics: Vec<Placed>,
    pub locator: Locator,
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
        let ReadGrammar { mut block, mut diagnostics, mut locator, expect } = read;
        let own = block.as_ref().map(|block| block.options.clone()).unwrap_or_default();
        let mut options = build::options(own, input, conflicts)?;
        let built = block.as_mut().and_then(|block| {
            let (grammar, _) =
                lr_codegen::lower::lower(block, &mut locator.sites, &mut diagnostics);
            Built::new(grammar, &mut options, expect, conflicts, &mut diagnostics)
        });
        let mut diagnostics = diagnostics.into_vec(|site| locator.sites.is_quiet(site));
        if Format::of(source) == Format::Lalrpop {
            diagnostics.iter_mut().for_each(refer_to_import);
        }
        let placed = |diagnostic| Placed::new(diagnostic, |site| locator.place(site));
        let diagnostics = diagnostics.into_iter().map(placed).collect();
        let mut analysed = Self { name, block, options, built, diagnostics, locator };
        if input.algorithm.is_none() && input.lookahead.is_none() {
            analysed.suggest(source);
        }
        Ok(analysed)
    }

    fn suggest(&mut self, source: &Source) {
        if self.explanations().is_empty() {
            return;
        }
        let Some(editor) = self.editor(source) else { return };
        let suggestion = |placed| editor.suggestion(self.advice(placed)?, &self.options);
        let suggestions = Vec::from_iter(self.diagnostics.iter().map(suggestion));
        for (placed, suggestion) in self.diagnostics.iter_mut().zip(suggestions) {
            placed.suggestion = suggestion;
        }
    }

    /// What is advised for `placed`, if it is a conflict.
    pub fn advice(&self, placed: &Placed) -> Option<&Advice> {
        self.explanations().iter().find(|own| own.diagnostic == placed.diagnostic)?.advice.as_ref()
    }

    /// The explanations of the conflicts that are errors.
    pub fn explanations(&self) -> &[Explanation] {
        self.built.as_ref().map_or(&[], |built| &built.explanations)
    }

    pub fn editor<'e>(&'e self, source: &'e Source) -> Option<Editor<'e>> {
        Editor::new(source, self.block.as_ref()?, &self.built.as_ref()?.grammar, &self.locator)
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Placed::is_error)
    }

    /// The state of the entry point that `--entry` names, or of the first, if there is a parser.
    pub fn start(&self, input: &Input) -> Outcome<Option<StateId>> {
        let Some(Built { grammar, .. }) = &self.built else { return Ok(None) };
        let names =
            grammar.entries.map(|&start| grammar.name(grammar.productions[start].symbols[0]));
        let find = |spell: fn(&str) -> String| {
            let wanted = input.entry.as_deref().map(spell);
            names
                .ids()
                .find(|&entry| wanted.as_ref().is_none_or(|wanted| *wanted == spell(names[entry])))
        };
        // A rule of LALRPOP's also goes by the name that `import` gives it.
        let entry = find(str::to_owned).or_else(|| find(snake_case));
        entry.map(|entry| Some(StateId::start(entry))).ok_or_else(|| {
            let wanted = input.entry.as_deref().unwrap_or_default();
            let names = Vec::from_iter(names.into_values()).join(", ");
            Failure::Unusable(format!("`{wanted}` is not among the entry points: {names}"))
        })
    }
}

/// Help is in lr's syntax, and `fix` changes no LALRPOP file.
fn refer_to_import(Diagnostic { help, .. }: &mut Diagnostic) {
    if !help.is_empty() {
        help.retain(|line| line != FIX_HELP);
        help.push(IN_LR.to_owned());
    }
}
