//! A version of a file's text, and the search for a better one.

use crate::arguments::Input;
use crate::failure::{Failure, Outcome};
use crate::formats::source::Source;
use crate::formats::{self, Format};
use crate::load::{Analysed, Conflicts};
use crate::placed::{Placed, Suggestion};
use crate::{snippets, terminal};
use lr_core::diagnostic::counted;
use lr_core::lints::Idle;
use lr_explain::{Advice, Change, FIX_HELP, Settling};

/// What is left to fix.
#[derive(PartialEq)]
struct Trouble {
    causes: usize,
    conflicts: usize,
}

/// One grammar of a file, in some version of its text.
pub struct Draft {
    source: Source,
    /// Which of its grammars.
    index: usize,
    analysed: Analysed,
}

impl Draft {
    pub fn new(
        file: &Source,
        text: String,
        index: usize,
        input: &Input,
        conflicts: Conflicts,
    ) -> Outcome<Self> {
        let source = Source::new(&file.path, text.into_bytes());
        let read = formats::read(&source, &input.cfg, |_| {})?.into_iter().nth(index);
        let analysed = Analysed::new(&source, read.ok_or(Failure::Incomplete)?, input, conflicts)?;
        Ok(Self { source, index, analysed })
    }

    pub fn into_text(self) -> String {
        self.source.text
    }

    /// The draft after the best change that checks out, and what to say of that.
    pub fn improved(&self, input: &Input) -> Option<(Self, String)> {
        let mut fixable = Vec::from_iter(
            self.analysed
                .diagnostics
                .iter()
                .filter_map(|it| Some((it, it.suggestion.as_ref()?, self.analysed.advice(it)?))),
        );
        fixable.sort_by_key(|&(_, _, advice)| turn(advice));
        fixable.into_iter().find_map(|(placed, suggestion, advice)| {
            let better = self.with(suggestion, input).filter(|it| it.is_better_than(self))?;
            let tidy = replaces_lines(advice).then(|| better.tidied(self, input)).flatten();
            Some((tidy.unwrap_or(better), self.choice(placed, suggestion, advice)))
        })
    }

    /// This draft without what levels have made idle since `before`.
    fn tidied(&self, before: &Self, input: &Input) -> Option<Self> {
        let idle = |draft: &Self| {
            draft.analysed.built.as_ref().map(|built| Idle::new(&built.grammar, &built.parser))
        };
        let edits = self.analysed.editor(&self.source)?.tidy(&idle(before)?, &idle(self)?)?;
        self.with(&Suggestion::new(String::new(), edits), input)
            .filter(|it| it.trouble() == self.trouble())
    }

    /// There is none if the change brings another error, or touches what it must not.
    fn with(&self, suggestion: &Suggestion, input: &Input) -> Option<Self> {
        let text = suggestion.applied(&self.source.text);
        let new = Self::new(&self.source, text, self.index, input, Conflicts::Fixed).ok()?;
        let is_same = self.analysed.editor(&self.source)?.substance()
            == new.analysed.editor(&new.source)?.substance();
        (is_same && new.other_errors() <= self.other_errors()).then_some(new)
    }

    /// Inlining can multiply other conflicts, and levels can leave several causes in place of one.
    fn is_better_than(&self, other: &Self) -> bool {
        let (own, other) = (self.trouble(), other.trouble());
        own.causes < other.causes || own.conflicts < other.conflicts
    }

    fn trouble(&self) -> Trouble {
        let conflicts =
            self.analysed.built.as_ref().map_or(0, |built| built.parser.conflicts().distinct);
        Trouble { causes: self.analysed.explanations().len(), conflicts }
    }

    fn other_errors(&self) -> usize {
        let errors = self.analysed.diagnostics.iter().filter(|it| it.is_error()).count();
        errors.saturating_sub(self.analysed.explanations().len())
    }

    fn choice(&self, placed: &Placed, suggestion: &Suggestion, advice: &Advice) -> String {
        let line = self.source.position(placed.place.start).line;
        // Of two ways to put a choice off, the first is taken.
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
            left => terminal::note(&format!(
                "{}: {} of conflicts left for you",
                source.name,
                counted(left, "cause")
            )),
        }
        if analysed.has_errors() { Err(Failure::Reported) } else { Ok(()) }
    }
}

/// The less, the sooner it is tried.
fn turn(advice: &Advice) -> usize {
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
