//! The diff of `fix --dry-run`.

use crate::Tree;
use std::fs;

/// Applies a diff of one file as `patch` does: a line ends at `\n`, and must match to the byte.
fn patched(old: &str, diff: &str) -> String {
    let old = Vec::from_iter(old.split_inclusive('\n'));
    let mut lines = diff.split_inclusive('\n').skip(2).peekable();
    let mut new = String::new();
    let mut next = 0;
    while let Some(line) = lines.next() {
        let has_no_end = lines.next_if_eq(&"\\ No newline at end of file\n").is_some();
        let (tag, text) = line[..line.len() - usize::from(has_no_end)].split_at(1);
        if tag == "@" {
            let first: usize = text[3..].split([',', ' ']).next().unwrap().parse().unwrap();
            new.extend(old[next..first - 1].iter().copied());
            next = first - 1;
            continue;
        }
        if tag != "+" {
            assert_eq!(text, old[next]);
            next += 1;
        }
        if tag != "-" {
            new += text;
        }
    }
    new + &old[next..].concat()
}

#[test]
fn it_makes_of_the_saved_file_what_fix_does() {
    let text =
        "grammar! { impl<'s> P {\n lexer &'s str {}\n pub rule e { e \"+\" e, \"n\" }\n} }\n";
    let tree = Tree::new();
    for saved in [
        format!("{}{text}{}", "//\n".repeat(5), "//\n".repeat(5)),
        text.replace('\n', "\r\n"),
        text.replacen('\n', "\r\n", 2),
        text.replace('\n', "\r"),
        format!("\u{feff}{}", text.trim_end()),
    ] {
        tree.write("src/my grammar.rs", &saved);
        let diff = tree.run("", "fix --dry-run src").1;
        let header = "--- ./src/my grammar.rs\t\n+++ ./src/my grammar.rs\t\n@@";
        assert!(diff.starts_with(header), "{diff}");
        assert_eq!(tree.run("", "fix src").0, 0);
        let fixed = fs::read_to_string(tree.path("src/my grammar.rs")).unwrap();
        assert_eq!(patched(&saved, &diff), fixed);
    }
    assert_eq!(tree.run("", "fix --dry-run src").1, "");
}
