//! The edges of the syntax, which real files seldom have.

use super::{ast::Ast, check};
use lr_rt::{Diagnostic, LabelKind};

#[test]
fn operators_nest_by_precedence() {
    let (source, mut ast) = ("x = -a ^ b .. c .. d + e(f)(g)", Ast::default());
    ast.parse_block(source.as_bytes()).unwrap();
    let compound =
        ast.exprs.iter().map(|expr| &source[expr.1.clone()]).filter(|text| text.len() > 1);
    let wanted =
        ["a ^ b", "-a ^ b", "e(f)", "e(f)(g)", "d + e(f)(g)", "c .. d + e(f)(g)", &source[4..]];
    assert_eq!(compound.collect::<Vec<_>>(), wanted);
}

#[test]
fn what_luac_accepts() {
    let sources: Vec<&[u8]> = vec![
        b"",
        b"\xef\xbb\xbf#!/bin/lua\r\nreturn;",
        b"-- \xff\rlocal a <const>, b <close> = 0x.8p-1, 3. // .5e+1 --[==[ ]] ]==] ::l:: goto l",
        b"f '\\z  \n \\u{7FFFFFFF}\\255\\xfF\\\r\n\xfe' [=[]]]=] {1, [2] = 3; x = ...,}",
        b"for i = 1, 2 do if i then break elseif j then else end end function a.b:c(d, ...) return ... end",
    ];
    for source in sources {
        assert_eq!(check(source), [], "{}", source.escape_ascii());
    }
}

#[test]
fn what_luac_rejects() {
    let sources = [
        "x",
        "f() = 1",
        "(a) = 1",
        "return return",
        "x = 3x",
        "x = 1..2",
        "x = 0x",
        "x = 1e",
        "x = 'a\nb'",
        r"x = '\256'",
        r"x = '\u{80000000}'",
        r"x = '\q'",
        "x = [=[]]",
        "x = a[=1]",
        "--[[",
        "x = {,}",
        "break",
        "while x do f(function() break end) end",
        "function f() return ... end",
        "local a <b>",
    ];
    for source in sources {
        assert_ne!(check(source.as_bytes()), [], "{source}");
    }
}

#[test]
fn depth_is_no_danger() {
    let source = format!("x = {}1{}", "{(".repeat(100_000), ")}".repeat(100_000));
    assert_eq!(check(source.as_bytes()), []);
}

#[test]
fn every_error_is_reported_with_its_repair() {
    let problems = check(b"if x print(x) end\nlocal y = 1 +\nlocal z = f(1, 2\nreturn z");
    let said = |problem: &Diagnostic| {
        let helps = problem.labels.iter().filter(|label| label.kind == LabelKind::Help);
        helps.fold(problem.message.clone(), |text, help| format!("{text}; {}", help.text))
    };
    assert_eq!(
        problems.iter().map(said).collect::<Vec<_>>(),
        [
            "expected `then`, an operator or arguments, found `print`; insert `then`",
            "expected an expression, found `local`; insert an expression",
            "expected `,`, `)` or an operator, found `return`; insert `)`",
        ]
    );
}
