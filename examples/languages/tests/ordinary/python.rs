//! Python's trees, its layout, and the reports of ordinary mistakes.

use crate::mistakes::assert_reports;
use crate::trees::shape;
use lr_languages::python;

/// The shapes of the statements of a valid `text`.
fn shapes(text: &str) -> Vec<String> {
    let syntax = python::syntax(text);
    assert_eq!(syntax.errors(), [], "{text:?}");
    assert_eq!(String::from_iter(syntax.tokens().map(|token| token.text())), text);
    syntax.root().body().map(|statement| shape(statement.node())).collect()
}

#[test]
fn operators_group_as_the_reference_says() {
    for (text, wanted) in [
        ("a or b and not c", "Boolean(a, Boolean(b, Unary(c)))"),
        ("-a ** -b ** c", "Unary(Binary(a, Unary(Binary(b, c))))"),
        ("a - b - c * d", "Binary(Binary(a, b), Binary(c, d))"),
        ("await a.b ** c", "Binary(Await(Attribute(a)), c)"),
        ("lambda: a if b else c", "Lambda(Conditional(a, b, c))"),
        ("1if a else 2", "Conditional(1, a, 2)"),
    ] {
        assert_eq!(shapes(text), [format!("Line(ExpressionStatement({wanted}))")]);
    }
}

#[test]
fn match_and_case_are_keywords_only_where_nothing_else_fits() {
    let kinds = |text| {
        Vec::from_iter(shapes(text).iter().map(|own| own.split('(').next().unwrap().to_owned()))
    };
    assert_eq!(kinds("match(x)\nmatch[x]: int\nmatch -x\ncase = match"), ["Line"; 4]);
    assert_eq!(
        kinds("match (x):\n  case [case]: match(case)\nmatch -x:\n  case _: pass"),
        ["Match"; 2]
    );
}

#[test]
fn brackets_and_backslashes_join_lines() {
    assert_eq!(shapes("a = (b +\n  # c\n\nd)\nif e and \\\nf:\n  g\n").len(), 2);
    assert!(!python::syntax("a = b +\n  c\n").errors().is_empty());
}

#[test]
fn a_file_is_the_same_however_it_is_saved() {
    let clean =
        "class A:\n    def f(self):  # b\n\n        return (c,\n  d)\n  # e\n    g = \\\n1\nh\n";
    for saved in [
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace("    ", "\t"),
        clean.replace("\nh", "\n\x0Ch"),
        format!("\u{feff}{clean}"),
        format!("{clean}    "),
        clean.trim_end().to_owned(),
    ] {
        assert_eq!(shapes(&saved), shapes(clean), "{saved:?}");
    }
}

#[test]
fn ordinary_mistakes_have_helpful_reports() {
    let mistakes = [
        ("no colon after `if`", "if x > 1\n    print(x)\n"),
        ("no colon after `def`", "def area(width, height)\n    return width * height\n"),
        ("no indented block", "for item in items:\nprint(item)\n"),
        ("a surplus indent", "total = 0\n    count = 1\n"),
        ("a margin that matches none", "if ready:\n        start()\n    stop()\n"),
        ("a tab among blanks", "if ready:\n    start()\n\tstop()\n"),
        ("a lost parenthesis", "total = sum(prices\nprint(total)\n"),
        ("a lost bracket over lines", "names = [\n    'a',\n    'b',\n\ndef main():\n    pass\n"),
        ("a surplus parenthesis", "print(total))\n"),
        ("the wrong closer", "point = (1, 2]\n"),
        ("a lost comma", "colours = ['red', green 'blue']\n"),
        ("a lost comma in a dictionary", "ages = {\n    'ann': 3\n    'bob': 4,\n}\n"),
        ("an unfinished string", "greeting = 'hello\nprint(greeting)\n"),
        ("an unfinished docstring", "def f():\n    \"\"\"Does a thing.\n    return 1\n"),
        ("`=` for `==`", "if x = 1:\n    pass\n"),
        ("a misspelt keyword", "whille x < 3:\n    x += 1\n"),
        ("`try` without a handler", "try:\n    run()\nprint('done')\n"),
        ("a conditional without `else`", "sign = 1 if x > 0\n"),
        ("a plain argument after a keyword", "plot(x=1, 2)\n"),
        ("an operator from C", "if a && b:\n    pass\n"),
        ("two more operators from C", "if !a || b:\n    pass\n"),
        ("`print` as a statement", "print \"total:\", total\nprint(total)\n"),
        ("`exec` as a statement", "exec \"x = 1\"\n"),
        ("`else if`", "if a:\n    pass\nelse if b:\n    pass\nelse:\n    pass\n"),
        (
            "a comma after an exception's type",
            "try:\n    run()\nexcept OSError, error:\n    pass\n",
        ),
        (
            "a comma and no more after an exception's type",
            "try:\n    run()\nexcept OSError,:\n    pass\n",
        ),
        ("an octal number as in C", "chmod(path, 0755)\n"),
    ];
    assert_reports("python", "main.py", &mistakes, |text| python::syntax(text).errors().to_vec());
}
