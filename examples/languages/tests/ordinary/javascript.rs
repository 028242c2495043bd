//! JavaScript through its four functions.

use crate::mistakes::assert_reports;
use bumpalo::Bump;
use lr_languages::javascript::ast::*;
use lr_languages::javascript::{module_syntax, parse_module, parse_script, script_syntax, view};
use lr_rt::ErrorKind;

/// Whether `text` is a script. The parser with actions and the one without must agree.
fn is_script(text: &str) -> bool {
    let is_parsed = parse_script(&Bump::new(), text).is_ok();
    assert_eq!(script_syntax(text).errors().is_empty(), is_parsed, "{text:?}");
    is_parsed
}

fn is_module(text: &str) -> bool {
    let is_parsed = parse_module(&Bump::new(), text).is_ok();
    assert_eq!(module_syntax(text).errors().is_empty(), is_parsed, "{text:?}");
    is_parsed
}

fn check(is_valid: fn(&str) -> bool, valid: &[&str], invalid: &[&str]) {
    let refused = Vec::from_iter(valid.iter().filter(|text| !is_valid(text)));
    let taken = Vec::from_iter(invalid.iter().filter(|text| is_valid(text)));
    assert!(refused.is_empty() && taken.is_empty(), "refused {refused:?}, and took {taken:?}");
}

fn statements(text: &str) -> Vec<&str> {
    let arena = Bump::new();
    let script = parse_script(&arena, text).unwrap();
    script.body.iter().map(|statement| &text[statement.span.range()]).collect()
}

fn expression<'a>(arena: &'a Bump, text: &'a str) -> &'a Expr<'a> {
    match parse_script(arena, text).unwrap().body {
        [Stmt { kind: StmtKind::Expression(value), .. }] => value,
        other => panic!("{other:?}"),
    }
}

/// The text of `expr`, with brackets around each operation.
fn grouped(expr: &Expr<'_>, text: &str) -> String {
    let operands = match expr.kind {
        ExprKind::Binary { left, right, .. } | ExprKind::Comma { left, right } => vec![left, right],
        ExprKind::Conditional { test, then, otherwise } => vec![test, then, otherwise],
        ExprKind::Unary { operand, .. }
        | ExprKind::Assign { value: operand, .. }
        | ExprKind::Arrow { body: ArrowBody::Expression(operand), .. }
        | ExprKind::New { callee: operand, .. }
        | ExprKind::Call { callee: operand, .. }
        | ExprKind::Member { object: operand, .. }
        | ExprKind::PrivateIn { object: operand, .. } => vec![operand],
        _ => return text[expr.span.range()].to_owned(),
    };
    let mut written = String::from("[");
    let mut copied = expr.span.range().start;
    for operand in operands {
        written += &text[copied..operand.span.range().start];
        written += &grouped(operand, text);
        copied = operand.span.range().end;
    }
    written + &text[copied..expr.span.range().end] + "]"
}

#[test]
fn operators_group_as_specified() {
    for (text, wanted) in [
        ("a - b - c * d", "[[a - b] - [c * d]]"),
        ("a ** b ** -c", "[a ** [b ** [-c]]]"),
        ("a || b && c | d ^ e & f", "[a || [b && [c | [d ^ [e & f]]]]]"),
        ("a == b < c << d + e", "[a == [b < [c << [d + e]]]]"),
        ("a ?? b ?? c | d", "[[a ?? b] ?? [c | d]]"),
        ("a = b = c ? d : e ? f : g, h", "[[a = [b = [c ? d : [e ? f : g]]]], h]"),
        ("a => b => c, d", "[[a => [b => c]], d]"),
        ("async a => b, c", "[[async a => b], c]"),
        ("new new a.b()().c()", "[[[new [new [a.b]()]()].c]()]"),
        ("!a in b == #c in d", "[[[!a] in b] == [#c in d]]"),
        ("a / b / c", "[[a / b] / c]"),
        ("a + /b/g / c", "[a + [/b/g / c]]"),
        ("a?.5:b", "[a?.5:b]"),
    ] {
        assert_eq!(grouped(expression(&Bump::new(), text), text), wanted);
    }
    let invalid =
        ["-a ** b", "a ?? b || c", "a && b ?? c", "a + #b in c", "a + b => c", "new a?.b()"];
    check(is_script, &["(-a) ** b", "++a ** b", "a ?? (b || c)"], &invalid);
}

