//! What the page knows of a lexer.

use crate::load::Chosen;
use crate::run::text::patterns;
use lr_core::grammar::{Pattern, PatternId};
use lr_core::id::Id;
use lr_core::lexer::{DfaState, Edge};
use lr_core::tables::terminal_names;
use serde_json::{Value, json};
use std::cmp::Reverse;

/// The table of them, which a lexer with errors has too.
pub fn patterns(Chosen { grammar, parser, .. }: &Chosen) -> Option<Value> {
    let (lexicon, lexer) = (grammar.lexicon.as_deref()?, parser.lexer.as_ref());
    Some(json!({
        "figures": lexer.map(|lexer| patterns::figures(lexicon, lexer)),
        "columns": patterns::COLUMNS,
        "rows": Vec::from_iter(lexicon.patterns.ids().map(|id| patterns::row(lexicon, lexer, id))),
    }))
}

/// What `lexer.js` runs. A state is its winner, and then three numbers for each edge.
pub fn automaton(chosen: &Chosen) -> Option<Value> {
    let (lexicon, lexer) = chosen.lexer().ok()??;
    // The patterns of the terminals come first, and the end of input and `error` have none.
    let mentions = terminal_names(&chosen.grammar).into_iter().skip(2).map(|names| names.1);
    let mentions = mentions.chain(lexer.packed.skips.iter().cloned());
    let pattern = |((id, pattern), mention): ((PatternId, &Pattern), String)| {
        json!({
            "terminal": pattern.terminal().map(Id::index),
            "name": pattern.name,
            "mention": mention,
            "isContextual": pattern.is_contextual,
            "hasFunction": pattern.has_function,
            "start": lexer.own_starts[id].map(Id::index),
            "comments": lexer.comment_starts[id].map(Id::index),
            "example": lexer.examples[id],
        })
    };
    let state = |DfaState { edges, winner }: &DfaState| {
        let edge = |edge: &Edge| [edge.first.into(), edge.last.into(), edge.to.index()].map(Some);
        Vec::from_iter([winner.map(Id::index)].into_iter().chain(edges.iter().flat_map(edge)))
    };
    let mut rivals =
        Vec::from_iter(lexicon.patterns.ids().filter(|&id| lexer.own_starts[id].is_some()));
    rivals.sort_by_key(|&id| Reverse(lexicon.patterns[id].strength()));
    Some(json!({
        "isBytes": lexicon.is_bytes,
        "skipsMark": lexer.packed.skips_mark,
        "start": lexer.start.index(),
        "states": Vec::from_iter(lexer.dfa.states.values().map(state)),
        "patterns": lexicon.patterns.iter().zip(mentions).map(pattern).collect::<Value>(),
        "rivals": rivals.into_iter().map(Id::index).collect::<Value>(),
    }))
}
