//! `check --message-format`.

use crate::{DANGLING, Tree, block};
use cargo_metadata::diagnostic::DiagnosticLevel;
use cargo_metadata::{CompilerMessage, Message};
use serde_json::Value;

/// The messages, which must be followed by `build-finished`; and whether that tells of success.
fn read(output: &str) -> (Vec<CompilerMessage>, bool) {
    let mut all = Vec::from_iter(Message::parse_stream(output.as_bytes()).map(Result::unwrap));
    let Some(Message::BuildFinished(finished)) = all.pop() else { panic!("{output}") };
    let compiler = |message| match message {
        Message::CompilerMessage(message) => message,
        other => panic!("{other:?}"),
    };
    (all.into_iter().map(compiler).collect(), finished.success)
}

#[test]
fn a_message_is_what_cargo_gives_for_the_same_place() {
    let tree = Tree::new();
    tree.write("Cargo.toml", "[workspace]\nmembers = ['p']\nresolver = '3'");
    tree.package_with("p", "p", "[dependencies]\nlr-rt.path = '../stand-in'");
    // With this stand-in for the macro, both rustc and lr stumble over `unknown`.
    let stand_in = "#[macro_export] macro_rules! grammar { \
        (impl P { tokens $t:ty { $($a:tt)* } pub rule s { $b:tt $u:tt } }) => { const _: u8 = $u; } }";
    tree.package("stand-in", "lr-rt").write("stand-in/src/lib.rs", stand_in);
    let text = "\u{feff}use lr_rt::grammar;\r\n// é\r\n\
        grammar! { impl P { tokens u8 { É = 0 } pub rule s { É unknown } } }\r\n";
    tree.write("p/src/lib.rs", "mod inner;")
        .write("p/src/inner.rs", text)
        .write("p/build.rs", "fn main() {}");
    let mut cargo = tree.program(env!("CARGO"), "p/src");
    cargo
        .args(["check", "--offline", "--message-format", "json"])
        .env("CARGO_TARGET_DIR", tree.path("target"));
    let theirs = String::from_utf8(cargo.output().unwrap().stdout).unwrap();
    let (status, ours, _) = tree.run("p/src", "check --message-format json");
    assert_eq!((status, read(&ours).0.len(), read(&ours).1), (1, 1, false));
    let [ours, theirs] = [ours, theirs].map(|output| {
        let line = output.lines().find(|line| line.contains("compiler-message")).unwrap();
        let mut json: Value = serde_json::from_str(line).unwrap();
        for wording in ["message", "code", "rendered", "children", "spans/0/label"] {
            json.pointer_mut(&format!("/message/{wording}")).unwrap().take();
        }
        json
    });
    assert_eq!(ours, theirs);
}

#[test]
fn outside_a_package_a_conflict_has_its_labels_and_its_help() {
    let tree = Tree::new();
    let text = DANGLING.replace('\n', "\r\n");
    tree.write("g.y", &text);
    let (status, output, errors) = tree.run("", "check g.y --message-format=json");
    assert_eq!((status, &*errors), (1, ""));
    let message = read(&output).0.remove(0).message;
    let spans = message.spans.iter().map(|span| {
        let covered = &text[span.byte_start as usize..span.byte_end as usize];
        (&*span.file_name, covered, span.is_primary, span.label.is_some())
    });
    assert_eq!(
        Vec::from_iter(spans),
        [("g.y", "IF s", true, false), ("g.y", "IF s ELSE s", false, true)]
    );
    let levels = Vec::from_iter(message.children.iter().map(|child| child.level));
    assert_eq!(levels[..2], [DiagnosticLevel::Note, DiagnosticLevel::Help]);
    assert_eq!(message.rendered.unwrap(), tree.run("", "check g.y").2);
}

#[test]
fn the_formats() {
    let tree = Tree::new();
    tree.write("g.y", DANGLING);
    let run = |format| tree.run("", &format!("check g.y --message-format {format}"));
    let rendered = |format| read(&run(format).1).0.remove(0).message.rendered.unwrap();
    assert_eq!(run("human"), tree.run("", "check g.y"));
    let short = run("short").2;
    assert!(
        short.starts_with("g.y:3:4: error: ambiguous") && short.lines().count() == 1,
        "{short}"
    );
    assert_eq!(rendered("json-diagnostic-short"), short);
    assert!(rendered("json-diagnostic-rendered-ansi").contains('\x1b'));
    let both = rendered("json-diagnostic-short,json-diagnostic-rendered-ansi");
    assert!(both.contains('\x1b') && both.lines().count() == 1, "{both}");
    let (_, output, errors) = run("json-render-diagnostics");
    assert_eq!((read(&output).0.len(), errors), (0, run("human").2));
    assert_eq!([run("json,short").0, run("json --json").0, run("xml").0], [2; 3]);
}

#[test]
fn the_last_line_tells_of_success_and_a_malformed_file_is_a_message() {
    let tree = Tree::new();
    tree.write("good.rs", block("P")).write("bad.rs", "\ngrammar! {").write("empty.y", "%%");
    let run = |file| read(&tree.run("", &format!("check {file} --message-format json")).1);
    assert_eq!([run("good.rs"), run("missing.rs")], [(vec![], true), (vec![], false)]);
    let (messages, success) = run(".");
    let places = messages
        .iter()
        .map(|line| &line.message.spans[0])
        .map(|span| (span.line_start, span.column_start));
    assert_eq!((Vec::from_iter(places), success), (vec![(2, 10), (1, 3)], false));
}
