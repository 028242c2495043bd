//! `fix`: follows the advice that loses no sentence, one change at a time, and checks each.

use crate::arguments::{Fix, Input};
use crate::failure::{Failure, Outcome, worst};
use crate::formats::Format;
use crate::formats::source::Source;
use crate::formats::{self, ReadGrammar};
use crate::load::{Analysed, Conflicts};
use crate::placed::{Placed, Suggestion};
use crate::selection::{Selected, Selection};
use crate::{diff, save, snippets, terminal};
use lr_core::diagnostic::counted;
use lr_core::explain::{Advice, Change, FIX_HELP, Settling};
use lr_core::lints::Idle;
use std::io::Write;
use std::rc::Rc;

/// The most changes to a file, for each of its grammars.
const MAX_ROUNDS: usize = 500;

pub fn run(Fix { input, dry_run }: &Fix, out: &mut dyn Write) -> Outcome {
    if input.algorithm.is_some() || input.lookahead.is_some() {
        let reason = "`fix` goes by the grammar's own options, so it takes no `--algorithm` or `--lookahead`";
        return Err(Failure::Unusable(reason.to_owned()));
    }
    let selection = Selection::new(input)?;
    let files = selection.grammars.chunk_by(|a, b| Rc::ptr_eq(&a.source, &b.source));
    files.fold(selection.outcome(), |outcome, grammars| {
        worst(outcome, fix_file(grammars, input, *dry_run, out))
    })
}

fn fix_file(grammars: &[Selected], input: &Input, dry_run: bool, out: &mut dyn Write) -> Outcome {
    let source = &*grammars[0].source;
    let place = |read: &ReadGrammar| {
        read.block.as_ref().map(|block| read.sites.first(block.site).byte_range())
    };
    let all = formats::read(source, &input.cfg, |_| {})?;
    let is_selected =
        |&index: &usize| grammars.iter().any(|it| place(&it.grammar) == place(&all[index]));
    let indices = Vec::from_iter((0..all.len()).filter(is_selected));
    let (mut text, mut choices) = (source.text.clone(), Vec::new());
    for &index in &indices {
        let mut draft = Draft::new(source, text, index, input, Conflicts::Fixed)?;
        while let Some((better, choice)) =
            draft.improved(input).filter(|_| choices.len() < MAX_ROUNDS * indices.len())
        {
            choices.push(choice);
            draft = better;
        }
        text = draft.source.text;
    }

    let mut written = Ok(());
    if dry_run {
        choices.iter().for_each(|choice| terminal::tell(&format!("would fix {choice}")));
        written = out.write_all(diff::unified(&source.name, &source.text, &text).as_bytes());
    } else if text != source.text {
        save::save(source, &text)?;
        written = choices.iter().try_for_each(|choice| writeln!(out, "fixed {choice}"));
    }
    let (written, mut outcome) = (written.and_then(|()| out.flush()), Ok(()));
    for index in indices {
        let left = Draft::new(source, text.clone(), index, input, Conflicts::Explained)?;
        outcome = left.report().and(outcome);
    }
    // The status must tell of conflicts even if nobody reads the output.
    worst(outcome, written.map_err(Failure::from))
}

/// One grammar of a file, in some version of its text.
struct Draft {
    source: Source,
    index: usize,
    analysed: Analysed,
}

impl Draft {
    fn new(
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

    /// The draft after the best change that checks out, and what to say of that.
    fn improved(&self, input: &Input) -> Option<(Self, String)> {
        let mut fixable = Vec::from_iter(
            self.analysed
                .diagnostics
                .iter()
                .filter_map(|it| Some((it, it.suggestion.as_ref()?, self.analysed.advice(it)?))),
        );
        fixable.sort_by_key(|it| match it.2 {
            Advice::Settle(Settling { change: Change::Levels(_), .. }) => 0,
            Advice::Settle(_) => 1,
            Advice::Postpone { .. } => 2,
            _ => 3,
        });
        fixable.into_iter().find_map(|(placed, suggestion, advice)| {
            let better = self.with(suggestion, input).filter(|it| it.is_better_than(self))?;
            let replaces_lines = matches!(advice, Advice::Settle(Settling { change: Change::Levels(it), .. }) if it.replaces_lines);
            let tidy = replaces_lines.then(|| better.tidied(self, input)).flatten();
            Some((tidy.unwrap_or(better), self.choice(placed, suggestion, advice)))
        })
    }

    /// This draft without what levels have made idle since `before`.
    fn tidied(&self, before: &Self, input: &Input) -> Option<Self> {
        let idle = |draft: &Self| {
            draft.analysed.built.as_ref().map(|(grammar, parser)| Idle::new(grammar, parser))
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
        own.0 < other.0 || own.1 < other.1
    }

    /// How many causes of conflicts there are, and how many conflicts.
    fn trouble(&self) -> (usize, usize) {
        let conflicts =
            self.analysed.built.as_ref().map_or(0, |built| built.1.conflicts().distinct);
        (self.analysed.explanations().len(), conflicts)
    }

    fn other_errors(&self) -> usize {
        let errors = self.analysed.diagnostics.iter().filter(|it| it.is_error()).count();
        errors.saturating_sub(self.analysed.explanations().len())
    }

    fn choice(&self, placed: &Placed, suggestion: &Suggestion, advice: &Advice) -> String {
        let (line, _) = self.source.position(placed.place.start);
        // Of two ways to put a choice off, the first is taken.
        let count = if matches!(advice, Advice::Postpone { .. }) { 1 } else { usize::MAX };
        let help = placed.diagnostic.help.iter().filter(|help| *help != FIX_HELP).take(count);
        let help: String = help.map(|help| format!("\n{help}").replace('\n', "\n    ")).collect();
        format!("{}:{line}: {}{help}", self.source.name, suggestion.message)
    }

    /// Shows what is left, and fails if that is an error.
    fn report(&self) -> Outcome {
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
