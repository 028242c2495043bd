//! The grammars that the command line asks for, read from their files.

use crate::arguments::Input;
use crate::discovery::{self, File};
use crate::failure::{Failure, Outcome, worst};
use crate::formats::source::Source;
use crate::formats::{self, ReadGrammar};
use crate::terminal;
use std::rc::Rc;

pub struct Selected {
    pub source: Rc<Source>,
    pub grammar: ReadGrammar,
}

/// A file or a folder that cannot be used. Its failure has been shown.
pub struct Skipped {
    pub source: Option<Rc<Source>>,
    pub failure: Failure,
}

#[derive(Default)]
pub struct Selection {
    /// Empty only if something was skipped.
    pub grammars: Vec<Selected>,
    pub skipped: Vec<Skipped>,
}

impl Selection {
    /// All the grammars of the files, or the one that `--grammar` names.
    pub fn new(input: &Input) -> Outcome<Self> {
        let found = discovery::find(&input.paths, input.workspace)?;
        let mut selection = Self::default();
        found.failures.into_iter().for_each(|failure| selection.skip(None, failure));
        for file in &found.files {
            match Source::read(&file.path) {
                Ok(source) => selection.add(file, Rc::new(source), &input.cfg),
                Err(failure) => selection.skip(None, failure),
            }
        }
        if selection.grammars.is_empty() && selection.skipped.is_empty() {
            let reason =
                format!("found no `grammar!` block and no LALRPOP or yacc file in {}", found.scope);
            return Err(Failure::Unusable(reason));
        }
        if let Some(wanted) = input.grammar.as_ref().filter(|_| !selection.grammars.is_empty()) {
            selection.pick(wanted, &found.scope)?;
        }
        Ok(selection)
    }

    fn add(&mut self, file: &File, source: Rc<Source>, cfg: &[String]) {
        if !file.is_named && !formats::may_have_grammar(&source) {
            return;
        }
        match formats::read(&source, cfg, terminal::note) {
            Ok(all) if all.is_empty() && file.is_named => {
                let lack = "has no `grammar!` block, and no `%%` as a yacc file has";
                self.skip(None, Failure::Unusable(format!("{} {lack}", source.name)));
            }
            Ok(all) => {
                let selected = |grammar| Selected { source: Rc::clone(&source), grammar };
                self.grammars.extend(all.into_iter().map(selected));
            }
            Err(failure) => self.skip(Some(source), failure),
        }
    }

    fn skip(&mut self, source: Option<Rc<Source>>, failure: Failure) {
        failure.show();
        self.skipped.push(Skipped { source, failure });
    }

    fn pick(&mut self, wanted: &str, scope: &str) -> Outcome {
        let names = Vec::from_iter(self.grammars.iter().map(|it| it.grammar.name()));
        let is_it = |&index: &usize| names[index] == wanted || (index + 1).to_string() == wanted;
        let matching = Vec::from_iter((0..names.len()).filter(is_it));
        let Some(&first) = matching.first() else {
            let names = names.join(", ");
            return Err(Failure::Unusable(format!(
                "{scope} has no grammar `{wanted}`, only: {names}"
            )));
        };
        let file = |index: usize| &self.grammars[index].source.name;
        if let Some(&other) = matching.iter().find(|&&other| file(other) != file(first)) {
            let [first, other] = [first, other].map(file);
            terminal::note(&format!("using the `{wanted}` of {first}; {other} has one too"));
        }
        self.grammars = vec![self.grammars.swap_remove(first)];
        Ok(())
    }

    /// Whether they come from more than one file, so that a message should say which.
    pub fn spans_files(&self) -> bool {
        self.grammars.windows(2).any(|pair| !Rc::ptr_eq(&pair[0].source, &pair[1].source))
    }

    /// Fails if something was skipped.
    pub fn outcome(&self) -> Outcome {
        if self.skipped.is_empty() { Ok(()) } else { Err(Failure::Incomplete) }
    }

    /// Runs a `command` that takes one grammar on the first.
    pub fn with_first(self, command: impl FnOnce(Selected) -> Outcome) -> Outcome {
        let (skipping, count, spans_files) =
            (self.outcome(), self.grammars.len(), self.spans_files());
        let Some(first) = self.grammars.into_iter().next() else { return skipping };
        if count > 1 {
            let which = match spans_files {
                true => format!(", `{}` in {}", first.grammar.name(), first.source.name),
                false => String::new(),
            };
            terminal::note(&format!(
                "using the first of {count} grammars{which}; `--grammar` picks another"
            ));
        }
        worst(skipping, command(first))
    }
}
