//! `Syntax::edit`.

use lr_rt::syntax::{Edit, EditError, Element, Node};

struct Calls;

lr_rt::grammar! {
    #[lr(syntax = view)]
    impl<'s> Calls {
        lexer &'s str { skip r"\s+", skip LINE = r"#[^\r\n]*", skip BLOCK = "<[^>]*>", NAME = r"\p{L}+" }

        pub rule all { statements:statement* }
        rule statement { "do"? value:expr ";", #[mistake("write `do`")] "run" value:expr ";" }
        rule expr {
            left { #[node(Binary)] left:expr "+" right:expr }
            left { #[node(Binary)] left:expr "*" right:expr }
            #[node(Group)] "(" inner:expr ")",
            #[node(Call)] name:NAME "(" arguments:sep_trailing<expr, ","> ")",
            #[node(Name)] name:NAME,
        }
    }
}

/// The outermost node under `root` that has this text, or else the token.
fn part<'t>(root: Node<'t>, text: &str) -> Element<'t> {
    let node = root.descendants().skip(1).find(|node| node.text() == text).map(Element::from);
    node.or_else(|| root.tokens().find(|token| token.text() == text).map(Element::from)).unwrap()
}

fn edited(
    text: &str,
    change: impl for<'t> FnOnce(&mut Edit<'t>, Node<'t>),
) -> Result<String, EditError> {
    let syntax = Calls.syntax_all(text);
    let mut edit = syntax.edit();
    change(&mut edit, syntax.node());
    edit.finish()
}

fn replaced(text: &str, old: &str, new: &str) -> Result<String, EditError> {
    edited(text, |edit, root| _ = edit.replace(part(root, old), new))
}

fn without(text: &str, parts: &[&str]) -> String {
    edited(text, |edit, root| parts.iter().for_each(|own| _ = edit.remove(part(root, own))))
        .unwrap()
}

#[test]
fn every_other_byte_stays() {
    assert_eq!(
        replaced("\u{feff}f( <1> é <2> ,b) ;\r\n", "é", "x + y").unwrap(),
        "\u{feff}f( <1> x + y <2> ,b) ;\r\n"
    );
    assert_eq!(replaced("a * b;", "a", "(x + y)").unwrap(), "(x + y) * b;");
    assert_eq!(replaced("a + b;", "a", "x * y").unwrap(), "x * y + b;");
    assert_eq!(replaced("a + b;", "+", "*").unwrap(), "a * b;");
    assert_eq!(replaced("a; #1", "#1", "#2").unwrap(), "a; #2");
    assert_eq!(replaced("a; b;", "a;", "x; y;").unwrap(), "x; y; b;");
}

#[test]
fn insertions_keep_their_order_and_their_sides() {
    let new = edited("f(a, b);c;", |edit, root| {
        let statement = view::All::cast(root).unwrap().statements().next().unwrap();
        edit.insert_before(part(root, "c;"), "z;")
            .insert_after(statement, "x;")
            .insert_after(statement, "y;");
        edit.insert_after(part(root, "b"), ", n")
            .insert_before(part(root, "a"), "g(")
            .insert_after(part(root, "a"), ")");
    });
    assert_eq!(new.unwrap(), "f(g(a), b, n);x;y;z;c;");
}

#[test]
fn an_item_takes_a_separator_and_its_comments_along() {
    assert_eq!(without("f(a, b, c);", &["a"]), "f(b, c);");
    assert_eq!(without("f(a, b, c);", &["b"]), "f(a, c);");
    assert_eq!(without("f(a, b, c);", &["c"]), "f(a, b);");
    assert_eq!(without("f(a, b, c);", &["b", "c"]), "f(a);");
    assert_eq!(without("f(a, b, c,);", &["c", "a", "b"]), "f();");
    assert_eq!(
        without("f(\n  a, #1\n  #2\n  b, #3\n  c, #4\n);", &["b"]),
        "f(\n  a, #1\n  c, #4\n);"
    );
    assert_eq!(without("a; #1\r\n#2\r\nb; #3\r\nc;", &["b;"]), "a; #1\r\nc;");
}

