//! `table` and `trace`.

use crate::{DANGLING, EXPRESSIONS, file, output, run};

/// Each line with single spaces.
pub fn lines(text: &str) -> Vec<String> {
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn the_table_of_the_expression_grammar() {
    let table = lines(&output("table --algorithm slr", &file("g.y", EXPRESSIONS)));
    for wanted in [
        "E no { id ( } { + ) $ }",
        "T no { id ( } { + * ) $ }",
        "F no { id ( } { + * ) $ }",
        "state │ id + * ( ) $ │ E T F",
        "0 │ s5 s4 │ 1 2 3",
        "1 │ s6 acc │",
        "2 │ r2 s7 r2 r2 │",
        "9 │ r1 s7 r1 r1 │",
        "12 states, 0 shift/reduce and 0 reduce/reduce conflicts",
    ] {
        assert!(table.iter().any(|line| line == wanted), "{wanted}: {table:#?}");
    }
}

#[test]
fn canonical_items_have_their_lookaheads() {
    let table = lines(&output(
        "table --algorithm canonical",
        &file("g.y", "%token c d\n%%\nS: C C; C: c C | d;"),
    ));
    let first = table.iter().position(|line| line == "State 0").unwrap();
    assert_eq!(
        table[first + 1..first + 5],
        ["S' → • S { $ }", "S → • C C { $ }", "C → • c C { c d }", "C → • d { c d }"]
    );
}

#[test]
fn a_trace_has_the_known_reductions() {
    let assignments = "%token id\n%%\nS: L '=' R | R; L: '*' R | id; R: L;";
    for (grammar, input, wanted) in [
        (EXPRESSIONS, "id + id * id", "64264631"),
        (EXPRESSIONS, "id * id + id", "64632641"),
        (assignments, "id = * id", "445351"),
    ] {
        let trace = output(&format!("trace -- {input}"), &file("g.y", grammar));
        assert_eq!(
            trace.split("reduce ").skip(1).map(|rest| &rest[..1]).collect::<String>(),
            wanted
        );
        assert!(trace.ends_with("accept\n"));
    }
}

#[test]
fn a_trace_stops_where_the_table_does() {
    let (status, trace, _) = run("trace -- id id", &file("g.y", EXPRESSIONS));
    assert_eq!(
        (status, &lines(&trace)[2..]),
        (1, &["2 0 id 5 id $ error: expected `+`, `*` or end of input, found id".to_owned()][..])
    );
}

#[test]
fn conflicts_are_marked() {
    let path = file("g.y", DANGLING);
    assert!(output("table", &path).contains("conflict in state 4 on ELSE: s5/r1"));
    assert!(output("trace -- IF IF X ELSE X", &path).contains("shift 5  (conflict: s5/r1)"));
    let rules = file("rules.y", "%token id\n%%\nG: G R | R; R: id ':' B; B: B id | ;");
    assert!(output("trace --lookahead 2 -- id : id :", &rules).contains("(later tokens decide: "));
}

#[test]
fn a_trace_shows_what_a_soft_keyword_counts_as() {
    let source = "grammar! { impl P { tokens u8 { #[fallback(NAME)] AS = 0, NAME = 1 } pub rule alias { name AS name } rule name { NAME } } }";
    let trace = output("trace -- AS AS AS", &file("soft.rs", source));
    assert_eq!([" as NAME", "shift", "accept"].map(|part| trace.matches(part).count()), [2, 3, 1]);
}
