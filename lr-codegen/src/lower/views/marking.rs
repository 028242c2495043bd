//! Which node a production makes, and which of the node's bindings each part belongs to.

use super::fields::{self, Bound};
use super::naming::{Key, Stem, arguments_name};
use crate::lower::resolve::{Meaning, Resolved, ResolvedId, ResolvedProduction, Term, TermId};
use crate::lower::tree::{FieldId, Marking, NodeId, Part};
use crate::syntax::{Definition, DefinitionId, Name, NodeName, Production};
use lr_core::diagnostic::Diagnostics;
use lr_core::grammar::TerminalId;
use lr_core::id::{IdVec, Interner};
use lr_core::ordered::{OrderedMap, OrderedSet};
use syn::ext::IdentExt;

pub struct Markings {
    pub productions: IdVec<ResolvedId, Marking>,
    /// The field of each name that is bound in some group.
    group_fields: OrderedMap<String, FieldId>,
}

impl Markings {
    pub fn group_field(&self, name: &str) -> FieldId {
        self.group_fields.get(name).copied().unwrap_or(FieldId::NONE)
    }
}

/// What a production is to the tree.
#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Node(NodeId),
    /// It makes no node, and stands for the node of this rule.
    PassesUp(TermId),
}

#[derive(Default)]
pub struct Nodes {
    pub keys: Interner<NodeId, Key>,
    pub fields: IdVec<NodeId, Vec<Bound>>,
    /// The outcome of each production, unless its rule is like a group.
    pub outcomes: Vec<(ResolvedId, Outcome)>,
}

pub fn mark(resolved: &Resolved<'_>, diagnostics: &mut Diagnostics) -> (Nodes, Markings) {
    let mut nodes = Nodes::default();
    let mut markings = IdVec::<ResolvedId, _>::default();
    for (id, production) in resolved.productions.iter() {
        let ResolvedProduction { rule, definition, written, terms } = production;
        if is_like_group(resolved, *definition) {
            markings.push(Marking { node: None, parts: group_parts(resolved, terms) });
            continue;
        } else if let Some(only) = passed_up(resolved, production) {
            nodes.outcomes.push((id, Outcome::PassesUp(only)));
            markings.push(Marking::default());
            continue;
        }
        let stem = match &written.node {
            Some(NodeName { text, site }) => text.clone().map_or(Stem::Missing(*site), Stem::Named),
            None => Stem::of_rule(&resolved.block.definitions[*definition]),
        };
        let node = nodes.keys.intern(Key { stem, arguments: arguments_name(resolved, *rule) });
        if node == nodes.fields.next_id() {
            nodes.fields.push(Vec::new());
        }
        fields::add(resolved, production, &mut nodes.fields[node]);
        nodes.outcomes.push((id, Outcome::Node(node)));
        markings.push(Marking { node: Some(node), parts: Vec::new() });
    }
    let group_fields = fields::number(&mut nodes.fields, diagnostics);
    for (production, marking) in resolved.productions.values().zip(markings.values_mut()) {
        let Some(node) = marking.node else { continue };
        for element in &production.written.elements {
            let field = element.accessor().and_then(|name| {
                nodes.fields[node].iter().find(|field| name.unraw() == field.text)
            });
            marking.parts.push(Part::Field(field.map_or(FieldId::NONE, |field| field.id)));
        }
    }
    (nodes, Markings { productions: markings, group_fields })
}

/// The one rule that `production` consists of, unless it asks for a node of its own.
fn passed_up(resolved: &Resolved<'_>, production: &ResolvedProduction<'_>) -> Option<TermId> {
    let ResolvedProduction { definition, written, terms, .. } = production;
    let is_symbol = |&index: &usize| {
        !matches!(resolved.terms[terms[index]], Term::Marker(_) | Term::Restriction(_))
    };
    let [only] = *Vec::from_iter((0..terms.len()).filter(is_symbol)) else { return None };
    let rule = resolved.unflagged(terms[only]);
    let Term::Instance(other, _) = resolved.terms[rule] else { return None };
    let is_alone = resolved.block.definitions[*definition].productions.len() == 1;
    let wants_node =
        written.node.is_some() || is_alone && written.elements[only].accessor().is_some();
    (!wants_node && !is_like_group(resolved, other)).then_some(rule)
}

/// An `#[inline]` rule that says nothing of nodes is like a group, unless it only passes rules up.
pub fn is_like_group(resolved: &Resolved<'_>, id: DefinitionId) -> bool {
    let Definition { inline, visibility, view, productions, .. } = &resolved.block.definitions[id];
    let is_plain = |production: &Production| {
        production.node.is_none()
            && production.elements.iter().all(|own| own.accessors().next().is_none())
    };
    let is_rule =
        |name: &Name| matches!(resolved.names.meaning(&name.text), Some(Meaning::Definition(_)));
    let passes_up = |production: &Production| match *Vec::from_iter(production.symbols()) {
        [only] => only.term.name().is_some_and(is_rule),
        _ => false,
    };
    *inline
        && visibility.is_none()
        && view.is_none()
        && productions.iter().all(is_plain)
        && !productions.iter().all(passes_up)
}

/// A binding of a group gets only its most significant parts: the `expr` of `("=" expr)`.
pub fn group_parts(resolved: &Resolved<'_>, terms: &[TermId]) -> Vec<Part> {
    let all = Vec::from_iter(terms.iter().map(|&term| significance(resolved, term)));
    let most = all.iter().max();
    Vec::from_iter(
        all.iter().map(|own| if Some(own) == most { Part::Content } else { Part::Punctuation }),
    )
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Significance {
    /// It is not in the tree.
    Nothing,
    String,
    /// A terminal with a name and no value, or `error`.
    Named,
    Full,
}

/// That of the most significant symbol in `term`, with `#[inline]` rules that are like groups written out.
fn significance(resolved: &Resolved<'_>, term: TermId) -> Significance {
    let mut most = Significance::Nothing;
    let mut pending = vec![term];
    // An `#[inline]` rule may have a list of itself.
    let mut seen = OrderedSet::new();
    while let Some(term) = pending.pop() {
        match &resolved.terms[term] {
            _ if !seen.insert(term) => {}
            Term::Marker(_) | Term::Restriction(_) | Term::Text(_) => {}
            Term::Terminal(id) => most = most.max(of_terminal(resolved, *id)),
            Term::BoundError => most = most.max(Significance::Named),
            Term::Instance(id, _) if is_like_group(resolved, *id) => {
                for &production in resolved.infos[term].productions.iter().flatten() {
                    pending.extend(&resolved.productions[production].terms);
                }
            }
            Term::Instance(..) | Term::Unknown => return Significance::Full,
            group @ (Term::Group(_) | Term::Cases(_)) => pending.extend(group.parts()),
            wrapper => pending.push(wrapper.parts()[0]),
        }
    }
    most
}

fn of_terminal(resolved: &Resolved<'_>, id: TerminalId) -> Significance {
    match resolved.terminal(id) {
        Some(terminal) if terminal.name.is_quoted() => Significance::String,
        Some(terminal) if terminal.has_value() => Significance::Full,
        _ => Significance::Named,
    }
}
