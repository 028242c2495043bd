//! Reading the grammars of the files that were found, and saying why any is left out.

use super::{Selected, Selection, Skipped};
use crate::arguments::Configuration;
use crate::failure::{Failure, Outcome};
use crate::import;
use crate::output::status;
use crate::output::terminal;
use crate::read::cargo::workspace::{Member, Workspaces};
use crate::read::cfg::{self, CfgSet};
use crate::read::crates::Files;
use crate::read::discovery::{File, Found, Origin};
use crate::read::formats::{self, Format};
use crate::read::grammar::ReadGrammar;
use crate::read::paths;
use crate::read::project::{GrammarCall, Project, TargetFile};
use crate::read::rust::{self, CallId};
use crate::read::source::Source;
use lr_codegen::tokens::{any_run, is_punct};
use lr_core::diagnostic::prose_list;
use std::collections::HashSet;
use std::rc::Rc;

/// The most files that a note names.
const MAX_NAMED: usize = 3;

pub fn gather(
    found: Found,
    configuration: &Configuration,
    mut workspaces: Workspaces,
) -> Outcome<Selection> {
    let mut gatherer = Gatherer::default();
    let mut files = Files::default();
    found.failures.into_iter().for_each(|failure| gatherer.skip(None, failure));
    let read = |file| gatherer.candidate(file, &mut files, &mut workspaces);
    let mut candidates = Vec::from_iter(found.files.iter().filter_map(read));

    let mut packages = found.packages.clone();
    for owner in candidates.iter().filter_map(|candidate| candidate.owner.as_ref()) {
        if packages.iter().all(|known| known.package.id != owner.package.id) {
            packages.push(owner.clone());
        }
    }
    // Outside a package, any word is a feature.
    let is_outside = |file: &Candidate| file.owner.is_none() && cfg::is_mentioned(&file.source);
    let knows_features =
        !found.packages.is_empty() || !packages.is_empty() && !candidates.iter().any(is_outside);
    let mut project = Project::new(configuration, packages, workspaces, files);
    if knows_features {
        project.check_features()?;
    }
    found.packages.iter().try_for_each(|member| project.read_package(member))?;
    candidates.extend(gatherer.outlying(&candidates, &mut project));
    for candidate in &candidates {
        if let Err(failure) = gatherer.add(candidate, &mut project) {
            gatherer.skip(Some(Rc::clone(&candidate.source)), failure);
        }
    }
    gatherer.note_uncompiled();
    Ok(gatherer.selection)
}

/// A file that has been read, with the package whose features it has.
struct Candidate {
    source: Rc<Source>,
    origin: Origin,
    owner: Option<Member>,
}

#[derive(Default)]
struct Gatherer {
    selection: Selection,
    /// The names of the files of a package that have a grammar, but are in no target.
    uncompiled: Vec<String>,
}

impl Gatherer {
    fn candidate(
        &mut self,
        &File { ref path, origin }: &File,
        files: &mut Files,
        workspaces: &mut Workspaces,
    ) -> Option<Candidate> {
        let mut read = || {
            let source = files.source(path)?;
            let owner = match Format::of(&source) {
                Format::Yacc => None,
                // Where no feature can matter, a broken manifest does not either.
                _ if !cfg::is_mentioned(&source) => {
                    workspaces.owner(&paths::absolute(path)).unwrap_or_default()
                }
                _ => workspaces.owner(&paths::absolute(path))?,
            };
            Ok(Candidate { source, origin, owner })
        };
        // If a target has such a file, `outlying` tries it again.
        let is_optional =
            origin == Origin::Package && Format::by_extension(path) == Some(Format::Rust);
        read().map_err(|failure| (!is_optional).then(|| self.skip(None, failure))).ok()
    }

    /// The files of the targets that the search did not find, such as those outside the package.
    fn outlying(&mut self, known: &[Candidate], project: &mut Project) -> Vec<Candidate> {
        let known =
            HashSet::<_>::from_iter(known.iter().map(|file| paths::real(&file.source.path)));
        let mut outlying = Vec::new();
        for path in project.target_files.keys().filter(|path| !known.contains(*path)) {
            match project.files.source(&paths::relative(path)) {
                Ok(source) => {
                    outlying.push(Candidate { source, origin: Origin::Package, owner: None })
                }
                Err(failure) => self.skip(None, failure),
            }
        }
        outlying
    }

