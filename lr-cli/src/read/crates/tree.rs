//! A crate's files, its macro calls, and the names that those could go through.

use super::items::ItemPath;
use lr_core::id::{Id, IdVec, define_id};
use proc_macro2::{Group, Ident};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

define_id! {
    /// A module, or a block that may have items of its own.
    ScopeId
}
define_id! {
    /// A `macro_rules!`.
    MacroId
}

pub struct Crate {
    /// The root and the prelude come first.
    pub(super) scopes: IdVec<ScopeId, Scope>,
    pub(super) macros: IdVec<MacroId, MacroRules>,
    pub(super) externs: BTreeMap<String, Extern>,
    /// In that edition an import, and a path with `::` before it, starts at the root.
    pub(super) is_2015: bool,
    pub files: Vec<CrateFile>,
    pub calls: Vec<Call>,
}

pub struct CrateFile {
    pub real_path: Rc<Path>,
    /// Whether no `#[cfg]` turns its `mod` or `include!` off.
    pub is_on: bool,
}

/// A crate that this one can name.
#[derive(Clone)]
pub enum Extern {
    Lr,
    /// The library of the package with this manifest, whose source is at hand.
    Local(PathBuf),
    /// One from a registry or from git.
    Remote,
}

#[derive(Default)]
pub(super) struct Scope {
    pub parent: Option<ScopeId>,
    pub is_module: bool,
    pub bindings: Vec<Binding>,
}

pub(super) struct Binding {
    /// None for a glob, which binds all that its target has.
    pub name: Option<String>,
    pub target: Target,
    /// Any kind of `pub` counts.
    pub is_public: bool,
    pub is_on: bool,
}

#[derive(Clone)]
pub(super) enum Target {
    Module(ScopeId),
    Macro(MacroId),
    ExternCrate(String),
    Import(Reference),
}

/// A path where it is written.
#[derive(Clone)]
pub(super) struct Reference {
    pub path: ItemPath,
    pub scope: ScopeId,
    /// The last `macro_rules!` in textual scope there.
    pub last_macro: Option<MacroId>,
    /// Whether it is the path of a `use`, and not of a call.
    pub is_import: bool,
}

pub(super) struct MacroRules {
    pub name: String,
    /// The one before it in textual scope.
    pub previous: Option<MacroId>,
    pub is_on: bool,
    /// The macro that it passes all its tokens to, if that is all that it does.
    pub forwards_to: Option<Reference>,
}

#[derive(Clone)]
pub struct Call {
    pub(super) reference: Reference,
    pub real_path: Rc<Path>,
    /// The last name in the macro's path.
    pub name: Ident,
    pub body: Group,
    /// Whether it is in the rules of a `macro_rules!`.
    pub is_in_rules: bool,
    pub off: Off,
}

/// The false `cfg` predicates around some code, as a message shows them.
#[derive(Clone, Default)]
pub struct Off {
    /// One on a `mod` or an `include!` that leads to the code's file.
    pub outside: Option<Rc<str>>,
    /// One in the code's own file.
    pub inside: Option<Rc<str>>,
}

impl Off {
    pub fn is_on(&self) -> bool {
        self.outside.is_none() && self.inside.is_none()
    }
}

impl Scope {
    /// A block inside `parent`.
    pub fn within(parent: ScopeId) -> Self {
        Self { parent: Some(parent), ..Self::default() }
    }
}

impl ScopeId {
    pub(super) fn root() -> Self {
        Self::new(0)
    }

    /// The scope of the names that `extern crate` makes visible in the whole crate.
    pub(super) fn prelude() -> Self {
        Self::new(1)
    }
}

impl Crate {
    pub(super) fn new(externs: BTreeMap<String, Extern>, is_2015: bool) -> Self {
        let outermost = || Scope { is_module: true, ..Scope::default() };
        Self {
            scopes: [outermost(), outermost()].into_iter().collect(),
            macros: IdVec::default(),
            externs,
            is_2015,
            files: Vec::new(),
            calls: Vec::new(),
        }
    }

    /// `scope` and those around it, the innermost first.
    pub(super) fn enclosing(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&inner| self.scopes[inner].parent)
    }

    /// The names that `as` gives.
    pub fn aliases(&self) -> impl Iterator<Item = &str> {
        self.scopes.values().flat_map(|scope| &scope.bindings).filter_map(|binding| {
            let Target::Import(reference) = &binding.target else { return None };
            let name = binding.name.as_ref()?;
            (reference.path.segments.last() != Some(name)).then_some(name.as_str())
        })
    }
}
