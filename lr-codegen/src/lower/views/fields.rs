//! The bindings of each node, and their numbers.

use crate::lower::resolve::{Resolved, ResolvedProduction, Term, TermId};
use crate::lower::tree::{FieldId, NodeId};
use crate::syntax::InnerBinding;
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::id::IdVec;
use lr_core::ordered::{Order, OrderedMap, OrderedSet};
use proc_macro2::Ident;
use syn::ext::IdentExt;

const MAX_FIELDS: u8 = FieldId::HIDDEN.0 - 1;

/// A binding of a node, and all that it binds.
pub struct Bound {
    pub name: Ident,
    /// The name without `r#`.
    pub text: String,
    pub id: FieldId,
    pub uses: Vec<BoundTerm>,
}

pub struct BoundTerm {
    name: Ident,
    pub term: TermId,
    pub site: Site,
    is_in_group: bool,
    /// Whether it stands in a list, or after another binding of its name.
    pub is_repeated: bool,
}

/// Adds the bindings of `production` to the `fields` of its node.
pub fn add(resolved: &Resolved<'_>, production: &ResolvedProduction<'_>, fields: &mut Vec<Bound>) {
    let mut all = Vec::new();
    for (&term, element) in production.terms.iter().zip(&production.written.elements) {
        let mut found = inside(resolved, term, &mut element.inner_bindings.iter());
        if let Some(name) = element.accessor() {
            let site = element.term.site;
            found.push(BoundTerm { name, term, site, is_in_group: false, is_repeated: false });
        }
        follow(&mut all, found);
    }
    for bound in all {
        let text = bound.name.unraw().to_string();
        match fields.iter_mut().find(|field| field.text == text) {
            Some(field) => field.uses.push(bound),
            None => {
                let name = bound.name.clone();
                fields.push(Bound { name, text, id: FieldId::NONE, uses: vec![bound] });
            }
        }
    }
}

/// The bindings inside `term`. `written` gives those that are still to be met, in order.
fn inside(
    resolved: &Resolved<'_>,
    term: TermId,
    written: &mut std::slice::Iter<'_, InnerBinding>,
) -> Vec<BoundTerm> {
    let mut all = Vec::new();
    match &resolved.terms[term] {
        _ if written.len() == 0 => {}
        Term::Bound { inner, .. } => all.extend(written.next().map(|own| BoundTerm {
            name: own.ident.clone(),
            term: *inner,
            site: own.name.site,
            is_in_group: true,
            is_repeated: false,
        })),
        Term::Group(alternatives) => {
            for terms in alternatives {
                let mut own = Vec::new();
                terms.iter().for_each(|&part| follow(&mut own, inside(resolved, part, written)));
                all.append(&mut own);
            }
        }
        Term::List(item, _) => {
            all = inside(resolved, *item, written);
            all.iter_mut().for_each(|bound| bound.is_repeated = true);
        }
        other => all.extend(other.parts().iter().flat_map(|&part| inside(resolved, part, written))),
    }
    all
}

/// Appends the bindings of the `next` part of a sequence to those of the `earlier` parts.
fn follow(earlier: &mut Vec<BoundTerm>, mut next: Vec<BoundTerm>) {
    for bound in &mut next {
        bound.is_repeated |= earlier.iter().any(|own| own.name.unraw() == bound.name.unraw());
    }
    earlier.append(&mut next);
}

/// Numbers the fields, and gives the numbers of the names that are bound in groups.
///
/// A list's rule binds its items before it is known which node they will be in. So such a name has one
/// number in all the nodes: the lowest that is free in each. Those names choose first, so that equal
/// lists mostly get equal numbers, and are one rule, even if their names differ.
pub fn number(
    nodes: &mut IdVec<NodeId, Vec<Bound>>,
    diagnostics: &mut Diagnostics,
) -> OrderedMap<String, FieldId> {
    let is_in_group = |field: &Bound| field.uses.iter().any(|bound| bound.is_in_group);
    // The places of the fields that must share a number.
    let mut classes = Vec::<Vec<(NodeId, usize)>>::new();
    let mut shared = OrderedMap::new();
    for (node, fields) in nodes.iter() {
        for (index, field) in fields.iter().enumerate() {
            let mut class = classes.len();
            if is_in_group(field) {
                class = *shared.entry(field.text.clone()).or_insert(class);
            }
            classes.resize(classes.len().max(class + 1), Vec::new());
            classes[class].push((node, index));
        }
    }
    classes.order_by_key(|class| !is_in_group(&nodes[class[0].0][class[0].1]));
    let mut numbers = OrderedMap::new();
    for class in classes {
        let neighbours = class.iter().flat_map(|&(node, _)| &nodes[node]);
        let taken = OrderedSet::from_iter(neighbours.map(|field| field.id.0));
        let first = &nodes[class[0].0][class[0].1];
        let Some(id) = (1..=MAX_FIELDS).find(|id| !taken.contains(id)).map(FieldId) else {
            let message = format!("a node can have at most {MAX_FIELDS} bindings");
            diagnostics.push(Diagnostic::error(first.uses[0].site, message));
            continue;
        };
        if is_in_group(first) {
            numbers.insert(first.text.clone(), id);
        }
        class.iter().for_each(|&(node, index)| nodes[node][index].id = id);
    }
    numbers
}