    fn add(&mut self, candidate: &Candidate, project: &mut Project) -> Outcome {
        let Candidate { source, origin, owner } = candidate;
        if Format::of(source) == Format::Rust {
            return self.add_rust(candidate, project);
        } else if *origin == Origin::Named || formats::may_have_grammar(source) {
            let cfg = match Format::of(source) {
                Format::Yacc => CfgSet::default(),
                _ => project.file_cfg(source, owner.as_ref())?,
            };
            let grammar = import::read(source, &cfg)?;
            let source = Rc::clone(source);
            self.selection.grammars.push(Selected { source, grammar, call: None, cfg: cfg.into() });
        }
        Ok(())
    }

    fn add_rust(&mut self, candidate: &Candidate, project: &mut Project) -> Outcome {
        let &Candidate { ref source, origin, ref owner } = candidate;
        if let Some(member) = owner {
            project.read_package(member)?;
        }
        let file = match project.target_files.get(&paths::real(&source.path)) {
            Some(file) => file.clone(),
            None if origin != Origin::Named && !source.text.contains("grammar") => return Ok(()),
            None if origin == Origin::Package => {
                if !project.read_alone(source, owner.as_ref())?.calls.is_empty() {
                    self.uncompiled.push(source.name.clone());
                }
                return Ok(());
            }
            None => project.read_alone(source, owner.as_ref())?,
        };
        let TargetFile { is_on, calls } = file;
        let tokens = match project.files.tokens(&source.path) {
            Ok(tokens) => tokens,
            // A file that is compiled could have a grammar under any name, or in a module.
            Err(failure) if is_on || origin == Origin::Named => return Err(failure),
            Err(failure) if formats::may_have_grammar(source) => return Err(failure),
            Err(_) => return Ok(()),
        };
        let count = |selection: &Selection| selection.grammars.len() + selection.turned_off;
        let before = count(&self.selection);
        for found in calls.into_values() {
            match self.read_call(&found, origin) {
                Ok(grammar) => self.selection.grammars.push(Selected {
                    source: Rc::clone(source),
                    grammar,
                    call: Some(CallId::new(&tokens, &found.call.name)),
                    cfg: found.cfg,
                }),
                Err(why) => {
                    let line = found.call.name.span().start().line;
                    terminal::note(&format!("{}:{line}: {why}", source.name));
                }
            }
        }
        if origin == Origin::Named && before == count(&self.selection) {
            let lack = "has no `grammar!` block, and no `%%` as a yacc file has";
            return Err(Failure::Unusable(format!("{} {lack}", source.name)));
        }
        Ok(())
    }

    /// The error is a note that says why the grammar is left out.
    fn read_call(&mut self, found: &GrammarCall, origin: Origin) -> Result<ReadGrammar, String> {
        let GrammarCall { call, is_certain, cfg } = found;
        // Anywhere else, a `$` belongs to an action.
        if call.is_in_rules && any_run(&call.body.stream(), |run| is_punct(&run[0], '$')) {
            return Err("a grammar that a macro fills in is left out".to_owned());
        } else if !is_certain && origin != Origin::Named {
            let name = &call.name;
            let remedy = "name the file to read it";
            return Err(format!("`{name}!` is left out, as it may not be lr's; {remedy}"));
        }
        // To name a file is to ask for it, even if its `mod` is turned off.
        let outside = call.off.outside.as_ref().filter(|_| origin != Origin::Named);
        let read = match call.off.inside.as_ref().or(outside) {
            Some(predicate) => Err(format!("it needs `{predicate}`")),
            None => rust::read(call.body.stream(), cfg).ok_or("a `#[cfg]` turns it off".to_owned()),
        };
        self.selection.turned_off += usize::from(read.is_err());
        read.map_err(|reason| format!("a grammar is left out, since {reason}"))
    }

    fn note_uncompiled(&self) {
        let count = self.uncompiled.len();
        let mut names = Vec::from_iter(self.uncompiled.iter().take(MAX_NAMED).cloned());
        names.extend((count > MAX_NAMED).then(|| format!("{} more", count - MAX_NAMED)));
        if count > 0 {
            let grammars = format!("the grammars in {}", prose_list(names, "and"));
            terminal::note(&format!("left out, since no target compiles them: {grammars}"));
        }
    }

    fn skip(&mut self, source: Option<Rc<Source>>, failure: Failure) {
        status::show(&failure);
        self.selection.skipped.push(Skipped { source, failure });
    }
}
