//! Which node a shape makes, and which of its bindings each part belongs to.

use super::naming::{Key, Stem};
use crate::lower::Lowering;
use crate::lower::names::Meaning;
use crate::lower::term::{Term, TermId};
use crate::lower::tree::{FieldId, Marking, NodeId, Part};
use crate::syntax::{self, Definition, DefinitionId, Element, NodeName, Production};
use crate::tokens::opened;
use lr_core::diagnostic::{Diagnostic, Site};
use lr_core::grammar::TerminalId;
use lr_core::id::{IdVec, Interner};
use proc_macro2::{Ident, TokenTree};
use rustc_hash::FxHashMap;
use syn::ext::IdentExt;

const MAX_FIELDS: usize = FieldId::HIDDEN.0 as usize - 1;

/// A production of a rule or of an instance.
pub struct Use<'a> {
    pub rule: TermId,
    pub written: &'a Production,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Node(NodeId),
    PassesUp(TermId),
}

/// A binding, and each term that it binds: with its place, and the production that it is in.
pub struct Bound {
    pub name: Ident,
    pub terms: Vec<(TermId, Site, usize)>,
}

/// What has been marked so far.
#[derive(Default)]
pub struct Marks<'a> {
    pub(super) keys: Interner<NodeId, Key>,
    pub(super) fields: IdVec<NodeId, Vec<Bound>>,
    pub(super) uses: Vec<Use<'a>>,
    /// The productions of each `#[inline]` rule that is like a group.
    pub(super) groups: FxHashMap<TermId, Vec<Vec<TermId>>>,
}

/// The name that `element` is bound to, if its pattern is just that.
pub fn accessor(element: &Element) -> Option<Ident> {
    match opened(element.binding.as_ref()?).as_slice() {
        [TokenTree::Ident(name)] | [TokenTree::Ident(_), TokenTree::Ident(name)] if name != "_" => {
            Some(name.clone())
        }
        _ => None,
    }
}

impl<'a> Lowering<'a> {
    fn has_tree(&self) -> bool {
        self.block.options.syntax.is_some()
    }

    /// An `#[inline]` rule that says nothing of nodes is like a group, unless it only passes rules up.
    pub(super) fn is_like_group(&self, id: DefinitionId) -> bool {
        let Definition { inline, visibility, productions, .. } = &self.block.definitions[id];
        let is_plain = |it: &Production| {
            it.node.is_none() && it.elements.iter().all(|it| accessor(it).is_none())
        };
        let is_rule = |name: &syntax::Name| {
            matches!(self.names.meaning(&name.text), Some(Meaning::Definition(_)))
        };
        let passes_up = |it: &Production| matches!(&*it.elements, [only] if only.term.name().is_some_and(is_rule));
        *inline
            && visibility.is_none()
            && productions.iter().all(is_plain)
            && !productions.iter().all(passes_up)
    }

    /// Of the `written` production of the `rule` that is defined by `id`, whose elements are these `terms`.
    pub(in crate::lower) fn mark_production(
        &mut self,
        (rule, id): (TermId, DefinitionId),
        written: &'a Production,
        terms: &[TermId],
    ) -> Marking {
        if !self.has_tree() {
            return Marking::default();
        } else if self.is_like_group(id) {
            self.marks.groups.entry(rule).or_default().push(terms.to_vec());
            return self.mark_group(terms);
        }
        let definition = &self.block.definitions[id];
        let mut symbols = terms
            .iter()
            .zip(&written.elements)
            .filter(|it| !matches!(self.terms[*it.0], Term::Marker(_)));
        if let (None, Some((&only, element)), None) =
            (&written.node, symbols.next(), symbols.next())
            && matches!(self.terms[only], Term::Instance(other, _) if !self.is_like_group(other))
            && (definition.productions.len() > 1 || accessor(element).is_none())
        {
            self.marks.uses.push(Use { rule, written, outcome: Outcome::PassesUp(only) });
            return Marking::default();
        }
        let stem = match &written.node {
            Some(NodeName { text, site }) => text.clone().map_or(Stem::Missing(*site), Stem::Named),
            None => Stem::of_rule(definition),
        };
        let key = Key { stem, arguments: self.arguments_name(rule) };
        let node = self.marks.keys.intern(key);
        if node == self.marks.fields.next_id() {
            self.marks.fields.push(Vec::new());
        }
        let parts = terms
            .iter()
            .zip(&written.elements)
            .map(|(&term, element)| Part::Own(self.field(node, term, element)));
        let parts = parts.collect();
        self.marks.uses.push(Use { rule, written, outcome: Outcome::Node(node) });
        Marking { node: Some(node), parts }
    }

    fn field(&mut self, node: NodeId, term: TermId, element: &Element) -> FieldId {
        let Some(name) = accessor(element) else { return FieldId::NONE };
        let (fields, site) = (&mut self.marks.fields[node], element.term.site);
        let index = fields
            .iter()
            .position(|field| field.name.unraw() == name.unraw())
            .unwrap_or(fields.len());
        if index == MAX_FIELDS {
            self.diagnostics.push(Diagnostic::error(
                site,
                format!("a node can have at most {MAX_FIELDS} bindings"),
            ));
            return FieldId::NONE;
        }
        fields.extend((index == fields.len()).then_some(Bound { name, terms: Vec::new() }));
        fields[index].terms.push((term, site, self.marks.uses.len()));
        FieldId(index as u8 + 1)
    }

    /// The chief parts of a group are those that say most.
    pub(in crate::lower) fn mark_group(&self, terms: &[TermId]) -> Marking {
        let weights =
            Vec::from_iter(terms.iter().filter(|_| self.has_tree()).map(|&term| self.weight(term)));
        let most = weights.iter().max();
        let parts = weights
            .iter()
            .map(|weight| if Some(weight) == most { Part::Chief } else { Part::Minor });
        Marking { node: None, parts: parts.collect() }
    }

    fn weight(&self, term: TermId) -> Weight {
        let is_string =
            |element: &Element| element.term.name().is_some_and(syntax::Name::is_quoted);
        match &self.terms[term] {
            Term::Marker(_) | Term::Flag(_) => Weight::Nothing,
            Term::Terminal(TerminalId::ERROR) | Term::BoundError => Weight::Named,
            Term::Terminal(id) => match &self.grammar.terminals[*id] {
                terminal if terminal.is_quoted() => Weight::String,
                terminal if terminal.has_value => Weight::Full,
                _ => Weight::Named,
            },
            Term::Instance(id, _) if self.is_like_group(*id) => {
                let mut elements =
                    self.block.definitions[*id].productions.iter().flat_map(|it| &it.elements);
                if elements.all(is_string) { Weight::String } else { Weight::Full }
            }
            Term::Instance(..) | Term::Unknown => Weight::Full,
            Term::Group(all) => {
                all.iter().flatten().map(|&it| self.weight(it)).max().unwrap_or(Weight::Nothing)
            }
            Term::Worded(_, inner)
            | Term::Optional(inner)
            | Term::List(inner, _)
            | Term::Trailing(inner, _)
            | Term::OrEmpty(inner) => self.weight(*inner),
        }
    }
}

/// How much a part says.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    Nothing,
    String,
    /// A terminal with a name and no value, or `error`.
    Named,
    Full,
}
