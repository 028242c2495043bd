//! What `import` writes. `agreement.rs` compiles and runs it.

use super::grammars;
use crate::tree::Tree;
use crate::{figures, file, output, run};

fn import(text: &str) -> String {
    output("import", &file("g.lalrpop", text))
}

#[test]
fn a_module_reads_like_the_file() {
    let grammar = r#"// Sums.
#![allow(clippy::all)]
use std::str::FromStr;

grammar(scale: &i32);

/// The whole.
pub Expr: i32 = {
  #[precedence(level="0")]
  Num, // Tightest.
  #[precedence(level="1")] #[assoc(side="left")]
  <Expr> "+" <Expr> => <> + <>,
  <a:Expr> "max" <b:Expr> => {
      // Either.
      a.max(b)
  },
};

Num: i32 = r"[0-9]+" => i32::from_str(<>).unwrap() * scale;
pub List = "[" <(<Expr> ",")*> "]";
"#;
    let wanted = r#"// Sums.
use std::str::FromStr;

#[allow(clippy::all)]
pub struct Parser<'a> {
    pub scale: &'a i32,
}

lr_rt::grammar! {
    #[allow(clippy::all)]
    impl<'input, 'a> Parser<'a> {
        lexer &'input str {
            skip r"\s+",
            NUM = r"[0-9]+",
        }

        // The whole.
        pub rule expr -> i32 {
            left {
                left:expr "+" right:expr => left + right,
                a:expr "max" b:expr => {
                    // Either.
                    a.max(b)
                },
            }
            num, // Tightest.
        }

        rule num -> i32 { text:NUM => i32::from_str(text).unwrap() * self.scale }
        pub rule list -> Vec<i32> { "[" (expr ",")* "]" }
    }
}
"#;
    assert_eq!(import(grammar), wanted);
}

#[test]
fn the_module_has_the_automaton_of_the_file() {
    for path in grammars() {
        let (status, rust, warnings) = run("import", &path);
        assert!(status == 0 && warnings.starts_with("note: the module needs"), "{warnings}");
        let module = file("g.rs", rust);
        assert_eq!(figures("", &module), figures("", &path), "{path:?}");
        assert!(!run("check", &module).2.contains("warning"), "{path:?}");
    }
}

#[test]
fn no_comment_is_lost() {
    let files = [
        r#"#![allow(unused)] use a::b ; grammar < 'a > ( p : & 'a u8 , ) where 'a : 'a ; match { "a" => A ,
        _ , } else { r"b" => { } , } pub X : u8 = { #[precedence(level="1")] < a : A > "c" => 1 ,
        #[precedence(level="2")] X M< "e" > => 2 , } ; M< T > = T "d" if T == "e" ; U< T > = V< T , "l" > ;
        pub Y = V< A , "l" > ; V< T , S > = { T if S == "l" , X if S == "r" } ;"#,
        r#"grammar ; pub X = "a" ; extern { type Location = u8 ; enum T { "a" => T::A ( < u8 > ) ,
        "a" => T::A ( < u8 > ) , } type Error = E ; }"#,
    ];
    for (text, comment) in files.iter().flat_map(|text| [(text, "/* <N> */"), (text, "/// <N>\n")])
    {
        let words = Vec::from_iter(text.split_whitespace().chain([""]));
        let comments = (0..words.len()).map(|at| comment.replace('N', &at.to_string()));
        let rust = import(&String::from_iter(
            comments.zip(&words).map(|(comment, word)| format!(" {comment} {word}")),
        ));
        for (at, word) in words.iter().enumerate() {
            assert!(rust.contains(&format!("<{at}>")), "before `{word}`, {at}:\n{rust}");
        }
        output("check", &file("g.rs", rust));
    }
}

#[test]
fn text_stays_text() {
    let rust = import(
        "//! a \u{202e}\ngrammar;\npub A = { \"\\\"\u{202e}\", r##\"\"#\t\"##, r##\"x\"#\"## }; /** b */",
    );
    assert!(
        !rust.contains(['\u{202e}', '\t']) && !rust.contains("//!") && !rust.contains("/**"),
        "{rust}"
    );
    let module = file("g.rs", rust);
    for text in ["\"\u{202e}", "\"#\t", "x\"#"] {
        output(&format!("trace -- {text}"), &module);
    }
}

