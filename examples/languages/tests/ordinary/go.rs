//! Go's trees, its semicolons, and the reports of ordinary mistakes.

use crate::mistakes::assert_reports;
use crate::trees::shape;
use lr_languages::go::{self, view};
use view::{Declaration, Expr, Statement};

fn file(declarations: &str) -> String {
    format!("package main\n\n{declarations}\n")
}

fn function(body: &str) -> String {
    let lines = String::from_iter(body.lines().map(|line| format!("\t{line}\n")));
    file(&format!("func main() {{\n{lines}}}"))
}

fn is_valid(text: &str) -> bool {
    go::syntax(text).errors().is_empty()
}

/// Calls `check` with the last declaration of a valid `text`.
fn with_declaration<T>(text: &str, check: impl FnOnce(Declaration<'_>) -> T) -> T {
    let syntax = go::syntax(text);
    assert_eq!(syntax.errors(), [], "{text}");
    check(syntax.root().declarations().last().unwrap())
}

/// Calls `check` with the statements of a function that has this `body`.
fn with_statements<T>(body: &str, check: impl FnOnce(&[Statement<'_>]) -> T) -> T {
    with_declaration(&function(body), |declaration| {
        let Declaration::Function(main) = declaration else { panic!("{body}") };
        check(&Vec::from_iter(main.body().unwrap().statements()))
    })
}

fn statement_texts(body: &str) -> Vec<String> {
    with_statements(body, |all| all.iter().map(|own| own.text().to_owned()).collect())
}

fn expression_shape(text: &str) -> String {
    with_statements(&format!("_ = {text}"), |all| {
        let [Statement::Assign(assign)] = all else { panic!("{text}") };
        shape(assign.values().next().unwrap().node())
    })
}

#[test]
fn operators_and_types_group_as_the_specification_says() {
    for (text, wanted) in [
        ("a || b && c == d | e &^ f", "Binary(a, Binary(b, Binary(c, Binary(d, Binary(e, f)))))"),
        ("a - b - c", "Binary(Binary(a, b), c)"),
        ("-a.b * *c", "Binary(Unary(Selector(a)), Star(c))"),
        ("f[K, []V](x)", "Call(Index(f, K, SliceType(V)), Arguments(x))"),
        ("*Point(p)", "Star(Call(Point, Arguments(p)))"),
        ("[]a.B[C]{}", "CompositeLiteral(SliceType(Index(Selector(a), C)), {})"),
        ("func() *T", "FunctionType(Signature((), Star(T)))"),
        ("func() int(x)", "Call(FunctionType(Signature((), int)), Arguments(x))"),
        ("<-chan int", "ChannelType(int)"),
        ("<-chan int(c)", "Unary(Call(ChannelType(int), Arguments(c)))"),
        ("(<-chan int)(c)", "Call(Parenthesised(ChannelType(int)), Arguments(c))"),
    ] {
        assert_eq!(expression_shape(text), wanted);
    }
}

#[test]
fn an_arrow_belongs_to_the_leftmost_chan() {
    for (text, element) in [
        ("chan<- chan int", "chan int"),
        ("chan<- <-chan int", "<-chan int"),
        ("<-chan <-chan int", "<-chan int"),
    ] {
        with_statements(&format!("_ = {text}"), |all| {
            let [Statement::Assign(assign)] = all else { panic!("{text}") };
            let Some(Expr::ChannelType(channel)) = assign.values().next() else { panic!("{text}") };
            assert_eq!(channel.send().is_some(), text.starts_with("chan"));
            assert_eq!(channel.receive().is_some(), text.starts_with("<-"));
            assert_eq!(channel.element().unwrap().text(), element);
        });
    }
}

#[test]
fn parameters_are_all_named_or_all_types() {
    for (text, wanted) in [
        ("a, b int, c ...T", ["a b: int", "c: ...T"].as_slice()),
        ("a, b [N]int", &["a b: [N]int"]),
        ("a, b", &["a", "b"]),
        ("a, b,", &["a", "b"]),
        ("a, b[N], c.D, ...E", &["a", "b[N]", "c.D", "...E"]),
    ] {
        with_declaration(&file(&format!("func f({text})")), |declaration| {
            let Declaration::Function(function) = declaration else { panic!("{text}") };
            let parameters = function.signature().unwrap().parameters().unwrap();
            let named = parameters.named().map(|group| {
                let names = Vec::from_iter(group.names().map(|name| name.text()));
                format!("{}: {}", names.join(" "), group.ty().unwrap().text())
            });
            let types = parameters.types().map(|ty| ty.text().to_owned());
            assert_eq!(Vec::from_iter(named.chain(types)), wanted);
        });
    }
    assert!(!is_valid(&file("func f(a int, b)")));
    assert!(!is_valid(&file("func f([]a, b int)")));
}

#[test]
fn brackets_after_a_type_name_are_parameters_or_a_length() {
    for (text, wanted) in [
        ("T [N]int", "TypeSpec(ArrayType(N, int))"),
        ("T [N * 2]int", "TypeSpec(ArrayType(Binary(N, 2), int))"),
        ("T [len(a)]int", "TypeSpec(ArrayType(Call(len, Arguments(a)), int))"),
        ("T[P any] int", "TypeSpec(TypeParameters(TypeParameter(P, any)), int)"),
        ("T[P []E] int", "TypeSpec(TypeParameters(TypeParameter(P, SliceType(E))), int)"),
        ("T[P, Q *C] int", "TypeSpec(TypeParameters(TypeParameter(P, Q, Star(C))), int)"),
        (
            "T[P ~A | B] = int",
            "TypeSpec(TypeParameters(TypeParameter(P, Binary(Unary(A), B))), int)",
        ),
        (
            "T[P *C, Q *D] int",
            "TypeSpec(TypeParameters(Binary(P, C), TypeParameter(Q, Star(D))), int)",
        ),
        ("T[P *[]E] = int", "TypeSpec(TypeParameters(Binary(P, SliceType(E))), int)"),
    ] {
        with_declaration(&file(&format!("type {text}")), |declaration| {
            let Declaration::Type(types) = declaration else { panic!("{text}") };
            assert_eq!(shape(types.specs().next().unwrap().node()), wanted);
        });
    }
}

#[test]
fn a_field_is_named_or_embedded() {
    assert_eq!(
        expression_shape("struct { a [N]T; B[T]; *c.D `tag`; e, f []T }"),
        "StructType(Field(a, ArrayType(N, T)), Field(Index(B, T)), Field(Star(Selector(c))), Field(e, f, SliceType(T)))"
    );
}

#[test]
fn a_brace_after_a_name_in_a_header_begins_the_block() {
    for condition in
        ["a == b", "a == (T{})", "f(T{})", "m[T{}]", "[]T{U{}}[0]", "func() T { return T{} }()"]
    {
        with_statements(&format!("if {condition} {{ run() }}"), |all| {
            let [Statement::If(statement)] = all else { panic!("{condition}") };
            assert_eq!(statement.condition().unwrap().text(), condition);
        });
    }
    assert!(!is_valid(&function("if a == T{} { run() }")));
}

#[test]
fn each_kind_of_switch_and_loop_has_its_parts() {
    let body = "switch f(); v := x.(type) { case A, B: a(); b() }\n\
                switch v := x.(T); v {}\n\
                for k, v := range m {}\n\
                for ; a; b++ {}";
    with_statements(body, |all| {
        let [
            Statement::TypeSwitch(by_type),
            Statement::Switch(by_value),
            Statement::Range(range),
            Statement::For(counted),
        ] = all
        else {
            panic!("{all:?}")
        };
        assert_eq!(by_type.init().unwrap().text(), "f()");
        assert_eq!(by_type.guard().unwrap().variable().unwrap().text(), "v");
        let case = by_type.cases().next().unwrap();
        assert_eq!(Vec::from_iter(case.values().map(|own| own.text())), ["A", "B"]);
        assert_eq!(Vec::from_iter(case.statements().map(|own| own.text())), ["a()", "b()"]);
        assert_eq!(by_value.tag().unwrap().text(), "v");
        assert_eq!(Vec::from_iter(range.targets().map(|own| own.text())), ["k", "v"]);
        assert!(counted.init().is_none());
        assert_eq!(counted.post().unwrap().text(), "b++");
    });
}

#[test]
fn literals_are_spelt_as_the_specification_says() {
    let is_literal = |text: &str| is_valid(&file(&format!("var _ = {text}")));
    let valid = r#"0 0_600 0O7 0b_1 0x_fF 089.5 089i 1.e+3 .5 0x1.p-2 0x.8p1i '\'' '\377' '\U0001F600' "\"\x00" `\`"#;
    for text in valid.split(' ') {
        assert!(is_literal(text), "{text}");
    }
    for text in r#"089 1_ 1__0 0b2 0x 0x1.5 1e 1p2 '' 'ab' '\"' '\400' "\'" "\x0" "\q""#.split(' ')
    {
        assert!(!is_literal(text), "{text}");
    }
}

#[test]
fn a_line_end_is_a_semicolon_only_after_certain_tokens() {
    assert_eq!(statement_texts("a()\n(b)()\nc++\n*d = 1"), ["a()", "(b)()", "c++", "*d = 1"]);
    assert_eq!(statement_texts("return\na()"), ["return", "a()"]);
    assert_eq!(statement_texts("a = b +\nc.\nd(\ne,\n)").len(), 1);
    assert_eq!(statement_texts("a = `b\nc`").len(), 1);
    assert!(!is_valid(&function("a(b\n)")));
    // Only LF ends a line.
    assert_eq!(statement_texts("return\ra"), ["return\ra"]);
}

#[test]
fn a_comment_with_a_line_end_counts_as_one() {
    assert_eq!(statement_texts("return // note\na()"), ["return", "a()"]);
    assert_eq!(statement_texts("return /* one\ntwo */ a()"), ["return", "a()"]);
    assert_eq!(statement_texts("return /* note */\n\n// more\na()"), ["return", "a()"]);
    assert_eq!(statement_texts("return /* note */ a()"), ["return /* note */ a()"]);
}

#[test]
fn a_semicolon_can_be_left_out_only_before_a_closer() {
    assert!(is_valid(&file("const (a = 1; b)\ntype T struct { a int }")));
    assert!(is_valid(&function("{ a() };; switch { case a: b(); default: c() }; { done: }")));
    assert!(!is_valid(&function("switch { case a: b() default: c() }")));
    assert!(!is_valid(&function("{ a() } b()")));
    assert!(!is_valid(&file("var a int;;")));
}

#[test]
fn a_file_is_the_same_however_it_is_saved() {
    let clean = function("// A note.\nif a { // Another.\n\treturn\n}\nb++");
    let tokens = |text: &str| {
        let syntax = go::syntax(text);
        assert_eq!(syntax.errors(), [], "{text:?}");
        assert_eq!(String::from_iter(syntax.tokens().map(|token| token.text())), text);
        let kept =
            syntax.tokens().filter(|token| !token.is_trivia() || token.kind().name() == "COMMENT");
        Vec::from_iter(kept.map(|token| format!("{} {}", token.kind().name(), token.text())))
    };
    for saved in
        [clean.replace('\n', "\r\n"), format!("\u{feff}{clean}"), clean.trim_end().to_owned()]
    {
        assert_eq!(tokens(&saved), tokens(&clean));
    }
    for text in ["package a", "package a // note", "package a /* note */", "package a;"] {
        assert!(is_valid(text), "{text}");
    }
}

#[test]
fn ordinary_mistakes_have_helpful_reports() {
    let mistakes = [
        ("no package clause", "import \"fmt\"\n".to_owned()),
        ("an import without quotes", file("import fmt")),
        ("an import after a declaration", file("var debug = false\n\nimport \"fmt\"")),
        ("a statement outside a function", file("count := 0")),
        ("a misspelt func", file("fucn main() {}")),
        ("a call outside a function", file("fmt.Println(count)")),
        ("a function's brace on the next line", file("func main()\n{\n\trun()\n}")),
        ("the brace of an if on the next line", function("if ready\n{\n\trun()\n}")),
        ("else on the next line", function("if ready {\n\trun()\n}\nelse {\n\twait()\n}")),
        ("an if without braces", function("if (ready) return")),
        ("an assignment as a condition", function("if count = 0 {\n\trun()\n}")),
        ("a composite literal in a condition", function("if p == Point{1, 2} {\n\trun()\n}")),
        ("a while loop", function("while count < 10 {\n\tcount++\n}")),
        ("parentheses around a for clause", function("for (i := 0; i < 10; i++) {\n\trun(i)\n}")),
        ("no comma after the last element", function("names := []string{\n\t\"a\",\n\t\"b\"\n}")),
        ("a line that begins with a dot", function("builder.Add(1)\n\t.Build()")),
        ("a lost parenthesis", function("fmt.Println(len(names)\nrun()")),
        ("a lost brace", file("func first() {\n\tif ready {\n\t\trun()\n}\n\nfunc second() {}")),
        ("a parameter without a type", file("func add(a int, b) int {\n\treturn a + b\n}")),
        ("defer without a call", function("defer file.Close")),
        ("a string in single quotes", function("fmt.Println('hello')")),
        ("a string that is not closed", function("fmt.Println(\"hello)")),
    ];
    assert_reports("go", "main.go", &mistakes, |text| go::syntax(text).errors().to_vec());
}
