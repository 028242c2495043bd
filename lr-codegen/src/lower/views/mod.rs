//! With `#[lr(syntax = …)]`: the nodes that productions make, and the types that they are seen as.
//!
//! `marking` says, as each shape is built, which node it is and where its parts go. Once all are known,
//! `typing` names the views, and `content` finds out what each binding holds.

mod content;
mod marking;
mod naming;
mod typing;

pub use marking::{Marking, Marks, Part, Tag, accessor};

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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FieldId(pub u8);

impl FieldId {
    /// What is not bound.
    pub const NONE: Self = Self(0);
    /// What stands in a list and is no item, so that no binding of the list gets it.
    pub const HIDDEN: Self = Self(u8::MAX);
}

/// One of the steps, from left to right, by which a reduction adds to the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shaping {
    /// The next symbol.
    Symbol(FieldId),
    /// A node begins that is not the production's outermost.
    Open,
    /// A node ends.
    Close(NodeId, FieldId),
}

/// What a binding holds one or more of.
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
    /// That of one kind of node.
    Struct(NodeId, Vec<Field>),
    /// That of a rule, with the name and the type of each variant.
    Enum(Vec<(String, ViewId)>),
    /// A rule that is seen as another type.
    Alias(ViewId),
}

/// A type in the module.
#[derive(Debug)]
pub struct View {
    /// Its name.
    pub name: String,
    /// Where that comes from.
    pub site: Site,
    /// The user's doc comments.
    pub docs: TokenStream,
    /// As written, without their actions.
    pub productions: Vec<String>,
    /// What it is.
    pub form: Form,
}

/// All that a syntax tree needs.
#[derive(Debug, Default)]
pub struct Views {
    /// The types.
    pub types: IdVec<ViewId, View>,
    /// The struct of each kind of node.
    pub nodes: IdVec<NodeId, ViewId>,
    /// That of each entry point, unless errors leave it none.
    pub roots: IdVec<EntryId, Option<ViewId>>,
    /// Those of each production.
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
    fn reach(&self, view: ViewId) -> Vec<ViewId> {
        let (mut all, mut seen, mut done) =
            (vec![view], rustc_hash::FxHashSet::from_iter([view]), 0);
        while let Some(&next) = all.get(done) {
            all.extend(self.types[next].form.parts().into_iter().filter(|&id| seen.insert(id)));
            done += 1;
        }
        all
    }
}

impl Form {
    fn parts(&self) -> Vec<ViewId> {
        match self {
            Self::Struct(..) => Vec::new(),
            Self::Enum(variants) => variants.iter().map(|variant| variant.1).collect(),
            Self::Alias(other) => vec![*other],
        }
    }
}
