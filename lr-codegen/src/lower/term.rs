//! A term with its names resolved and its template parameters replaced.

use super::semantics::TypeId;
use crate::syntax::{DefinitionId, Marker};
use lr_core::diagnostic::Site;
use lr_core::grammar::TerminalId;
use lr_core::id::define_id;
use std::sync::Arc;

define_id! {
    /// A term.
    TermId
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term {
    Terminal(TerminalId),
    /// `error` where it is bound, and so has a value.
    BoundError,
    Marker(Marker),
    Instance(DefinitionId, Vec<TermId>),
    Group(Vec<Vec<TermId>>),
    /// A part of a group, with a `#[message]` before it. A list of that group is a rule of its own.
    Worded(Arc<str>, TermId),
    Optional(TermId),
    /// One or more items, with or without a separator.
    List(TermId, Option<TermId>),
    /// A list, then an optional separator.
    Trailing(TermId, TermId),
    /// A list, or nothing.
    OrEmpty(TermId),
    /// An argument in quotes that is only compared.
    Flag(String),
    /// What has an error.
    Unknown,
}

pub struct TermInfo {
    pub value: Value,
    /// The first use that the user wrote outside a template.
    pub site: Site,
    pub size: usize,
}

/// What a binding of a term would get.
#[derive(Clone, Copy)]
pub struct Value {
    pub of_type: TypeId,
    /// Whether it counts toward a pass-through or a tuple. `";"?` has a type, yet does not.
    pub counts: bool,
    /// About how many tokens the type has, written out.
    pub size: usize,
}

impl Value {
    pub const NONE: Self = Self { of_type: TypeId::UNIT, counts: false, size: 0 };

    pub fn of(of_type: TypeId) -> Self {
        Self { of_type, counts: true, size: 1 }
    }
}
