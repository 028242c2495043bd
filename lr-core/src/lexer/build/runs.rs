//! Keeping skipped blanks from running over a contextual terminal.
//!
//! With `skip r"\s+"`, the longest match at a trailing blank would take the line end too, which is
//! then never seen. So such a run ends before each ASCII character that a contextual terminal can
//! begin with. Where none is expected the next run goes on, and the outcome is the same.

use crate::grammar::{Lexicon, PatternId};
use crate::id::IdVec;
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir, HirKind, Repetition};

pub fn cut_short(lexicon: &Lexicon, trees: &mut IdVec<PatternId, Hir>) {
    let patterns = &lexicon.patterns;
    let is_plain_skip =
        |&id: &PatternId| patterns[id].terminal().is_none() && !patterns[id].has_function;
    for id in patterns.ids().filter(is_plain_skip).filter(|_| lexicon.is_contextual()) {
        let Some(one) = repeated_class(&trees[id]) else { continue };
        let [mut contextual, mut ordinary, mut own] = [(); 3].map(|()| ClassBytes::empty());
        for (other, tree) in trees.iter() {
            let ordinary = if other == id { &mut own } else { &mut ordinary };
            add_first(tree, if patterns[other].is_contextual { &mut contextual } else { ordinary });
        }
        // Another pattern that begins with a blank would be tried in the middle of the run.
        ordinary.intersect(&own);
        contextual.intersect(&own);
        if !ordinary.ranges().is_empty() || contextual.ranges().is_empty() {
            continue;
        }
        let mut rest = one.clone();
        match &mut rest {
            Class::Bytes(rest) => rest.difference(&contextual),
            Class::Unicode(rest) => {
                contextual.to_unicode_class().iter().for_each(|it| rest.difference(it))
            }
        }
        let more = (!rest.is_empty()).then(|| {
            Hir::repetition(Repetition {
                min: 0,
                max: None,
                greedy: true,
                sub: Hir::class(rest).into(),
            })
        });
        trees[id] = Hir::concat([Hir::class(one)].into_iter().chain(more).collect());
    }
}

/// The `C` of `C+`.
fn repeated_class(tree: &Hir) -> Option<Class> {
    let HirKind::Repetition(Repetition { min: 1, max: None, sub, .. }) = bare(tree).kind() else {
        return None;
    };
    match bare(sub).kind() {
        HirKind::Class(class) => Some(class.clone()),
        HirKind::Literal(it) if it.0.len() == 1 => {
            Some(Class::Bytes(ClassBytes::new([ClassBytesRange::new(it.0[0], it.0[0])])))
        }
        _ => None,
    }
}

fn bare(tree: &Hir) -> &Hir {
    if let HirKind::Capture(group) = tree.kind() { bare(&group.sub) } else { tree }
}

/// Adds the ASCII characters that `tree` can begin with.
fn add_first(tree: &Hir, first: &mut ClassBytes) {
    let mut add = |low: u32, high: u32| {
        if low < 0x80 {
            first.push(ClassBytesRange::new(low as u8, high.min(0x7F) as u8));
        }
    };
    match tree.kind() {
        HirKind::Literal(it) => add(it.0[0].into(), it.0[0].into()),
        HirKind::Class(Class::Bytes(it)) => {
            it.iter().for_each(|it| add(it.start().into(), it.end().into()))
        }
        HirKind::Class(Class::Unicode(it)) => {
            it.iter().for_each(|it| add(it.start().into(), it.end().into()))
        }
        HirKind::Concat(parts) => {
            let empty =
                parts.iter().take_while(|part| part.properties().minimum_len() == Some(0)).count();
            parts.iter().take(empty + 1).for_each(|part| add_first(part, first));
        }
        other => other.subs().iter().for_each(|part| add_first(part, first)),
    }
}
