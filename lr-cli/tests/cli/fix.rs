//! `fix`.

use crate::{DANGLING, file, output, run};
use lr_test_support::{Actions, Spec};
use std::fs;

const TOKENS: &str =
    r#"tokens u8 { N = 0, "+" = 1, "*" = 2, "-" = 3, "(" = 4, ")" = 5, "<" = 6, ">" = 7, X = 8 }"#;

fn source(items: &str) -> String {
    format!(
        "grammar! {{\n    #[allow(unused)]\n    impl G {{\n        {TOKENS}\n{items}\n    }}\n}}\n"
    )
}

/// Checks what `fix` makes of `items`, that it leaves that alone, and that `check` agrees.
#[track_caller]
fn becomes(items: &str, fixed: &str, status: i32) {
    let path = file("g.rs", source(items));
    for _ in 0..2 {
        let (found, _, errors) = run("fix", &path);
        assert_eq!(
            (fs::read_to_string(&path).unwrap(), found),
            (source(fixed), status),
            "{errors}"
        );
    }
    assert_eq!(run("check", &path).0, status);
}

#[test]
fn a_rule_on_one_line_stays_on_it() {
    becomes(
        r#"pub rule e { e "*" e, N, e "+" e }"#,
        r#"pub rule e { left { e "+" e } left { e "*" e } N, }"#,
        0,
    );
    becomes(
        r#"pub rule s { N, X s ("-" s)? }"#,
        r#"pub rule s { N, #[prefer(shift)] X s ("-" s)? }"#,
        0,
    );
}

#[test]
fn comments_actions_and_literals_move_with_their_productions() {
    becomes(
        r#"
        precedence {
            nonassoc "<";
            left "+";
            level NEG;
        }

        pub rule e -> String {
            // A number.
            N => "n".into(),

            // Products.
            l:e "*" r:e => {
                let raw = r"one
                two";
                format!("{l}{raw}{r}")
            }
            /// Sums.
            l:e "+" r:e => l + &r, // é
            l:e "<" r:e => l + &r,

            #[prec(NEG)] "-" e:e => e,
            /* first */ l:e "-" r:e => l /* inner */,

            "(" e ")",

            f:e "(" ")" => f // last
        }"#,
        r#"

        pub rule e -> String {
            // A number.
            N => "n".into(),

            nonassoc { l:e "<" r:e => l + &r }
            left {
                /// Sums.
                l:e "+" r:e => l + &r, // é
                /* first */ l:e "-" r:e => l /* inner */,
            }
            left {
                // Products.
                l:e "*" r:e => {
                    let raw = r"one
                two";
                    format!("{l}{raw}{r}")
                },
            }
            level { "-" e:e => e }
            left {
                f:e "(" ")" => f, // last
            }

            "(" e ")",
        }"#
        .strip_prefix('\n')
        .unwrap(),
        0,
    );
}

#[test]
fn new_operators_join_the_levels_that_there_are() {
    becomes(
        "\tpub rule e {\n\t\tlevel { e \"+\" e }\n\t\tleft {\n\t\t\te \"*\" e // times\n\t\t}\n\t\tN,\n\t\te \"-\" e,\n\t\te \"<\" e,\n\t\t\"-\" e\n\t}",
        "\tpub rule e {\n\t\tleft { e \"<\" e }\n\t\tleft { e \"+\" e, e \"-\" e }\n\t\tleft {\n\t\t\te \"*\" e // times\n\t\t}\n\t\tlevel { \"-\" e }\n\t\tN,\n\t}",
        0,
    );
}

#[test]
fn lines_that_something_may_still_need_are_kept() {
    becomes(
        r#"precedence { left "+"; left "<"; } pub rule e { e "+" e, e "<" e, e "(" ")", N } pub rule t { t "+" t, X }"#,
        r#"precedence { left "+"; } pub rule e { left { e "+" e } left { e "<" e } left { e "(" ")" } N } pub rule t { t "+" t, X }"#,
        0,
    );
    becomes(
        r#"precedence { left "+"; } pub rule e { e "+" e, e "*" e, N } #[cfg(other)] pub rule t { t "+" t, X }"#,
        r#"precedence { left "+"; } pub rule e { left { e "+" e } left { e "*" e } N } #[cfg(other)] pub rule t { t "+" t, X }"#,
        0,
    );
}