#[test]
fn a_comment_that_is_about_something_else_stays() {
    assert_eq!(without("#licence\n\n#1\na;\nb;", &["a;"]), "#licence\n\nb;");
    assert_eq!(without("a;\n  #more of a\nb;\nc;", &["b;"]), "a;\n  #more of a\nc;");
}

struct Commands;

lr_rt::grammar! {
    #[lr(syntax = commands)]
    impl<'s> Commands {
        lexer &'s str { skip r"\s+", skip LINE = "#.*", NAME = "[a-z]+", #[verbatim] TEXT = "[^'{]+" }

        pub rule all { (commands:command end)* }
        rule end { ";", "." }
        rule command { #[node(Run)] name:NAME, #[node(Say)] "'" (TEXT | hole)* "'" }
        rule hole { "{" name:NAME "}" }
    }
}

fn without_command(text: &str, old: &str) -> Result<String, EditError> {
    let syntax = Commands.syntax_all(text);
    let mut edit = syntax.edit();
    edit.remove(part(syntax.node(), old));
    edit.finish()
}

#[test]
fn a_separator_can_be_a_rule() {
    assert_eq!(without_command("a; b. c;", "b").unwrap(), "a; c;");
    assert_eq!(without_command("a; #1\nb; #2\n", "a").unwrap(), "b; #2\n");
}

#[test]
fn blanks_that_are_tokens_stay() {
    assert_eq!(without_command("'{a} {b}';", "{b}").unwrap(), "'{a} ';");
    assert_eq!(without_command("'{a}\n{b}{c} ';", "{b}").unwrap(), "'{a}\n{c} ';");
    // The two blanks would become one token.
    assert!(matches!(without_command("'{a} {b} {c}';", "{b}"), Err(EditError::Regroups { .. })));
}

#[test]
fn edits_that_regroup_are_refused() {
    for (text, old, new) in [
        ("a * b;", "a", "x + y"),
        ("a * b;", "b", "x * y"),
        ("a + b * c;", "*", "+"),
        ("do(a);", "(a)", "x"),
        ("a; b;", "a;", "a; #"),
        ("a; <1> b; <2>", "a;", "a; <"),
    ] {
        assert!(matches!(replaced(text, old, new), Err(EditError::Regroups { .. })), "{text}");
    }
    let inserted = edited("a * b;", |edit, root| _ = edit.insert_after(part(root, "a"), " + c"));
    assert!(matches!(inserted, Err(EditError::Regroups { .. })));
}

#[test]
fn edits_that_overlap_or_add_an_error_are_refused() {
    let both = edited("f(a);", |edit, root| {
        _ = edit.replace(part(root, "f(a)"), "x").remove(part(root, "a"))
    });
    assert_eq!(both.unwrap_err().to_string(), "the edits at 0..4 and 2..3 overlap");
    let error = replaced("a;", "a", "x +").unwrap_err();
    assert!(matches!(error, EditError::AddsError { at: 3, .. }), "{error}");
    assert_eq!(
        replaced("do a;", "do", "run").unwrap_err().to_string(),
        "the new text has an error at 0: write `do`"
    );
    let (first, second) = (Calls.syntax_all("a;"), Calls.syntax_all("a;"));
    let mut edit = first.edit();
    edit.remove(second.root());
    assert_eq!(edit.finish(), Err(EditError::OtherTree));
}

#[test]
fn an_error_may_stay_or_go() {
    assert_eq!(replaced("a; b + ; c;", "a", "long").unwrap(), "long; b + ; c;");
    assert_eq!(replaced("run a;", "run", "do").unwrap(), "do a;");
    assert_eq!(replaced("f(a;", "", ")").unwrap(), "f(a);");
    assert!(replaced("a; b + ; c;", "c", "*").is_err());
}

