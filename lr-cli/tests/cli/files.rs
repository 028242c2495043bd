//! Files as people save them, files that are wrong, and names that could be taken for markup.

use crate::{EXPRESSIONS, block, command, file, output, run};
use std::process::Stdio;

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

#[test]
fn however_it_is_saved_a_file_means_the_same() {
    let text = format!("/* café */\n{EXPRESSIONS}");
    let wanted = output("table", &file("g.y", &text));
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let forms: Vec<Vec<u8>> = vec![
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        latin1(&text),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
    ];
    forms.iter().for_each(|bytes| assert_eq!(output("table", &file("g.y", bytes)), wanted));
}

#[test]
fn bytes_that_are_not_text_are_named_with_their_place() {
    let unmarked = EXPRESSIONS.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (name, bytes, wanted) in [
        ("alias.y", latin1("%token A \"é\"\n%%\ns: A;"), ":1:11: the byte 0xe9 is not UTF-8"),
        ("name.y", latin1("%%\r\nsé: 'a';"), ":2:2: the byte 0xe9"),
        ("g.rs", latin1(&format!("{}\n// é", block("G"))), ":2:4: the byte 0xe9"),
        ("g.lalrpop", latin1("grammar; pub A = \"é\";"), ":1:19: the byte 0xe9"),
        ("unmarked.y", unmarked, ":1:2: this is a zero byte"),
    ] {
        let (status, output, errors) = run("check", &file(name, bytes));
        assert!(status == 2 && output.is_empty() && errors.contains(wanted), "{name}: {errors}");
    }
}

#[test]
fn in_a_yacc_file_such_bytes_matter_only_where_import_copies_them() {
    let around = "%{ f(\"é\"); %}\n%code { é }\n%%\ns: 'a' /* é */; // é\n%%\ng(\"é\");";
    let clean = run("import", &file("g.y", around));
    assert_eq!(run("import", &file("g.y", latin1(around))), clean);

    let path = file("g.y", latin1("%%\ns: 'a' { f(); // é\n};"));
    let (status, _, errors) = run("import", &path);
    assert!(status == 0 && errors.contains("g.y:2: the byte 0xe9"), "{errors}");

    let path = file("g.y", latin1("%%\ns: 'a' { f(\"é\"); };"));
    let (status, rust, errors) = run("import", &path);
    assert!(status == 2 && rust.is_empty() && errors.contains("g.y:2:13: the byte"), "{errors}");
    output("check", &path);

    // A U+FFFD that was saved as such is text.
    output("import", &file("g.y", "%%\ns: \"\u{fffd}\";"));
}

#[test]
fn a_wrong_file_is_one_line_and_status_2() {
    let files = [
        file("empty.y", ""),
        file("binary.y", [1, 2, 0, 0, 0]),
        file("plain.rs", "fn f() {}"),
        file("open.rs", "fn f() {"),
        file("open.y", "%%\ns: { x"),
    ];
    let folder = files[0].with_file_name("empty");
    std::fs::create_dir_all(&folder).unwrap();
    for path in files.iter().cloned().chain([files[0].with_file_name("missing.y"), folder]) {
        for words in ["check", "table", "trace", "report", "sample", "import"] {
            let (status, output, errors) = run(words, &path);
            assert_eq!(
                (status, output.as_str(), errors.lines().count()),
                (2, "", 1),
                "{words} {path:?}: {errors}"
            );
        }
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = command("sample --count 10000000", &file("g.y", EXPRESSIONS))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn a_report_never_overwrites_a_source_file() {
    let path = file("g.y", EXPRESSIONS);
    assert_eq!(command("report -o", &path).arg(&path).output().unwrap().status.code(), Some(2));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), EXPRESSIONS);
    let other = file("other.rs", "fn f() {}");
    assert_eq!(command("report -o", &path).arg(&other).output().unwrap().status.code(), Some(2));
    assert_eq!(std::fs::read_to_string(other).unwrap(), "fn f() {}");
}

pub const HOSTILE: &str = "%%\ns: \"</script>\" \"\\\"\" \"*/\" { \"*/\" \u{202e} } | '\\\\' | \"<img src=x onerror=alert(1)>\";";

#[test]
fn a_name_cannot_turn_the_direction_of_what_follows_it() {
    let rule = r#"pub rule a { "x", a "\u{202e}" a }"#;
    let path = file("g.rs", format!("grammar! {{ impl<'s> G {{ lexer &'s str {{}} {rule} }} }}"));
    for command in ["check", "table"] {
        let (_, out, errors) = run(command, &path);
        let all = out + &errors;
        assert!(all.contains(r"\u{202e}") && !all.contains('\u{202e}'), "{all}");
    }
}

#[test]
fn names_stay_text() {
    let path = file("g.y", HOSTILE);
    let page = output("report", &path);
    assert_eq!((page.matches("</script>").count(), page.matches("<img").count()), (2, 0));
    assert!(output("report --dot", &path).contains(r#"[label="\""]"#));
    assert!(output("report --dot nfa", &path).contains(r#"[label="\\"]"#));
    assert!(output("import", &path).contains(r#""</script>" "\"" "*/","#));
}

#[test]
fn a_grammar_is_left_out_only_if_a_macro_fills_it_in() {
    let own =
        block("Own").replace("{ X }", "{ X => { macro_rules! id { ($it:expr) => { $it } } } }");
    let filled = format!("macro_rules! fill {{ ($name:ident) => {{ {} }} }}", block("$name"));
    let (status, output, notes) = run("check", &file("both.rs", format!("{own}\n{filled}")));
    assert!(status == 0 && output.starts_with("Own: "), "{output}{notes}");
    assert_eq!(notes.matches("is left out").count(), 1);
    assert!(notes.contains("both.rs:2: a grammar that a macro fills in"), "{notes}");
}