#[test]
fn signs_behind_one_name_get_precedence() {
    becomes(
        r#"pub rule e { e op e, "-" e, N } rule op { "-", "*" }"#,
        "        precedence { left \"-\"; left \"*\"; level PREFIX; }\npub rule e { e op e, #[prec(PREFIX)] \"-\" e, N } #[inline] rule op { \"-\", \"*\" }",
        0,
    );
    becomes(
        r#"precedence { level "*" } pub rule e { e ("<" | "-" | "*") e, e "(" ")", N }"#,
        r#"precedence { left "<"; left "-"; left "*"; left "("; } pub rule e { e ("<" | "-" | "*") e, e "(" ")", N }"#,
        0,
    );
}

#[test]
fn a_choice_is_put_off() {
    becomes(
        "pub rule s { a X N, b X X }\nrule a { N }\npub(crate) rule b { N }",
        "pub rule s { a X N, b X X }\n#[inline]\nrule a { N }\n#[inline]\npub(crate) rule b { N }",
        0,
    );
    let rules = r#"pub rule g { (N "<" N*)+ }"#;
    for (options, fixed) in [
        ("", "#[lr(lookahead = 2)] "),
        ("#[lr(repair = false)] ", "#[lr(repair = false, lookahead = 2)] "),
        ("#[lr(lookahead = 1, algorithm = lalr)] ", "#[lr(lookahead = 2, algorithm = lalr)] "),
    ] {
        let text = |options| format!("grammar! {{ {options}impl G {{ {TOKENS} {rules} }} }}");
        let path = file("g.rs", text(options));
        output("fix", &path);
        assert_eq!(fs::read_to_string(&path).unwrap(), text(fixed));
    }
}

#[test]
fn an_algorithm_that_is_too_weak_goes() {
    for (options, fixed) in [
        ("#[lr(algorithm = lr0)] ", ""),
        ("#[lr(algorithm = lr0, repair = false)] ", "#[lr(repair = false)] "),
        ("#[lr(repair = false, algorithm = lr0)] ", "#[lr(repair = false)] "),
    ] {
        let text = |options| {
            format!("grammar! {{ {options}impl G {{ {TOKENS} pub rule s {{ N, N X }} }} }}")
        };
        let path = file("g.rs", text(options));
        output("fix", &path);
        assert_eq!(fs::read_to_string(&path).unwrap(), text(fixed));
    }
}

