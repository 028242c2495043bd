//! An input that is given as the names of terminals.

use crate::commands::notation::Notation;
use crate::failure::{Failure, Outcome};
use lr_core::grammar::{Name, TerminalId};

/// The most terminals that an error lists.
const MAX_LISTED: usize = 30;

/// A terminal may be given as `table` prints it or as the grammar spells it, and several in one word.
pub fn terminals(notation: &Notation<'_>, words: &[String]) -> Outcome<Vec<TerminalId>> {
    let all = || notation.declared().map(|id| (id, &notation.grammar.terminals[id]));
    let find = |word: &str| {
        let unquoted = |quote| word.strip_prefix(quote)?.strip_suffix(quote);
        let bare = unquoted('"').or(unquoted('\'')).unwrap_or(word);
        let quoted = Name::quoted(bare);
        let exact = all().find(|(id, own)| notation.names[*id] == word || own.name == word);
        let by_text =
            || all().find(|(_, own)| own.name == quoted || own.label.as_deref() == Some(bare));
        exact.or_else(by_text).map(|(id, _)| id)
    };
    let words = words.iter().flat_map(|word| {
        if find(word).is_some() { vec![word.as_str()] } else { word.split_whitespace().collect() }
    });
    let unknown = |word: &str| {
        let names: Vec<_> =
            all().take(MAX_LISTED).map(|(id, _)| notation.names[id].as_str()).collect();
        let more = if all().count() > MAX_LISTED { " …" } else { "" };
        Failure::Unusable(format!("`{word}` is not among the terminals: {}{more}", names.join(" ")))
    };
    words.map(|word| find(word).ok_or_else(|| unknown(word))).collect()
}
