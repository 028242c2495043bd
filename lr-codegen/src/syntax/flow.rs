//! Where the arguments of templates go. One that is only compared or passed on is no symbol.

use super::{Block, DefinitionId, Name, Term, TermKind};
use lr_core::ordered::{OrderedMap, OrderedSet};

/// A parameter of a template.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ParameterId {
    pub template: DefinitionId,
    pub index: usize,
}

#[derive(Default)]
pub struct ArgumentFlow<'b> {
    /// The parameters that stand as a symbol.
    used_as_symbols: Vec<ParameterId>,
    /// From a parameter to those that are passed to it.
    sources: OrderedMap<ParameterId, Vec<ParameterId>>,
    /// The names, other than parameters, that are passed to each; or to none, as symbols.
    names: OrderedMap<Option<ParameterId>, Vec<&'b Name>>,
}

impl<'b> ArgumentFlow<'b> {
    pub fn new(block: &'b Block) -> Self {
        let mut flow = Self::default();
        let mut templates = OrderedMap::new();
        for (id, definition) in block.definitions.iter() {
            if !definition.parameters.is_empty() {
                templates.entry(definition.name.text.as_str()).or_insert(id);
            }
        }
        for (id, definition) in block.definitions.iter() {
            // Each term, with the parameter that it is passed to.
            let mut work: Vec<(&Term, Option<ParameterId>)> = Vec::new();
            for production in &definition.productions {
                for element in &production.elements {
                    work.push((&element.term, None));
                }
            }
            while let Some((term, target)) = work.pop() {
                let TermKind::Named(name, arguments) = &term.kind else {
                    work.extend(term.parts().into_iter().map(|part| (part, None)));
                    continue;
                };
                let own = definition.parameters.iter().position(|own| own.text == name.text);
                match (own.map(|index| ParameterId { template: id, index }), target) {
                    (Some(own), Some(to)) => flow.sources.entry(to).or_default().push(own),
                    (Some(own), None) => flow.used_as_symbols.push(own),
                    (None, _) => flow.names.entry(target).or_default().push(name),
                }
                for (index, argument) in arguments.iter().enumerate() {
                    let fits = |&&id: &&DefinitionId| {
                        block.definitions[id].parameters.len() == arguments.len()
                    };
                    let template = templates.get(name.text.as_str()).filter(fits);
                    work.push((
                        argument,
                        template.map(|&template| ParameterId { template, index }),
                    ));
                }
            }
        }
        flow
    }

    /// The parameters that stand as a symbol, or are passed on to one that does.
    pub fn symbols(&self) -> OrderedSet<ParameterId> {
        self.upstream(self.used_as_symbols.clone())
    }

    /// Each use of a name as a symbol.
    pub fn symbol_names(&self) -> Vec<&'b Name> {
        let mut names = self.names.get(&None).cloned().unwrap_or_default();
        names.append(&mut self.passed_to(self.symbols()));
        names
    }

    /// The names that can come to be the argument of `parameter`.
    pub fn arguments(&self, parameter: ParameterId) -> Vec<&'b Name> {
        self.passed_to(self.upstream(vec![parameter]))
    }

    fn passed_to(&self, parameters: OrderedSet<ParameterId>) -> Vec<&'b Name> {
        let mut names = Vec::new();
        for parameter in parameters {
            names.extend_from_slice(self.names.get(&Some(parameter)).map_or(&[], Vec::as_slice));
        }
        names
    }

    /// These parameters, and all that are passed on to them.
    fn upstream(&self, mut work: Vec<ParameterId>) -> OrderedSet<ParameterId> {
        let mut found = OrderedSet::new();
        while let Some(parameter) = work.pop() {
            if found.insert(parameter) {
                work.extend_from_slice(self.sources.get(&parameter).map_or(&[], Vec::as_slice));
            }
        }
        found
    }
}
