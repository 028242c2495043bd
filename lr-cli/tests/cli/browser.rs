//! A report in headless Chromium.

use crate::{DANGLING, file, run};
use lr_test_support::corpus;
use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

/// Visits every view, types INPUT, steps through it, and leaves what it saw in the title.
const USER: &str = r##"<script>(async () => {
    const seen = [];
    const visit = (hash) => new Promise((done) => { addEventListener("hashchange", done, { once: true }); location.hash = hash; });
    const text = (id) => document.getElementById(id).textContent;
    for (const hash of ["#rules/0", "#states/2", "#conflicts", "#parse"]) {
        await visit(hash);
        seen.push(document.querySelectorAll("main svg rect").length > 0);
    }
    const box = document.getElementById("terminals");
    box.value = INPUT;
    box.dispatchEvent(new Event("input"));
    document.getElementById("forward").click();
    seen.push(document.querySelectorAll("#stack .token").length + document.querySelectorAll("#input .token").length);
    document.getElementById("last").click();
    seen.push(text("action"));
    document.getElementById("back").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", bubbles: true }));
    seen.push(text("action").slice(4, 10));
    document.getElementById("theme").click();
    document.title = seen.join();
})()</script>"##;

fn browse(grammar: &Path, input: &str) -> String {
    title_after(grammar, &USER.replace("INPUT", &format!("{input:?}").replace('<', "\\u003c")))
}

/// The title of the grammar's report once the script `user` has run in it.
pub fn title_after(grammar: &Path, user: &str) -> String {
    title_of("report", grammar, user)
}

/// The same for the report that the command `words` gives.
pub fn title_of(words: &str, grammar: &Path, user: &str) -> String {
    let (_, page, errors) = run(words, grammar);
    assert!(page.contains("</body>"), "{errors}");
    let page = file("report.html", page.replace("</body>", user));
    let mut chromium = Command::new("chromium");
    chromium.args(
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
            .split(' '),
    );
    chromium.args("--disable-component-update --disable-sync --enable-logging=stderr --virtual-time-budget=5000 --dump-dom".split(' '));
    // Chromium cannot start its sandbox as root.
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    chromium
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", page.with_file_name("profile").display()));
    let result =
        chromium.arg(format!("file://{}", page.display())).output().expect("Chromium is installed");
    let (dom, log) =
        (String::from_utf8_lossy(&result.stdout), String::from_utf8_lossy(&result.stderr));
    assert!(!log.contains("CONSOLE"), "{log}");
    dom.split(['<', '>'])
        .skip_while(|&piece| piece != "title")
        .nth(1)
        .unwrap_or_else(|| panic!("{log}"))
        .to_owned()
}

#[test]
#[ignore = "needs Chromium and LR_GRAMMARS"]
fn a_reader_steps_through_a_parse_with_no_console_error() {
    assert_eq!(
        browse(&file("g.y", DANGLING), "IF IF X ELSE X"),
        "true,true,true,false,6,Nextaccept,reduce"
    );
    assert_eq!(
        browse(&file("g.y", crate::files::HOSTILE), r#"</script> " */"#),
        "true,true,false,false,4,Nextaccept,reduce"
    );
    assert_eq!(
        browse(&corpus::path("postgres"), "SELECT ICONST"),
        "true,true,false,false,3,Nextaccept,reduce"
    );
}

/// Leaves in the title what the views show of the source, the items, the levels and the sample.
const READER: &str = r##"<script>(async () => {
    const visit = (hash) => new Promise((done) => { addEventListener("hashchange", done, { once: true }); location.hash = hash; });
    const texts = (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent.trim());
    const seen = {};
    await visit("#rules/0");
    seen.notes = texts("text.comment");
    seen.symbols = texts(".terminal text");
    await visit("#conflicts");
    document.querySelectorAll(".decision:not([open])").forEach((one) => ((one.open = true), one.dispatchEvent(new Event("toggle"))));
    seen.lines = texts(".conflict .line");
    seen.marked = texts(".conflict .underline");
    seen.labels = texts(".conflict .label");
    seen.settled = texts(".decision summary");
    seen.causes = texts(".decision .line");
    seen.markup = texts("main b");
    seen.complete = [];
    for (let state = 0; state < grammar.states.length; state++) {
        await visit(`#states/${state}`);
        seen.complete.push(...texts("a.chosen text.complete"));
    }
    await visit("#parse");
    document.getElementById("last").click();
    seen.parse = [document.getElementById("terminals").value, ...texts("#action .mono")];
    document.title = JSON.stringify(seen).replace(/[<>&]/g, (sign) => `\\u00${sign.charCodeAt().toString(16)}`);
})()</script>"##;

#[test]
#[ignore = "needs Chromium"]
fn a_reader_sees_the_source_the_completed_items_and_a_sample() {
    let title = title_after(&file("g.rs", crate::settled::EVERY_WAY), READER);
    let seen: BTreeMap<String, Vec<String>> = serde_json::from_str(&title).unwrap();
    for (part, wanted) in [
        ("notes", "nonassoc, loosest"),
        ("notes", "right, tightest"),
        ("notes", r#"#[when(KIND != "plain")]"#),
        ("lines", r#"/* <b>𝄞</b> */ open "&" open,"#),
        ("marked", r#"open "&" open"#),
        ("settled", "Before +: reduce, by a level in the rule: left on line 12"),
        ("settled", "Before else: shift, by #[prefer(shift)] on line 18"),
        ("settled", "Before N: look ahead, by deeper lookahead: 2 tokens decide on line 19"),
        ("causes", r#"left { e<KIND> "+" e<KIND> }"#),
        ("causes", "level NEGATIVE;"),
        ("causes", r#"rule p { p "-" p, #[prec(NEGATIVE)] "-" p, N }"#),
        ("complete", "names → •"),
        ("complete", "p → p - p •"),
    ] {
        assert!(seen[part].iter().any(|text| text == wanted), "{wanted}: {:#?}", seen[part]);
    }
    assert!(seen["markup"].is_empty() && !seen["symbols"].contains(&r#""plain""#.to_owned()));
    assert!(seen["parse"][0].contains(' ') && seen["parse"][1] == "accept", "{:?}", seen["parse"]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_conflict_shows_its_related_place() {
    let title = title_after(&file("g.y", DANGLING), READER);
    let seen: BTreeMap<String, Vec<String>> = serde_json::from_str(&title).unwrap();
    assert_eq!(seen["marked"], ["IF s", "IF s ELSE s"]);
    assert!(seen["labels"][0].starts_with("conflict on ELSE"), "{:?}", seen["labels"]);
}
