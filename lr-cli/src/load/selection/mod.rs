//! The grammars that the command line asks for, read from their files.

mod gather;

use crate::arguments::Input;
use crate::failure::{Failure, Outcome};
use crate::output::status::worst;
use crate::output::terminal;
use crate::read::cargo::workspace::Workspaces;
use crate::read::cfg::CfgSet;
use crate::read::discovery;
use crate::read::grammar::ReadGrammar;
use crate::read::rust::CallId;
use crate::read::source::Source;
use std::rc::Rc;

pub struct Selected {
    pub source: Rc<Source>,
    pub grammar: ReadGrammar,
    /// None for a LALRPOP or yacc file.
    pub call: Option<CallId>,
    pub cfg: Rc<CfgSet>,
}

/// A file or a folder that cannot be used. Its failure has been shown.
pub struct Skipped {
    pub source: Option<Rc<Source>>,
    pub failure: Failure,
}

#[derive(Default)]
pub struct Selection {
    /// Empty only if something was skipped or turned off.
    pub grammars: Vec<Selected>,
    pub skipped: Vec<Skipped>,
    /// How many grammars a `#[cfg]` turns off.
    turned_off: usize,
}

impl Selection {
    /// All the grammars of the files, or the one that `--grammar` names.
    pub fn new(input: &Input) -> Outcome<Self> {
        let mut workspaces = Workspaces::default();
        let found = discovery::find(&input.paths, input.workspace, &mut workspaces)?;
        let scope = found.scope.clone();
        let mut selection = gather::gather(found, &input.configuration, workspaces)?;
        if selection.grammars.is_empty() && selection.skipped.is_empty() {
            if selection.turned_off == 0 {
                let lack = "found no `grammar!` block and no LALRPOP or yacc file";
                return Err(Failure::Unusable(format!("{lack} in {scope}")));
            } else if input.grammar.is_some() {
                return Err(all_turned_off());
            }
        }
        if let Some(wanted) = input.grammar.as_ref().filter(|_| !selection.grammars.is_empty()) {
            selection.pick(wanted, &scope)?;
        }
        Ok(selection)
    }

    fn pick(&mut self, wanted: &str, scope: &str) -> Outcome {
        let names = Vec::from_iter(self.grammars.iter().map(|selected| selected.grammar.name()));
        let is_wanted =
            |&index: &usize| names[index] == wanted || (index + 1).to_string() == wanted;
        let matching = Vec::from_iter((0..names.len()).filter(is_wanted));
        let Some(&first) = matching.first() else {
            let names = names.join(", ");
            let reason = format!("{scope} has no grammar `{wanted}`, only: {names}");
            return Err(Failure::Unusable(reason));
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
        let skipping = self.outcome();
        let count = self.grammars.len();
        let spans_files = self.spans_files();
        let Some(first) = self.grammars.into_iter().next() else {
            return skipping.and(Err(all_turned_off()));
        };
        if count > 1 {
            let which = match spans_files {
                true => format!(", `{}` in {}", first.grammar.name(), first.source.name),
                false => String::new(),
            };
            let choice = format!("using the first of {count} grammars{which}");
            terminal::note(&format!("{choice}; `--grammar` picks another"));
        }
        worst(skipping, command(first))
    }
}

fn all_turned_off() -> Failure {
    let reason = "every grammar is turned off; `--features` or `--cfg` can turn one on";
    Failure::Unusable(reason.to_owned())
}