#[test]
fn lalrpop_util_is_named_only_for_its_types() {
    for (rule, is_named) in [
        (r#"pub A: () = { "a", ! ";" };"#, false),
        (r#"extern { type Error = u8; } pub A = "a";"#, false),
        (r#"pub A: usize = ! => <>.dropped_tokens.len();"#, true),
        (r#"pub A: u8 = "a" =>? Ok(1);"#, true),
    ] {
        assert_eq!(
            import(&format!("grammar; {rule}")).contains("lalrpop_util"),
            is_named,
            "{rule}"
        );
    }
}

#[test]
fn input_is_a_field_only_if_an_action_uses_it() {
    for (action, is_field) in [
        ("input.len()", true),
        ("{ let input = input.trim(); input.len() }", true),
        ("{ { let input = 1; } input.len() }", true),
        (r#"format!("{input}").len()"#, true),
        ("{ let input: &str = <>; input.len() }", false),
        ("Some(<>).map(|input| input.len()).unwrap()", false),
        ("Port { input: 1 }.input", false),
    ] {
        let rust = import(&format!("grammar; pub A: usize = \"a\" => {action};"));
        assert_eq!(rust.contains("pub struct Parser;"), !is_field, "{rust}");
    }
}

#[test]
fn what_differs_is_warned_of() {
    for (text, wanted) in [
        (r#"use a::Parser; grammar; pub A = "a";"#, "the parser's type is `LrParser`"),
        (
            r#"grammar; extern { enum T { "a" => T::A, "a" => T::B } } pub A = "a";"#,
            "replaces this one",
        ),
        (
            r#"grammar; pub A = "a" <P> Z? "b"; #[inline] P = @L; Z = "z";"#,
            "the other end of the blank",
        ),
    ] {
        let (status, rust, warnings) = run("import", &file("g.lalrpop", text));
        assert!(
            status == 0 && rust.contains("grammar!") && warnings.contains(wanted),
            "{warnings}"
        );
    }
}

#[test]
fn older_versions_keep_their_meaning() {
    let rust = import(r#"grammar; pub A: u8 = <r"a"> <r"b"> => f(<>) + g(<>) + h(<>);"#);
    assert!(rust.contains("f(left, right) + g(left, right) + h(left, right)"), "{rust}");
    for (dependency, wanted) in [
        ("lalrpop-util = \"0.19.8\"", "UnrecognizedEOF"),
        ("lalrpop-util = { features = [\"lexer\"], version = \"^0.19\" }", "UnrecognizedEOF"),
        ("lalrpop-util = \"0.22\"\nother = \"0.19\"", "UnrecognizedEof"),
    ] {
        let tree = Tree::new();
        tree.package_with("", "p", &format!("[dependencies]\n{dependency}"));
        tree.write("src/g.lalrpop", "grammar; pub A = !;");
        assert!(tree.run("", "import src/g.lalrpop").1.contains(wanted), "{dependency}");
    }
}

#[test]
fn a_field_called_value_is_shortened_only_if_its_binding_is_too() {
    let module = import(
        "grammar; pub Pair = One Two; extern { enum Token {
            One => Token::One { value: <u8> },
            Two => Token::Two { value: <u8>, unit: <char> },
        } }",
    );
    assert!(module.contains("= Token::One { value },"), "{module}");
    assert!(module.contains("= Token::Two { value: value1, unit: value2 },"), "{module}");
}

#[test]
fn a_parameter_that_is_renamed_hides_nothing() {
    // Each `pub` rule takes the name that a parameter has.
    for rules in [
        r#"pub Drop = M<"a">; M<drop>: () = drop "b" => ();"#,
        r#"pub Unit = M<"a">; M<unit>: () = unit "b" => ();"#,
        r#"pub Recovery = M<"a">; M<recovery>: () = recovery "b" => ();"#,
        r#"match { "a", "b" => x_ } pub X = M<"a">; M<x>: () = x x_ => ();"#,
        r#"pub X = M<"a", "b">; pub X_ = "c"; M<x, x_>: () = x x_ => ();"#,
    ] {
        let path = file("g.lalrpop", format!("grammar; {rules}"));
        assert_eq!(output("sample --count 1", &path).trim(), "a b", "{rules}");
        output("import", &path);
    }
}