#[test]
fn a_template_has_its_texts_and_values() {
    let arena = Bump::new();
    let text = "tag`a$${ {b}.b }\\`${`${c}`}$`";
    let ExprKind::Tagged { template, .. } = expression(&arena, text).kind else { panic!() };
    assert_eq!(Vec::from_iter(template.texts.iter().map(|part| part.text)), ["a$", "\\`", "$"]);
    let values = template.values.iter().map(|value| &text[value.span.range()]);
    assert_eq!(Vec::from_iter(values), ["{b}.b", "`${c}`"]);
}

#[test]
fn only_an_empty_place_before_a_comma_is_a_hole() {
    for (text, wanted) in [("[]", ""), ("[,]", "_"), ("[a,]", "x"), ("[,a,,]", "_x_")] {
        let arena = Bump::new();
        let ExprKind::Array { elements, .. } = expression(&arena, text).kind else { panic!() };
        let marks = elements.iter().map(|element| if element.is_some() { 'x' } else { '_' });
        assert_eq!(String::from_iter(marks), wanted);
    }
}

#[test]
fn a_covered_pattern_is_the_same_as_one_that_is_read_directly() {
    let arena = Bump::new();
    let parameters = "(a, [b, , c = 1, ...[d]], {e, f = 2, g: {h} = i, [j]: k, ...l} = m, ...n)";
    let [covered, direct] = ["     ", "async"].map(|prefix| {
        let text = arena.alloc_str(&format!("{prefix} {parameters} => 0"));
        let ExprKind::Arrow { parameters, .. } = expression(&arena, text).kind else { panic!() };
        assert_eq!(parameters.span.range(), 6..text.len() - 5);
        assert_eq!(parameters.items.len(), 3);
        format!("{parameters:?}")
    });
    assert_eq!(covered, direct);
}

#[test]
fn an_action_names_the_part_that_is_wrong() {
    for (text, part) in [
        ("[a, b + 1] = c", "b + 1"),
        ("a?.b = c", "a?.b"),
        ("([a]) = b", "([a])"),
        ("[a] += b", "[a]"),
        ("f()++", "f()"),
        ("[...a,] = b", "...a"),
        ("({...{a}} = b)", "{a}"),
        ("({a() {}} = b)", "a() {}"),
        ("(a, [b.c] = d) => 0", "b.c"),
        ("[{a = 1}] = [{b = 2}]", "b = 2"),
        ("[{a = 1}.b] = c", "a = 1"),
        ("a?.b\n`c`", "a?.b\n`c`"),
        ("if (a) let\n[b] = c", "let\n[b] = c"),
        ("for (let.a of b);", "let.a"),
        ("for (async of a);", "async"),
    ] {
        let error = parse_script(&Bump::new(), text).unwrap_err();
        let ErrorKind::Action(early) = error.kind() else { panic!("{text}: {error}") };
        assert_eq!(&text[early.span.range()], part);
    }
    assert!(parse_module(&Bump::new(), "a <!--b").is_err());
    check(is_module, &["a = '<!--', b --> c"], &[]);
}

#[test]
fn a_class_has_all_its_elements() {
    let arena = Bump::new();
    let text = "class A extends B { static async *#a() {} get b() {}; static = 1\n get\n *c() {} static {} }";
    let script = parse_script(&arena, text).unwrap();
    let StmtKind::Class(class) = script.body[0].kind else { panic!() };
    let described = class.elements.iter().map(|element| match element.kind {
        ClassElementKind::Method { is_static, method: Method { key, function } } => {
            format!("{is_static} {:?} {:?}", function.kind, key.kind)
        }
        ClassElementKind::Field { key, value, .. } => format!("{:?} {}", key.kind, value.is_some()),
        _ => text[element.span.range()].to_owned(),
    });
    let wanted = [
        r##"true AsyncGenerator Private("#a")"##,
        r#"false Getter Name("b")"#,
        ";",
        r#"Name("static") true"#,
        r#"Name("get") false"#,
        r#"false Generator Name("c")"#,
        "static {}",
    ];
    assert_eq!(Vec::from_iter(described), wanted);
}

#[test]
fn a_module_has_its_imports_and_exports() {
    let arena = Bump::new();
    let text =
        "import a, {'b c' as d, as} from 'e' with {type: 'json'}\nexport default async () => {}";
    let module = parse_module(&arena, text).unwrap();
    let [ModuleItem::Import(import), ModuleItem::Export(export)] = module.body else { panic!() };
    let Some(Imports::Named([renamed, plain])) = import.names else { panic!() };
    let words = [import.default.unwrap(), renamed.name, renamed.alias.unwrap(), plain.name];
    assert_eq!(words.map(|word| word.text), ["a", "'b c'", "d", "as"]);
    assert_eq!(import.source.attributes[0].value.text, "'json'");
    assert!(matches!(export.kind, ExportKind::DefaultValue(_)));
    check(
        is_module,
        &["export * as default from 'a'", "export default async function () {} (a)", "await a"],
        &["export default class {}.a", "import {default} from 'a'", "{ export {} }", "return"],
    );
    check(is_script, &["import('a')", "return"], &["import 'a'", "await a"]);
}

