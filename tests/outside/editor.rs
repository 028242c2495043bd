//! A grammar with a conflict and a half-typed action, as rust-analyzer sees it.

use crate::language_server::Server;
use lr_test_support::scratch::Scratch;
use serde_json::{Value, json};

const SOURCE: &str = r#"
pub struct Parser { nesting: usize }

lr_rt::grammar! {
    impl Parser {
        tokens char { WORD(c: char) = c @ 'a'..='z', "if" = '?', "else" = ':', "!" = '!' }

        /// A statement, documented.
        pub rule stmt -> String {
            "if" body:stmt => body.repeat(self.nesting),
            "if" yes:stmt "else" no:stmt => yes + &no,
            "!" half:words => half.,
            words,
        }

        rule words -> String { letters:WORD+ => letters.into_iter().collect() }
    }
}

pub fn run(parser: &mut Parser) -> usize {
    let parsed = parser.parse_stmt("a".chars());
    parsed.map_or(0, |text| text.len())
}
"#;

/// The position of the `|` in `marked`, a piece of the source.
fn position(marked: &str) -> Value {
    let offset = SOURCE.find(&marked.replacen('|', "", 1)).unwrap() + marked.find('|').unwrap();
    let before = &SOURCE[..offset];
    json!({ "line": before.matches('\n').count(), "character": offset - before.rfind('\n').unwrap() - 1 })
}

#[test]
#[ignore = "needs LR_ANALYZER"]
fn the_editor_helps_inside_a_grammar_that_has_errors() {
    let scratch = Scratch::new("editor");
    scratch.write("src/lib.rs", SOURCE);
    let mut server = Server::start(&scratch);
    let uri = format!("file://{}/src/lib.rs", scratch.root.display());
    let document = json!({ "uri": uri, "languageId": "rust", "version": 1, "text": SOURCE });
    server.notify("textDocument/didOpen", &json!({ "textDocument": document }));
    let mut ask = |method: &str, marked: &str| {
        let params = json!({ "textDocument": { "uri": uri }, "position": position(marked) });
        server.request(&format!("textDocument/{method}"), &params)
    };

    let report = ask("diagnostic", "|pub struct");
    let diagnostics = report["items"].as_array().unwrap();
    let conflict = diagnostics
        .iter()
        .find(|found| found["message"].as_str().unwrap().starts_with("ambiguous grammar"));
    assert_eq!(
        conflict.unwrap_or_else(|| panic!("{report}"))["range"]["start"],
        position(r#"|"if" body"#)
    );
    let first_line_after = position("|pub fn run")["line"].as_u64();
    assert!(
        diagnostics.iter().all(|found| found["range"]["end"]["line"].as_u64() < first_line_after),
        "{report}"
    );

    for (marked, wanted) in [
        ("=> bo|dy", "body: String"),
        ("self.nest|ing", "nesting: usize"),
        ("=> ha|lf", "half: String"),
        ("let par|sed", "Result<String"),
        ("parser.parse_st|mt", "A statement, documented."),
        ("body:st|mt", "A statement, documented."),
    ] {
        let hover = ask("hover", marked).to_string();
        assert!(hover.contains(wanted), "{marked}: {hover}");
    }
    for (marked, wanted) in [("half.|,", "to_uppercase"), ("self.|nesting", "nesting")] {
        let completions = ask("completion", marked);
        let is_wanted = |item: &Value| item["filterText"] == wanted;
        assert!(
            completions["items"].as_array().is_some_and(|items| items.iter().any(is_wanted)),
            "{marked}"
        );
    }
    for (marked, declaration) in [
        ("half:wor|ds", "rule |words"),
        ("no:st|mt", "rule |stmt"),
        ("letters:WO|RD", "|WORD(c"),
        (r#"stmt "el|se""#, r#"|"else" ="#),
        ("+ &n|o", "|no:stmt"),
    ] {
        let targets = ask("definition", marked);
        assert_eq!(targets[0]["range"]["start"], position(declaration), "{marked}: {targets}");
    }
}
