//! Python against `ast.parse`, on CPython's library.

use crate::files::{self, File};
use crate::mutants::{Language, Mistake, Parsed};
use crate::tools::Tools;
use lr_languages::python::{self, view};
use lr_rt::syntax::Node;
use lr_test_support::scratch::run;
use std::{ops::Range, path::Path, process::Command};

/// What `ast.parse` refuses though the productions allow it: a target that is none, the order of
/// parameters, and what is inside a string.
const BEYOND_GRAMMAR: &[&str] = &[
    "cannot assign to",
    "cannot delete",
    "illegal expression for augmented assignment",
    "illegal target for annotation",
    "only single target",
    "non-default argument follows default argument",
    "f-string",
    "(unicode error)",
    "bytes can only contain ASCII",
    "cannot mix bytes and nonbytes",
];

fn oracle(wanted: &str, texts: &[&str]) -> Vec<String> {
    let mut command = Command::new("python3");
    command.args(["-c", include_str!("oracle.py"), wanted]);
    run(&mut command, &files::framed(texts.iter().copied())).lines().map(str::to_owned).collect()
}

fn library() -> Vec<File> {
    let version = run(Command::new("python3").arg("--version"), "");
    assert!(version.starts_with("Python 3.11."), "`python3` must be 3.11, and is {version}");
    let folder = run(
        Command::new("python3")
            .args(["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"]),
        "",
    );
    let is_own = |path: &Path| {
        path.extension().is_some_and(|own| own == "py")
            && !path.iter().any(|part| part == "site-packages")
    };
    let all = files::under(folder.trim_end().as_ref(), &is_own);
    assert!(all.len() > 500, "the library has only {} files", all.len());
    all
}

/// The same list as the oracle's, for `node` and all under it.
fn parts(node: Node<'_>, all: &mut Vec<String>) {
    let mut expression =
        |kind: &str, span: Range<usize>| all.push(format!("{kind}:{}:{}", span.start, span.end));
    let kind = node.kind().name();
    let first_token =
        || node.children().find_map(|child| child.token().filter(|own| !own.is_trivia())).unwrap();
    let parent = node.parent().map_or("", |parent| parent.kind().name());
    match kind {
        _ if view::Pattern::cast(node).is_some() => return,
        // CPython has one node for `a or b or c`.
        "Boolean" => {
            let operator = |node| Some(view::Boolean::cast(node)?.operator()?.text());
            if node.parent().and_then(operator) != operator(node) {
                expression("BoolOp", node.span());
            }
        }
        // CPython takes the parentheses of `with (a, b):` for the statement's own.
        "Tuple" if parent != "WithItems" || node.span() != node.parent().unwrap().span() => {
            expression(kind, node.span())
        }
        "Subscript" => {
            let own = view::Subscript::cast(node).unwrap();
            let first = own.slices().next().unwrap();
            let commas = node.children().filter(|child| child.text() == ",");
            if let Some(comma) = commas.last().map(|comma| comma.span().end).or(matches!(
                first,
                view::Expr::Starred(_)
            )
            .then_some(0))
            {
                expression(
                    "Tuple",
                    first.span().start..own.slices().last().unwrap().span().end.max(comma),
                );
            }
            expression(kind, node.span());
        }
        "Arguments" if view::Arguments::cast(node).unwrap().element().is_some() => {
            expression("GeneratorExp", node.span())
        }
        "NamedExpression" => {
            expression("Name", first_token().span());
            expression("NamedExpr", node.span());
        }
        _ => {}
    }
    let renamed = |names: &str| {
        let mut pairs =
            names.split_whitespace().map(|pair| pair.split_once('=').unwrap_or((pair, pair)));
        pairs.find(|pair| pair.0 == kind).map(|pair| pair.1.to_owned())
    };
    if let Some(kind) = renamed(
        "Yield YieldFrom Starred StarredTarget=Starred Targets=Tuple Lambda Conditional=IfExp Unary=UnaryOp Compare \
         Binary=BinOp Await Attribute Call Name Constant Number=Constant Strings=Constant Generator=GeneratorExp List Set \
         Dict ListComprehension=ListComp SetComprehension=SetComp DictComprehension=DictComp Slice",
    ) {
        expression(&kind, node.span());
    } else if let Some(kind) = renamed(
        "Assign AugmentedAssign=AugAssign AnnotatedAssign=AnnAssign Assert Pass Delete Return Raise Break Continue Import \
         ImportFrom Global Nonlocal If ElifClause=If While For Try With Match Function=FunctionDef Class=ClassDef ExpressionStatement=Expr",
    ) {
        // A definition starts after its decorators.
        let start =
            if kind.ends_with("Def") { first_token().span().start } else { node.span().start };
        all.push(format!("{kind}:{start}"));
    }
    node.children().filter_map(|child| child.node()).for_each(|child| parts(child, all));
}

