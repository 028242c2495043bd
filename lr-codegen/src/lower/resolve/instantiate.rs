//! Giving each rule its productions, and each instance of a template that is used.

use super::conditions::{Facts, find_dependencies};
use super::entries::entry_points;
use super::names::Names;
use super::parameters::Parameters;
use super::scope::Scope;
use super::symbols::Resolver;
use super::term::{Resolved, ResolvedProduction, Term, TermId};
use crate::syntax::{Block, DefinitionId};
use crate::tokens::weigh;
use lr_core::diagnostic::{Diagnostics, Site};
use lr_core::ordered::OrderedSet;
use std::collections::VecDeque;

/// A template that passes itself larger arguments in several ways meets this limit.
const MAX_INSTANTIATED: usize = 250_000;

/// About how many tokens the signature of an action's method has.
const ACTION_WEIGHT: usize = 20;

/// Resolves even the rules that are never used, so that their errors are found and their actions
/// are checked. The terms at the sites in `reported` have an error already.
pub fn instantiate<'a>(
    block: &'a Block,
    names: &'a Names<'a>,
    reported: &OrderedSet<Site>,
    diagnostics: &mut Diagnostics,
) -> Resolved<'a> {
    let resolved = Resolved {
        block,
        names,
        parameters: Parameters::new(block, names, diagnostics),
        terms: Default::default(),
        infos: Default::default(),
        rules: Default::default(),
        productions: Default::default(),
        groups: Vec::new(),
        entries: entry_points(block, names, diagnostics),
    };
    let mut resolver = Resolver::new(resolved, reported, diagnostics);
    let mut instances = Instances::default();
    let unknown = resolver.intern(Term::Unknown, block.site);
    for (id, definition) in block.definitions.iter() {
        let arguments = vec![unknown; definition.parameters.len()];
        let rule = resolver.intern(Term::Instance(id, arguments.clone()), definition.name.site);
        resolver.resolved.rules.push(rule);
        if arguments.is_empty() {
            instances.require(&resolver.resolved, rule);
        }
    }
    // This finds the errors of a template that do not depend on its arguments.
    for definition in block.definitions.values().filter(|rule| !rule.parameters.is_empty()) {
        let arguments = &vec![unknown; definition.parameters.len()];
        for production in &definition.productions {
            resolver.elements(production, Scope::new(definition, production, arguments, None));
        }
    }
    while let Some(rule) = instances.queue.pop_front() {
        instances.define(&mut resolver, rule);
    }
    find_dependencies(&mut resolver.resolved);
    resolver.resolved
}

#[derive(Default)]
struct Instances {
    /// The terms that stand in some production.
    required: OrderedSet<TermId>,
    /// The instances among those that have no productions yet.
    queue: VecDeque<TermId>,
    /// About how many tokens the instances of templates have, beside their symbols.
    weight: usize,
}

impl Instances {
    /// Queues the instances that a production with `term` needs.
    fn require(&mut self, resolved: &Resolved<'_>, term: TermId) {
        match &resolved.terms[term] {
            _ if !self.required.insert(term) => {}
            Term::Instance(..) => self.queue.push_back(term),
            other => other.parts().into_iter().for_each(|part| self.require(resolved, part)),
        }
    }

    /// Gives the instance `rule` its productions.
    fn define(&mut self, resolver: &mut Resolver<'_, '_>, rule: TermId) {
        let Term::Instance(id, arguments) = &resolver.resolved.terms[rule].clone() else { return };
        let definition = &resolver.resolved.block.definitions[*id];
        let used_at = (!arguments.is_empty()).then_some(resolver.resolved.infos[rule].site);
        if used_at.is_some_and(|site| !self.may_instantiate(resolver, *id, site)) {
            return;
        }
        let mut productions = Vec::new();
        for written in &definition.productions {
            if (Facts { resolved: &resolver.resolved, instance: rule, flags: None }).keep(written) {
                let scope = Scope::new(definition, written, arguments, used_at);
                let terms = resolver.elements(written, scope);
                terms.iter().for_each(|&term| self.require(&resolver.resolved, term));
                let production = ResolvedProduction { rule, definition: *id, written, terms };
                productions.push(resolver.resolved.productions.push(production));
            }
        }
        resolver.resolved.infos[rule].productions = Some(productions);
    }

    /// Whether there is room for one more instance of `template`, which is used at `site`.
    fn may_instantiate(
        &mut self,
        resolver: &mut Resolver<'_, '_>,
        template: DefinitionId,
        site: Site,
    ) -> bool {
        if self.weight + resolver.in_instances > MAX_INSTANTIATED {
            resolver.report_endless(site, &format!("the instances pass {MAX_INSTANTIATED} tokens"));
        }
        if resolver.diagnostics.is_past_limit() {
            return false;
        }
        for production in &resolver.resolved.block.definitions[template].productions {
            let action = production.action.as_ref();
            self.weight += 1 + action.map_or(0, |body| ACTION_WEIGHT + weigh(body, |_| 1));
        }
        true
    }
}
