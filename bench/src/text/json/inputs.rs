//! Three seeded documents, each of which stresses another part of a lexer.

use lr_test_support::Rng;

const BYTES: usize = 4_000_000;

#[rustfmt::skip]
const KEYS: &[&str] = &[
    "id", "name", "type", "url", "created_at", "updated_at", "description", "status", "owner",
    "tags", "items", "count", "enabled", "version", "metadata", "permissions", "displayName",
    "parent_id", "dependencies", "maxRetryAttempts", "location", "x", "content-type", "children",
];

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "the", "of", "a", "and", "to", "in", "is", "with", "request", "server", "value", "pending",
    "default", "configuration", "Monday", "report", "2024", "user@example.org", "done.", "however,",
];

const FOREIGN_WORDS: &[&str] = &["café", "größer", "привет", "λόγος", "日本語", "서울", "🙂"];

#[rustfmt::skip]
const ESCAPED_WORDS: &[&str] = &[
    r"line\n", r"\tcell", r#"\"quoted\""#, r"C:\\temp", r"a\/b", r"caf\u00e9", r"\ud83d\ude00",
];

fn pick(rng: &mut Rng, words: &[&'static str]) -> &'static str {
    words[rng.usize(..words.len())]
}

/// An array of as many items as fill the size. `gap` goes before each.
fn document(gap: &str, item: impl Fn(&mut Rng) -> String) -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), "[".to_owned());
    while text.len() < BYTES {
        text.extend([gap, &item(&mut rng), ","]);
    }
    text.pop();
    text + gap.trim_end_matches(' ') + "]"
}

fn integer(rng: &mut Rng) -> String {
    let bound = 10_i64.pow(rng.u32(1..10));
    rng.i64(-bound / 4..bound).to_string()
}

fn float(rng: &mut Rng) -> String {
    let value = rng.f64() * 360.0 - 180.0;
    match rng.u8(..8) {
        0 => format!("{:.5e}", value * 10_f64.powi(rng.i32(-20..20))),
        1 | 2 => value.to_string(),
        _ => format!("{value:.*}", rng.usize(1..7)),
    }
}

/// Rows of integers and rows of floats, with no white space.
pub fn numbers() -> String {
    document("", |rng| {
        let number = if rng.bool() { integer } else { float };
        let row: Vec<_> = (0..rng.usize(2..24)).map(|_| number(rng)).collect();
        format!("[{}]", row.join(","))
    })
}

/// Records nested up to ten deep, as a pretty-printer leaves them.
pub fn indented() -> String {
    document("\n  ", |rng| container(rng, 1, true))
}

fn container(rng: &mut Rng, depth: usize, is_object: bool) -> String {
    let (indent, count) = ("  ".repeat(depth), rng.usize(1..8));
    let line = |_| {
        let key = if is_object { format!("\"{}\": ", pick(rng, KEYS)) } else { String::new() };
        format!("{indent}  {key}{}", nested_value(rng, depth + 1))
    };
    let lines: Vec<_> = (0..count).map(line).collect();
    let (open, close) = if is_object { ('{', '}') } else { ('[', ']') };
    format!("{open}\n{}\n{indent}{close}", lines.join(",\n"))
}

fn nested_value(rng: &mut Rng, depth: usize) -> String {
    match rng.u8(..if depth < 10 { 14 } else { 10 }) {
        0 => pick(rng, &["null", "[]", "{}"]).to_owned(),
        1 | 2 => rng.bool().to_string(),
        3 | 4 => integer(rng),
        5 => float(rng),
        6..10 => sentence(rng, 4, &[]),
        kind => container(rng, depth, kind > 10),
    }
}

/// A string of up to `most` words. One in six is from `rare`, if that has any.
fn sentence(rng: &mut Rng, most: usize, rare: &[&'static str]) -> String {
    let count = rng.usize(1..=most);
    let word = |_| {
        let is_rare = !rare.is_empty() && rng.u8(..6) == 0;
        pick(rng, if is_rare { rare } else { WORDS })
    };
    format!("\"{}\"", (0..count).map(word).collect::<Vec<_>>().join(" "))
}

/// Records of strings from a word to a paragraph. A quarter of them may have escapes, and another
/// quarter characters beyond ASCII.
pub fn strings() -> String {
    let member = |rng: &mut Rng| {
        let most = 1 << rng.u8(..8);
        let rare = [&[], &[], FOREIGN_WORDS, ESCAPED_WORDS][rng.usize(..4)];
        format!("\"{}\":{}", pick(rng, KEYS), sentence(rng, most, rare))
    };
    document("", |rng| {
        let members: Vec<_> = (0..rng.usize(1..10)).map(|_| member(rng)).collect();
        format!("{{{}}}", members.join(","))
    })
}
