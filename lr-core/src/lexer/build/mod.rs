//! The passes that make a lexer, in order.

mod comments;
mod contextual;
mod expression;
mod fragments;
mod limit;
mod mark;
mod minimal;
mod nfa;
mod overlaps;
mod pack;
mod prefixes;
mod spellings;
mod starts;
mod subsets;
mod texts;
mod together;

pub use prefixes::prefixes;

use super::{ByteSet, Keywords, Lexer};
use crate::automaton::Automaton;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Form, Grammar, Lexicon, Pattern, PatternId};
use crate::ordered::OrderedSet;
use crate::tables::{self, Rows};
use contextual::ContextualStarts;
use expression::Trees;
use limit::TooLarge;
use nfa::Nfa;
use starts::{SideNodes, Starts};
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
    let trees = Trees::new(lexicon, diagnostics)?;
    let built = from_trees(grammar, lexicon, &trees, parser, diagnostics);
    built.map_err(|limit| diagnostics.push(limit.error(lexicon))).ok()
}

fn from_trees(
    grammar: &Grammar,
    lexicon: &Lexicon,
    trees: &Trees,
    parser: Option<(&Automaton, &Rows)>,
    diagnostics: &mut Diagnostics,
) -> Result<Lexer, TooLarge> {
    let patterns = &lexicon.patterns;
    let mut nfa = Nfa::new(&trees.patterns)?;
    let side_nodes = SideNodes::add(grammar, lexicon, trees, &mut nfa)?;
    let mut subsets = Subsets::new(lexicon, &nfa);
    let (contextual, ordinary): (Vec<_>, Vec<_>) =
        patterns.ids().partition(|&id| patterns[id].is_contextual());
    let start = subsets.start(&ordinary)?;
    let texts = Texts::new(&subsets.dfa, start);
    let mut examples = texts.examples(&subsets.dfa, patterns.len());
    texts.add_examples_within_lines(lexicon, &subsets.matches, &mut examples);
    overlaps::report(lexicon, &subsets, &texts, |_, _| Meeting::Always, diagnostics);
    overlaps::report_losers(lexicon, &subsets, &texts, &examples, diagnostics);

    let (keywords, bare) = take_keywords(lexicon, &subsets, ordinary);
    let bare_start = subsets.start(&bare)?;
    let ContextualStarts { each: own_starts, joint_start } =
        ContextualStarts::new(lexicon, &mut subsets)?;
    for (id, own) in contextual.iter().filter_map(|&id| Some((id, own_starts[id].as_ref()?))) {
        examples[id] =
            Texts::new(&subsets.dfa, own.start).examples(&subsets.dfa, patterns.len())[id].take();
    }
    if let Some(((automaton, rows), all)) = parser.zip(joint_start) {
        let mut together = together::Together::new(grammar, automaton, rows);
        let meet = |a: PatternId, b: PatternId| {
            let terminals = patterns[a].terminal().zip(patterns[b].terminal());
            terminals
                .filter(|_| patterns[a].is_contextual() || patterns[b].is_contextual())
                .map_or(Meeting::Never, |(a, b)| together.meeting([a, b]))
        };
        overlaps::report(lexicon, &subsets, &Texts::new(&subsets.dfa, all), meet, diagnostics);
    }
    let mut contested = ByteSet::new(256);
    contextual
        .iter()
        .flat_map(|&id| &own_starts[id])
        .for_each(|own| _ = contested.union(&own.first_bytes));
    let mut starts = Starts::new(lexicon, &mut subsets, own_starts, &side_nodes)?;
    if let Some(layout) = grammar.layout().filter(|_| !starts.skips_line_end(lexicon, &subsets)) {
        let error = Diagnostic::error(
            grammar.terminals[layout.line_end].site,
            "`@line_end` comes from what is skipped, and no `skip` matches a line end",
        );
        diagnostics.push(error.help(r#"skip line ends like other blanks: `skip r"\s+",`"#));
    }
    let (dfa, merged) =
        minimal::minimal(&subsets.dfa, &mut subsets.budget).map_err(|_| TooLarge::Steps(None))?;
    starts.each_mut().for_each(|start| *start = merged[*start]);
    let only_texts = trees.patterns.map(expression::only_text);
    let skips_mark = mark::is_skipped(grammar, lexicon, &only_texts, &dfa, &starts);
    let mut texts = grammar.terminals.map(|_| None);
    for (id, pattern) in patterns.iter() {
        let Some(terminal) = pattern.terminal() else { continue };
        let only = only_texts[id].clone().filter(|_| !pattern.has_function);
        texts[terminal] =
            Some(tables::Texts { only, shortest: examples[id].clone().unwrap_or_default() });
    }
    Ok(Lexer {
        packed: pack::pack(grammar, lexicon, &dfa, &mut starts, &examples, skips_mark),
        dfa,
        start: merged[start],
        own_starts: starts.own.map(|own| own.as_ref().map(|own| own.start)),
        comment_starts: starts.comments,
        contested,
        not_before_starts: starts.not_before,
        bare_start: merged[bare_start],
        keywords,
        examples,
        texts,
    })
}

/// Takes out of `ordinary` the literals whose texts some terminal's expression would match instead.
/// No token's length depends on them. `subsets` must have only the ordinary start.
fn take_keywords(
    lexicon: &Lexicon,
    subsets: &Subsets<'_>,
    mut ordinary: Vec<PatternId>,
) -> (Option<Keywords>, Vec<PatternId>) {
    let patterns = &lexicon.patterns;
    let mut is_covered = patterns.map(|_| true);
    let mut hosts = OrderedSet::new();
    for matches in subsets.matches.values() {
        let is_literal =
            |place: usize| matches.get(place).is_some_and(|&id| patterns[id].is_literal());
        let second = matches
            .get(1)
            .map(|&id| &patterns[id])
            .filter(|pattern| !pattern.has_function && !pattern.depends_on_neighbours());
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
                .filter(|_| {
                    fits && !patterns[id].has_function && !patterns[id].depends_on_neighbours()
                })
                .map(|terminal| (&**text, terminal))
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
