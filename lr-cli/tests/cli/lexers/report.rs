//! The report in headless Chromium.

use super::{grammar, source};
use crate::browser::{Seen, run_script};
use serde_json::{Value, json};

/// Reads the patterns, steps through the sample and each input, and builds an input by buttons.
const USER: &str = r##"
    const seen = { endings: [], complaints: [] };
    await visit("#lexer");
    seen.patterns = texts("#patterns td:last-child");
    await visit("#rules/0");
    seen.terminals = texts(".terminal text");
    await visit("#parse");
    const box = document.getElementById("terminals");
    const type = (text) => ((box.value = text), box.dispatchEvent(new Event("input")));
    seen.sample = [box.value];
    for (const text of [box.value, ...given.inputs]) {
        type(text);
        document.getElementById("last").click();
        seen.endings.push(...texts("#action .mono"));
        seen.complaints.push(...texts("[role=alert]").filter(Boolean));
    }
    seen.markup = texts("main b");
    type("");
    for (const name of given.buttons) [...document.querySelectorAll("details button")].find((button) => button.textContent === name).click();
    seen.built = [box.value];
    return seen;
"##;

fn browse(name: &str, inputs: &[&str], buttons: &[&str]) -> Seen {
    let given = json!({ "inputs": inputs, "buttons": buttons });
    run_script(&format!("report --grammar {name}"), &source(), USER, given)
}

#[test]
#[ignore = "needs Chromium"]
fn a_reader_steps_through_the_terminals_of_a_lexer() {
    let inputs = ["a \" TEXT \" as as ;", "a NAME as <b>"];
    let seen = browse("Script", &inputs, &["a", "\"", "TEXT", "\""]);
    assert_eq!(seen["endings"][..2], ["accept"; 2]);
    assert!(seen["endings"][2].starts_with("error: this stack takes only"), "{seen:?}");
    assert_eq!(seen["complaints"], ["“<b>” is not a terminal."]);
    assert_eq!(seen["built"], ["a \" TEXT \""]);
    assert!(seen["sample"][0].contains(' ') && seen["markup"].is_empty());
    assert!(seen["patterns"].contains(&r"//[^\n]*".to_owned()));
    assert!(seen["terminals"].contains(&r#""${""#.to_owned()), "{:?}", seen["terminals"]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_terminal_needs_no_text_that_can_be_typed_or_lexed() {
    assert_eq!(browse("Tight", &[], &[])["endings"], ["accept"]);
    assert_eq!(browse("Nested", &["( RAW )"], &[])["endings"], ["accept"; 2]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_lexer_with_errors_leaves_the_stepper() {
    let script = r##"
        await visit("#lexer");
        const complaint = document.querySelector("p.wrong").textContent;
        await visit("#parse");
        return `${document.getElementById("terminals").value}: ${complaint}`;
    "##;
    let path = grammar(r#"lexer &'s str { A = "[" } pub rule s { A "x" }"#);
    let seen: String = run_script("report", &path, script, Value::Null);
    assert!(seen.starts_with("A x: The lexer has errors"), "{seen}");
}
