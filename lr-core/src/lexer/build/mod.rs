//! The passes that make a lexer, in order.

mod comments;
mod contextual;
mod expression;
mod fragments;
mod keywords;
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

use super::Lexer;
use crate::automaton::Automaton;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Lexicon, PatternId};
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

    let (keywords, bare) = keywords::take_keywords(lexicon, &subsets, ordinary);
    let bare_start = subsets.start(&bare)?;
    let ContextualStarts { each: own_starts, joint_start, contested } =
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
    let mut starts = Starts::new(lexicon, &mut subsets, own_starts, &side_nodes)?;
    if let Some(layout) = grammar.layout().filter(|_| !starts.skips_line_end(lexicon, &subsets)) {
        let message = "`@line_end` comes from what is skipped, and no `skip` matches a line end";
        let error = Diagnostic::error(grammar.terminals[layout.line_end].site, message);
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