#[test]
fn what_would_lose_a_sentence_is_left() {
    let draft = r#"pub rule e { e "<" e, e ">" e, N "<" N ">" "(" e ")", "(" e ")", N }"#;
    becomes(draft, &draft.replace(r#"e "<" e, e ">" e,"#, r#"left { e "<" e, e ">" e }"#), 1);
    for untouched in
        [r#"pub rule e { e "-" e, "-" e, e e, N }"#, r#"pub rule e { e "+" e, missing }"#]
    {
        becomes(untouched, untouched, 1);
    }
    let (status, _, errors) = run("fix", &file("g.y", DANGLING));
    assert!(status == 1 && errors.contains("only Rust files"), "{errors}");
}

#[test]
fn more_causes_than_are_shown() {
    let stuck: String = (0..12).map(|n| format!("pub rule s{n} {{ X, X }}")).collect();
    becomes(
        &format!(r#"{stuck} pub rule e {{ e "+" e, N }}"#),
        &format!(r#"{stuck} pub rule e {{ left {{ e "+" e }} N }}"#),
        1,
    );
}

#[test]
fn a_dry_run_prints_a_diff_and_a_real_one_its_choices() {
    let text = source("pub rule e {\n    e \"+\" e,\n    e \"*\" e,\n    N,\n}");
    let path = file("g.rs", &text);
    let (status, diff, errors) = run("fix --dry-run", &path);
    assert!(status == 0 && diff.contains("\n-    e \"*\" e,\n+    left { e \"+\" e }\n"), "{diff}");
    assert!(errors.starts_with("would fix") && fs::read_to_string(&path).unwrap() == text);
    let choices = output("fix", &path);
    assert!(
        choices.contains("g.rs:6: put the operators of `e` in levels")
            && choices.contains(r#"N "+" [ N "*" N ]"#)
    );
}

#[test]
fn the_file_stays_as_it_was_saved() {
    let [draft, fixed] =
        ["e \"+\" e, // é", "left {\n        e \"+\" e, // é\n    }"].map(|productions| {
            source(&format!("pub rule e {{\n    {productions}\n    N,\n}}")).repeat(2)
        });
    let ways: [fn(&str) -> Vec<u8>; 3] = [
        |text| format!("\u{feff}{}", text.trim_end().replace('\n', "\r\n")).into_bytes(),
        |text| text.replace('\n', "\r").into_bytes(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for saved in ways {
        let path = file("g.rs", saved(&draft));
        output("fix", &path);
        assert_eq!(fs::read(&path).unwrap(), saved(&fixed));
    }
    let path = file("g.rs", &draft);
    output("fix --grammar 2", &path);
    assert_eq!(
        fs::read_to_string(&path).unwrap(),
        [&draft[..draft.len() / 2], &fixed[fixed.len() / 2..]].concat()
    );
}

#[test]
fn an_editor_gets_the_same_change() {
    let text =
        source("pub rule e {\n    e \"*\" e,\n    N,\n    e \"+\" e,\n}").replace('\n', "\r\n");
    let path = file("g.rs", &text);
    let mut edited = text.clone();
    let messages = run("check --message-format json", &path).1;
    let message: serde_json::Value =
        serde_json::from_str(messages.lines().next().unwrap()).unwrap();
    let spans = message["message"]["children"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|child| child["spans"].as_array().unwrap());
    for span in spans.rev() {
        let [start, end] =
            ["byte_start", "byte_end"].map(|key| span[key].as_u64().unwrap() as usize);
        edited.replace_range(start..end, span["suggested_replacement"].as_str().unwrap());
    }
    output("fix", &path);
    assert!(edited != text && edited == fs::read_to_string(&path).unwrap(), "{edited}");
}

#[test]
fn it_makes_every_change_that_the_messages_promise() {
    let mut promised = 0;
    for seed in 0..150 {
        let block = Spec::random_with_precedence(seed).block("G", "", Actions::Digests);
        let path = file("g.rs", format!("grammar! {{ {block} }}"));
        promised += usize::from(run("check", &path).2.contains("`cargo lr fix`"));
        let (status, _, left) = run("fix", &path);
        assert!(status < 2 && !left.contains("`cargo lr fix`"), "seed {seed}: {left}");
    }
    assert!(promised > 10, "{promised}");
}

#[test]
fn a_template_is_fixed_once_for_all_its_instances() {
    let top = r#"pub rule top { "(" s<"a"> ")", "<" s<"b"> ">" }"#;
    let with = |rules: &str| format!("{top} {rules}");
    becomes(
        &with(r#"rule s<P> { s<P> "*" s<"b">, N, s<P> "+" s<"b"> }"#),
        &with(r#"rule s<P> { left { s<P> "+" s<"b"> } left { s<P> "*" s<"b"> } N, }"#),
        0,
    );
    becomes(
        &with(r#"rule s<P> { N, X s<P> ("-" s<P>)? }"#),
        &with(r#"rule s<P> { N, #[prefer(shift)] X s<P> ("-" s<P>)? }"#),
        0,
    );
    becomes(
        &with(r#"rule s<P> { n<P> X+ "-", N X+ "+" } rule n<P> { N }"#),
        &with(r#"rule s<P> { n<P> X+ "-", N X+ "+" } #[inline] rule n<P> { N }"#),
        0,
    );
}

#[test]
fn a_guess_is_not_machine_applicable() {
    for (operators, is_guess) in [
        (r#"e "+" e, e "*" e"#, false),
        (r#"e "+" e, e X e"#, true),
        ("e X e", true),
        (r#"left { e X e } e "+" e"#, true),
    ] {
        let path = file("g.rs", source(&format!("pub rule e {{ {operators}, N }}")));
        let messages = run("check --message-format json", &path).1;
        assert_eq!(messages.contains("MachineApplicable"), !is_guess, "{messages}");
        assert_eq!(messages.contains("MaybeIncorrect"), is_guess, "{messages}");
        assert_eq!(output("fix", &path).contains("your choice"), is_guess, "{operators}");
    }
}
