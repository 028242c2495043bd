//! Warnings for the rules, terminals and precedence markers that are never used.

use crate::lower::resolve::{Meaning, Names, symbol_names};
use crate::syntax::{Block, DefinitionId, Name};
use lr_core::bitset::BitSet;
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::ordered::OrderedSet;

pub fn check(
    block: &Block,
    names: &Names<'_>,
    reachable: &BitSet<DefinitionId>,
    diagnostics: &mut Diagnostics,
) {
    let mut in_productions = OrderedSet::new();
    let mut in_precs = OrderedSet::new();
    for (id, definition) in block.definitions.iter() {
        if !reachable.contains(id) {
            let message = format!("no entry point leads to the rule `{}`", definition.name.text);
            diagnostics.push(Diagnostic::warning(definition.name.site, message));
        }
        in_productions.extend(symbol_names(definition).iter().map(|name| name.text.as_str()));
        for production in &definition.productions {
            in_precs.extend(production.prec.as_ref().map(|name| name.text.as_str()));
        }
    }
    let mut terminals = Vec::new();
    for Name { text, site } in block.terminals.iter().map(|terminal| &terminal.name) {
        terminals.push(text.as_str());
        if !in_productions.contains(text.as_str()) {
            let message = format!("the terminal `{text}` is in no production");
            diagnostics.push(Diagnostic::warning(*site, message));
        }
    }
    for Name { text, site } in block.levels.iter().flat_map(|level| &level.names) {
        let is_terminal = matches!(names.meaning(text), Some(Meaning::Terminal(_)));
        if !is_terminal && !in_precs.contains(text.as_str()) {
            let spelt = block.dialect.spell(text);
            let message = block.dialect.pick(
                format!("`{text}` is not a terminal, and no `#[prec]` names it"),
                format!("`{spelt}` is in no production, and no `%prec` names it"),
            );
            let warning = Diagnostic::warning(*site, message);
            diagnostics.push_suspect(names.suggest(warning, text, terminals.clone()));
        }
    }
}
