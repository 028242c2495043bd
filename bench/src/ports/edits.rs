//! Edits to a published crate, which quote no more of it than finds their place.
//!
//! ```text
//! # A comment.
//! @ src/lib.rs       the file of the edits that follow
//! - 3 mod grammar    takes out three lines, from the only one that holds `mod grammar`
//! + mod grammar;     puts a line in their place
//! ```

use std::collections::BTreeMap;

/// A crate's files, by their paths in it.
pub type Files = BTreeMap<String, Vec<u8>>;

pub struct Edit<'e> {
    pub path: &'e str,
    anchor: &'e str,
    pub removed: usize,
    pub added: Vec<&'e str>,
}

pub fn read(text: &str) -> Vec<Edit<'_>> {
    let (mut edits, mut path) = (Vec::<Edit>::new(), "");
    for line in text.lines() {
        match line.split_once(' ').unwrap_or((line, "")) {
            ("" | "#", _) => {}
            ("@", rest) => path = rest,
            ("-", rest) => {
                let (count, anchor) = rest.split_once(' ').expect("a count, and then an anchor");
                let removed = count.parse().expect("a count of lines");
                edits.push(Edit { path, anchor, removed, added: Vec::new() });
            }
            ("+", rest) => edits.last_mut().expect("a `-` before a `+`").added.push(rest),
            _ => panic!("`{line}` is no part of an edit"),
        }
    }
    edits
}

impl Edit<'_> {
    pub fn apply(&self, files: &mut Files) {
        let Self { path, anchor, .. } = *self;
        let file = files.get_mut(path).unwrap_or_else(|| panic!("there is no {path} to edit"));
        let mut lines = Vec::from_iter(str::from_utf8(file).unwrap().split('\n'));
        let places = Vec::from_iter((0..lines.len()).filter(|&at| lines[at].contains(anchor)));
        let [at] = places[..] else { panic!("{} lines of {path} hold `{anchor}`", places.len()) };
        lines.splice(at..at + self.removed, self.added.iter().copied());
        *file = lines.join("\n").into_bytes();
    }
}
