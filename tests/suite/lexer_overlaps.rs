//! What is said of two patterns that match one text is true.

use lr_core::diagnostic::Diagnostic;
use lr_tests::Analysed;

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

fn errors(options: &str, entries: &str, rules: &str) -> Vec<Diagnostic> {
    let block = format!("#[lr({options})] impl<'s> P {{ lexer &'s str {{ {entries} }} {rules} }}");
    Analysed::new(&block).errors
}

/// Expressions of many layers, with brackets whose closers all match `~`.
fn brackets(options: &str, opener: impl Fn(usize) -> usize, more: &str) -> Vec<Diagnostic> {
    let closers = each(12, |n| format!(r#"#[contextual] END{n} = "~","#));
    let layers = each(30, |n| format!(r#"rule e{n} {{ e{n} "+{n}" e{0}, e{0} }}"#, n + 1));
    let atoms = each(12, |n| format!(r#""({}" e0 END{n},"#, opener(n)));
    errors(
        options,
        &closers,
        &format!(r#"pub rule s {{ e0 {more} }} {layers} rule e30 {{ "x", {atoms} }}"#),
    )
}

#[test]
fn closers_that_end_different_brackets_do_not_overlap() {
    assert_eq!(brackets("", |n| n, ""), []);
    let [error] = &*brackets("", |n| n.min(10), "") else { panic!() };
    assert_eq!(error.message, r#"`END11` and `END10` both match "~""#);
    assert_eq!(error.details, ["the parser may expect both at one place"]);
}

#[test]
fn a_parser_that_forks_says_why_they_overlap() {
    let errors = brackets("glr", |n| n, r#", s "," s"#);
    assert!(errors[0].details[0].contains("several readings at once"), "{errors:?}");
}

#[test]
fn a_search_that_passes_its_limit_says_so_once() {
    // Each pair of closers is looked at in each state that ends an atom.
    let closers = each(100, |n| format!(r#"#[contextual] END{n} = "~","#));
    let atoms =
        each(100, |n| format!(r#""({n}" e END{n},"#)) + &each(300, |n| format!(r#""x{n}","#));
    let [error] = &*errors("", &closers, &format!("pub rule e {{ {atoms} }}")) else { panic!() };
    assert!(error.details[0].ends_with("passed the limit of 3000000 steps"), "{error:?}");
}

#[test]
fn a_pattern_is_shown_with_its_line_ends() {
    for (pattern, shown) in [
        (r#""[ \n]+""#, r#"`skip "[ \n]+"` and `END` both match "\n""#),
        (r#"r"[ \n]+""#, r#"`skip r"[ \n]+"` and `END` both match "\n""#),
        (r#""[\"\u{2028}\n]""#, r#"`skip "[\"\u{2028}\n]"` and `END` both match "\n""#),
    ] {
        let errors = errors("", &format!(r#"END = "\n", skip {pattern}"#), "pub rule s { END }");
        assert_eq!(errors[0].message, shown);
    }
}
