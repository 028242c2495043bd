//! A type for each kind of node and each rule, and the mistakes that leave one without.

use super::marking::{Outcome, Use};
use super::naming::{Key, Stem, is_identifier};
use crate::lower::Lowering;
use crate::lower::casing::camel_case;
use crate::lower::term::{Term, TermId};
use crate::lower::tree::{Form, NodeId, View, ViewId, Views};
use crate::syntax::{DefinitionId, Production};
use lr_core::diagnostic::Diagnostic;
use lr_core::id::IdVec;
use lr_core::ordered::{Order, OrderedMap, OrderedSet};

/// Terminals, skips and nodes are numbered in 16 bits.
const MAX_KINDS: usize = 65_000;

/// The instances of a rule that have one type.
type RuleKey = (DefinitionId, String);

impl Lowering<'_> {
    /// All the shapes must have been marked. The steps are left to be filled in.
    pub(in crate::lower) fn views(&mut self) -> Option<Views> {
        self.check_option()?;
        let mut uses = std::mem::take(&mut self.marks.uses);
        uses.order_by_key(|it| it.written.site);
        let mut rules = OrderedMap::<RuleKey, Vec<&Use<'_>>>::new();
        for it in &uses {
            if let Some(key) = self.rule_key(it.rule) {
                rules.entry(key).or_default().push(it);
            }
        }
        let (mut views, mut keys) = self.structs(&uses);
        let mut counts = views.nodes.map(|_| 0);
        for it in &uses {
            if let Outcome::Node(node) = it.outcome {
                counts[node] += 1;
            }
        }
        let mut of_rule = OrderedMap::new();
        for (key, own) in &rules {
            of_rule.insert(key.clone(), self.rule_view(key, (own, &counts), &mut views, &mut keys));
        }
        let view_of = |this: &Self, term| of_rule.get(&this.rule_key(term)?).copied();
        for (key, own) in &rules {
            let (id, mut variants) = (of_rule[key], Vec::new());
            for it in own {
                let part = match it.outcome {
                    Outcome::Node(node) => Some(views.nodes[node]),
                    Outcome::PassesUp(term) => view_of(self, term),
                };
                variants.extend(part.filter(|&part| part != id && !variants.contains(&part)));
            }
            let is_alone = self.block.definitions[key.0].productions.len() == 1;
            match (&mut views.types[id].form, &*variants) {
                (Form::Struct(..), _) => {}
                (form, &[only]) if is_alone => *form = Form::Alias(only),
                (form, _) => {
                    *form = Form::Enum(variants.into_iter().map(|it| (String::new(), it)).collect())
                }
            }
        }
        self.name_views(&mut views, &keys);
        self.refuse_cycles(&mut views);
        self.type_fields(&mut views, &view_of);
        let rules = Vec::from_iter(self.semantics.entries.values().map(|entry| entry.definition));
        let has_kind = |view: &ViewId| !views.kinds(*view).is_empty();
        views.roots = rules
            .into_iter()
            .map(|id| of_rule.get(&(id, String::new())).copied().filter(has_kind))
            .collect();
        Some(views)
    }

    /// It fails if there is to be no tree.
    fn check_option(&mut self) -> Option<()> {
        let Some(module) = &self.block.options.syntax else {
            let productions = self.block.definitions.values().flat_map(|rule| &rule.productions);
            let first = productions.filter_map(|it| it.node.as_ref()).next()?;
            let error = Diagnostic::error(
                first.site,
                "`#[node]` names a node of the syntax tree, and there is none",
            );
            self.diagnostics.push(error.help("put `#[lr(syntax = view)]` on the `impl`"));
            return None;
        };
        let skips = self.block.lexer.as_ref().map_or(0, |lexer| lexer.skips.len());
        if self.grammar.terminals.len() + skips + self.marks.keys.len() > MAX_KINDS {
            let message =
                format!("a syntax tree can have at most {MAX_KINDS} kinds of token and node");
            self.diagnostics.push_limit(Diagnostic::error(module.site, message));
        } else if !is_identifier(&module.text) {
            self.diagnostics.push(Diagnostic::error(
                module.site,
                format!("`{}` cannot be the name of a module", module.text),
            ));
            return None;
        }
        Some(())
    }

    fn rule_key(&self, rule: TermId) -> Option<RuleKey> {
        let Term::Instance(id, _) = self.terms[rule] else { return None };
        Some((id, self.arguments_name(rule)))
    }

    /// One for each kind of node, and their keys.
    fn structs(&self, uses: &[Use<'_>]) -> (Views, IdVec<ViewId, Key>) {
        let (mut views, mut keys) = (Views::default(), IdVec::default());
        for (node, key) in self.marks.keys.iter() {
            let view = View::new(self.block.site, Form::Struct(node, Vec::new()));
            views.nodes.push(views.types.push(view));
            keys.push(key.clone());
        }
        let (mut seen, mut named) = (OrderedSet::new(), OrderedSet::new());
        for Use { rule, written, outcome } in uses {
            let (Outcome::Node(node), Some((id, _))) = (*outcome, self.rule_key(*rule)) else {
                continue;
            };
            let view = &mut views.types[views.nodes[node]];
            match &written.node {
                Some(name) if named.insert(node) => view.site = name.site,
                None if view.productions.is_empty() => {
                    view.site = self.block.definitions[id].name.site
                }
                _ => {}
            }
            if seen.insert((node, written.site)) {
                view.docs.extend(written.docs.clone());
                view.productions.push(shown(written));
            }
        }
        (views, keys)
    }

    /// The struct of the rule's own name, if all its productions make that and no others do; else a new
    /// type. `counts` has the uses of each node.
    fn rule_view(
        &mut self,
        (id, arguments): &RuleKey,
        (uses, counts): (&[&Use<'_>], &IdVec<NodeId, usize>),
        views: &mut Views,
        keys: &mut IdVec<ViewId, Key>,
    ) -> ViewId {
        let definition = &self.block.definitions[*id];
        let key = Key { stem: Stem::of_rule(definition), arguments: arguments.clone() };
        let is_own = |it: &&Use<'_>| matches!(it.outcome, Outcome::Node(node) if self.marks.keys[node] == key);
        if let (true, Outcome::Node(node)) = (uses.iter().all(is_own), uses[0].outcome)
            && counts[node] == uses.len()
        {
            let docs = &mut views.types[views.nodes[node]].docs;
            *docs = definition.docs.clone().into_iter().chain(docs.clone()).collect();
            return views.nodes[node];
        }
        let is_mixed = !uses.iter().all(is_own);
        for it in
            uses.iter().copied().filter(|it| is_mixed && it.written.node.is_none()).filter(is_own)
        {
            let name = camel_case(&definition.name.text);
            let message = format!("this production needs a name, to be a variant of `{name}`");
            self.diagnostics.push(
                Diagnostic::error(it.written.site, message).help("put `#[node(Name)]` before it"),
            );
            if let Outcome::Node(node) = it.outcome {
                keys[views.nodes[node]].stem = Stem::Missing(it.written.site);
            }
        }
        let mut productions = Vec::from_iter(uses.iter().map(|it| shown(it.written)));
        productions.dedup();
        keys.push(key);
        let view = View::new(definition.name.site, Form::Enum(Vec::new()));
        views.types.push(View { docs: definition.docs.clone(), productions, ..view })
    }

    /// Such a type would hold itself. It is left with no variants.
    fn refuse_cycles(&mut self, views: &mut Views) {
        for id in views.types.ids() {
            if views.types[id].form.parts().into_iter().any(|part| views.reach(part).contains(&id))
            {
                let View { name, site, form, .. } = &mut views.types[id];
                let error = Diagnostic::error(
                    *site,
                    format!(
                        "the view `{name}` would hold itself, through rules that are only passed up"
                    ),
                );
                self.diagnostics
                    .push(error.help("give one of those productions a `#[node(Name)]`"));
                *form = Form::Enum(Vec::new());
            }
        }
    }
}

/// Its symbols, with their bindings.
fn shown(production: &Production) -> String {
    let elements = production.elements.iter().map(|element| match &element.binding {
        Some(pattern) => format!("{pattern}:{}", element.term),
        None => element.term.to_string(),
    });
    Vec::from_iter(elements).join(" ")
}
