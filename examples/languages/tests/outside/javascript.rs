//! JavaScript against node on npm's own files, and against the package `test262-parser-tests`.

use crate::files::{self, File};
use crate::mutants::{Language, Mistake, Parsed};
use bumpalo::Bump;
use lr_languages::javascript;
use lr_test_support::scratch::run;
use std::{path::Path, process::Command};

/// V8's words for early errors, which the specification states beside its grammar.
const BEYOND_GRAMMAR: &[&str] = &[
    "Invalid left-hand side",
    "Invalid destructuring assignment target",
    "Invalid shorthand property initializer",
    "has already been declared",
    "Illegal break statement",
    "Illegal continue statement",
    "Undefined label",
    "Invalid regular expression:",
    "Invalid regular expression flags",
    "must be declared in an enclosing class",
    "'super' keyword unexpected here",
    "strict mode",
];

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Script,
    Module,
}

impl Goal {
    /// The error of node's parser for each text, if it has one.
    fn oracle(self, texts: &[&str]) -> Vec<Option<String>> {
        let goal = if self == Self::Script { "script" } else { "module" };
        let mut command = Command::new("node");
        command.args(["--experimental-vm-modules", "--no-warnings"]);
        command.args(["--eval", include_str!("oracle.js"), goal]);
        let answers = run(&mut command, &files::framed(texts.iter().copied()));
        assert_eq!(answers.lines().count(), texts.len());
        answers.lines().map(|line| (line != "valid").then(|| line.to_owned())).collect()
    }

    fn parse_error(self, text: &str) -> Option<javascript::Error> {
        match self {
            Self::Script => javascript::parse_script(&Bump::new(), text).err(),
            Self::Module => javascript::parse_module(&Bump::new(), text).err(),
        }
    }

    fn has_syntax_errors(self, text: &str) -> bool {
        match self {
            Self::Script => !javascript::script_syntax(text).errors().is_empty(),
            Self::Module => !javascript::module_syntax(text).errors().is_empty(),
        }
    }

    /// Prints why, if either `parse_` or the syntax tree has an error.
    fn refuses(self, File { path, text }: &File) -> bool {
        let error = self.parse_error(text);
        if let Some(error) = &error {
            println!("{}", error.report(path.display(), text));
        }
        let has_syntax_errors = self.has_syntax_errors(text);
        if has_syntax_errors {
            println!("the syntax tree of {path:?} has errors");
        }
        error.is_some() || has_syntax_errors
    }

    fn of_test(file: &File) -> Self {
        if file.path.to_string_lossy().ends_with(".module.js") { Self::Module } else { Self::Script }
    }
}

fn is_javascript(path: &Path) -> bool {
    path.extension().is_some_and(|own| own == "js" || own == "cjs" || own == "mjs")
}

/// Each of npm's files, with node's error if it is no `goal`.
fn npm(goal: Goal) -> Vec<(File, Option<String>)> {
    let files = files::under(&files::installed("LR_NPM"), &is_javascript);
    assert!(files.len() > 500, "npm has only {} files", files.len());
    let errors = goal.oracle(&Vec::from_iter(files.iter().map(|file| file.text.as_str())));
    files.into_iter().zip(errors).collect()
}

fn test262(folder: &str) -> Vec<File> {
    let files = files::under(&files::installed("LR_TEST262").join(folder), &is_javascript);
    assert!(files.len() > 500, "{folder} has only {} files", files.len());
    files
}

#[test]
#[ignore = "needs node and npm"]
fn all_of_npm_parses() {
    let [mut scripts, mut modules, mut refused] = [0; 3];
    let both = npm(Goal::Script).into_iter().zip(npm(Goal::Module));
    let total = both.len();
    for ((file, as_script), (_, as_module)) in both {
        assert!(as_script.is_none() || as_module.is_none(), "{:?}: {as_script:?}", file.path);
        if as_script.is_none() {
            scripts += 1;
            refused += usize::from(Goal::Script.refuses(&file));
        }
        if as_module.is_none() {
            modules += 1;
            refused += usize::from(Goal::Module.refuses(&file));
        }
    }
    println!(".js: of {total} files, node takes {scripts} as scripts and {modules} as modules");
    assert_eq!(refused, 0);
}

#[test]
#[ignore = "needs test262-parser-tests"]
fn all_of_pass_parses() {
    let files = test262("pass");
    assert_eq!(files.iter().filter(|file| Goal::of_test(file).refuses(file)).count(), 0);
    println!(".js: all {} files of `pass` parse", files.len());
}

#[test]
#[ignore = "needs test262-parser-tests"]
fn list() {
    for folder in ["fail", "early"] {
        for file in test262(folder) {
            let goal = Goal::of_test(&file);
            if !goal.has_syntax_errors(&file.text) {
                let by = if goal.parse_error(&file.text).is_some() { "action" } else { "through" };
                let node = if folder == "fail" { goal.oracle(&[&file.text]).remove(0) } else { None };
                println!("{folder} {by} {} {:?} {node:?}", file.path.file_name().unwrap().display(), file.text);
            }
        }
    }
}

#[test]
#[ignore = "needs node and npm"]
fn one_mistake_is_one_error() {
    let language = Language {
        extension: "js",
        parse: |text| Parsed::new(&javascript::script_syntax(text)),
        oracle: &|texts| Goal::Script.oracle(texts),
        beyond_grammar: BEYOND_GRAMMAR,
    };
    let scripts = npm(Goal::Script).into_iter().filter(|(_, error)| error.is_none());
    let files = Vec::from_iter(scripts.map(|(file, _)| file));
    let figures = [(Mistake::AnyToken, 2_000), (Mistake::LostParenthesis, 500)]
        .map(|(mistake, count)| language.measure(&files, mistake, count));
    for figures in figures {
        assert!(figures.agreeing >= 99.0 && figures.with_one_error >= 97.0);
    }
}
