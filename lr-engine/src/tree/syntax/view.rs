//! What the generated views stand on.

use super::handles::{Element, Node, Token};
use crate::input::text::Slice;
use crate::tables::{FieldId, Shapes};

/// A typed view of a [`Node`]. The option `syntax` generates one for each rule and each `#[node]`.
///
/// A view also has `cast` and `node` as methods of its own, unless a binding has taken the name. So
/// you need this trait only then, or in generic code.
pub trait View<'t>: Copy {
    /// The type of the text: `str` or `[u8]`.
    type Text: Slice + ?Sized;
    /// The same type with another lifetime.
    type At<'u>: View<'u, Text = Self::Text>;

    /// Views `node` as this type, or returns `None` if it is another kind of node.
    fn cast(node: Node<'t, Self::Text>) -> Option<Self>;

    /// The untyped node that this is a view of.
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