struct Letters;

lr_rt::grammar! {
    #[lr(syntax = letters)]
    impl Letters {
        tokens char { NAME = 'a'..='z', "+" = '+', "*" = '*' }

        pub rule expr { left { expr "+" expr } left { expr "*" expr } NAME }
    }
}

#[test]
fn with_tokens_the_user_lexes_the_new_text() {
    fn parse(text: &str) -> letters::Syntax<'_> {
        Letters.syntax_expr(text, crate::spaced(text))
    }
    let syntax = parse("a * b");
    let replacing = |new: &str| {
        let mut edit = syntax.edit();
        edit.replace(part(syntax.node(), "a"), new);
        edit
    };
    assert_eq!(replacing("x * y").finish_with(parse).unwrap(), "x * y * b");
    assert!(matches!(replacing("x + y").finish_with(parse), Err(EditError::Regroups { .. })));
    assert_eq!(replacing("x").finish(), Err(EditError::NeedsLexer));
}

struct Columns;

lr_rt::grammar! {
    #[lr(syntax = columns)]
    impl<'s> Columns {
        lexer &'s str { skip r"\s+", skip LINE = "#.*", NAME = "[a-z]+" }

        pub rule query {
            "select" sep1<(values:expr ("as" aliases:expr)?), ",">,
            "any" sep1<(values:expr  | others:other), "|">,
        }
        rule other { "@" NAME }
        rule expr {
            left { #[node(And)] expr "and" expr, #[node(And)] #[mistake("write `and`")] expr "&&" expr }
            left { #[node(Equal)] expr "=" expr, #[node(Equal)] #[mistake("write `=`")] expr "==" expr }
            #[node(Name)] NAME,
        }
    }
}

/// An empty text in `changes` stands for a removal.
fn changed_columns(text: &str, changes: &[[&str; 2]]) -> Result<String, EditError> {
    let syntax = Columns.syntax_query(text);
    let mut edit = syntax.edit();
    for &[old, new] in changes {
        let old = part(syntax.node(), old);
        _ = if new.is_empty() { edit.remove(old) } else { edit.replace(old, new) };
    }
    edit.finish()
}

#[test]
fn a_part_of_an_item_does_not_take_the_separator_of_the_whole() {
    let without = |text, old| changed_columns(text, &[[old, ""]]);
    assert_eq!(without("select a as b, c", "b").unwrap(), "select a, c");
    assert_eq!(without("select a as b, c", "c").unwrap(), "select a as b");
    assert_eq!(without("select c, a as b", "c").unwrap(), "select a as b");
    assert!(without("select a as b, c", "a").is_err());
    assert!(without("select c, a as b", "a").is_err());
    // Whole items may have different bindings.
    assert_eq!(without("any a | @b", "a").unwrap(), "any @b");
    assert_eq!(without("any a | @b | c", "@b").unwrap(), "any a | c");
}

#[test]
fn a_comment_that_ends_a_line_of_other_code_stays() {
    let new = changed_columns("select #1\n#2\na,\nb", &[["a", ""]]);
    assert_eq!(new.unwrap(), "select #1\nb");
}

#[test]
fn a_known_mistake_excuses_nothing_else() {
    let text = "select p && q, a = b";
    assert_eq!(changed_columns(text, &[["&&", "and"]]).unwrap(), "select p and q, a = b");
    let both = changed_columns(text, &[["&&", "and"], ["a", "x and y"]]);
    assert!(matches!(both, Err(EditError::Regroups { .. })));
    let between = [["&&", "and"], ["a", "x and y"], ["==", "="]];
    assert!(changed_columns("select p && q, a = b, r == s", &between).is_err());
    let broken = changed_columns("select a == b && c", &[["a == b", ""]]);
    assert!(matches!(broken, Err(EditError::AddsError { .. })));
}
