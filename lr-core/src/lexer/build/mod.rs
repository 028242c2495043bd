//! The passes that make a lexer, in order.

mod expression;
mod limit;
mod minimal;
mod nfa;
mod overlaps;
mod pack;
mod runs;
mod subsets;
mod texts;
mod together;

use super::{ByteSet, DfaStateId, Keywords, Lexer};
use crate::automaton::Automaton;
use crate::diagnostic::Diagnostics;
use crate::grammar::{Form, Grammar, Lexicon, Pattern, PatternId};
use crate::id::IdVec;
use crate::ordered::OrderedSet;
use crate::tables::Rows;
use limit::TooLarge;
use nfa::Nfa;
use subsets::Subsets;
use texts::Texts;
use together::Meeting;

/// The lexer of `grammar`, if it has one. The `parser` says which terminals are expected together.
pub(crate) fn build(
    grammar: &Grammar,
    parser: Option<(&Automaton, &Rows)>,
    diagnostics: &mut Diagnostics,
) -> Option<Lexer> {
    let lexicon = grammar.lexicon.as_deref()?;
    let trees = lexicon.patterns.values().map(|pattern| {
        expression::tree(pattern, lexicon.is_bytes).map_err(|error| diagnostics.push(error)).ok()
    });
    let mut trees = Vec::from_iter(trees).into_iter().collect::<Option<IdVec<_, _>>>()?;
    runs::cut_short(lexicon, &mut trees);
    let built = Nfa::new(&trees).and_then(|nfa| {
        from_nfa(grammar, lexicon, Subsets::new(lexicon, &nfa), parser, diagnostics)
    });
    built.map_err(|limit| diagnostics.push(limit.error(lexicon))).ok()
}

fn from_nfa(
    grammar: &Grammar,
    lexicon: &Lexicon,
    mut subsets: Subsets<'_>,
    parser: Option<(&Automaton, &Rows)>,
    diagnostics: &mut Diagnostics,
) -> Result<Lexer, TooLarge> {
    let patterns = &lexicon.patterns;
    let (contextual, ordinary): (Vec<_>, Vec<_>) =
        patterns.ids().partition(|&id| patterns[id].is_contextual);
    let start = subsets.start(&ordinary)?;
    let texts = Texts::new(&subsets.dfa, start);
    let mut examples = texts.examples(&subsets.dfa, patterns.len());
    overlaps::report(lexicon, &subsets, &texts, |_, _| Meeting::Always, diagnostics);
    overlaps::report_losers(lexicon, &subsets, &texts, &examples, diagnostics);

    let (keywords, bare) = take_keywords(lexicon, &subsets, ordinary);
    let bare_start = subsets.start(&bare)?;
    let own_starts = own_starts(lexicon, &contextual, &mut subsets)?;
    for (id, start) in contextual.iter().filter_map(|&id| Some((id, own_starts[id]?))) {
        examples[id] =
            Texts::new(&subsets.dfa, start).examples(&subsets.dfa, patterns.len())[id].take();
    }
    if let Some((automaton, rows)) = parser.filter(|_| !contextual.is_empty()) {
        let rivals = Vec::from_iter(patterns.ids().filter(|&id| own_starts[id].is_some()));
        let all = subsets.start(&rivals)?;
        let mut together = together::Together::new(grammar, automaton, rows);
        let meet = |a: PatternId, b: PatternId| {
            let terminals = patterns[a].terminal().zip(patterns[b].terminal());
            terminals
                .filter(|_| patterns[a].is_contextual || patterns[b].is_contextual)
                .map_or(Meeting::Never, |(a, b)| together.meeting([a, b]))
        };
        overlaps::report(lexicon, &subsets, &Texts::new(&subsets.dfa, all), meet, diagnostics);
    }

    let (dfa, merged) =
        minimal::minimal(&subsets.dfa, &mut subsets.budget).map_err(|_| TooLarge::Steps(None))?;
    let (start, bare_start) = (merged[start], merged[bare_start]);
    let own_starts = own_starts.map(|own| own.map(|state| merged[state]));
    let packed = pack::pack(lexicon, &dfa, start, &own_starts, &examples);
    Ok(Lexer { dfa, start, own_starts, bare_start, keywords, examples, packed })
}

/// A start for each contextual pattern, and for each terminal that can begin as one of them does.
fn own_starts(
    lexicon: &Lexicon,
    contextual: &[PatternId],
    subsets: &mut Subsets<'_>,
) -> Result<IdVec<PatternId, Option<DfaStateId>>, TooLarge> {
    let (mut starts, mut contested) = (lexicon.patterns.map(|_| None), ByteSet::new(256));
    contextual.iter().for_each(|&id| _ = contested.union(&subsets.first_bytes(id)));
    for (id, pattern) in lexicon.patterns.iter().filter(|_| !contextual.is_empty()) {
        if pattern.terminal().is_some()
            && !subsets.first_bytes(id).intersection(&contested).is_empty()
        {
            starts[id] = Some(subsets.start(&[id])?);
        }
    }
    Ok(starts)
}

/// Takes out of `ordinary` the literals whose texts some terminal's expression would match instead.
/// No token's length depends on them. `subsets` must have only the ordinary start.
fn take_keywords(
    lexicon: &Lexicon,
    subsets: &Subsets<'_>,
    mut ordinary: Vec<PatternId>,
) -> (Option<Keywords>, Vec<PatternId>) {
    let patterns = &lexicon.patterns;
    let (mut is_covered, mut hosts) = (patterns.map(|_| true), OrderedSet::new());
    for matches in subsets.matches.values() {
        let is_literal =
            |place: usize| matches.get(place).is_some_and(|&id| patterns[id].is_literal());
        let second = matches.get(1).map(|&id| &patterns[id]).filter(|it| !it.has_function);
        match second.filter(|_| is_literal(0) && !is_literal(1)).and_then(Pattern::terminal) {
            Some(host) => _ = hosts.insert(host),
            None => matches.iter().for_each(|&id| is_covered[id] = false),
        }
    }
    let keyword = |id: PatternId, wanted: bool| match &patterns[id].form {
        Form::Literal { text, ignores_case } if *ignores_case == wanted && is_covered[id] => {
            let fits = text.is_ascii() && text.len() <= Keywords::MAX_LENGTH;
            patterns[id]
                .terminal()
                .filter(|_| fits && !patterns[id].has_function)
                .map(|it| (&**text, it))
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
