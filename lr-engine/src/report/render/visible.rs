//! Text that cannot steer a terminal, or hide.

use alloc::string::String;

/// What is shown for `letter` in a line of source. The renderers make blanks of a tab.
pub fn letter(letter: char) -> char {
    match letter {
        '\t' => letter,
        // Unicode's pictures of the control characters, such as ␛.
        '\0'..' ' => char::from_u32(0x2400 + u32::from(letter)).unwrap_or_default(),
        '\x7f' => '␡',
        // The other controls, what changes the direction or the line, and what has no shape.
        // The joiners stay, since scripts and emoji need them.
        '\u{80}'..='\u{9f}'
        | '\u{61c}'
        | '\u{200b}'
        | '\u{200e}'..='\u{200f}'
        | '\u{2028}'..='\u{202e}'
        | '\u{2060}'..='\u{206f}'
        | '\u{feff}'
        | '\u{fff9}'..='\u{fffb}'
        | '\u{e0000}'..='\u{e007f}' => char::REPLACEMENT_CHARACTER,
        _ => letter,
    }
}

/// A name, a message or a label, on one line so that it cannot pass for another report.
pub fn phrase(text: &str) -> String {
    text.chars().map(|character| if character == '\t' { ' ' } else { letter(character) }).collect()
}
