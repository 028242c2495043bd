//! An input that is given as the names of terminals.

use crate::commands::notation::Notation;
use crate::failure::{Failure, Outcome};
use lr_core::grammar::TerminalId;

/// The most terminals that an error lists.
const MAX_LISTED: usize = 30;

/// A terminal may be given as `table` prints it or as the grammar spells it, and several in one word.
pub fn terminals(notation: &Notation<'_>, words: &[String]) -> Outcome<Vec<TerminalId>> {
    let all = || notation.declared().map(|id| (id, &notation.grammar.terminals[id]));
    let find = |word: &str| {
        let bare = ['"', '\'']
            .iter()
            .find_map(|&quote| word.strip_prefix(quote)?.strip_suffix(quote))
            .unwrap_or(word);
        let quoted = lr_codegen::syntax::Name::quoted(bare);
        let printed =
            all().find(|(id, terminal)| notation.names[*id] == word || terminal.name == word);
        printed
            .or_else(|| {
                all().find(|(_, terminal)| {
                    terminal.name == quoted || terminal.label.as_deref() == Some(bare)
                })
            })
            .map(|found| found.0)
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
