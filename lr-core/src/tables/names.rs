//! What a parser's errors call its terminals.

use crate::grammar::{Grammar, Terminal, TerminalId};
use rustc_hash::FxHashSet;

/// For each terminal, its name and how a sentence mentions it.
pub fn terminal_names(grammar: &Grammar) -> Vec<(String, String)> {
    let spellings: FxHashSet<&str> =
        grammar.terminals.values().skip(2).map(|t| t.name.as_str()).collect();
    let name = |id, terminal: &Terminal| {
        let spelling = if id == TerminalId::END { "end of input" } else { &terminal.name };
        match spelling.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(text) if !text.is_empty() && !spellings.contains(text) => {
                let text = unescape_quotes(text);
                (text.clone(), format!("`{text}`"))
            }
            _ => (spelling.to_owned(), spelling.to_owned()),
        }
    };
    let labelled = |(id, terminal): (_, &Terminal)| {
        let (name, mention) = name(id, terminal);
        (name, terminal.label.clone().unwrap_or(mention))
    };
    grammar.terminals.iter().map(labelled).collect()
}

/// Control characters stay escaped, so that a message is one line.
fn unescape_quotes(text: &str) -> String {
    let pieces: Vec<_> = text.split("\\\\").map(|piece| piece.replace("\\\"", "\"")).collect();
    pieces.join("\\")
}
