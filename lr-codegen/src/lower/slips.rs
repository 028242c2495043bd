//! Warnings about what is a grammar, but hardly the one that was meant.

use crate::syntax::{Block, Production, TermKind};
use lr_core::diagnostic::{Diagnostic, Diagnostics};

const BRACKETS: [[&str; 2]; 3] = [["\"(\"", "\")\""], ["\"[\"", "\"]\""], ["\"{\"", "\"}\""]];

/// A bare `,` where `","` was meant cuts a production in two. The first half has no action.
pub fn stray_commas(block: &Block, diagnostics: &mut Diagnostics) {
    let is_lr = block.dialect.pick(true, false);
    for productions in block.definitions.values().map(|rule| &rule.productions).filter(|_| is_lr) {
        for (index, production) in productions.iter().enumerate() {
            let next = productions.get(index + 1);
            let mut bindings = production
                .elements
                .iter()
                .filter_map(|it| Some((it.binding.as_ref()?.to_string(), it.term.site)));
            let is_cut = |[open, close]: &[&str; 2]| {
                let depth = |production| count(production, open) - count(production, close);
                depth(production) > 0 && next.is_some_and(|next| depth(next) == -depth(production))
            };
            let warning = if production.action.is_some() {
                continue;
            } else if let Some((name, site)) = bindings.find(|it| !it.0.starts_with('_')) {
                Diagnostic::warning(
                    site,
                    format!("`{name}` is bound, but its production has no action"),
                )
            } else if let Some([open, close]) = BRACKETS.iter().find(|pair| is_cut(pair)) {
                Diagnostic::warning(
                    production.site,
                    format!("this production opens `{open}`, and the next one has its `{close}`"),
                )
            } else {
                continue;
            };
            let help =
                next.map(|_| "a bare `,` ends the production; the terminal is written `\",\"`");
            diagnostics.push_suspect(help.into_iter().fold(warning, Diagnostic::help));
        }
    }
}

fn count(production: &Production, terminal: &str) -> i32 {
    let is_it = |kind: &TermKind| matches!(kind, TermKind::Named(name, _) if name.text == terminal);
    production.elements.iter().map(|element| i32::from(is_it(&element.term.kind))).sum()
}
