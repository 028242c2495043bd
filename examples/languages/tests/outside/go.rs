//! Go against `go/parser`, on Go's library.

use crate::files::{self, File};
use crate::mutants::{Language, Mistake, Parsed};
use crate::tools::Tools;
use lr_languages::go::{self, view};
use lr_rt::syntax::Node;
use lr_test_support::scratch::{run, workspace};
use std::collections::BTreeSet;
use std::{path::Path, process::Command};

/// It has `type T[P *C,]` and `type T[P *struct{}]`. `go/parser` reads an expression there, as lr does, and then
/// rewrites its tree.
const WITH_AMBIGUOUS_PARAMETERS: &str = "issue49482.go";

/// The kinds of nodes that have an end in the oracle's list, each with its name in `go/ast`.
const EXPRESSIONS: &str = "Binary=BinaryExpr Unary=UnaryExpr Star=StarExpr Selector=SelectorExpr Index=IndexExpr \
    Slice=SliceExpr TypeAssertion=TypeAssertExpr Call=CallExpr Parenthesised=ParenExpr FunctionLiteral=FuncLit \
    CompositeLiteral=CompositeLit LiteralValue=CompositeLit KeyedElement=KeyValueExpr ArrayType=ArrayType \
    SliceType=ArrayType MapType=MapType StructType=StructType InterfaceType=InterfaceType ChannelType=ChanType \
    Variadic=Ellipsis Field=Field ParameterGroup=Field TypeParameter=Field MethodElement=Field";

/// The same for those that have only a start.
const STATEMENTS: &str = "ImportDeclaration=GenDecl Const=GenDecl Var=GenDecl Type=GenDecl Function=FuncDecl \
    Method=FuncDecl ImportSpec=ImportSpec ConstSpec=ValueSpec VarSpec=ValueSpec TypeSpec=TypeSpec \
    Labelled=LabeledStmt Go=GoStmt Defer=DeferStmt Return=ReturnStmt Break=BranchStmt Continue=BranchStmt \
    Goto=BranchStmt Fallthrough=BranchStmt Switch=SwitchStmt TypeSwitch=TypeSwitchStmt Select=SelectStmt \
    For=ForStmt Range=RangeStmt If=IfStmt ExpressionStatement=ExprStmt Send=SendStmt IncDec=IncDecStmt \
    Assign=AssignStmt ShortVar=AssignStmt CaseClause=CaseClause CommunicationClause=CommClause";

fn oracle(wanted: &str, texts: &[&str]) -> Vec<String> {
    let program = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/outside/oracle.go");
    let mut command = Command::new(files::installed("LR_GOROOT").join("bin/go"));
    command.arg("run").arg(program).arg(wanted).env("GOCACHE", workspace().join("target/go-cache"));
    let output = run(&mut command, &files::framed(texts.iter().copied()));
    let answers = Vec::from_iter(output.lines().map(str::to_owned));
    assert_eq!(answers.len(), texts.len());
    answers
}

fn library() -> Vec<File> {
    let is_go = |path: &Path| path.extension().is_some_and(|own| own == "go");
    let all = files::under(&files::installed("LR_GOROOT").join("src"), &is_go);
    assert!(all.len() > 5_000, "the library has only {} files", all.len());
    all
}

fn name_in_ast<'t>(table: &'t str, kind: &str) -> Option<&'t str> {
    table.split(' ').find_map(|pair| pair.strip_prefix(kind)?.strip_prefix('='))
}

/// What the oracle's list has for `node` itself.
fn parts(node: Node<'_>) -> Vec<String> {
    let kind = node.kind().name();
    let span = node.span();
    if let Some(guard) = view::TypeSwitchGuard::cast(node) {
        let statement = if guard.variable().is_some() { "AssignStmt" } else { "ExprStmt" };
        let start = guard.operand().unwrap().span().start;
        return vec![
            format!("{statement}:{}", span.start),
            format!("TypeAssertExpr:{start}:{}", span.end),
        ];
    }
    if let Some(receive) = view::Receive::cast(node) {
        let statement = if receive.operator().is_some() { "AssignStmt" } else { "ExprStmt" };
        return vec![format!("{statement}:{}", span.start)];
    }
    let is_embedded = view::Field::cast(node).is_some_and(|field| field.names().next().is_none());
    let has_type =
        kind == "LiteralValue" && node.parent().and_then(view::CompositeLiteral::cast).is_some();
    if is_embedded || has_type {
        return Vec::new();
    }
    let expression =
        name_in_ast(EXPRESSIONS, kind).map(|name| format!("{name}:{}:{}", span.start, span.end));
    let statement = || name_in_ast(STATEMENTS, kind).map(|name| format!("{name}:{}", span.start));
    Vec::from_iter(expression.or_else(statement))
}

#[test]
#[ignore = "needs Go 1.24"]
fn the_library_has_the_same_statements_and_expressions() {
    let files = library();
    let answers = oracle("parts", &Vec::from_iter(files.iter().map(|file| file.text.as_str())));
    let mut valid = 0;
    let mut differing = Vec::new();
    for (File { path, text }, answer) in files.iter().zip(&answers) {
        let Some(wanted) = answer.strip_prefix("valid") else { continue };
        let syntax = go::syntax(text);
        if let Some(error) = syntax.errors().first() {
            panic!("{}", error.report(path.display(), text));
        }
        let found = Vec::from_iter(syntax.node().descendants().flat_map(parts));
        let found = BTreeSet::from_iter(found.iter().map(String::as_str));
        let wanted = BTreeSet::from_iter(wanted.split_whitespace());
        if let Some(part) = found.symmetric_difference(&wanted).next() {
            println!("  {}: only one tree has {part}", path.display());
            differing.push(path.file_name().unwrap());
        }
        valid += 1;
    }
    println!(
        ".go: all {valid} valid files of {} parse, and {} have the same statements and expressions",
        files.len(),
        valid - differing.len()
    );
    assert!(valid > 5_000);
    assert_eq!(differing, [WITH_AMBIGUOUS_PARAMETERS]);
}

#[test]
#[ignore = "needs Go 1.24"]
fn one_mistake_is_one_error() {
    let refusals = |texts: &[&str]| {
        oracle("errors", texts)
            .into_iter()
            .map(|line| line.strip_prefix("error ").map(str::to_owned))
            .collect()
    };
    let language = Language {
        extension: "go",
        parse: |text| Parsed::new(&go::syntax(text)),
        oracle: &refusals,
        beyond_grammar: &[],
    };
    let mut files = library();
    files.retain(|file| go::syntax(&file.text).errors().is_empty());
    for (mistake, count) in [(Mistake::AnyToken, 2_000), (Mistake::LostParenthesis, 500)] {
        let figures = language.measure(&files, mistake, count);
        assert!(figures.agreeing >= 99.0 && figures.with_one_error >= 97.0);
    }
}

#[test]
#[ignore = "needs Go"]
fn the_tools_work_on_real_files() {
    Tools::check("go", &library(), go::syntax);
}
