//! A list whose items bind just one name, in a grammar with a syntax tree.
//!
//! Were the list's rule to bind that name, `(keys:x ",")*` and `(values:x ",")*` would be two rules, and
//! would conflict where both can begin. So the rule only tells the bound parts from the others, and the
//! production that uses the list gives them the name, as it does for `keys:(x ",")*`.

use super::compose::{annotated, choice, marked, production};
use crate::lower::resolve::{Resolved, Term, TermId};
use crate::lower::semantics::{Build, Shape, ShapeKind};
use crate::lower::tree::{Marking, Part};
use crate::lower::views::group_parts;
use std::rc::Rc;

/// The name that is bound inside `list`, if there is just one.
pub fn name<'r>(resolved: &'r Resolved<'_>, list: TermId) -> Option<&'r str> {
    let mut found = None;
    let mut pending = vec![list];
    while let Some(term) = pending.pop() {
        match &resolved.terms[term] {
            Term::Bound { name, .. } if *found.get_or_insert(&**name) != &**name => return None,
            Term::Bound { .. } => {}
            other => pending.extend(other.parts()),
        }
    }
    found
}

/// Whether the bindings inside `list` are on just the parts that a binding of the whole would get.
pub fn is_on_content(resolved: &Resolved<'_>, list: TermId) -> bool {
    agrees(resolved, list, true)
}

/// Whether each part of `term` is bound exactly if it is content. `is_content` says whether a binding
/// of the whole list would reach `term`.
fn agrees(resolved: &Resolved<'_>, term: TermId, is_content: bool) -> bool {
    let inside = |part| agrees(resolved, part, is_content);
    match &resolved.terms[term] {
        Term::Bound { .. } => is_content,
        Term::Marker(_) | Term::Restriction(_) => true,
        Term::Group(alternatives) => alternatives.iter().all(|terms| {
            terms.iter().zip(group_parts(resolved, terms)).all(|(&part, role)| {
                agrees(resolved, part, is_content && matches!(role, Part::Content))
            })
        }),
        Term::Cases(cases) => cases.iter().copied().all(inside),
        Term::List(inner, _)
        | Term::Trailing(inner, _)
        | Term::OrEmpty(inner)
        | Term::Optional(inner)
        | Term::Flagged(inner, _)
        | Term::Annotated(_, inner) => inside(*inner),
        _ => !is_content,
    }
}

/// `item`, in which the bound parts are the content and all others are punctuation.
pub fn without_name(item: &Rc<Shape>) -> Rc<Shape> {
    if !has_binding(item) {
        return marked(vec![item.clone()], Build::Part(0), vec![Part::Punctuation]);
    }
    let shape = match &item.kind {
        ShapeKind::Symbol(_) => unreachable!("only a sequence binds"),
        ShapeKind::Choice(alternatives) => choice(alternatives.iter().map(without_name).collect()),
        ShapeKind::Sequence { parts, build, attributes, marking } => {
            let mut parts = parts.clone();
            let mut roles = vec![Part::Content; parts.len()];
            if !binds(marking) {
                for (part, role) in parts.iter_mut().zip(&mut roles) {
                    match has_binding(part) {
                        true => *part = without_name(part),
                        false => *role = Part::Punctuation,
                    }
                }
            }
            production(parts, build.clone(), *attributes, Marking { node: None, parts: roles })
        }
    };
    annotated(shape, item.message.clone(), item.highlight)
}

fn binds(marking: &Marking) -> bool {
    matches!(*marking.parts, [Part::Field(_)])
}

/// Whether `shape` binds a name. The bindings inside an `#[inline]` rule's node belong to that node,
/// and do not count.
fn has_binding(shape: &Rc<Shape>) -> bool {
    match &shape.kind {
        ShapeKind::Symbol(_) => false,
        ShapeKind::Choice(alternatives) => alternatives.iter().any(has_binding),
        ShapeKind::Sequence { parts, marking, .. } => {
            marking.node.is_none() && (binds(marking) || parts.iter().any(has_binding))
        }
    }
}
