//! The report in headless Chromium.

use super::{grammar, source};
use crate::browser::{Seen, run_script};
use serde_json::{Value, json};

/// Reads the patterns, steps through the sample and each input, and builds a text by buttons.
const USER: &str = r##"
    const seen = { endings: [], places: [], complaints: [] };
    await visit("#lexer");
    seen.patterns = texts("#patterns td:last-child");
    await visit("#rules/0");
    seen.terminals = texts(".terminal text");
    await visit("#parse");
    const box = document.getElementById("text");
    const type = (text) => ((box.value = text), box.dispatchEvent(new Event("input")));
    seen.sample = [box.value];
    for (const text of [box.value, ...given.inputs]) {
        type(text);
        seen.tokens = texts("#input .chip");
        document.getElementById("last").click();
        seen.endings.push(...texts("#action .mono"));
        seen.places.push(...texts("#place .faint, #place mark"));
        seen.complaints.push(...texts("[role=alert]").filter(Boolean));
    }
    seen.markup = texts("main b");
    type("");
    for (const name of given.buttons) [...document.querySelectorAll("details button")].find((it) => it.textContent === name).click();
    seen.built = [box.value];
    return seen;
"##;

fn browse(name: &str, inputs: &[&str], buttons: &[&str]) -> Seen {
    let given = json!({ "inputs": inputs, "buttons": buttons });
    run_script(&format!("report --grammar {name}"), &source(), USER, given)
}

#[test]
#[ignore = "needs Chromium"]
fn a_reader_steps_through_a_text() {
    let inputs = ["a é\n as @", "a \"<b>\n</script>\" as as;"];
    let seen = browse("Script", &inputs, &["a", "\"", "TEXT", "\""]);
    assert_eq!(
        seen["endings"],
        ["accept", "error: invalid token: unexpected character `@`", "accept"]
    );
    assert_eq!(seen["places"], ["line 2, column 5", "@"]);
    assert_eq!(seen["tokens"][..4], ["a", "\"", r#"TEXT"<b>\n</script>""#, "\""]);
    assert_eq!(seen["built"], ["a \"a\""]);
    assert!(seen["sample"][0].contains(' ') && seen["markup"].is_empty());
    assert!(seen["patterns"].contains(&r"//[^\n]*".to_owned()));
    assert!(seen["terminals"].contains(&r#""${""#.to_owned()), "{:?}", seen["terminals"]);
}

#[test]
#[ignore = "needs Chromium"]
fn escapes_give_what_a_field_cannot_hold() {
    let seen = browse("Tight", &[r"\q", r"\x1b\xFF\xFE\r\n"], &[]);
    assert!(seen["sample"][0].starts_with(r"\u{1b}"), "{seen:?}");
    assert_eq!([&seen["endings"][0], &seen["endings"][2]], ["accept"; 2]);
    assert_eq!(seen["tokens"][1], r#"CODE"\xff\xfe""#);
    assert_eq!(seen["complaints"], [r"“\q” is not an escape here."]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_stops_at_a_function() {
    let wanted = "stopped: `RAW` begins here, and only its function can finish it";
    assert_eq!(browse("Nested", &["(r|b|)"], &[])["endings"], ["accept", wanted]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_lexer_with_errors_leaves_the_names_of_terminals() {
    let script = r##"
        await visit("#parse");
        return `${document.getElementById("terminals").value}: ${document.querySelector("p.wrong").textContent}`;
    "##;
    let path = grammar(r#"lexer &'s str { A = "[" } pub rule s { A "x" }"#);
    let seen: String = run_script("report", &path, script, Value::Null);
    assert!(seen.starts_with("A x: The lexer has errors"), "{seen}");
}
