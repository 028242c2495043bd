//! grmtools' dialect of yacc.

use crate::{figures, file, output, run};
use lr_test_support::scratch::{self, Scratch};

const SETTINGS: &str = r#"
%grmtools { yacckind: Grmtools }
%start Settings
%avoid_insert "NAME"
%epp NAME "a name"
%token NAME
%parse-param scale: u32
%%
Settings -> Vec<Token<'input>>:
      { Vec::new() }
    | Settings Setting { let mut all = $1; all.extend($2); all }
    ;
Setting -> Option<Token<'input>>:
    "NAME" '=' 'INT' {
        let number: u32 = text($lexer, $3.ok()?.span()).parse().ok()?;
        Some(Token($lexer.span_str($1.ok()?.span()), number * scale, $lexer.line_col($span).0))
    };
%%
use lrlex::DefaultLexerTypes;
use lrpar::NonStreamingLexer;

#[derive(Debug)]
pub struct Token<'a>(pub &'a str, pub u32, pub (usize, usize));

fn text<'a>(lexer: &dyn NonStreamingLexer<'a, DefaultLexerTypes>, span: cfgrammar::Span) -> &'a str {
    lexer.span_str(span)
}
"#;

const MAIN: &str = r#"
mod settings;
use settings::{GrammarToken::*, *};

fn main() {
    let tokens = [(Name, 0..1), (Equal, 1..2), (Int, 2..3), (Name, 4..6), (Equal, 6..7), (Int, 7..9)];
    let mut parser = Parser { lexer: Lexer("a=1\nbc=23"), scale: 2 };
    print!("{:?}", parser.parse_Settings(tokens).unwrap());
}
"#;

#[test]
fn its_types_and_actions_are_imported_and_run() {
    let path = file("g.y", SETTINGS);
    let scratch = Scratch::new("grmtools");
    assert_eq!(figures("", &path), [6, 0, 0]);
    assert!(run("trace =", &path).1.contains("expected a name"));
    scratch.write("src/settings.rs", &output("import", &path));
    scratch.write("src/main.rs", MAIN);
    let printed = scratch::run(&mut scratch.shared_cargo("run"), "");
    assert_eq!(printed, r#"[Token("a", 2, (1, 1)), Token("bc", 46, (2, 1))]"#);
}

#[test]
fn one_type_for_all_actions() {
    let path = file("g.y", "%actiontype Result<u8, ()>\n%%\ns: s 'x' { Ok($1? + 1) } | { Ok(0) };");
    assert!(
        output("import", &path)
            .contains("rule s -> Result<u8, ()> {\n            arg1:s \"x\" => { Ok(arg1? + 1) }")
    );
    let (status, _, errors) = run("import", &file("g.y", "%%\ns -> u8: 'x' { $2 };"));
    assert!(status == 2 && errors.contains("a `$` that names nothing"), "{errors}");
}

#[test]
fn its_tokens_are_not_bison_s() {
    let rust = output("import", &file("g.y", "%%\ns->u8: '\\' 'x' { f::<'a>({ 'a: loop {} }) };"));
    assert!(rust.contains(r#""\\" "x" => { f::<'a>({ 'a: loop {} }) }"#), "{rust}");
}

#[test]
fn a_type_must_be_one() {
    let deep = format!("%%\nS -> {}u8{}: 'x';", "Vec<".repeat(5000), ">".repeat(5000));
    for (text, wanted) in [
        (
            "%%\nS -> Result<A, cr ()>: 'x' { f() };",
            "g.y:2:1: this rule's type is not one that lr can use: expected",
        ),
        ("%actiontype u8 u8\n%%\nS: 'x' { 1 };", "g.y:3:1: this rule's type is not"),
        ("%%\nS -> Vec<_>: 'x' { f() };", "cannot be inferred"),
        (&deep, "this rule's type is not"),
        (
            "%parse-param p: 1 + 1\n%%\nS -> u8: 'x' { 1 };",
            "the type of `%parse-param` is not Rust",
        ),
    ] {
        let (status, output, errors) = run("import", &file("g.y", text));
        assert!(status == 2 && output.is_empty() && errors.contains(wanted), "{errors}");
    }
}

#[test]
fn no_piece_of_a_file_makes_it_panic() {
    for cut in (0..SETTINGS.len()).step_by(7) {
        let text = format!("{}{}", &SETTINGS[..cut], &SETTINGS[SETTINGS.len().min(cut + 3)..]);
        assert!(run("import", &file("g.y", &text)).0 <= 2, "{text}");
    }
}
