//! Where each declared name is used, and which rules an entry point leads to.

use super::names::{Meaning, Names};
use crate::lower::semantics::Declaration;
use crate::syntax::{Block, Definition, DefinitionId, LayoutEntry, Name};
use lr_core::bitset::BitSet;
use lr_core::graph;
use lr_core::ordered::OrderedMap;

pub struct Usage {
    /// The symbols in the order of their names, and then the flags.
    pub declarations: Vec<Declaration>,
    /// The definitions that an entry point leads to.
    pub reachable: BitSet<DefinitionId>,
}

impl Usage {
    pub fn new(block: &Block, names: &Names<'_>) -> Self {
        let used = block.definitions.map(symbol_names);
        let definition = |name: &&Name| match names.meaning(&name.text) {
            Some(Meaning::Definition(id)) => Some(id),
            _ => None,
        };
        let entries =
            block.definitions.ids().filter(|&id| block.definitions[id].visibility.is_some());
        let reachable =
            graph::reachable(used.len(), entries, |id| used[id].iter().filter_map(definition));

        let mut declared = OrderedMap::new();
        let mut declare = |name: &Name, definition| {
            let declaration = Declaration { name: name.clone(), definition, uses: Vec::new() };
            declared.entry(name.text.clone()).or_insert(declaration);
        };
        let mut uses = used.values().as_slice().concat();
        for terminal in &block.terminals {
            declare(&terminal.name, None);
            uses.extend(terminal.fallback.as_ref().map(|fallback| &fallback.0));
            uses.extend(terminal.layout.iter().flat_map(LayoutEntry::names));
        }
        for (id, definition) in block.definitions.iter() {
            declare(&definition.name, Some(id));
            uses.extend(definition.productions.iter().filter_map(|own| own.prec.as_ref()));
        }
        for name in block.levels.iter().flat_map(|level| &level.names) {
            match names.meaning(&name.text) {
                Some(Meaning::Terminal(_)) => uses.push(name),
                _ => declare(name, None),
            }
        }
        for name in uses {
            if let Some(declaration) = declared.get_mut(&name.text) {
                declaration.uses.push(name.site);
            }
        }
        let mut declarations = Vec::from_iter(declared.into_values());
        declarations.extend(block.flags.iter().map(|flag| flag_declaration(block, flag)));
        Self { declarations, reachable }
    }
}

/// A flag may have the name of a symbol, so it is known here as `+flag`.
fn flag_declaration(block: &Block, flag: &Name) -> Declaration {
    let mut uses = Vec::new();
    for production in block.definitions.values().flat_map(|rule| &rule.productions) {
        let set = production.settings().map(|setting| &setting.flag);
        let all = production.tested_flags().chain(set);
        uses.extend(all.filter(|used| used.text == flag.text).map(|used| used.site));
    }
    let name = Name { text: format!("+{}", flag.text), site: flag.site };
    Declaration { name, definition: None, uses }
}

/// The symbols that `definition` names, its own parameters aside.
pub fn symbol_names(definition: &Definition) -> Vec<&Name> {
    let mut names = Vec::new();
    for production in &definition.productions {
        for element in &production.elements {
            element.term.add_names(&mut names);
        }
    }
    names.retain(|name| !definition.has_parameter(name));
    names
}
