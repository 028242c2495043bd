//! What a parser's errors call its terminals.

use crate::grammar::{Grammar, Terminal, TerminalId};
use rustc_hash::FxHashSet;

/// For each terminal, its name and how a sentence mentions it.
pub fn terminal_names(grammar: &Grammar) -> Vec<(String, String)> {
    let spellings: FxHashSet<&str> =
        grammar.terminals.values().skip(2).map(|t| t.name.as_str()).collect();
    let names = |(id, terminal): (_, &Terminal)| {
        let spelling = if id == TerminalId::END { "end of input" } else { &terminal.name };
        let name = terminal_name(spelling, |other| spellings.contains(other));
        let mention = if name == spelling { name.clone() } else { format!("`{name}`") };
        (name, terminal.label.clone().unwrap_or(mention))
    };
    grammar.terminals.iter().map(names).collect()
}

/// The name of the terminal with this `spelling`. A string loses its quotes, unless it would then
/// have the name of another terminal, as `"a"` beside `a`, or `"\\n"` beside `"\n"`.
pub fn terminal_name(spelling: &str, is_terminal: impl Fn(&str) -> bool) -> String {
    let text = spelling.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let name = unescape_quotes(text.unwrap_or_default());
    let other = format!("\"{name}\"");
    let has_same_name = other != spelling && unescape_quotes(&name) == name && is_terminal(&other);
    let is_taken = is_terminal(&name) || has_same_name;
    if name.is_empty() || is_taken { spelling.to_owned() } else { name }
}

/// Control characters stay escaped, so that a message is one line.
fn unescape_quotes(text: &str) -> String {
    let pieces: Vec<_> = text.split("\\\\").map(|piece| piece.replace("\\\"", "\"")).collect();
    pieces.join("\\")
}
