//! The commands on a grammar with layout and restrictions.

use crate::{file, output, run};
use std::path::PathBuf;

fn source(operators: &str) -> String {
    format!(
        r##"grammar! {{
    impl<'s> G {{
        lexer &'s str {{
            skip r"\s+",
            skip r"#[^\n]*",
            #[outside("(" ")")] NEWLINE = @line_end,
            INDENT = @indent,
            DEDENT = @dedent,
            let LETTER = "[a-z]",
            NAME = "(?&LETTER)+",
        }}
        pub rule file {{ statement* }}
        rule statement {{ @not("(") e NEWLINE, "if" e ":" NEWLINE INDENT statement+ DEDENT }}
        rule e {{ {operators} NAME, "(" e ")", e @adjacent "!", e @same_line "?" }}
    }}
}}
"##
    )
}

fn sound() -> PathBuf {
    file("g.rs", source(""))
}

fn trace(text: &str) -> (i32, String, String) {
    run(&format!("trace --input {}", file("input.txt", text).display()), &sound())
}

#[test]
fn a_trace_shows_the_empty_terminals_and_words_their_errors() {
    let (status, steps, _) = trace("if (a\n):\n  b! ?\nc");
    let wanted = r#"if ( NAME("a") ) : NEWLINE INDENT NAME("b") …"#;
    assert!(status == 0 && steps.contains(wanted) && steps.contains("accept"), "{steps}");
    for (text, message) in [
        ("if a:\n  b\n c", "this line's indentation matches no open block"),
        ("if a:\nb", "expected an indented block"),
        ("a !", "nothing may stand between `!` and the token before it"),
        ("if (a\n?): b", "`?` must be on the same line as the token before it"),
    ] {
        let (status, _, errors) = trace(text);
        assert!(status == 1 && errors.contains(message), "{text:?}: {errors}");
    }
}

#[test]
fn samples_cover_every_production_and_are_accepted() {
    let folder = sound().with_file_name("samples");
    _ = std::fs::remove_dir_all(&folder);
    let (status, _, notes) = run(&format!("sample --cover -o {}", folder.display()), &sound());
    assert_eq!((status, notes.as_str()), (0, ""));
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let texts = Vec::from_iter(paths.map(|path| std::fs::read_to_string(path).unwrap()));
    assert!(texts.iter().all(|text| trace(text).0 == 0), "{texts:?}");
    assert!(texts.iter().any(|text| text.contains(":\n    ")), "{texts:?}");
}

#[test]
fn a_table_and_a_report_show_layout_and_restrictions() {
    let path = sound();
    let page = path.with_extension("html");
    output(&format!("report --output {}", page.display()), &path);
    for shown in [output("table", &path), std::fs::read_to_string(page).unwrap()] {
        for part in ["@line_end outside", "@indent", "@adjacent", "@not("] {
            assert!(shown.contains(part), "{part} in {shown}");
        }
    }
}

#[test]
fn fix_keeps_the_restrictions() {
    let path = file("ambiguous.rs", source(r#"e @same_line "+" e, "-" @adjacent e,"#));
    let (status, _, errors) = run("check", &path);
    assert!(status == 1 && errors.contains(r#"{ e @same_line "+" e }"#), "{errors}");
    output("fix", &path);
    let fixed = std::fs::read_to_string(&path).unwrap();
    assert_eq!((fixed.matches("@same_line").count(), fixed.matches("@adjacent").count()), (2, 2));
    output("check", &path);
}
