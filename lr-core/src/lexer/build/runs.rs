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
        let [mut contextual, mut ordinary] = [(); 2].map(|()| ClassBytes::empty());
        for (other, tree) in trees.iter().filter(|other| other.0 != id) {
            add_first(
                tree,
                if patterns[other].is_contextual { &mut contextual } else { &mut ordinary },
            );
        }
        if let Some(tree) = cut(&trees[id], false, &contextual, &ordinary) {
            trees[id] = tree;
        }
    }
}

/// `tree` as one of the pieces that it is a run of, if a `contextual` terminal can begin within it.
/// Each alternative of `(\s|#.*)+` is such a piece.
fn cut(
    tree: &Hir,
    is_repeated: bool,
    contextual: &ClassBytes,
    ordinary: &ClassBytes,
) -> Option<Hir> {
    let one = match bare(tree).kind() {
        HirKind::Repetition(Repetition { min: 1, max: None, sub, .. }) => {
            return cut(sub, true, contextual, ordinary);
        }
        HirKind::Alternation(parts) => {
            let cuts = Vec::from_iter(
                parts.iter().map(|part| cut(part, is_repeated, contextual, ordinary)),
            );
            let is_changed = cuts.iter().any(Option::is_some);
            let parts =
                cuts.into_iter().zip(parts).map(|(cut, part)| cut.unwrap_or_else(|| part.clone()));
            return is_changed.then(|| Hir::alternation(parts.collect()));
        }
        HirKind::Class(class) if is_repeated => class.clone(),
        HirKind::Literal(it) if is_repeated && it.0.len() == 1 => {
            Class::Bytes(ClassBytes::new([ClassBytesRange::new(it.0[0], it.0[0])]))
        }
        _ => return None,
    };
    let [contextual, ordinary] = [contextual, ordinary].map(|first| {
        let mut shared = ClassBytes::empty();
        add_first(tree, &mut shared);
        shared.intersect(first);
        shared
    });
    // Another pattern that begins with a blank would be tried in the middle of the run.
    if !ordinary.ranges().is_empty() || contextual.ranges().is_empty() {
        return None;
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
    Some(Hir::concat([Hir::class(one)].into_iter().chain(more).collect()))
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
