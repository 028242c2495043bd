//! The output of resolution: terms, and productions made of terms.

use super::entries::EntryPoint;
use super::flags::{FlagSet, Settings};
use super::names::Names;
use super::parameters::Parameters;
use crate::syntax::{Annotations, Block, Definition, DefinitionId, Marker, Production, Terminal};
use lr_core::diagnostic::Site;
use lr_core::grammar::{RestrictionKind, TerminalId};
use lr_core::id::{IdVec, Interner, define_id};
use std::sync::Arc;

define_id! {
    /// A term. It has a higher id than its parts.
    TermId
}
define_id! {
    /// A production of a rule, or of one instance of a template.
    ResolvedId
}

/// A symbol of a production, with its sugar. Its names are resolved, and its template parameters
/// are replaced. Equal terms have one id, so `x+` is one rule wherever it is written.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term {
    Terminal(TerminalId),
    /// `error` where it is bound, and so has a value.
    BoundError,
    Marker(Marker),
    Restriction(RestrictionKind),
    /// A rule, or a template with its arguments.
    Instance(DefinitionId, Vec<TermId>),
    /// A term with `+flag` or `-flag` among its arguments.
    Flagged(TermId, Settings),
    Group(Vec<Vec<TermId>>),
    /// A group with bindings in its alternatives, each of which is a term here. Those may differ in
    /// type, so its value is a tuple with an `Option` for each.
    Cases(Vec<TermId>),
    /// A part of a group or a list that has a binding.
    Bound {
        name: Arc<str>,
        /// Whether its value counts even if it would not without the binding, as that of `"-"?`.
        is_kept: bool,
        inner: TermId,
    },
    /// A part of a group, with attributes before it.
    Annotated(Annotations, TermId),
    Optional(TermId),
    /// One or more items, with or without a separator.
    List(TermId, Option<TermId>),
    /// A list, then an optional separator.
    Trailing(TermId, TermId),
    /// A list, or nothing.
    OrEmpty(TermId),
    /// A template's argument that is no symbol, and is only compared by `#[when]`.
    Text(String),
    /// A term that has an error, which has been reported.
    Unknown,
}

impl Term {
    pub fn parts(&self) -> Vec<TermId> {
        match *self {
            Self::Instance(_, ref parts) | Self::Cases(ref parts) => parts.clone(),
            Self::Group(ref alternatives) => alternatives.concat(),
            Self::Annotated(_, inner)
            | Self::Flagged(inner, _)
            | Self::Bound { inner, .. }
            | Self::Optional(inner)
            | Self::OrEmpty(inner)
            | Self::List(inner, None) => vec![inner],
            Self::List(item, Some(separator)) | Self::Trailing(item, separator) => {
                vec![item, separator]
            }
            _ => Vec::new(),
        }
    }
}

pub struct TermInfo {
    /// The name of a rule. For any other term, its first use outside a template.
    pub site: Site,
    /// Where messages about a list's productions stand.
    pub list_site: Site,
    /// The number of compound terms in it.
    pub size: usize,
    /// The flags that make a difference to what it derives.
    pub depends_on: FlagSet,
    /// The productions of an instance. It has none if it is never used, or a limit was passed.
    pub productions: Option<Vec<ResolvedId>>,
}

pub struct ResolvedProduction<'a> {
    /// The instance that it belongs to.
    pub rule: TermId,
    pub definition: DefinitionId,
    pub written: &'a Production,
    /// One for each element of `written`.
    pub terms: Vec<TermId>,
}

/// A place where a group with several alternatives is written.
pub struct GroupUse {
    pub group: TermId,
    /// The first symbol of each alternative.
    pub sites: Vec<Site>,
}

pub struct Resolved<'a> {
    pub block: &'a Block,
    pub names: &'a Names<'a>,
    pub parameters: Parameters,
    pub terms: Interner<TermId, Term>,
    pub infos: IdVec<TermId, TermInfo>,
    /// The term of each definition. A template's has unknown arguments.
    pub rules: IdVec<DefinitionId, TermId>,
    pub productions: IdVec<ResolvedId, ResolvedProduction<'a>>,
    pub groups: Vec<GroupUse>,
    pub entries: Vec<EntryPoint>,
}

impl<'a> Resolved<'a> {
    /// The declaration of `terminal`. `error` has none.
    pub fn terminal(&self, terminal: TerminalId) -> Option<&'a Terminal> {
        Some(&self.block.terminals[self.names.declared.binary_search(&terminal).ok()?])
    }

    pub(super) fn terminal_name(&self, terminal: TerminalId) -> &'a str {
        self.terminal(terminal).map_or("error", |own| &own.name.text)
    }

    /// The rule or the template that `term` is an instance of.
    pub fn definition(&self, term: TermId) -> Option<&'a Definition> {
        let Term::Instance(id, _) = self.terms[term] else { return None };
        Some(&self.block.definitions[id])
    }

    /// `term` without the flags that it sets.
    pub fn unflagged(&self, term: TermId) -> TermId {
        if let Term::Flagged(inner, _) = self.terms[term] { inner } else { term }
    }
}
