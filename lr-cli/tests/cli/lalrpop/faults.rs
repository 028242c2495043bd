//! What cannot be carried over, and the limits.

use crate::{file, run};

/// `text` has a `§` where the error is. Status 2 is for a file that cannot be read at all.
fn refused(status: i32, text: &str, wanted: &str) {
    let column = 1 + text[..text.find('§').unwrap()].chars().count();
    let path = file("g.lalrpop", text.replace('§', ""));
    for command in ["import", "check"] {
        let (found, output, errors) = run(command, &path);
        assert_eq!((found, output.contains("grammar!")), (status, false), "{text}: {errors}");
        let place =
            errors.split("g.lalrpop:1:").nth(1).and_then(|rest| rest.split([':', '\n']).next());
        assert!(errors.contains(wanted) && place == Some(&column.to_string()), "{text}: {errors}");
    }
}

#[test]
fn a_malformed_file_is_refused_at_its_fault() {
    for (text, wanted) in [
        (r#"§pub A = "a";"#, "expected `grammar`"),
        (r#"grammar; pub A = "a"§"#, "found end of input"),
        (r#"grammar; pub A = §"a;"#, "a string is not finished"),
        (r#"grammar; §/* pub A = "a";"#, "a comment is not finished"),
        (r#"grammar; pub A = §"\q";"#, "wrong escape"),
        (r#"grammar; pub A: u8 = "a" => f§(1;"#, "`(` is never closed"),
        (r#"grammar; pub A: u8 = "a" => f(1§];"#, "expected `)`"),
        (r#"grammar; pub A: u8 = "a" => §f('ab');"#, "not made of Rust's tokens"),
        (r#"grammar; pub A = { "a", §, };"#, "a symbol or `=>`"),
        (r#"grammar; #[§cold] pub A = "a";"#, "no meaning here"),
        (r#"grammar; pub A = { #[§precedence(level = "x")] "a" };"#, "takes `level"),
        (r#"grammar; pub A: usize = "a" =>§@L;"#, "no symbols"),
        (r#"grammar; match { _ } §match { _ } pub A = "a";"#, "has one `match`"),
        (r#"grammar; extern { §type Span = u8; } pub A = "a";"#, "`Location` and `Error`"),
        ("§\x1b[0m grammar;", r"found `\u{1b}`"),
        ("grammar; pub A = §`a\nb`;", "a symbol or `=>`, found"),
    ] {
        refused(2, text, wanted);
    }
}

#[test]
fn a_wrong_grammar_is_an_error_at_its_place() {
    for (text, wanted) in [
        (r#"§grammar; A = "a";"#, "no nonterminal is `pub`"),
        (r#"grammar; pub A = "é" §B;"#, "unknown symbol `B`"),
        (r#"grammar; pub A = "a"; §A = "b";"#, "declared twice"),
        (r#"grammar; pub A = §M; M<T> = T;"#, "takes 1 argument, but is given 0"),
        (r#"grammar; pub §A = "a" => 1;"#, "cannot be inferred"),
        (r#"grammar; pub A = <a:§"a">;"#, "needs an action"),
        (r#"grammar; pub A: () = <a:"a"> <§"b"> => ();"#, "needs a name"),
        (r#"grammar; pub A: () = §(<a:"a">) => ();"#, "cannot have names"),
        (r#"grammar; pub A = "a" if §A == "a";"#, "not a parameter"),
        (r#"grammar; pub A = M<§B>; B = "b"; M<T> = "a" if T == "a";"#, "must be given a string"),
        (r#"grammar; pub A = M<"a">; M<T> = "a" if §T ~~ "(";"#, "is wrong or too large"),
        (r#"grammar; pub A = §r"(";"#, "invalid regular expression"),
        (r#"grammar; pub A = §r"a\b";"#, "word boundary"),
        (r#"grammar; pub A = §r"a+?";"#, "lazy repetition"),
        (r#"grammar; pub A = §"";"#, "only the empty text"),
        (r#"grammar; pub A = { r"[a-c]", §r"[c-e]" };"#, "can match the same text"),
        (r#"grammar; match { "a" } pub A = §"b";"#, "is not in `match`"),
        (r#"grammar; extern { enum T { "a" => T::A } } pub A = §"b";"#, "is not in `extern`"),
        (r#"grammar; pub A = { §"a", #[precedence(level = "1")] "b" };"#, "first production"),
        (r#"grammar; pub A = B; #[inline] §B: () = { "b", B "b" };"#, "`B` uses itself"),
        (r#"#![§no_std] grammar; pub A = "a";"#, "cannot move onto items"),
    ] {
        refused(1, text, wanted);
    }
}

#[test]
fn each_limit_is_an_error_that_names_it() {
    let rules = |count, rule: &dyn Fn(usize) -> String| String::from_iter((0..count).map(rule));
    let doubling = rules(30, &|at| format!("R{at} = R{0} R{0};", at + 1));
    let levels = rules(201, &|at| format!("#[precedence(level = \"{at}\")] \"x{at}\" A,"));
    let switched = rules(20, &|at| format!("#[cfg(a)] #[precedence(level = \"{at}\")] \"x{at}\","));
    for (text, wanted) in [
        (format!("pub A = {}\"a\";", "(".repeat(100_000)), "64 levels"),
        (format!("pub A = \"a\"{};", "?".repeat(100_000)), "64 levels"),
        (format!("pub A: {} = \"a\";", "&".repeat(100_000)), "64 levels"),
        (format!("pub A = {};", "\"a\" ".repeat(201)), "more than 200"),
        (format!("pub A: u8 = \"a\" => 1{};", "+1".repeat(5_000)), "10000 tokens"),
        (rules(5_001, &|at| format!("R{at} = \"a\";")), "5000 nonterminals"),
        ("pub A = M<\"a\">; M<T>: () = { T, M<(T T)> };".to_owned(), "500 parts"),
        (
            "pub A = M<\"a\">; M<T>: () = { M<(T \"a\")>, M<(T \"b\")> };".to_owned(),
            "5000000 characters",
        ),
        (format!("pub A = R0; {doubling} R30 = \"a\";"), "10000 characters"),
        (format!("pub A: () = {{ {levels} }};"), "200 levels"),
        (format!("pub A: () = {{ {switched} }};"), "16 levels"),
        ("pub A = r\"a{1000}{1000}\";".to_owned(), "lexer's automaton passes"),
        (format!("pub A = r\"{}\";", "a?".repeat(200)), "300 bytes"),
    ] {
        let (status, _, errors) = run("import", &file("g.lalrpop", format!("grammar; {text}")));
        assert!(matches!(status, 1 | 2) && errors.contains(wanted), "{wanted}: {errors:.300}");
    }
}
