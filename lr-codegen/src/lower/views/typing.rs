//! A view for each kind of node and each rule, and the mistakes that leave one without.

use super::marking::{Nodes, Outcome};
use super::naming::{Key, Stem, arguments_name, view_name};
use crate::lower::resolve::{Resolved, ResolvedProduction, TermId};
use crate::lower::tree::{Form, NodeId, View, ViewId, Views};
use crate::syntax::{Definition, Production};
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::id::IdVec;
use lr_core::ordered::{Order, OrderedMap, OrderedSet};

/// The views have no names yet, and their structs no fields.
pub struct Typing {
    pub views: Views,
    pub keys: IdVec<ViewId, Key>,
    /// The view of each rule or instance that has one.
    pub of_rule: IdVec<TermId, Option<ViewId>>,
}

#[derive(Clone, Copy)]
struct Marked<'m> {
    production: &'m ResolvedProduction<'m>,
    outcome: Outcome,
}

pub fn type_nodes(resolved: &Resolved<'_>, nodes: &Nodes, diagnostics: &mut Diagnostics) -> Typing {
    let mut all = Vec::new();
    for &(id, outcome) in &nodes.outcomes {
        all.push(Marked { production: &resolved.productions[id], outcome });
    }
    all.order_by_key(|marked| marked.production.written.site);
    let mut typing = Typing {
        views: Views::default(),
        keys: IdVec::default(),
        of_rule: resolved.terms.map(|_| None),
    };
    let counts = typing.add_structs(resolved, nodes, &all);

    // The instances of a template share a view if their arguments have the same names. The rules with one
    // `#[view]` share that of the first.
    let definitions = &resolved.block.definitions;
    let mut owners = OrderedMap::new();
    let mut rules = OrderedMap::<_, Vec<_>>::new();
    for marked in all {
        let ResolvedProduction { rule, mut definition, .. } = *marked.production;
        if let Some(view) = &definitions[definition].view {
            definition = *owners.entry(view.text.as_str()).or_insert(definition);
        }
        rules.entry((definition, arguments_name(resolved, rule))).or_default().push(marked);
    }
    let mut enums = Vec::new();
    for ((id, arguments), own) in rules {
        let definition = &definitions[id];
        let mut key = Key { stem: Stem::Named(view_name(definition)), arguments };
        if definition.view.is_none() && owners.contains_key(&view_name(definition).as_str()) {
            diagnostics.push(outsider(definition));
            key.stem = Stem::Missing(definition.name.site);
            // Its own node has that name too.
            typing.unname(&own, &Stem::of_rule(definition));
        }
        let view = typing.rule_view(definition, key, &own, nodes, &counts, diagnostics);
        own.iter().for_each(|marked| typing.of_rule[marked.production.rule] = Some(view));
        if let Some(shared) = &definition.view {
            let is_member =
                |rule: &&Definition| rule.view.as_ref().is_some_and(|own| own.text == shared.text);
            let members = definitions.values().filter(is_member);
            typing.views.types[view].docs = members.map(|rule| rule.docs.clone()).collect();
        }
        if matches!(typing.views.types[view].form, Form::Enum(_)) {
            enums.push((view, definition, own));
        }
    }
    for (view, definition, own) in enums {
        let mut variants = Vec::new();
        for Marked { outcome, .. } in own {
            let part = match outcome {
                Outcome::Node(node) => Some(typing.views.nodes[node]),
                Outcome::PassesUp(term) => typing.of_rule[term],
            };
            let variant = part.filter(|&part| part != view).map(|part| (String::new(), part));
            variants.extend(variant.filter(|variant| !variants.contains(variant)));
        }
        typing.views.types[view].form = match *variants {
            [(_, only)] if definition.productions.len() == 1 && definition.view.is_none() => {
                Form::Alias(only)
            }
            _ => Form::Enum(variants),
        };
    }
    typing
}

