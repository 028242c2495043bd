//! Random grammars whose skips, spelt in many ways, overlap their contextual terminals.

use super::{Entry, Language};
use crate::{Rng, Spec};

/// An expression, and some texts that it matches.
type Piece = (&'static str, &'static [&'static str]);

const BLANKS: [Piece; 7] = [
    (r"\s", &[" ", "\n", "\r", "\u{2028}"]),
    (r"[ \n]", &[" ", "\n"]),
    (r"(?: |\r?\n)", &[" ", "\n", "\r\n"]),
    (r"( |\t|\r\n)", &[" ", "\t", "\r\n"]),
    (r"[\s;]", &[" ", "\n", ";"]),
    (r"[ \u{a0}\u{2028}]", &[" ", "\u{a0}", "\u{2028}"]),
    (r"(?:  |\n)", &["  ", "\n"]),
];
const COMMENTS: [Piece; 3] = [
    (r"#[^\n]*", &["#", "# a; ## b "]),
    (r"/\*[^*]*\*/", &["/**/", "/* ;\n\u{2028}## */"]),
    (r"--([a-z ]|;)*", &["--", "--a ;"]),
];
/// It is a comment with no text, and so hides the line end that it ends in.
const JOINER: Piece = (r"\\\r?\n", &["\\\n", "\\\r\n"]);
const CONTEXTUAL: [Piece; 7] = [
    (r"\n", &["\n"]),
    (r"\r?\n", &["\n", "\r\n"]),
    (r"[\n\u{2028}]", &["\n", "\u{2028}"]),
    (r"\u{a0}", &["\u{a0}"]),
    (";", &[";"]),
    (" ", &[" "]),
    ("##[a-z ]*", &["##", "## a"]),
];

impl Language {
    /// The first terminal is contextual, and others may be.
    pub fn with_skips(seed: u64) -> Self {
        let (spec, mut rng) = (Spec::random(seed), Rng::with_seed(!seed));
        let mut entries = Vec::new();
        for token in spec.alphabet() {
            let (text, samples) = CONTEXTUAL[rng.usize(..CONTEXTUAL.len())];
            let entry = match token == 0 || rng.u8(..3) == 0 {
                true => Entry { is_contextual: true, ..Entry::expression(text, samples) },
                false => Entry::literal(&format!("{token}"), false),
            };
            entries.push(entry);
        }
        entries.extend((0..rng.usize(1..4)).map(|_| skip(&mut rng)));
        for (index, entry) in entries.iter_mut().enumerate() {
            entry.rank = index + 1;
        }
        Self { is_bytes: false, entries, spec }
    }
}

fn skip(rng: &mut Rng) -> Entry {
    let (blank, blanks) = BLANKS[rng.usize(..BLANKS.len())];
    let (comment, comments) = COMMENTS[rng.usize(..COMMENTS.len())];
    let (joiner, joiners) = JOINER;
    // The shape has a letter for each piece of a sample.
    let (text, shape) = match rng.u8(..10) {
        0 => (format!("{blank}+"), "bbb"),
        1 => (format!("{blank}{{1,3}}"), "bb"),
        2 => (format!("{blank}{blank}*"), "bbb"),
        3 => (format!("({blank}|{comment})+"), "bbcb"),
        4 => (format!("{blank}*{comment}"), "bbc"),
        5 => (format!("{blank}+({comment})?"), "bbc"),
        6 => (format!("({comment}{blank}*)+"), "cbb"),
        7 => (format!("{comment}({blank}|{comment})*"), "cbc"),
        8 => (format!("({blank}|{joiner})+"), "bjb"),
        _ => (comment.to_owned(), "c"),
    };
    let mut piece = |letter| {
        let samples = match letter {
            'b' => blanks,
            'c' => comments,
            _ => joiners,
        };
        samples[rng.usize(..samples.len())]
    };
    let samples = (0..6).map(|_| String::from_iter(shape.chars().map(&mut piece)).into()).collect();
    let used = [comment, joiner].into_iter().filter(|own| text.contains(own));
    Entry { comments: used.map(str::to_owned).collect(), text, samples, ..Entry::default() }
}
