//! A lint with a fix, for Python: `x == None` should be `x is None`.
//! `cargo run --example lint -- FILE` prints the mended file, and says what it has changed.

use lr_languages::python::{self, view};
use std::{error::Error, io::Write, process::ExitCode};

/// The new text, and the number of fixes.
fn fixed(text: &str) -> Result<(String, usize), Box<dyn Error>> {
    let syntax = python::syntax(text);
    let mut edit = syntax.edit();
    let mut count = 0;
    for compare in syntax.node().descendants().filter_map(view::Compare::cast) {
        for (operator, right) in compare.operators().zip(compare.rights()) {
            let word = match (operator.text(), right.text()) {
                ("==", "None") => "is",
                ("!=", "None") => "is not",
                _ => continue,
            };
            // A word needs blanks where a sign did not.
            let before =
                if text[..operator.span().start].ends_with(char::is_whitespace) { "" } else { " " };
            let after = if operator.span().end < right.span().start { "" } else { " " };
            edit.replace(operator, [before, word, after].concat());
            count += 1;
        }
    }
    Ok((edit.finish()?, count))
}

fn fix_file() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: lint FILE")?;
    let (text, count) = fixed(&std::fs::read_to_string(path)?)?;
    std::io::stdout().write_all(text.as_bytes())?;
    eprintln!("comparisons with `None` that now use `is`: {count}");
    Ok(())
}

fn main() -> ExitCode {
    fix_file()
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

#[test]
fn only_the_operators_change() {
    let text = "if a==None or (b !=  # why\r\n  None):\r\n\tc = 'a == None' == d\r\nbroken(";
    let wanted =
        "if a is None or (b is not  # why\r\n  None):\r\n\tc = 'a == None' == d\r\nbroken(";
    assert_eq!(fixed(text).unwrap(), (wanted.to_owned(), 2));
}