impl Typing {
    /// Adds a struct for each kind of node, and gives the number of productions that make each without
    /// a `#[node]`.
    fn add_structs(
        &mut self,
        resolved: &Resolved<'_>,
        nodes: &Nodes,
        all: &[Marked<'_>],
    ) -> IdVec<NodeId, usize> {
        let Views { types, nodes: structs, .. } = &mut self.views;
        for (node, key) in nodes.keys.iter() {
            structs
                .push(types.push(View::new(resolved.block.site, Form::Struct(node, Vec::new()))));
            self.keys.push(key.clone());
        }
        let mut counts = structs.map(|_| 0);
        let mut shown_already = OrderedSet::new();
        let mut named = OrderedSet::new();
        for &Marked { production, outcome } in all {
            let Outcome::Node(node) = outcome else { continue };
            let view = &mut types[structs[node]];
            let written = production.written;
            match &written.node {
                Some(name) if named.insert(node) => view.site = name.site,
                None if counts[node] == 0 && !named.contains(&node) => {
                    view.site = resolved.block.definitions[production.definition].name.site;
                }
                _ => {}
            }
            counts[node] += usize::from(written.node.is_none());
            if shown_already.insert((node, written.site)) {
                view.docs.extend(written.docs.clone());
                view.productions.push(shown(written));
            }
        }
        counts
    }

    /// Leaves the nodes of `productions` that have this `stem` without a name, after an error.
    fn unname(&mut self, productions: &[Marked<'_>], stem: &Stem) {
        for Marked { production, outcome } in productions {
            if let Outcome::Node(node) = *outcome
                && let key = &mut self.keys[self.views.nodes[node]]
                && key.stem == *stem
            {
                key.stem = Stem::Missing(production.written.site);
            }
        }
    }

    /// The struct of the rule's own name, if all its productions make that. Other rules may make it too,
    /// but only by a `#[node]`, since `atom` and `Atom` are not meant to be one.
    /// Otherwise a new enum, with no variants yet.
    fn rule_view(
        &mut self,
        definition: &Definition,
        key: Key,
        productions: &[Marked<'_>],
        nodes: &Nodes,
        counts: &IdVec<NodeId, usize>,
        diagnostics: &mut Diagnostics,
    ) -> ViewId {
        let own_node = |marked: &Marked<'_>| match marked.outcome {
            Outcome::Node(node) if nodes.keys[node] == key => Some(node),
            _ => None,
        };
        let is_mixed = definition.view.is_some()
            || productions.iter().any(|marked| own_node(marked).is_none());
        let unnamed = productions.iter().filter(|marked| marked.production.written.node.is_none());
        if let Some(node) = own_node(&productions[0])
            && !is_mixed
            && counts[node] == unnamed.count()
        {
            let docs = &mut self.views.types[self.views.nodes[node]].docs;
            *docs = definition.docs.clone().into_iter().chain(docs.clone()).collect();
            return self.views.nodes[node];
        }
        let mut texts = Vec::new();
        for marked in productions {
            let written = marked.production.written;
            texts.push(shown(written));
            if let Some(node) = own_node(marked).filter(|_| is_mixed && written.node.is_none()) {
                let name = view_name(definition);
                let message = format!("this production needs a name, to be a variant of `{name}`");
                let error = Diagnostic::error(written.site, message);
                diagnostics.push(error.help("put `#[node(Name)]` before it"));
                self.keys[self.views.nodes[node]].stem = Stem::Missing(written.site);
            }
        }
        texts.dedup();
        self.keys.push(key);
        let site = definition.view.as_ref().unwrap_or(&definition.name).site;
        let view = View::new(site, Form::Enum(Vec::new()));
        self.views.types.push(View { docs: definition.docs.clone(), productions: texts, ..view })
    }
}

/// The error for a rule whose view would have the name of one that other rules share.
fn outsider(rule: &Definition) -> Diagnostic {
    let name = view_name(rule);
    let message = format!("the view of this rule would be called `{name}`, as a `#[view]` is");
    let help = format!("put `#[view({name})]` on this rule too, or rename it");
    Diagnostic::error(rule.name.site, message).help(help)
}

/// A view that would hold itself is an error, and is left with no variants.
pub fn refuse_cycles(views: &mut Views, diagnostics: &mut Diagnostics) {
    for id in views.types.ids() {
        if views.types[id].form.parts().into_iter().any(|part| views.reach(part).contains(&id)) {
            let View { name, site, form, .. } = &mut views.types[id];
            let message = format!(
                "the view `{name}` would hold itself, through rules that are only passed up"
            );
            let error = Diagnostic::error(*site, message);
            diagnostics.push(error.help("give one of those productions a `#[node(Name)]`"));
            *form = Form::Enum(Vec::new());
        }
    }
}

/// The symbols of `production`, with their bindings.
fn shown(production: &Production) -> String {
    let elements = production.elements.iter().map(|element| match &element.binding {
        Some(pattern) => format!("{pattern}:{}", element.term),
        None => element.term.to_string(),
    });
    Vec::from_iter(elements).join(" ")
}
