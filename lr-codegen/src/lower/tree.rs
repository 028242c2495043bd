//! The syntax tree, as lowering describes it: how reductions grow it, and the types that it is seen as.

use crate::syntax::ClassId;
use lr_core::bitset::BitSet;
use lr_core::diagnostic::Site;
use lr_core::grammar::{EntryId, ProductionId};
use lr_core::id::{IdVec, define_id};
use proc_macro2::{Ident, TokenStream};

define_id! {
    /// A kind of node.
    NodeId
}
define_id! {
    /// A type in the module of views.
    ViewId
}

/// A binding of a node, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FieldId(pub u8);

impl FieldId {
    /// The field of a child that has no binding.
    pub const NONE: Self = Self(0);
    /// The field of a list's separator, which a binding of the list must not get.
    pub const HIDDEN: Self = Self(u8::MAX);
}

/// The node that a sequence makes, if any, and where its parts go.
#[derive(Clone, Debug, Default)]
pub struct Marking {
    pub node: Option<NodeId>,
    /// The role of each part. Those past the end of this list are [`Part::Content`].
    pub parts: Vec<Part>,
}

#[derive(Clone, Copy, Debug)]
pub enum Part {
    /// It belongs to whatever binds the whole.
    Content,
    /// It does not belong to that binding, as the separator of a list does not.
    Punctuation,
    /// It is a child of a node, and has this binding or [`FieldId::NONE`].
    Field(FieldId),
}

/// The binding that the [`Part::Content`] of a shape gets.
#[derive(Clone, Copy, PartialEq)]
pub enum Tag {
    Field(FieldId),
    /// They are the items of a list. The production that uses the list gives them their binding.
    Item,
}

impl Tag {
    pub fn of_part(self, marking: &Marking, index: usize) -> Self {
        match marking.parts.get(index).unwrap_or(&Part::Content) {
            Part::Content => self,
            Part::Punctuation if matches!(self, Self::Item | Self::Field(FieldId::HIDDEN)) => {
                Self::Field(FieldId::HIDDEN)
            }
            Part::Punctuation => Self::Field(FieldId::NONE),
            Part::Field(field) => Self::Field(*field),
        }
    }

    pub fn field(self) -> FieldId {
        if let Self::Field(field) = self { field } else { FieldId::NONE }
    }
}

/// One of the steps, from left to right, by which a reduction adds to the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Shaping {
    /// The next symbol, and the innermost node that the production makes around it.
    Symbol { field: FieldId, around: Option<NodeId> },
    /// A node begins that is not the production's outermost, or what has a `#[highlight]`.
    Open,
    /// A node ends.
    Close { node: NodeId, field: FieldId, around: Option<NodeId> },
    /// What has this class ends.
    Highlight(ClassId),
}

/// The kind of thing that a binding holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// A token.
    Token,
    /// The node of `error`.
    Error,
    /// A node that has this view.
    View(ViewId),
    /// One thing or another.
    Element,
}

/// An accessor.
#[derive(Debug)]
pub struct Field {
    /// Which it is.
    pub id: FieldId,
    /// The binding.
    pub name: Ident,
    /// What it gives.
    pub item: Item,
    /// Whether it gives any number of those.
    pub is_many: bool,
}

/// The forms of a [`View`].
#[derive(Debug)]
pub enum Form {
    /// The view of one kind of node.
    Struct(NodeId, Vec<Field>),
    /// The view of a rule, with the name and the type of each variant.
    Enum(Vec<(String, ViewId)>),
    /// A rule that is seen as another type.
    Alias(ViewId),
}

/// A type in the module.
#[derive(Debug)]
pub struct View {
    /// Its name.
    pub name: String,
    /// Whether an error has left it without a name of the user's, so that `name` is made up.
    pub is_misnamed: bool,
    /// Where the name comes from.
    pub site: Site,
    /// The user's doc comments.
    pub docs: TokenStream,
    /// The productions that it is made from, as written but without their actions.
    pub productions: Vec<String>,
    /// What it is.
    pub form: Form,
}

impl View {
    /// A view that is yet to be named.
    pub(super) fn new(site: Site, form: Form) -> Self {
        Self {
            name: String::new(),
            is_misnamed: false,
            site,
            docs: TokenStream::new(),
            productions: Vec::new(),
            form,
        }
    }
}

/// All that a syntax tree needs.
#[derive(Debug, Default)]
pub struct Views {
    /// The types.
    pub types: IdVec<ViewId, View>,
    /// The struct of each kind of node.
    pub nodes: IdVec<NodeId, ViewId>,
    /// The view of each entry point, unless errors leave it none.
    pub roots: IdVec<EntryId, Option<ViewId>>,
    /// How reducing by each production adds to the tree.
    pub steps: IdVec<ProductionId, Vec<Shaping>>,
}

impl Views {
    /// The kinds of node that `view` can be cast from, its own first.
    pub fn kinds(&self, view: ViewId) -> Vec<NodeId> {
        let reached = self.reach(view).into_iter();
        reached
            .filter_map(|id| {
                if let Form::Struct(node, _) = self.types[id].form { Some(node) } else { None }
            })
            .collect()
    }

    /// `view`, and the types that it is made of, the nearest first.
    pub(super) fn reach(&self, view: ViewId) -> Vec<ViewId> {
        let mut all = vec![view];
        let mut seen = BitSet::of(self.types.len(), [view]);
        let mut done = 0;
        while let Some(&next) = all.get(done) {
            all.extend(self.types[next].form.parts().into_iter().filter(|&id| seen.insert(id)));
            done += 1;
        }
        all
    }
}

impl Form {
    pub(super) fn parts(&self) -> Vec<ViewId> {
        match self {
            Self::Struct(..) => Vec::new(),
            Self::Enum(variants) => variants.iter().map(|variant| variant.1).collect(),
            Self::Alias(other) => vec![*other],
        }
    }
}
