//! The user's text, and the grammar's terminals, in a sentence.

use crate::error::{Terminal, UNMATCHED};
use crate::tables::{Tables, TerminalId};
use alloc::{format, string::String};
use core::ops::Range;

/// A longer text is cut. An escape counts for its whole length.
const MAX_QUOTED: usize = 24;

/// The text at `span` in backquotes, with nothing in it that could steer a terminal or hide.
pub fn quoted(source: &[u8], span: Range<usize>) -> Option<String> {
    let bytes = source.get(span).filter(|bytes| !bytes.is_empty())?;
    let mut text = String::new();
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(8 * MAX_QUOTED)]);
    for (index, letter) in start.chars().enumerate() {
        if text.chars().count() >= MAX_QUOTED || index > 0 && "\r\n".contains(letter) {
            text.push('…');
            break;
        }
        // A combining mark would be escaped if it came first.
        let pair = String::from_iter([' ', letter]);
        text.extend(pair.escape_debug().skip(1).skip(usize::from("\"'\\".contains(letter))));
    }
    Some(format!("`{text}`"))
}

/// What a report calls `terminal`.
pub fn mention(tables: &Tables, terminal: TerminalId) -> &'static str {
    let own = || Terminal::new(tables, terminal).map_or(UNMATCHED, Terminal::mention);
    tables.hints.noun(terminal).unwrap_or_else(own)
}
