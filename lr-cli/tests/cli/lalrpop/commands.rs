//! The commands other than `import`, which speak of the file in its own names.

use crate::tree::Tree;
use crate::{figures, file, output, run};

const SUMS: &str = r#"grammar;
pub JsonValue: u32 = { <JsonValue> "+" <Term> => u32::max(<>), Term };
pub Term: u32 = { r"[0-9]+" => <>.parse().unwrap(), "(" <(<JsonValue> Name)> ")" };
Name = "name" Term;
"#;

const AMBIGUOUS: &str = "grammar;\n\npub Expr: () = {\n    Expr \"+\" Expr,\n    \"x\",\n};\n";

#[test]
fn every_command_reads_it() {
    let path = file("sums.lalrpop", SUMS);
    assert_eq!(figures("", &path)[1..], [0, 0]);
    assert!(output("check --json", &path).contains(r#""grammar":"sums""#));
    let table = output("table", &path);
    assert!(
        table.contains("Term → ( JsonValue Name )") && table.contains(r#"r"[0-9]+""#),
        "{table}"
    );
    assert!(output("trace -- 1 + 2", &path).contains("JsonValue → JsonValue + Term"));
    assert!(output("report --dot", &path).starts_with("digraph"));
    let page = path.with_extension("html");
    output(&format!("report -o {}", page.display()), &path);
    assert!(std::fs::read_to_string(page).unwrap().contains("JsonValue"));
    for sentence in output("sample --count 5", &path).lines() {
        output(&format!("trace -- {sentence}"), &path);
    }
}

#[test]
fn an_entry_point_goes_by_both_names() {
    let path = file("g.lalrpop", SUMS);
    for (entry, status) in
        [("JsonValue", 0), ("json_value", 0), ("Term", 1), ("term", 1), ("Name", 2)]
    {
        assert_eq!(run(&format!("trace --entry {entry} -- 1 + 2"), &path).0, status, "{entry}");
    }
}

#[test]
fn a_conflict_stands_in_the_file() {
    let path = file("g.lalrpop", AMBIGUOUS);
    for command in ["check", "import", "fix"] {
        let (status, output, errors) = run(command, &path);
        assert!(status == 1 && !output.contains("grammar!"), "{command}: {output}");
        assert!(errors.contains("g.lalrpop:4:5") && errors.contains("reduce Expr:"), "{errors}");
        assert!(!errors.contains("`cargo lr fix` makes"), "{errors}");
    }
    assert!(run("fix", &path).2.contains("`fix` changes only Rust files"));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), AMBIGUOUS);
}

#[test]
fn a_search_finds_it() {
    let tree = Tree::new();
    tree.write("src/deep/a.lalrpop", SUMS).write("src/empty.lalrpop", "// Nothing yet.\n");
    let (status, output, errors) = tree.run("", "check --json .");
    assert!(status == 0 && output.lines().count() == 1 && output.contains("a.lalrpop"), "{errors}");
    assert!(tree.run("", "import .").1.contains("pub rule json_value -> u32"));
}

#[test]
fn cfg_is_as_the_flags_say() {
    let path = file("g.lalrpop", r#"grammar; pub A = { "a", #[cfg(feature = "b")] "b" };"#);
    assert_eq!(run("trace -- b", &path).0, 1);
    assert_eq!(run("trace --cfg feature=\"b\" -- b", &path).0, 0);
    let path = file("g.lalrpop", r#"grammar; #[cfg(feature = "a")] pub A = "a";"#);
    assert_eq!(
        ["check", "import", "import --cfg other"].map(|words| run(words, &path).0),
        [1, 0, 1]
    );
}

#[test]
fn it_is_read_however_it_was_saved() {
    let wanted = output("import", &file("g.lalrpop", SUMS));
    let windows = format!("\u{feff}{}", SUMS.replace('\n', "\r\n"));
    let utf16 = Vec::from_iter(windows.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [windows.into_bytes(), utf16, SUMS.replace('\n', "\r").into_bytes()] {
        assert_eq!(output("import", &file("G.LALRPOP", bytes)), wanted);
    }
}
