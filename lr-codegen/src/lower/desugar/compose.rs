//! Putting shapes together. Each knows its size, so that a limit is met before it is written out.

use crate::lower::semantics::{Build, Shape, ShapeKind};
use crate::lower::tree::{Marking, Part};
use crate::syntax::ClassId;
use lr_core::diagnostic::Site;
use lr_core::grammar::{Priority, Symbol};
use std::rc::Rc;
use std::sync::Arc;

pub fn symbol(symbol: Symbol) -> Rc<Shape> {
    let kind = ShapeKind::Symbol(symbol);
    Rc::new(Shape {
        kind,
        message: None,
        highlight: None,
        mistake: None,
        size: 1,
        combinations: 1,
        length: 1,
    })
}

/// A class that `shape` has already stays, as an inner one does.
pub fn annotated(
    shape: Rc<Shape>,
    message: Option<Arc<str>>,
    highlight: Option<ClassId>,
) -> Rc<Shape> {
    if message.is_none() && highlight.is_none() {
        return shape;
    }
    Rc::new(Shape {
        kind: shape.kind.clone(),
        message: message.or(shape.message.clone()),
        highlight: shape.highlight.or(highlight),
        mistake: shape.mistake.clone(),
        ..*shape
    })
}

pub fn with_mistake(shape: Rc<Shape>, mistake: Option<&(String, Site)>) -> Rc<Shape> {
    let Some((text, site)) = mistake else { return shape };
    let mistake = Some((text.as_str().into(), *site));
    Rc::new(Shape { kind: shape.kind.clone(), message: shape.message.clone(), mistake, ..*shape })
}

fn size(children: &[Rc<Shape>]) -> usize {
    children.iter().fold(1, |size, child| child.size.saturating_add(size))
}

pub fn choice(mut alternatives: Vec<Rc<Shape>>) -> Rc<Shape> {
    if alternatives.len() == 1 {
        return alternatives.remove(0);
    }
    let combinations =
        alternatives.iter().fold(0, |sum, shape| shape.combinations.saturating_add(sum));
    Rc::new(Shape {
        size: size(&alternatives),
        length: alternatives.iter().fold(0, |most, shape| shape.length.saturating_add(1).max(most)),
        combinations,
        message: None,
        highlight: None,
        mistake: None,
        kind: ShapeKind::Choice(alternatives),
    })
}

pub fn production(
    parts: Vec<Rc<Shape>>,
    build: Build,
    attributes: Priority,
    marking: Marking,
) -> Rc<Shape> {
    let combinations =
        parts.iter().fold(1, |product, part| part.combinations.saturating_mul(product));
    Rc::new(Shape {
        size: size(&parts),
        length: parts.iter().fold(0, |sum, part| part.length.saturating_add(sum)),
        combinations,
        message: None,
        highlight: None,
        mistake: None,
        kind: ShapeKind::Sequence { parts, build, attributes, marking },
    })
}

pub fn sequence(parts: Vec<Rc<Shape>>, build: Build) -> Rc<Shape> {
    production(parts, build, Priority::default(), Marking::default())
}

/// A value that is made of no symbols.
pub fn nothing(build: Build) -> Rc<Shape> {
    sequence(Vec::new(), build)
}

/// A sequence that is no node of the syntax tree, but whose parts have roles in it.
pub fn marked(parts: Vec<Rc<Shape>>, build: Build, marks: Vec<Part>) -> Rc<Shape> {
    production(parts, build, Priority::default(), Marking { node: None, parts: marks })
}
