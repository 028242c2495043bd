//! Choosing the literals that the scanner finds by a look-up, once an expression has matched them.

use super::subsets::Subsets;
use crate::grammar::{Context, Form, Lexicon, Pattern, PatternId};
use crate::lexer::Keywords;
use crate::ordered::OrderedSet;

/// Takes out of `ordinary` the literals whose texts some terminal's expression would match instead.
/// No token's length depends on them. `subsets` must have only the ordinary start.
pub fn take_keywords(
    lexicon: &Lexicon,
    subsets: &Subsets<'_>,
    mut ordinary: Vec<PatternId>,
) -> (Option<Keywords>, Vec<PatternId>) {
    let patterns = &lexicon.patterns;
    // The look-up of a keyword calls no function, and sees no text but the token's own.
    let is_plain = |pattern: &Pattern| {
        let Context { is_line_start, not_before, .. } = &pattern.context;
        !pattern.has_function && !is_line_start && not_before.is_none()
    };
    let mut is_covered = patterns.map(|_| true);
    let mut hosts = OrderedSet::new();
    for matches in subsets.matches.values() {
        let is_literal =
            |place: usize| matches.get(place).is_some_and(|&id| patterns[id].is_literal());
        let second = matches.get(1).map(|&id| &patterns[id]).filter(|second| is_plain(second));
        match second.filter(|_| is_literal(0) && !is_literal(1)).and_then(Pattern::terminal) {
            Some(host) => _ = hosts.insert(host),
            None => matches.iter().for_each(|&id| is_covered[id] = false),
        }
    }
    let keyword = |id: PatternId, wanted: bool| match &patterns[id].form {
        Form::Literal { text, ignores_case } if *ignores_case == wanted && is_covered[id] => {
            let fits = text.is_ascii() && text.len() <= Keywords::MAX_LENGTH;
            let terminal = patterns[id].terminal().filter(|_| fits && is_plain(&patterns[id]))?;
            Some((&**text, terminal))
        }
        _ => None,
    };
    let [exact, folded] = [false, true]
        .map(|case| Vec::from_iter(ordinary.iter().filter_map(|&id| keyword(id, case))));
    let ignores_case = folded.len() > exact.len();
    let keywords = Keywords::new(if ignores_case { &folded } else { &exact }, hosts, ignores_case);
    ordinary.retain(|&id| keywords.is_none() || keyword(id, ignores_case).is_none());
    (keywords, ordinary)
}
