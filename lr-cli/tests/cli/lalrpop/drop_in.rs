//! What `import --drop-in` writes and refuses, and the lines for the manifest. `agreement.rs` runs
//! the modules.

use crate::tree::Tree;
use crate::{DANGLING, file, output, run};

const LR_RT: &str = concat!("lr-rt = \"", env!("CARGO_PKG_VERSION"), "\"");

/// What follows the note on standard error.
fn manifest_lines(errors: &str) -> Vec<&str> {
    errors.lines().skip_while(|line| !line.contains("[dependencies]")).skip(1).collect()
}

#[test]
fn an_entry_point_gets_lalrpop_s_type() {
    let grammar = r#"grammar(scale: u8); pub(crate) Digit: u8 = "1" => scale; Other = "2";"#;
    let rust = output("import --drop-in", &file("g.lalrpop", grammar));
    let wanted = r#"
    pub(crate) fn parse<'input>(
        &self,
        scale: u8,
        input: &'input str,
    ) -> Result<
        u8,
        lalrpop_util::ParseError<usize, lalrpop_util::lexer::Token<'input>, &'static str>,
    > {
        Parser { scale }.parse_digit(input).map_err(lalrpop::parse_error)
    }
"#;
    assert!(rust.contains("pub(crate) struct DigitParser") && rust.contains(wanted), "{rust}");
    assert!(!rust.contains("OtherParser") && !rust.contains("pub struct"), "{rust}");
    assert!(!run("check", &file("g.rs", rust)).2.contains("warning"));
}

#[test]
fn what_it_cannot_stand_in_for_is_refused() {
    let (status, rust, errors) = run("import --drop-in", &file("g.y", DANGLING));
    assert!(status == 2 && rust.is_empty(), "{rust}");
    assert!(errors.contains("`--drop-in` is for LALRPOP files"), "{errors}");

    let path = file("g.lalrpop", r#"grammar; pub `a {} struct B` = "a";"#);
    let (status, rust, errors) = run("import --drop-in", &path);
    assert!(status == 1 && rust.is_empty() && errors.contains("must be an identifier"), "{errors}");
}

#[test]
fn the_manifest_s_lines_are_those_that_the_module_needs() {
    let with_lexer = r#"lalrpop-util = { version = "0.23", features = ["lexer"] }"#;
    let tokens = r#"extern { enum char { "a" => 'a' } } pub A = "a";"#;
    for (words, rules, wanted) in [
        ("import", r#"pub A = "a";"#, &[LR_RT][..]),
        ("import", r#"pub A: u8 = "a" =>? Ok(1);"#, &[LR_RT, with_lexer]),
        ("import", tokens, &[LR_RT]),
        ("import --drop-in", r#"pub A = "a";"#, &[LR_RT, with_lexer]),
        ("import --drop-in", tokens, &[LR_RT, r#"lalrpop-util = "0.23""#]),
    ] {
        let errors = run(words, &file("g.lalrpop", format!("grammar; {rules}"))).2;
        assert_eq!(manifest_lines(&errors), wanted, "{words} {rules}");
    }
    assert_eq!(manifest_lines(&run("import", &file("g.y", DANGLING)).2), [LR_RT]);
}

#[test]
fn the_package_keeps_its_version_and_features_of_lalrpop_util() {
    let line = |features| {
        format!(
            r#"lalrpop-util = {{ version = "0.19.8", default-features = false, optional = true, features = [{features}] }}"#
        )
    };
    let tree = Tree::new();
    tree.package_with("", "p", &format!("[dependencies]\n{}", line(r#""std""#)));
    tree.write("src/g.lalrpop", r#"grammar; pub A = "a";"#);
    let (_, rust, errors) = tree.run("", "import --drop-in src/g.lalrpop");
    assert!(rust.contains("UnrecognizedEOF"), "{rust}");
    assert_eq!(manifest_lines(&errors), [LR_RT, &line(r#""std", "lexer""#)]);
}

#[test]
fn terminals_have_the_order_of_the_package_s_version() {
    let plus = r##"("+", r#""+""#),"##;
    let number = r#"("N", "N"),"#;
    let blanks = r#"("", "a skip"),"#;
    for (version, lists) in [
        ("0.19", vec![format!("{plus} {number}"), format!("{plus} {blanks} {number}")]),
        ("0.20", vec![format!("{plus} {number}"), format!("{blanks} {number} {plus}")]),
        ("0.21", vec![format!("{blanks} {number} {plus}")]),
    ] {
        let tree = Tree::new();
        tree.package_with("", "p", &format!("[dependencies]\nlalrpop-util = {version:?}"));
        let grammar = r#"grammar; match { r"[0-9]" => N, r" " => {}, _ } pub A = N "+";"#;
        tree.write("src/g.lalrpop", grammar);
        let rust = tree.run("", "import --drop-in src/g.lalrpop").1;
        let rows = rust.lines().map(str::trim).filter(|line| line.starts_with("(\""));
        assert_eq!(Vec::from_iter(rows), lists, "{version}");
    }
}
