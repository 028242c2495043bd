//! Grammars with a `lexer`.

mod check;
mod grammars;
mod net;
mod report;
mod sample;
mod trace;

use crate::{command, file, finish, output};
use grammars::*;
use std::fs;
use std::ops::Range;
use std::path::PathBuf;

fn source() -> PathBuf {
    file("grammars.rs", include_str!("grammars.rs"))
}

/// A file with one grammar of these items.
fn grammar(items: &str) -> PathBuf {
    file("g.rs", format!("grammar! {{\n    impl<'s> G {{\n{items}\n    }}\n}}\n"))
}

/// What the macro's parser makes of a text.
type Parse = fn(&[u8]) -> Result<(), (String, Range<usize>)>;

macro_rules! parsers {
    ($($name:ident($convert:expr)),*) => {
        [$((stringify!($name), |text| {
            $name.parse_all($convert(text)).map_err(|error| (error.to_string(), error.span()))
        })),*]
    };
}

fn utf8(text: &[u8]) -> &str {
    str::from_utf8(text).unwrap()
}

const PARSERS: [(&str, Parse); 7] = parsers![
    Script(utf8),
    Lines(utf8),
    Tight(std::convert::identity),
    Commented(utf8),
    Deep(utf8),
    General(utf8),
    Nested(utf8)
];

/// The status, the rows and the messages.
fn trace(name: &str, text: impl AsRef<[u8]>) -> (i32, String, String) {
    let mut command = command(&format!("trace --grammar {name} --input"), &source());
    command.arg(file("text", text));
    finish(command)
}

fn samples(name: &str, flags: &str) -> Vec<Vec<u8>> {
    let folder = source().with_file_name("samples");
    _ = fs::remove_dir_all(&folder);
    let mut command = command(&format!("sample --grammar {name} {flags} -o"), &source());
    command.arg(&folder);
    let (status, _, errors) = finish(command);
    assert_eq!(status, 0, "{name}: {errors}");
    let read = |number| fs::read(folder.join(format!("{number}.txt"))).ok();
    let texts = Vec::from_iter((1..).map_while(read));
    assert!(!texts.is_empty(), "{name}: {errors}");
    texts
}

#[test]
fn graphs_are_drawn() {
    let graph = output("report --grammar Tight --dot", &source());
    assert!(graph.contains(r#"[label="WORD"]"#) && !graph.contains(['\x1b', '\r']), "{graph}");
    assert!(
        output("report --grammar Script --dot nfa", &source()).contains(r#"part → • ${ expr }"#)
    );
}
