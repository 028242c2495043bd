//! What `table` and `check` say of the conflicts that have been settled.

use crate::{EXPRESSIONS, file, output, run};

/// Each way to settle a conflict, and one conflict that is left.
pub const EVERY_WAY: &str = r#"grammar! {
    #[lr(lookahead = 2)]
    impl Every {
        tokens u8 { N = 0, "+" = 1, "*" = 2, "<" = 3, "-" = 4, "if" = 5, "else" = 6, ":" = 7, "{" = 8, "}" = 9, "?" = 10, "&" = 11 }
        precedence {
            left "-";
            level NEGATIVE;
        }
        pub rule s { "if" e<"plain"> "{" s "}", ":" e<"any">, "-" p, "*" d, "+" pair+, "?" open }
        rule e<KIND> {
            nonassoc { e<KIND> "<" e<KIND> }
            left { e<KIND> "+" e<KIND> }
            right { e<KIND> "*" e<KIND> }
            #[when(KIND != "plain")] N "{" "}",
            N,
        }
        rule p { p "-" p, #[prec(NEGATIVE)] "-" p, N }
        rule d { #[prefer(shift)] "if" d, "if" d "else" d, N }
        rule pair { N ":" names }
        rule names { (), names N }
        rule open {
            /* <b>𝄞</b> */ open "&" open,
            N,
        }
    }
}"#;

/// The rows without their states, and with single spaces.
fn rows(table: &str) -> Vec<String> {
    let rows = table.split_once("\nSettled conflicts\n").unwrap().1.lines();
    rows.map(|row| Vec::from_iter(row.split_whitespace().skip(1)).join(" ")).collect()
}

#[test]
fn a_table_ends_with_what_settled_each_conflict() {
    let rows = rows(&output("table", &file("g.rs", EVERY_WAY)).replace("<\"any\">", ""));
    for wanted in [
        "< e → e < e error a level in the rule: `nonassoc` on line 11",
        "+ e → e + e reduce a level in the rule: `left` on line 12",
        "* e → e + e shift a level in the rule: line 13 binds tighter than line 12",
        "+ e → e * e reduce a level in the rule: line 13 binds tighter than line 12",
        "- p → p - p reduce precedence: `left` on line 6",
        "- p → - p reduce `#[prec]` on line 17, and precedence: line 7 binds tighter than line 6",
        "else d → if d shift `#[prefer(shift)]` on line 18",
        "N pair → N : names look ahead deeper lookahead: 2 tokens decide on line 19",
    ] {
        assert!(rows.iter().any(|row| row == wanted), "{wanted}: {rows:#?}");
    }
    assert!(!rows.iter().any(|row| row.contains("open")), "{rows:#?}");
    assert!(!output("table", &file("g.y", EXPRESSIONS)).contains("Settled"));
}

#[test]
fn the_words_are_those_of_the_file() {
    let yacc = file("g.y", "%left '+' %right '!'\n%%\ne: e '+' e | '-' e %prec '!' | 'n';");
    assert_eq!(
        rows(&output("table", &yacc))[1..],
        [
            "+ e → - e reduce `%prec` on line 3, and precedence: on line 1, column 18 binds tighter than column 7",
            "+ e → e + e reduce precedence: `%left` on line 1",
        ]
    );
}

#[test]
fn the_summary_says_when_levels_settled_some() {
    let rule = |rule| {
        format!(
            "grammar! {{ impl P {{ tokens u8 {{ N = 0, X = 1 }} pub rule e {{ {rule}, N }} }} }}"
        )
    };
    assert!(
        output("check", &file("g.rs", rule("left { e X e }"))).ends_with("yes, after levels\n")
    );
    let preferred = file("g.rs", rule("#[prefer(shift)] e X e"));
    assert!(output("check", &preferred).ends_with("yes, after precedence\n"));
    assert!(run("check", &file("g.rs", EVERY_WAY)).1.ends_with(", after levels and precedence\n"));
}

#[test]
fn an_optional_clause_is_not_put_down_to_associativity() {
    let text = "grammar! { impl P { tokens u8 { N = 0, IF = 1, ELSE = 2 } pub rule e { left { IF e (ELSE e)? } N } } }";
    assert_eq!(
        rows(&output("table", &file("g.rs", text)))[1],
        "ELSE e → IF e shift a level in the rule: the longer form wins on line 1"
    );
}
