//! Matching the patterns against one short text, with no automaton. Lowering asks what a lexer would make of
//! a string before it has become a pattern itself.

use super::expression::{Trees, has};
use crate::diagnostic::Diagnostics;
use crate::grammar::{Lexicon, PatternId};
use crate::id::IdVec;
use crate::lexer::Prefixes;
use regex_syntax::hir::{Class, Hir, HirKind};

/// For each of `texts`, how each pattern matches its beginning. It gives `None` if a pattern has
/// an error.
pub fn prefixes(lexicon: &Lexicon, texts: &[&str]) -> Option<Vec<IdVec<PatternId, Prefixes>>> {
    let trees = Trees::new(lexicon, &mut Diagnostics::default())?;
    let of_pattern = |text: &str, tree: &Hir| {
        let mut may_go_on = false;
        let ends = ends(tree, text, vec![0], &mut may_go_on);
        Prefixes { longest: ends.into_iter().max().unwrap_or(0), may_go_on }
    };
    Some(texts.iter().map(|text| trees.patterns.map(|tree| of_pattern(text, tree))).collect())
}

/// Where the matches of `tree` end that begin at any of `starts`. It sets `may_go_on` if one wants more text.
fn ends(tree: &Hir, text: &str, starts: Vec<usize>, may_go_on: &mut bool) -> Vec<usize> {
    let mut found = Vec::new();
    match tree.kind() {
        _ if starts.is_empty() => {}
        HirKind::Empty | HirKind::Look(_) => return starts,
        HirKind::Capture(capture) => return ends(&capture.sub, text, starts, may_go_on),
        HirKind::Concat(parts) => {
            return parts.iter().fold(starts, |starts, part| ends(part, text, starts, may_go_on));
        }
        HirKind::Literal(literal) => {
            for start in starts {
                let rest = &text.as_bytes()[start..];
                found.extend(rest.starts_with(&literal.0).then_some(start + literal.0.len()));
                *may_go_on |= literal.0.len() > rest.len() && literal.0.starts_with(rest);
            }
        }
        HirKind::Class(class) => {
            for start in starts {
                *may_go_on |= start == text.len();
                found.extend(member(class, text, start).map(|length| start + length));
            }
        }
        HirKind::Alternation(parts) => {
            for part in parts {
                let mut more = ends(part, text, starts.clone(), may_go_on);
                more.retain(|end| !found.contains(end));
                found.append(&mut more);
            }
        }
        HirKind::Repetition(repetition) => {
            // Further rounds than the text has bytes can only match nothing.
            let enough = text.len() as u32 + 1;
            let least = repetition.min.min(enough);
            let mut current = starts;
            for round in 0..=repetition.max.unwrap_or(u32::MAX).min(least + enough) {
                if round > 0 {
                    current = ends(&repetition.sub, text, current, may_go_on);
                }
                if round >= least {
                    current.retain(|end| !found.contains(end));
                    found.extend(&current);
                }
            }
        }
    }
    found
}

/// The length of the character or byte at `start`, if it is in `class`.
fn member(class: &Class, text: &str, start: usize) -> Option<usize> {
    match class {
        Class::Unicode(_) => {
            let next = text.get(start..)?.chars().next()?;
            has(class, next).then(|| next.len_utf8())
        }
        Class::Bytes(class) => {
            let next = text.as_bytes().get(start)?;
            class.iter().any(|range| (range.start()..=range.end()).contains(next)).then_some(1)
        }
    }
}
