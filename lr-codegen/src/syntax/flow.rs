//! Where the arguments of templates go. One that is only compared or passed on is no symbol.

use super::{Block, DefinitionId, Name, Term, TermKind};
use lr_core::ordered::{OrderedMap, OrderedSet};
use rustc_hash::FxHashMap;

/// A template, and the place of one of its parameters.
pub type Slot = (DefinitionId, usize);

#[derive(Default)]
pub struct Flow<'b> {
    /// The parameters that stand as a symbol.
    standing: Vec<Slot>,
    /// From a parameter to those that are passed to it.
    sources: OrderedMap<Slot, Vec<Slot>>,
    /// The names, other than parameters, that are passed to each; or to none, as symbols.
    names: OrderedMap<Option<Slot>, Vec<&'b Name>>,
}

impl<'b> Flow<'b> {
    pub fn new(block: &'b Block) -> Self {
        let (mut flow, mut rules) = (Self::default(), FxHashMap::default());
        for (id, definition) in block.definitions.iter() {
            rules.entry(&definition.name.text).or_insert(id);
        }
        for (id, definition) in block.definitions.iter() {
            let elements = definition.productions.iter().flat_map(|it| &it.elements);
            let mut work: Vec<(&Term, _)> = elements.map(|it| (&it.term, None)).collect();
            while let Some((term, target)) = work.pop() {
                let TermKind::Named(name, arguments) = &term.kind else {
                    work.extend(term.parts().into_iter().map(|part| (part, None)));
                    continue;
                };
                let own = definition.parameters.iter().position(|own| own.text == name.text);
                match (own, target) {
                    (Some(own), Some(to)) => flow.sources.entry(to).or_default().push((id, own)),
                    (Some(own), None) => flow.standing.push((id, own)),
                    (None, _) => flow.names.entry(target).or_default().push(name),
                }
                for (index, argument) in arguments.iter().enumerate() {
                    let fits = |&&id: &&DefinitionId| {
                        block.definitions[id].parameters.len() == arguments.len()
                    };
                    work.push((
                        argument,
                        rules.get(&name.text).filter(fits).map(|&id| (id, index)),
                    ));
                }
            }
        }
        flow
    }

    /// The parameters that stand as a symbol, or are passed on to one that does.
    pub fn symbols(&self) -> OrderedSet<Slot> {
        self.upstream(self.standing.clone())
    }

    /// Each use of a name as a symbol.
    pub fn symbol_names(&self) -> Vec<&'b Name> {
        self.passed_to(self.symbols().into_iter().map(Some).chain([None]))
    }

    /// The names that can come to be the argument in `slot`.
    pub fn arguments(&self, slot: Slot) -> Vec<&'b Name> {
        self.passed_to(self.upstream(vec![slot]).into_iter().map(Some))
    }

    fn passed_to(&self, slots: impl Iterator<Item = Option<Slot>>) -> Vec<&'b Name> {
        slots.filter_map(|slot| self.names.get(&slot)).flatten().copied().collect()
    }

    /// These parameters, and all that are passed on to them.
    fn upstream(&self, mut work: Vec<Slot>) -> OrderedSet<Slot> {
        let mut found = OrderedSet::new();
        while let Some(slot) = work.pop() {
            if found.insert(slot) {
                work.extend(self.sources.get(&slot).into_iter().flatten());
            }
        }
        found
    }
}
