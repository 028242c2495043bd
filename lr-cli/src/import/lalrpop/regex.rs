//! What must be known of the lexer's regular expressions.

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::{Anchored, MatchKind, util::start};
use regex_syntax::hir::{Hir, HirKind, Repetition};
use std::collections::{BTreeSet, HashSet};

/// The limit on each stage of building the automaton of all the patterns, in bytes.
pub const MAX_SIZE: usize = 1 << 24;

/// Taking the empty text out of an expression can square its length.
const MAX_REWRITTEN: usize = 300;

/// An expression for all the texts of `regex` except the empty one, which lr does not allow.
pub fn without_empty(regex: &str) -> Result<String, String> {
    let tree = regex_syntax::parse(regex).map_err(|error| match error {
        regex_syntax::Error::Parse(error) => {
            format!("invalid regular expression: {}", error.kind())
        }
        regex_syntax::Error::Translate(error) => {
            format!("invalid regular expression: {}", error.kind())
        }
        _ => "invalid regular expression".to_owned(),
    })?;
    if !tree.properties().look_set().is_empty() {
        return Err("a lexer's expression cannot have an anchor or a word boundary".to_owned());
    } else if !may_be_empty(&tree) {
        return Ok(regex.to_owned());
    } else if tree.properties().maximum_len() == Some(0) {
        return Err("this matches only the empty text".to_owned());
    } else if regex.len() > MAX_REWRITTEN {
        return Err(format!("this matches the empty text, and is over {MAX_REWRITTEN} bytes long"));
    }
    let is_list =
        matches!(tree.kind(), HirKind::Repetition(repeated) if !may_be_empty(&repeated.sub));
    let mended = regex.strip_suffix('*').filter(|_| is_list).map(|item| format!("{item}+"));
    Ok(mended.unwrap_or_else(|| nonempty(&tree).map_or_else(String::new, |tree| tree.to_string())))
}

fn may_be_empty(tree: &Hir) -> bool {
    tree.properties().minimum_len() == Some(0)
}

fn nonempty(tree: &Hir) -> Option<Hir> {
    let choices = match tree.kind() {
        _ if !may_be_empty(tree) => return Some(tree.clone()),
        HirKind::Repetition(repeated) => {
            let rest = repeated.with((*repeated.sub).clone());
            let rest =
                Repetition { min: 0, max: repeated.max.map(|max| max.saturating_sub(1)), ..rest };
            vec![Hir::concat(vec![nonempty(&repeated.sub)?, Hir::repetition(rest)])]
        }
        HirKind::Concat(all) => Vec::from_iter((0..all.len()).filter_map(|first| {
            Some(Hir::concat([&[nonempty(&all[first])?], &all[first + 1..]].concat()))
        })),
        other => other.subs().iter().filter_map(nonempty).collect(),
    };
    (!choices.is_empty()).then(|| Hir::alternation(choices))
}

/// For each text, the indices of the `regexes` that match it. Gives none past `MAX_SIZE`.
pub fn contests(regexes: &[&str]) -> Option<BTreeSet<Vec<usize>>> {
    let config = dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
    let config = config.dfa_size_limit(Some(MAX_SIZE)).determinize_size_limit(Some(MAX_SIZE));
    let nfa = thompson::Config::new().which_captures(WhichCaptures::None);
    let dfa = dense::Builder::new()
        .configure(config.accelerate(false))
        .thompson(nfa.nfa_size_limit(Some(MAX_SIZE / 16)))
        .build_many(regexes)
        .ok()?;
    let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).ok()?;
    let bytes =
        Vec::from_iter(dfa.byte_classes().representatives(..).filter_map(|class| class.as_u8()));
    let mut work = vec![start];
    let mut seen = HashSet::from([start]);
    let mut sets = BTreeSet::new();
    while let Some(state) = work.pop() {
        let end = dfa.next_eoi_state(state);
        if dfa.is_match_state(end) {
            let all = (0..dfa.match_len(end)).map(|at| dfa.match_pattern(end, at).as_usize());
            sets.insert(all.collect());
        }
        let next = bytes.iter().map(|&byte| dfa.next_state(state, byte));
        work.extend(next.filter(|&next| seen.insert(next)));
    }
    Some(sets)
}