#[test]
fn the_nodes_are_small() {
    assert!(size_of::<Expr<'_>>() <= 40 && size_of::<Stmt<'_>>() <= 48);
}

#[test]
fn the_syntax_tree_has_flat_views() {
    let syntax = script_syntax("if (a.b + 1) return");
    let Some(view::Stmt::If(statement)) = syntax.root().body().next() else { panic!() };
    let Some(view::Expr::Binary(sum)) = statement.test() else { panic!() };
    let Some(view::Expr::Member(member)) = sum.left() else { panic!() };
    assert!(matches!(member.object(), Some(view::Expr::Identifier(name)) if name.text() == "a"));
    assert_eq!(sum.operator().unwrap().text(), "+");
    assert!(matches!(statement.then(), Some(view::Stmt::Return(_))));
}

#[test]
fn a_semicolon_is_inserted_only_where_the_next_token_cannot_come() {
    let cases: &[(&str, &[&str])] = &[
        ("{ a\nb } c", &["{ a\nb }", "c"]),
        ("return\nx * y", &["return", "x * y"]),
        ("x = y\n--z", &["x = y", "--z"]),
        ("x = y * z\n(v - w).show()", &["x = y * z\n(v - w).show()"]),
        ("x\n[0]\n`y`\n/z/g", &["x\n[0]\n`y`\n/z/g"]),
        ("let x\n/y/g", &["let x", "/y/g"]),
        ("x = () => {}\n(y)", &["x = () => {}", "(y)"]),
        ("break\nouter; continue\nouter", &["break", "outer;", "continue", "outer"]),
        ("do x; while (y) z", &["do x; while (y)", "z"]),
        ("do x; while (y)\n; z", &["do x; while (y)\n;", "z"]),
        ("async\nfunction f() {}", &["async", "function f() {}"]),
        ("async\nx => y", &["async", "x => y"]),
        ("let\nx", &["let\nx"]),
        ("if (x) let\ny", &["if (x) let", "y"]),
        ("x /*\n*/ y // z\nw\u{2028}v", &["x", "y", "w", "v"]),
    ];
    for (text, wanted) in cases {
        assert_eq!(statements(text), *wanted);
    }
    let invalid = [
        "{ a b } c",
        "for (x; y\n) {}",
        "for (x\ny\nz) {}",
        "if (x < y)\nelse z = w",
        "while (x)\n",
        "throw\nx",
        "x\n=> y",
        "x /* */ y",
        "function* f() { yield\n* x }",
        "class A { x y }",
    ];
    check(is_script, &["function* f() { yield\n/x/g }", "class A { x\ny }"], &invalid);
}

#[test]
fn a_contextual_keyword_is_a_name_elsewhere() {
    let valid = [
        "var yield, await, let, async, of, get, set, static, from, as, target, meta",
        "async(a, ...b); async.c; async => async; async async => async",
        "for (of of of); for (let in a); for (let of of a); for (async of => 1;;);",
        "async function f() { for await (async of a); () => await }",
        "a = let[0], {get, set: 1, async() {}, get get() {}, if: b.class}",
        "for (var a = 1 in b); c: function d() {} if (e) function f() {}",
        "for (a = (b in c);;);",
    ];
    let invalid = [
        "function* f() { var yield }",
        "async function f() { var await }",
        "function f() { yield a }",
        "class A { static { return } }",
        "for (a = b in c;;);",
        "let [0] = a",
        "if (a) async function f() {}",
        "async function () {}",
        "const a",
    ];
    check(is_script, &valid, &invalid);
}

#[test]
fn tokens_end_where_they_must() {
    let valid =
        ["1..a, 1.5.a, 01.a, 09.5, 1_0n, 0xA_Bn, .1e-1_0", r"/[/]\//u", r"\u{61}b", "a\n--> b"];
    let invalid =
        ["1.a", "3in a", "1__0", "01n", "0b12", r"'\u{110000}'", r"'\x1'", "'\n'", "a; --> b"];
    check(is_script, &valid, &invalid);
}

