//! What the generated views stand on.

use super::handles::{Element, Node, Token};
use crate::input::text::Slice;
use crate::tables::{FieldId, Shapes};

/// A typed view of a [`Node`]. Each has these methods as its own too, unless a binding has the name.
pub trait View<'t>: Copy {
    /// `str` or `[u8]`.
    type Text: Slice + ?Sized;
    /// The same type with another lifetime.
    type At<'u>: View<'u, Text = Self::Text>;

    /// The view of `node`, if that is of a kind that it has.
    fn cast(node: Node<'t, Self::Text>) -> Option<Self>;

    /// The node under it.
    fn node(self) -> Node<'t, Self::Text>;
}

/// The number of the kind of `node`, if that is of the grammar that has these `shapes`.
pub fn kind_in<X: Slice + ?Sized>(node: Node<'_, X>, shapes: &Shapes) -> Option<u16> {
    core::ptr::eq(node.store.entry.shapes, shapes).then(|| node.store[node.id].kind.0)
}

fn bound<X: Slice + ?Sized>(
    node: Node<'_, X>,
    field: u8,
) -> impl Iterator<Item = Element<'_, X>> + Clone {
    node.children().filter(move |child| child.field() == FieldId(field) && !child.is_missing())
}

pub fn bound_elements<X: Slice + ?Sized>(
    node: Node<'_, X>,
    field: u8,
) -> impl Iterator<Item = Element<'_, X>> + Clone {
    bound(node, field).filter(|child| match child {
        Element::Node(node) => !node.is_error(),
        Element::Token(token) => !token.is_trivia(),
    })
}

pub fn bound_tokens<X: Slice + ?Sized>(
    node: Node<'_, X>,
    field: u8,
) -> impl Iterator<Item = Token<'_, X>> + Clone {
    bound_elements(node, field).filter_map(Element::token)
}

pub fn bound_views<'t, V: View<'t>>(
    node: Node<'t, V::Text>,
    field: u8,
) -> impl Iterator<Item = V> + Clone {
    bound(node, field).filter_map(|child| V::cast(child.node()?))
}

pub fn bound_errors<X: Slice + ?Sized>(
    node: Node<'_, X>,
    field: u8,
) -> impl Iterator<Item = Node<'_, X>> + Clone {
    bound(node, field).filter_map(Element::node)
}

impl<'t, V: View<'t>> From<V> for Element<'t, V::Text> {
    fn from(view: V) -> Self {
        Self::Node(view.node())
    }
}
