//! The user's text, and the grammar's terminals, in a sentence.

use crate::error::{Terminal, UNMATCHED};
use crate::tables::{Tables, TerminalId, Trait};
use alloc::{format, string::String};
use core::ops::Range;

/// A longer text is cut. An escape counts for its whole length.
const MAX_QUOTED: usize = 24;

/// The text at `span` in backquotes, with nothing in it that could steer a terminal or hide.
pub fn quoted(source: &[u8], span: Range<usize>) -> Option<String> {
    let bytes = source.get(span).filter(|bytes| !bytes.is_empty())?;
    let (mut text, start) =
        (String::new(), String::from_utf8_lossy(&bytes[..bytes.len().min(8 * MAX_QUOTED)]));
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

/// The text of `terminal`, if it has just one and the grammar tells which.
pub fn text(tables: &Tables, terminal: TerminalId) -> Option<&'static str> {
    let (name, has) =
        (tables.names.get(terminal.index())?.0, |wanted| tables.hints.has(terminal, wanted));
    match tables.hints.noun(terminal) {
        _ if name == "\\n" => Some("\n"),
        None if has(Trait::Quoted) => Some(name),
        // Only a label or the lexer puts a text in backquotes.
        _ => {
            let text = mention(tables, terminal).strip_prefix('`')?.strip_suffix('`')?;
            (!text.contains(['`', '\\'])).then_some(text)
        }
    }
}
