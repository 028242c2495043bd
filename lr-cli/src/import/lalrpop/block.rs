//! The translation as the other commands need it: read by the macro's own reader, and then given
//! back the names of the file.

use super::ast::Terminal;
use super::names::Names;
use lr_codegen::syntax::{Block, Condition, Name, Term, TermKind, TypeSlot};
use std::collections::BTreeMap;

/// Nothing is compiled, so the types and actions go, and with them the need for the added rules.
pub fn restore(block: &mut Block, names: &Names) {
    let spelt = |terminal: &Terminal| match terminal {
        Terminal::Literal(text) => Name::quoted(text),
        Terminal::Regex(text) if text.contains('"') => format!("r#\"{text}\"#"),
        Terminal::Regex(text) => format!("r\"{text}\""),
        Terminal::Bare(name) => name.clone(),
    };
    let terminals = names.terminals.iter().map(|(own, name)| (name.as_str(), spelt(own)));
    let rules = names.rules.iter().map(|(own, name)| (name.as_str(), own.clone()));
    let mut own = BTreeMap::from_iter(terminals.chain(rules).filter(|(_, own)| own != "error"));
    own.insert(&names.recovery, "error".to_owned());
    let rename = |name: &mut Name| {
        name.text = own.get(name.text.as_str()).unwrap_or(&name.text).clone();
    };
    block.terminals.iter_mut().for_each(|terminal| rename(&mut terminal.name));
    let added = [&names.recovery, &names.dropping, &names.unit];
    let all = std::mem::take(&mut block.definitions).into_values();
    block.definitions = all.filter(|rule| !added.contains(&&rule.name.text)).collect();
    for rule in block.definitions.values_mut() {
        rename(&mut rule.name);
        rule.value_type = TypeSlot::Absent;
        for production in &mut rule.productions {
            production.action = None;
            // The translation writes each comparison as a `#[when]` of its own.
            for condition in &mut production.conditions {
                if let Condition::Comparison { text, .. } = condition {
                    rename(text);
                }
            }
            for element in &mut production.elements {
                element.binding = None;
                restore_term(&mut element.term, names, &rename);
            }
        }
    }
}

fn restore_term(term: &mut Term, names: &Names, rename: &impl Fn(&mut Name)) {
    let restore = |term: &mut Term| restore_term(term, names, rename);
    match &mut term.kind {
        TermKind::Named(name, arguments) if name.text == names.dropping => {
            *term = arguments.remove(0);
            restore(term);
        }
        TermKind::Named(name, _) if name.text == names.unit => {
            term.kind = TermKind::Group(vec![vec![]])
        }
        TermKind::Named(name, arguments) => {
            rename(name);
            arguments.iter_mut().for_each(restore);
        }
        TermKind::Group(all) => all.iter_mut().flatten().for_each(restore),
        TermKind::Optional(inner) | TermKind::ZeroOrMore(inner) | TermKind::OneOrMore(inner) => {
            restore(inner)
        }
    }
}
