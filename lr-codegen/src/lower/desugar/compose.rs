//! Putting shapes together. Each knows its size, so that a limit is met before it is written out.

use crate::lower::semantics::{Build, Shape, ShapeKind};
use crate::lower::tree::{Marking, Part};
use crate::syntax::ClassId;
use lr_core::diagnostic::Site;
use lr_core::grammar::{Priority, Symbol};
use std::rc::Rc;
use std::sync::Arc;

/// A shape with no attributes, and with its sizes worked out from its parts.
fn shape(kind: ShapeKind) -> Rc<Shape> {
    let mut size: usize = 1;
    let mut combinations: usize = 1;
    let mut length: usize = 0;
    match &kind {
        ShapeKind::Symbol(_) => length = 1,
        ShapeKind::Choice(alternatives) => {
            combinations = 0;
            for alternative in alternatives {
                size = size.saturating_add(alternative.size);
                combinations = combinations.saturating_add(alternative.combinations);
                length = length.max(alternative.length.saturating_add(1));
            }
        }
        ShapeKind::Sequence { parts, .. } => {
            for part in parts {
                size = size.saturating_add(part.size);
                combinations = combinations.saturating_mul(part.combinations);
                length = length.saturating_add(part.length);
            }
        }
    }
    Rc::new(Shape {
        kind,
        message: None,
        highlight: None,
        mistake: None,
        size,
        combinations,
        length,
    })
}

pub fn symbol(symbol: Symbol) -> Rc<Shape> {
    shape(ShapeKind::Symbol(symbol))
}

/// `shape` with these attributes before it. The outer message wins, and the inner highlight.
pub fn annotated(
    shape: Rc<Shape>,
    message: Option<Arc<str>>,
    highlight: Option<ClassId>,
) -> Rc<Shape> {
    if message.is_none() && highlight.is_none() {
        return shape;
    }
    let message = message.or(shape.message.clone());
    Rc::new(Shape { message, highlight: shape.highlight.or(highlight), ..Shape::clone(&shape) })
}

pub fn with_mistake(shape: Rc<Shape>, mistake: Option<&(String, Site)>) -> Rc<Shape> {
    let Some((text, site)) = mistake else { return shape };
    let mistake = Some((text.as_str().into(), *site));
    Rc::new(Shape { mistake, ..Shape::clone(&shape) })
}

pub fn choice(mut alternatives: Vec<Rc<Shape>>) -> Rc<Shape> {
    if alternatives.len() == 1 {
        return alternatives.remove(0);
    }
    shape(ShapeKind::Choice(alternatives))
}

pub fn production(
    parts: Vec<Rc<Shape>>,
    build: Build,
    attributes: Priority,
    marking: Marking,
) -> Rc<Shape> {
    shape(ShapeKind::Sequence { parts, build, attributes, marking })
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
