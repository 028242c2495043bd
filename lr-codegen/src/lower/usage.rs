//! Which declaration each name in the grammar refers to, and the declarations that none does.

use super::names::{Meaning, Names};
use crate::syntax::{Block, Definition, DefinitionId, Name, Term};
use lr_core::bitset::BitSet;
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::graph;
use lr_core::ordered::Order;
use rustc_hash::FxHashSet;

/// A declared name, and where it is used.
#[derive(Debug)]
pub struct Declaration {
    /// The name.
    pub name: Name,
    /// The rule that it is, if it is one.
    pub definition: Option<DefinitionId>,
    /// Its uses.
    pub uses: Vec<Site>,
}

/// The symbols that `definition` names, its own parameters aside.
fn named(definition: &Definition) -> Vec<&Name> {
    let elements = definition.productions.iter().flat_map(|production| &production.elements);
    let (mut work, mut names): (Vec<&Term>, _) =
        (elements.map(|element| &element.term).collect(), Vec::new());
    while let Some(term) = work.pop() {
        let is_symbol =
            |name: &&Name| definition.parameters.iter().all(|own| own.text != name.text);
        names.extend(term.name().filter(is_symbol));
        work.extend(term.parts());
    }
    names
}

pub struct Usage {
    pub declarations: Vec<Declaration>,
    /// The definitions that an entry point leads to.
    pub reachable: BitSet<DefinitionId>,
}

impl Usage {
    /// Also warns of what is never used.
    pub fn new(block: &Block, names: &Names<'_>, diagnostics: &mut Diagnostics) -> Self {
        let used = block.definitions.map(named);
        let definition = |name: &&Name| match names.meaning(&name.text) {
            Some(Meaning::Definition(id)) => Some(id),
            _ => None,
        };
        let entries =
            block.definitions.ids().filter(|&id| block.definitions[id].visibility.is_some());
        let reachable =
            graph::reachable(used.len(), entries, |id| used[id].iter().filter_map(definition));
        let mut warn = |warning| diagnostics.push(warning);
        for (_, Definition { name, .. }) in
            block.definitions.iter().filter(|(id, _)| !reachable.contains(*id))
        {
            warn(Diagnostic::warning(
                name.site,
                format!("no entry point leads to the rule `{}`", name.text),
            ));
        }

        let in_productions: FxHashSet<_> =
            used.values().flatten().map(|name| name.text.as_str()).collect();
        for Name { text, site } in block.terminals.iter().map(|terminal| &terminal.name) {
            if !in_productions.contains(text.as_str()) {
                warn(Diagnostic::warning(
                    *site,
                    format!("the terminal `{text}` is in no production"),
                ));
            }
        }

        let productions = block.definitions.values().flat_map(|definition| &definition.productions);
        let precs: Vec<_> = productions.filter_map(|production| production.prec.as_ref()).collect();
        let ranked = block.levels.iter().flat_map(|level| &level.names);
        let (ranked, markers): (Vec<_>, Vec<_>) = ranked
            .partition(|name| matches!(names.meaning(&name.text), Some(Meaning::Terminal(_))));
        for Name { text, site } in
            markers.iter().filter(|marker| precs.iter().all(|prec| prec.text != marker.text))
        {
            let warning = Diagnostic::warning(
                *site,
                block.dialect.pick(
                    format!("`{text}` is not a terminal, and no `#[prec]` names it"),
                    format!(
                        "`{}` is in no production, and no `%prec` names it",
                        block.dialect.spell(text)
                    ),
                ),
            );
            diagnostics.push_suspect(names.suggest(
                warning,
                text,
                block.terminals.iter().map(|terminal| terminal.name.text.as_str()),
            ));
        }

        let terminals =
            block.terminals.iter().map(|terminal| &terminal.name).map(|name| (name, None));
        let rules = block.definitions.iter().map(|(id, definition)| (&definition.name, Some(id)));
        let mut declared = Vec::from_iter(
            terminals.chain(rules).chain(markers.into_iter().map(|name| (name, None))),
        );
        declared.order_by_key(|(name, _)| name.text.as_str());
        declared.dedup_by_key(|(name, _)| name.text.as_str());
        let declare = |&(name, definition): &(&Name, _)| Declaration {
            name: name.clone(),
            definition,
            uses: Vec::new(),
        };
        let mut declarations = Vec::from_iter(declared.iter().map(declare));
        let fallbacks: Vec<_> = block
            .terminals
            .iter()
            .filter_map(|terminal| Some(&terminal.fallback.as_ref()?.0))
            .collect();
        for name in used.values().flatten().chain(&precs).chain(&ranked).chain(&fallbacks) {
            if let Ok(index) = declarations.binary_search_by(|it| it.name.text.cmp(&name.text)) {
                declarations[index].uses.push(name.site);
            }
        }
        Self { declarations, reachable }
    }
}
