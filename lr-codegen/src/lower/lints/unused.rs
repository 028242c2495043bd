//! Warnings for the rules, terminals, flags and precedence markers that are never used.

use crate::lower::resolve::{Meaning, Names, symbol_names};
use crate::syntax::{Block, DefinitionId, Name, Production};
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
    check_flags(block, diagnostics);
    let mut terminals = Vec::new();
    for terminal in block.terminals.iter().filter(|terminal| !terminal.is_skipped) {
        let Name { text, site } = &terminal.name;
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

fn check_flags(block: &Block, diagnostics: &mut Diagnostics) {
    let productions = || block.definitions.values().flat_map(|rule| &rule.productions);
    for Name { text, site } in &block.flags {
        let mut tested = productions().flat_map(Production::tested_flags);
        let mut settings = productions().flat_map(Production::settings);
        let warning = if !tested.any(|flag| flag.text == *text) {
            Diagnostic::warning(*site, format!("no `#[when]` tests the flag `{text}`"))
        } else if !settings.any(|setting| setting.is_on && setting.flag.text == *text) {
            Diagnostic::warning(*site, format!("the flag `{text}` is never turned on"))
                .help(format!("turn it on where a rule is used, as in `body<+{text}>`"))
        } else {
            continue;
        };
        diagnostics.push(warning);
    }
}
