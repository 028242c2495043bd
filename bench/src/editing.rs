//! What rust-analyzer must do for a keystroke in a large grammar.

#[path = "../../tests/outside/language_server.rs"]
mod language_server;

use lr_test_support::scratch::{self, Scratch};
use lr_test_support::{Actions, corpus};
use serde_json::json;
use std::time::Instant;

/// rust-analyzer discards a longer expansion.
const MAX_TOKENS: usize = 2_097_152;

fn expanded_tokens(scratch: &Scratch) -> usize {
    let mut expand = scratch.cargo("rustc --lib --profile check -- -Zunpretty=expanded");
    let text = scratch::run(expand.env("RUSTC_BOOTSTRAP", "editing"), "");
    lr_codegen::tokens::weigh(&text.parse().unwrap(), |_| 1)
}

pub fn run() {
    println!(
        "tokens emitted, share of the limit; seconds to a hover after an edit: of an action, of an option"
    );
    for name in ["c11", "java7", "postgres"] {
        let block =
            corpus::grammar(name).block("User", "resolve = yacc, max_depth = 9", Actions::Numbers);
        let mut text = format!(
            "pub struct User(Vec<usize>);\nfn f(u: User) {{ u.parse_start(); }}\nlr_rt::grammar! {{ {block} }}"
        );
        let scratch = Scratch::new("editing");
        scratch.write("src/lib.rs", &text);
        let tokens = expanded_tokens(&scratch);
        let mut server = language_server::Server::start(&scratch);
        let (uri, mut version) = (format!("file://{}/src/lib.rs", scratch.root.display()), 0);
        let document = json!({ "uri": uri, "languageId": "rust", "version": 0, "text": text });
        server.notify("textDocument/didOpen", &json!({ "textDocument": document }));
        let mut type_after = |place: &str| {
            (text, version) = (text.replacen(place, &format!("{place}1"), 1), version + 1);
            let (start, document) = (Instant::now(), json!({ "uri": uri, "version": version }));
            server.notify(
                "textDocument/didChange",
                &json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
            );
            let at =
                json!({ "textDocument": document, "position": { "line": 1, "character": 20 } });
            assert!(server.request("textDocument/hover", &at).to_string().contains("Parses all"));
            start.elapsed().as_secs_f64()
        };
        let [action, option] = ["self.0.push(", "max_depth = "]
            .map(|place| (0..4).map(|_| type_after(place)).fold(f64::MAX, f64::min));
        let share = tokens as f64 / MAX_TOKENS as f64;
        println!("  {name:<10}{tokens:>9}{share:>6.2}{action:>7.2}{option:>6.2}");
    }
}
