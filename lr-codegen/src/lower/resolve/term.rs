//! The output of resolution: terms, and productions made of terms.

use super::entries::EntryPoint;
use super::names::Names;
use super::parameters::Parameters;
use crate::syntax::{self, Block, Definition, DefinitionId, Marker, Production, Terminal};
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
    Group(Vec<Vec<TermId>>),
    /// A part of a group, with a `#[message]` before it.
    WithMessage(Arc<str>, TermId),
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
            Self::Instance(_, ref arguments) => arguments.clone(),
            Self::Group(ref alternatives) => alternatives.concat(),
            Self::WithMessage(_, inner)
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

/// Whether to spell the arguments that a template only compares.
#[derive(Clone, Copy, PartialEq)]
pub enum Texts {
    Shown,
    Hidden,
}

impl<'a> Resolved<'a> {
    /// The declaration of `terminal`. `error` has none.
    pub fn terminal(&self, terminal: TerminalId) -> Option<&'a Terminal> {
        Some(&self.block.terminals[self.names.declared.binary_search(&terminal).ok()?])
    }

    fn terminal_name(&self, terminal: TerminalId) -> &'a str {
        self.terminal(terminal).map_or("error", |own| &own.name.text)
    }

    /// The rule or the template that `term` is an instance of.
    pub fn definition(&self, term: TermId) -> Option<&'a Definition> {
        let Term::Instance(id, _) = self.terms[term] else { return None };
        Some(&self.block.definitions[id])
    }

    /// `term` as the user would write it.
    pub fn spell(&self, term: TermId) -> String {
        self.spell_with(term, Texts::Shown)
    }

    pub(super) fn spell_with(&self, term: TermId, texts: Texts) -> String {
        let spell = |term| self.spell_with(term, texts);
        match &self.terms[term] {
            Term::Terminal(id) => self.terminal_name(*id).to_owned(),
            Term::BoundError => "error".to_owned(),
            Term::Marker(marker) => marker.name().to_owned(),
            Term::Restriction(RestrictionKind::SameLine) => syntax::Term::SAME_LINE.to_owned(),
            Term::Restriction(RestrictionKind::Adjacent) => syntax::Term::ADJACENT.to_owned(),
            Term::Restriction(RestrictionKind::Not(terminals)) => {
                let names = terminals.iter().map(|&id| self.terminal_name(id));
                format!("{}({})", syntax::Term::NOT, Vec::from_iter(names).join(", "))
            }
            Term::Text(text) => text.clone(),
            Term::Unknown => "_".to_owned(),
            Term::Instance(id, arguments) => {
                let name = &self.block.definitions[*id].name.text;
                let mut spelt = Vec::new();
                for (index, &argument) in arguments.iter().enumerate() {
                    let is_hidden = texts == Texts::Hidden && self.parameters.is_text(*id, index);
                    spelt.push(if is_hidden { String::new() } else { spell(argument) });
                }
                if spelt.is_empty() {
                    name.clone()
                } else {
                    format!("{name}<{}>", spelt.join(", "))
                }
            }
            Term::Group(alternatives) => {
                let sequence = |terms: &Vec<_>| {
                    Vec::from_iter(terms.iter().map(|&term| spell(term))).join(" ")
                };
                format!("({})", Vec::from_iter(alternatives.iter().map(sequence)).join(" | "))
            }
            // Two lists that differ only in a message can conflict, and the error must tell them apart.
            Term::WithMessage(text, inner) => format!("#[message({text:?})] {}", spell(*inner)),
            Term::Optional(inner) => format!("{}?", spell(*inner)),
            Term::List(item, None) => format!("{}+", spell(*item)),
            Term::List(item, Some(separator)) => {
                format!("sep1<{}, {}>", spell(*item), spell(*separator))
            }
            Term::Trailing(list, _) => spell(*list).replacen("sep1", "sep1_trailing", 1),
            Term::OrEmpty(list) => match self.terms[*list] {
                Term::List(item, None) => format!("{}*", spell(item)),
                _ => spell(*list).replacen("sep1", "sep", 1),
            },
        }
    }
}
