//! Text that cannot steer a terminal, or hide.

use lr_core::diagnostic::turns_direction;

/// The most characters of a token that are quoted.
const MAX_QUOTED: usize = 24;

/// With U+FFFD for each character that could steer a terminal, or that rustc refuses in a comment.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || turns_direction(c), "\u{fffd}")
}

/// As [`printable`], but line ends and tabs stay.
pub fn printable_lines(text: &str) -> String {
    text.replace(|c: char| c.is_control() && !"\n\t".contains(c) || turns_direction(c), "\u{fffd}")
}

/// Control characters, and those that are invisible or turn the direction of writing.
fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(character, '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// With Rust's escapes for what is hidden, and for bytes that are not UTF-8.
pub fn escaped(text: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            match is_hidden(character) {
                true => shown.extend(character.escape_default()),
                false => shown.push(character),
            }
        }
        shown += &chunk.invalid().escape_ascii().to_string();
    }
    shown
}

/// As a string literal, with `…` after it if it is cut short.
pub fn quoted(text: &[u8]) -> String {
    let mut characters =
        text[..text.len().min(4 * MAX_QUOTED + 1)].utf8_chunks().flat_map(|chunk| {
            let valid = chunk.valid().chars().map(|character| match character {
                '"' | '\\' => format!("\\{character}"),
                _ => escaped(character.to_string().as_bytes()),
            });
            valid.chain(chunk.invalid().iter().map(|&byte| escaped(&[byte])))
        });
    let start: String = characters.by_ref().take(MAX_QUOTED).collect();
    format!("\"{start}\"{}", characters.next().map_or("", |_| "…"))
}