#[test]
fn a_file_is_the_same_however_it_is_saved() {
    let clean = "#!/usr/bin/env node\nlet a = 'b\\\nc' // A note.\nreturn\na\n";
    let tokens = |text: &str| {
        let arena = Bump::new();
        let script = parse_script(&arena, text).unwrap();
        assert_eq!((script.hashbang, script.body.len()), (Some("#!/usr/bin/env node"), 3));
        let syntax = script_syntax(text);
        assert_eq!(syntax.errors(), []);
        assert_eq!(String::from_iter(syntax.tokens().map(|token| token.text())), text);
        let kept = syntax.tokens().filter(|token| !token.is_trivia());
        Vec::from_iter(kept.map(|token| token.kind().name()))
    };
    let crlf = clean.replace('\n', "\r\n");
    for saved in [&crlf, &clean.replace('\n', "\r"), &format!("\u{feff}{clean}"), clean.trim_end()]
    {
        assert_eq!(tokens(saved), tokens(clean));
    }
    check(is_script, &["", "#!", "a // b"], &[" #!", "\n#!", "a\n#!"]);
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    let nested =
        |open: &str, close: &str, depth| format!("{}a{}", open.repeat(depth), close.repeat(depth));
    for (open, close) in [
        ("(", ")"),
        ("[", "]"),
        ("{", "}"),
        ("a=>", ""),
        ("`${", "}`"),
        ("async(", ")"),
        ("", "+a"),
    ] {
        assert!(is_script(&nested(open, close, 10_000)), "{open}{close}");
    }
    assert!(is_script(&format!("({}) => 0", nested("", ",a", 10_000))));
    assert!(is_script(&format!("{} = b", nested("[", "]", 200))));
    let error =
        parse_script(&Bump::new(), &format!("{} = b", nested("[", "]", 10_000))).unwrap_err();
    assert_eq!(error.to_string(), "a pattern cannot be nested more than 200 deep");
}

#[test]
fn an_edit_does_not_rely_on_a_semicolon_that_it_takes_away() {
    for text in ["var a = b} (c);", "a.b } c", "a = b\n].c = d"] {
        let syntax = script_syntax(text);
        let [error] = syntax.errors() else { panic!("{text}") };
        let mut mended = text.to_owned();
        for edit in error.diagnostic(text).edits.iter().rev() {
            mended.replace_range(edit.span.clone(), &edit.text);
        }
        assert!(script_syntax(&mended).errors().is_empty(), "{mended}");
    }
}

#[test]
fn a_comment_that_is_never_closed_is_one_error() {
    assert_eq!(script_syntax("a; /* b").errors().len(), 1);
}

#[test]
fn ordinary_mistakes_have_helpful_reports() {
    let mistakes = [
        ("a lost parenthesis", "console.log(format(total);\nrun();\n"),
        (
            "a lost brace",
            "function first() {\n  if (ready) {\n    run();\n}\n\nfunction second() {}\n",
        ),
        ("a callback whose call is not closed", "items.forEach((item) => {\n  show(item);\n};\n"),
        ("a parenthesis too many", "const total = add(1, 2));\n"),
        ("no comma between properties", "const point = {\n  x: 1\n  y: 2,\n};\n"),
        ("a semicolon between properties", "const point = {\n  x: 1;\n  y: 2,\n};\n"),
        ("no plus between strings", "console.log(\"total: \" total);\n"),
        ("a string that is not closed", "const name = \"world;\nrun();\n"),
        ("a template's value that is not closed", "const text = `hello ${name`;\n"),
        ("an if without parentheses", "if count > 0 {\n  run();\n}\n"),
        ("a semicolon before else", "if (ready) {\n  run();\n}; else {\n  wait();\n}\n"),
        ("commas in a for loop", "for (let i = 0, i < 10, i++) {\n  run(i);\n}\n"),
        ("a misspelt keyword", "fucntion add(a, b) {\n  return a + b;\n}\n"),
        ("await in a plain function", "function load() {\n  const data = await fetch(url);\n}\n"),
        ("a constant without a value", "const limit;\n"),
        ("a keyword as a name", "const class = \"first\";\n"),
        ("function before a method", "class Point {\n  function length() {}\n}\n"),
        ("a try without catch", "try {\n  run();\n}\nfinish();\n"),
        ("an import in a script", "import fs from \"node:fs\";\n"),
        ("a coalescing beside an or", "const port = given ?? saved || 80;\n"),
        ("an and beside a coalescing", "const port = ready && given ?? 80;\n"),
        ("a minus before a power", "const area = -side ** 2;\n"),
        ("a pattern without a value", "let [first, second]\nrun();\n"),
    ];
    assert_reports("javascript", "main.js", &mistakes, |text| {
        script_syntax(text).errors().to_vec()
    });
}
