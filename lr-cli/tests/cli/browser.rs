//! A report in headless Chromium.

use crate::{DANGLING, file, run};
use lr_test_support::corpus;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

/// Runs SCRIPT, and leaves its result in the title, with nothing that HTML would escape.
const FRAME: &str = r#"<script>(async (given) => {
    const visit = (hash) => new Promise((done) => { addEventListener("hashchange", done, { once: true }); location.hash = hash; });
    const texts = (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent.trim());
    const result = await (async () => { SCRIPT })();
    document.title = JSON.stringify(result).replace(/[<>&\xa0]/g, (sign) => `\\u00${sign.charCodeAt().toString(16)}`);
})(GIVEN)</script>"#;

/// The texts that a script has found, by what they are.
pub type Seen = BTreeMap<String, Vec<String>>;

/// What `script` returns in the report that the command `words` gives. It can use `given`, `visit`
/// and `texts`, and must not write to the console.
pub fn run_script<T: DeserializeOwned>(
    words: &str,
    grammar: &Path,
    script: &str,
    given: Value,
) -> T {
    let (_, page, errors) = run(words, grammar);
    assert!(page.contains("</body>"), "{errors}");
    let given = given.to_string().replace('<', "\\u003c");
    let script = FRAME.replace("SCRIPT", script).replace("GIVEN", &given);
    let title = title(&file("report.html", page.replace("</body>", &script)));
    serde_json::from_str(&title).unwrap_or_else(|error| panic!("{error}: {title}"))
}

fn title(page: &Path) -> String {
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
    let dom = String::from_utf8_lossy(&result.stdout);
    let log = String::from_utf8_lossy(&result.stderr);
    assert!(!log.contains("CONSOLE"), "{log}");
    dom.split(['<', '>'])
        .skip_while(|&piece| piece != "title")
        .nth(1)
        .unwrap_or_else(|| panic!("{log}"))
        .to_owned()
}

/// Visits every view, types what is given, and steps through it.
const USER: &str = r##"
    const seen = [];
    const text = (id) => document.getElementById(id).textContent;
    for (const hash of ["#rules/0", "#states/2", "#conflicts", "#parse"]) {
        await visit(hash);
        seen.push(document.querySelectorAll("main svg rect").length > 0);
    }
    const box = document.getElementById("terminals");
    box.value = given;
    box.dispatchEvent(new Event("input"));
    document.getElementById("forward").click();
    seen.push(document.querySelectorAll("#stack .token").length + document.querySelectorAll("#input .token").length);
    document.getElementById("last").click();
    seen.push(text("action"));
    document.getElementById("back").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", bubbles: true }));
    seen.push(text("action").slice(4, 10));
    document.getElementById("theme").click();
    return seen.join();
"##;

fn browse(grammar: &Path, input: &str) -> String {
    run_script("report", grammar, USER, json!(input))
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

/// What the views show of the source, the items, the levels and the sample.
const READER: &str = r##"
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
    return seen;
"##;

fn read(grammar: &Path) -> Seen {
    run_script("report", grammar, READER, Value::Null)
}

#[test]
#[ignore = "needs Chromium"]
fn a_reader_sees_the_source_the_completed_items_and_a_sample() {
    let seen = read(&file("g.rs", crate::settled::EVERY_WAY));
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
    let seen = read(&file("g.y", DANGLING));
    assert_eq!(seen["marked"], ["IF s", "IF s ELSE s"]);
    assert!(seen["labels"][0].starts_with("conflict on ELSE"), "{:?}", seen["labels"]);
}

#[test]
#[ignore = "needs Chromium"]
fn odd_terminals_stay_text() {
    let script = r##"
        const seen = { symbols: texts(".terminal text"), docs: texts(".docs") };
        await visit("#conflicts");
        return { ...seen, code: texts("h2 code") };
    "##;
    let rule = r#"/** A lone `. */ pub rule e { e "`or" e, "n", "<b>" "\u{ffff}" "\u{202e}" }"#;
    let path = file("g.rs", format!("grammar! {{ impl<'s> P {{ lexer &'s str {{}} {rule} }} }}"));
    let seen: Seen = run_script("report", &path, script, Value::Null);
    assert_eq!(
        seen["symbols"],
        [r#""`or""#, r#""n""#, r#""<b>""#, "\"\u{fffd}\"", r#""\u{202e}""#]
    );
    assert_eq!(seen["docs"], ["A lone `."]);
    assert_eq!(seen["code"], [r#""n" "`or" "n" • "`or" "n""#]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_field_of_states_keeps_the_focus_and_each_state_is_drawn() {
    let script = r##"
        await visit("#states/length");
        document.getElementById("state").focus();
        const seen = [];
        for (const state of grammar.states.keys()) {
            await visit(`#states/${state}`);
            seen.push(`${document.activeElement.id} ${texts("a.chosen text.title")}`);
        }
        return seen;
    "##;
    let path = file("g.y", crate::expect::CUT_OFF);
    let seen: Vec<String> = run_script("report", &path, script, Value::Null);
    assert!(seen.len() > 5, "{seen:?}");
    assert_eq!(seen, Vec::from_iter((0..seen.len()).map(|state| format!("state {state}"))));
}