#[test]
#[ignore = "needs CPython 3.11"]
fn the_library_has_the_same_statements_and_expressions() {
    let files = library();
    let answers = oracle("parts", &Vec::from_iter(files.iter().map(|file| file.text.as_str())));
    let mut valid = 0;
    for (File { path, text }, answer) in files.iter().zip(&answers) {
        let Some(wanted) = answer.strip_prefix("valid") else { continue };
        let syntax = python::syntax(text);
        if let Some(error) = syntax.errors().first() {
            panic!("{}", error.report(path.display(), text));
        }
        let mut wanted = Vec::from_iter(wanted.split_whitespace());
        let mut found = Vec::new();
        parts(syntax.node(), &mut found);
        wanted.sort();
        found.sort();
        let differing = (0..wanted.len().max(found.len()))
            .map(|at| (found.get(at).map(String::as_str), wanted.get(at).copied()));
        assert_eq!(differing.clone().find(|(found, wanted)| found != wanted), None, "{path:?}");
        valid += 1;
    }
    println!(
        ".py: all {valid} valid files of {} have the same statements and expressions",
        files.len()
    );
    assert!(valid > 500);
}

#[test]
#[ignore = "needs CPython 3.11"]
fn one_mistake_is_one_error() {
    let refusals = |texts: &[&str]| {
        oracle("errors", texts)
            .into_iter()
            .map(|line| line.strip_prefix("error ").map(str::to_owned))
            .collect()
    };
    let language = Language {
        extension: "py",
        parse: |text| Parsed::new(&python::syntax(text)),
        oracle: &refusals,
        beyond_grammar: BEYOND_GRAMMAR,
    };
    let mut files = library();
    files.retain(|file| python::syntax(&file.text).errors().is_empty());
    for (mistake, count) in
        [(Mistake::AnyToken, 2_000), (Mistake::LostParenthesis, 500), (Mistake::WrongMargin, 500)]
    {
        let figures = language.measure(&files, mistake, count);
        assert!(figures.agreeing >= 99.0 && figures.with_one_error >= 97.0);
    }
}

#[test]
#[ignore = "needs CPython 3.11"]
fn the_tools_work_on_real_files() {
    Tools::check("py", &library(), python::syntax);
}

#[test]
#[ignore = "needs CPython 3.11"]
fn highlights_agree_with_tokenize() {
    let mut files = library();
    // `tokenize` ends a line only at `\n`.
    files.retain(|file| {
        python::syntax(&file.text).errors().is_empty()
            && !file.text.replace("\r\n", "").contains('\r')
    });
    let answers = oracle("classes", &Vec::from_iter(files.iter().map(|file| file.text.as_str())));
    let mut count = 0;
    for (File { path, text }, answer) in files.iter().zip(&answers) {
        let Some(wanted) = answer.strip_prefix("valid") else { continue };
        let syntax = python::syntax(text);
        // To `tokenize` a soft keyword is a name.
        let compared = syntax.highlights().filter(|(span, class)| {
            matches!(*class, "keyword" | "number" | "string" | "comment")
                && !matches!(&text[span.clone()], "match" | "case")
        });
        let found = Vec::from_iter(
            compared.map(|(span, class)| format!("{class}:{}:{}", span.start, span.end)),
        );
        assert_eq!(
            found.iter().zip(wanted.split_whitespace()).find(|(found, wanted)| found != wanted),
            None,
            "{path:?}"
        );
        assert_eq!(found.len(), wanted.split_whitespace().count(), "{path:?}");
        count += found.len();
    }
    println!(".py: all {count} keywords, numbers, strings and comments are those of `tokenize`");
    assert!(count > 100_000);
}
