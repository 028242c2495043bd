//! JavaScript against node on npm's own files, and against the package `test262-parser-tests`.

use crate::files::{self, File};
use crate::mutants::{Language, Mistake, Parsed};
use crate::tools::Tools;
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

/// Files of `fail` whose syntax tree has no error.
struct LetThrough {
    why: &'static str,
    /// Whether `parse_` refuses them all the same.
    is_refused_by_action: bool,
    /// How their names begin.
    names: &'static str,
}

const LET_THROUGH: &[LetThrough] = &[
    LetThrough {
        why: "valid in ES2022: class fields, `\\8`, U+2028 in a string, Annex B's `for (var a = 1 in b)`",
        is_refused_by_action: false,
        names: "0d5e45 647e21 748656 79f882 8af69d 92b6af 98204d e3fbcf ef81b9",
    },
    LetThrough {
        why: "of the grammar, but allowed as by Node: `return` outside a script's functions",
        is_refused_by_action: false,
        names: "02e586 7187f0 7bfaaa 8beaab",
    },
    LetThrough {
        why: "early error: an octal number or escape in strict mode",
        is_refused_by_action: false,
        names: "11d61d 147fa0 15a612 175c1c 19699b 295b0e 2d46c7 3078b4 37e9fb 3990bb 3bc2b2 4ce3c0 \
                5c63ac 618f5b 66e667 6ac4f9 80bfa9 8dc484 938db8 974222 a028a9 ab3597 af3a9b bfadee \
                ca2716 ca27a0 d04aec d201e6 f6924d",
    },
    LetThrough {
        why: "early error: a bad escape in a template without a tag",
        is_refused_by_action: false,
        names: "1395e3 1c04d8 9f5a6d a09985 b7b057 b9422e",
    },
    LetThrough {
        why: "early error: an escape in a name that stands for no letter",
        is_refused_by_action: false,
        names: "1ad114 2e9564 68766c 75f165 7624fe abc463 befeaa d4cf8a",
    },
    LetThrough {
        why: "early error: the inside of a regular expression",
        is_refused_by_action: false,
        names: "66e383 78c215 bf49ec e4a430",
    },
    LetThrough {
        why: "early error: `await` as a name in a module",
        is_refused_by_action: false,
        names: "2226ed",
    },
    LetThrough {
        why: "of the grammar: an HTML-like comment in a module",
        is_refused_by_action: true,
        names: "0df19c 5d5b9d d0804b d3ac25",
    },
    LetThrough {
        why: "of the grammar: `let` before `of`",
        is_refused_by_action: true,
        names: "6f7a5e ef2d36",
    },
    LetThrough {
        why: "early error: no target or parameter, or `{a = 1}` that is no pattern",
        is_refused_by_action: true,
        names: "03d13b 06272e 08bafe 0bee79 0eb4ed 0ebf57 0ff2a5 14d6ad 15de97 168502 1a5b0d 1b87f4 \
                23368c 285208 2884c5 30f6ac 346316 36c324 38816d 3a3e59 3b6f73 3d3e6c 448593 479332 \
                47b1ab 4c0482 4e8855 4ef1d6 4f0b15 4fd864 50a060 531ee8 5ab105 5fae86 66abd1 75b52e \
                783aeb 794032 7974c6 7fe1df 8053fd 80ea01 829d92 851bfe 87dfd3 88f3d5 8bf843 8cf27f \
                90cd97 91cb0a 939b16 95682e 976b62 9fa563 a38011 a633b3 a793dd a8beb1 a94319 ab9d14 \
                addee2 ae0a7a b02cbe b03ee8 bcde05 c045e2 c0ad1c c510fa cb9278 cbc352 ce7800 d01288 \
                d28e80 d55f93 db41a8 dc14ac dc5864 dfc6f1 e115bb ebd282 ecec2a f0f16b f0f498 f30170 \
                f4c0cd f51aea f6cc48",
    },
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
        if file.path.to_string_lossy().ends_with(".module.js") {
            Self::Module
        } else {
            Self::Script
        }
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
fn of_fail_only_the_listed_files_are_let_through() {
    let files = test262("fail");
    let mut found = Vec::new();
    for file in &files {
        let goal = Goal::of_test(file);
        let is_refused_by_action = goal.parse_error(&file.text).is_some();
        if goal.has_syntax_errors(&file.text) {
            assert!(is_refused_by_action, "only the syntax tree refuses {:?}", file.path);
        } else {
            found.push((
                &file.path.file_name().unwrap().to_str().unwrap()[..6],
                is_refused_by_action,
            ));
        }
    }
    println!(
        ".js: of {} files of `fail`, {} have a syntax tree with no error",
        files.len(),
        found.len()
    );
    let mut wanted = Vec::new();
    for &LetThrough { why, is_refused_by_action, names } in LET_THROUGH {
        let action = if is_refused_by_action { ", which `parse_` refuses" } else { "" };
        println!("  {}{action}; {why}: {names}", names.split(' ').count());
        wanted.extend(names.split(' ').map(|name| (name, is_refused_by_action)));
    }
    wanted.sort();
    assert_eq!(found, wanted);

    let early = test262("early");
    let refused = early.iter().filter(|file| Goal::of_test(file).parse_error(&file.text).is_some());
    println!(".js: of {} files of `early`, `parse_` refuses {}", early.len(), refused.count());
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

#[test]
#[ignore = "needs npm"]
fn the_tools_work_on_real_files() {
    Tools::check(
        "js",
        &files::under(&files::installed("LR_NPM"), &is_javascript),
        javascript::script_syntax,
    );
}
