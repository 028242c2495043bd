//! Reading yacc and Bison files.

use crate::{figures, file, output, run};

pub const UNTIDY: &str = r#"
%{ #include <stdio.h>
   const char *s = "%}"; /* %} */
%}
%require "3.2"
%define api.value.type {struct { int a; }}
%code requires { namespace x { char c = '}'; } }
%union { int n; std::vector<std::pair<int, int>> v; }
%token <n> NUM 300 "number" END 0 "end of file"
%token <std::map<int, a->b>> self LE "<=" left _("word")
%type <n> exp.list type
%left '+' '\x2d' "<="
%precedence NEG
%destructor { free($$); } <*> <> type
%expect 0
%start input
%%
exp.list: %empty | exp.list type[t] '\n' { printf("}%d\\", $t); /* } */ }
input: exp.list END
type[out]: "number" { $$ = 1'000; }
   | type '+' type | type '-' <n>{ $$ = '{'; }[m] type { auto s = R"(}")"; }
   | type LE type
   | '-' type %prec NEG  // a comment with a '
   ;;
mid-rule: self "word" '\''
%token LATE;
type: '(' mid-rule LATE ')' | error ')'
%%
int main() { %% {
"#;

#[test]
fn all_that_a_real_file_has() {
    let table = output("table", &file("g.y", UNTIDY));
    let productions: Vec<_> =
        table.lines().skip(1).take_while(|line| !line.is_empty()).map(|line| &line[6..]).collect();
    assert_eq!(
        productions,
        [
            "input' → input",
            "exp.list → ε",
            "exp.list → exp.list type \\n",
            "input → exp.list",
            "type → NUM",
            "type → type + type",
            "mid@1 → ε",
            "type → type - mid@1 type",
            "type → type LE type",
            "type → - type",
            "mid-rule → self left '",
            "type → ( mid-rule LATE )",
            "type → error )",
        ]
    );
    assert_eq!(figures("", &file("g.y", UNTIDY))[1..], [0, 0]);
}

#[test]
fn what_would_change_the_language_is_never_dropped() {
    for (text, wanted) in [
        ("%frobnicate\n%%\ns: 'a';", "`%frobnicate` is not supported"),
        ("%glr-parser\n%%\ns: %?{ x } 'a';", "a predicate is not supported"),
        ("%no-default-prec\n%left 'a'\n%%\ns: s 'a' s | ;", "taking away the precedence"),
        (
            "%expect 2\n%%\ns: s s | 'a';",
            "2 shift/reduce and 0 reduce/reduce conflicts are expected, but `lalr` has 1 and 0",
        ),
        ("%%\ns: t;", "unknown symbol `t`"),
    ] {
        let (status, _, errors) = run("check", &file("g.y", text));
        assert!(status == 1 && errors.contains(wanted), "{errors}");
    }
    let (status, _, warnings) = run("check", &file("g.y", "%token END 0\n%%\ns: t; t: 'a' END;"));
    assert!(
        status == 0 && warnings.contains("the end token is an ordinary terminal"),
        "{warnings}"
    );
    assert_eq!(run("check", &file("g.y", "%expect 1\n%%\ns: s s | 'a';")).0, 0);
}

#[test]
fn a_malformed_file_is_refused_at_its_fault() {
    for (text, wanted) in [
        ("token A\n%%\ns: A;", "1:1: expected `%%` or a directive"),
        ("%expect\n%%\ns: 'a';", "2:1: expected a number"),
        ("%%\n| 'a';", "2:1: expected a rule"),
        ("%%\ns: 'a' { f(\"}\");", "2:8: code in braces is not finished"),
        ("%%\ns: 'a' /* b", "2:8: a comment is not finished"),
        ("%%\ns: 'a;", "2:4: a literal is not finished"),
        ("%%\ns: '\\q';", "2:4: this literal has a wrong escape"),
    ] {
        let (status, _, errors) = run("check", &file("g.y", text));
        assert!(status == 2 && errors.contains(wanted), "{text}: {errors}");
    }
}

#[test]
fn no_piece_of_a_file_makes_it_panic() {
    for cut in (0..UNTIDY.len()).step_by(13) {
        let text = format!("{}{}", &UNTIDY[..cut], &UNTIDY[UNTIDY.len().min(cut + 5)..]);
        assert!(run("import", &file("g.y", &text)).0 <= 2, "{text}");
    }
}

#[test]
fn a_repair_may_delete_a_token_that_the_stacks_of_a_fork_cut_differently() {
    let (status, _, errors) =
        run("check", &file("g.y", "/**/s{\n%grmtools/*{*/}e\n      {\n        "));
    assert!(status == 2 && errors.contains("g.y:1:"), "{errors}");
}

#[test]
fn the_start_is_the_first_rule_unless_it_is_declared_anywhere() {
    for (text, wanted) in
        [("%%\na: {} b; b: 'b';", "a' → a"), ("%%\na: 'a';\n%start b;\nb: a;", "b' → b")]
    {
        let table = output("table", &file("g.y", text));
        assert!(
            table.starts_with(&format!("Productions\n  0  {wanted}\n"))
                && table.matches("' → •").count() == 1,
            "{table}"
        );
    }
}

#[test]
fn odd_spellings_that_bison_reads() {
    let wanted = output("table", &file("g.y", "%token A B\n%%\ns: A B;"));
    for rule in [
        "A, B",
        "A[/* ] */ a] B",
        "A B { { %> }",
        "A B { <% } }",
        "A B { 1 <<% 2 }",
        "A B { // \\\n } \n }",
    ] {
        let odd = file("g.y", format!("%token A B\n%%\ns: {rule};"));
        assert_eq!(output("table", &odd), wanted, "{rule}");
    }
    let (status, _, errors) = run("check", &file("g.y", "%left A B\n%%\ns: A %prec A %prec B;"));
    assert!(status == 2 && errors.contains("only one `%prec`"), "{errors}");
}
