//! A version of a file's text, and the search for a better one.

use super::pruning::{Pruning, pruning};
use crate::arguments::Input;
use crate::failure::{Failure, Outcome};
use crate::load::selection::Selected;
use crate::load::{Analysed, Conflicts};
use crate::output::placed::{Placed, Suggestion};
use crate::output::{snippets, terminal};
use crate::read::cfg::CfgSet;
use crate::read::formats::Format;
use crate::read::rust::{self, CallId};
use crate::read::source::Source;
use lr_core::diagnostic::counted;
use lr_core::lints::Idle;
use lr_explain::{Advice, Change, FIX_HELP, Settling};
use std::path::PathBuf;
use std::rc::Rc;

/// What is left to fix.
#[derive(PartialEq)]
struct Remaining {
    causes: usize,
    conflicts: usize,
}

/// The most changes to a grammar.
pub const MAX_CHANGES: usize = 500;

/// Which grammar of a file is read, and how.
#[derive(Clone)]
pub struct Reading<'r> {
    pub path: PathBuf,
    /// None for a LALRPOP or yacc file.
    pub call: Option<CallId>,
    pub cfg: Rc<CfgSet>,
    pub input: &'r Input,
}

impl<'r> Reading<'r> {
    pub fn new(Selected { source, call, cfg, .. }: &Selected, input: &'r Input) -> Self {
        Self { path: source.path.clone(), call: call.clone(), cfg: Rc::clone(cfg), input }
    }
}

/// One grammar of a file, in some version of its text.
pub struct Draft<'d> {
    reading: &'d Reading<'d>,
    pub source: Source,
    pub analysed: Analysed,
}

impl<'d> Draft<'d> {
    pub fn new(reading: &'d Reading<'d>, text: String, conflicts: Conflicts) -> Outcome<Self> {
        let source = Source::new(&reading.path, text.into_bytes());
        let read = match &reading.call {
            Some(call) => {
                let read = call.body(&source).and_then(|body| rust::read(body, &reading.cfg));
                read.ok_or(Failure::Incomplete)?
            }
            None => crate::import::read(&source, &reading.cfg)?,
        };
        let analysed = Analysed::new(&source, read, reading.input, conflicts)?;
        Ok(Self { reading, source, analysed })
    }

    /// Tries the suggestions by priority. Returns the first draft that has fewer conflicts and
    /// whose text `is_allowed`, with the message that describes its change.
    pub fn improved(&self, is_allowed: &dyn Fn(&str) -> bool) -> Option<(Self, String)> {
        let is_allowed = |draft: &Self| is_allowed(&draft.source.text);
        let mut fixable = Vec::from_iter(self.analysed.diagnostics.iter().filter_map(|placed| {
            Some((placed, placed.suggestion.as_ref()?, self.analysed.advice(placed)?))
        }));
        fixable.sort_by_key(|&(_, _, advice)| priority(advice));
        fixable.into_iter().find_map(|(placed, suggestion, advice)| {
            let better =
                self.with(suggestion).filter(|new| new.is_better_than(self) && is_allowed(new))?;
            let tidy =
                replaces_lines(advice).then(|| better.tidied(self)).flatten().filter(is_allowed);
            Some((tidy.unwrap_or(better), self.describe(placed, suggestion, advice)))
        })
    }

    /// This draft without the precedence that levels have made redundant since `before`.
    fn tidied(&self, before: &Self) -> Option<Self> {
        let idle = |draft: &Self| {
            draft.analysed.built.as_ref().map(|built| Idle::new(&built.grammar, &built.parser))
        };
        let edits = self.analysed.editor(&self.source)?.tidy(&idle(before)?, &idle(self)?)?;
        self.with(&Suggestion::new(String::new(), edits))
            .filter(|draft| draft.remaining() == self.remaining())
    }

    /// The draft after `suggestion`. Gives none if that brings another error, or alters what it
    /// must not.
    fn with(&self, suggestion: &Suggestion) -> Option<Self> {
        let text = suggestion.applied(&self.source.text);
        let new = Self::new(self.reading, text, Conflicts::Fixed).ok()?;
        let is_same = self.analysed.editor(&self.source)?.invariants()
            == new.analysed.editor(&new.source)?.invariants();
        (is_same && new.other_errors() <= self.other_errors()).then_some(new)
    }

    /// Inlining can multiply other conflicts, and levels can leave several causes in place of one.
    fn is_better_than(&self, other: &Self) -> bool {
        let [own, other] = [self, other].map(Self::remaining);
        own.causes < other.causes || own.conflicts < other.conflicts
    }

    fn remaining(&self) -> Remaining {
        let conflicts =
            self.analysed.built.as_ref().map_or(0, |built| built.parser.conflicts().distinct);
        Remaining { causes: self.analysed.explanations().len(), conflicts }
    }

    /// None if errors leave no parser.
    pub fn pruning(&self) -> Option<Pruning> {
        Some(pruning(self.analysed.built.as_ref()?, self.analysed.options.resolve))
    }

    /// The number of errors that are not conflicts.
    pub fn other_errors(&self) -> usize {
        let errors = self.analysed.diagnostics.iter().filter(|placed| placed.is_error()).count();
        errors.saturating_sub(self.analysed.explanations().len())
    }

    fn describe(&self, placed: &Placed, suggestion: &Suggestion, advice: &Advice) -> String {
        let line = self.source.position(placed.place.start).line;
        // The help offers both inlining and deeper lookahead, and the first is the one taken.
        let count = if matches!(advice, Advice::Postpone { .. }) { 1 } else { usize::MAX };
        let help = placed.diagnostic.help.iter().filter(|help| *help != FIX_HELP).take(count);
        let help: String = help.map(|help| format!("\n{help}").replace('\n', "\n    ")).collect();
        format!("{}:{line}: {}{help}", self.source.name, suggestion.message)
    }

    /// Shows what is left, and fails if that is an error.
    pub fn report(&self) -> Outcome {
        let Self { source, analysed, .. } = self;
        snippets::show(source, &analysed.diagnostics);
        match analysed.explanations().len() {
            0 => {}
            _ if Format::of(source) != Format::Rust => {
                terminal::note("`fix` changes only Rust files; `cargo lr import` makes one")
            }
            left => {
                let left = counted(left, "cause");
                terminal::note(&format!("{}: {left} of conflicts left for you", source.name));
            }
        }
        if analysed.has_errors() { Err(Failure::Reported) } else { Ok(()) }
    }
}

/// Advice with a lower number is tried first.
fn priority(advice: &Advice) -> usize {
    match advice {
        Advice::Settle(Settling { change: Change::Levels(_), .. }) => 0,
        Advice::Settle(_) => 1,
        Advice::Postpone { .. } => 2,
        _ => 3,
    }
}

fn replaces_lines(advice: &Advice) -> bool {
    let Advice::Settle(Settling { change, .. }) = advice else { return false };
    matches!(change, Change::Levels(levelling) if levelling.replaces_lines)
}
