//! Warnings about what is a grammar, but hardly the one that was meant.

use crate::syntax::{Block, Production, TermKind};
use lr_core::diagnostic::{Diagnostic, Diagnostics};

/// What tells the name of a closing bracket from that of the opening one.
const PAIRS: [[&str; 2]; 9] = [
    ["\"(", "\")"],
    ["\"[", "\"]"],
    ["\"{", "\"}"],
    ["\"<", "\">"],
    ["LEFT", "RIGHT"],
    ["Left", "Right"],
    ["OPEN", "CLOSE"],
    ["Open", "Close"],
    ["L", "R"],
];

/// How many later productions may be pieces of one.
const MOST_PIECES: usize = 8;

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
            let warning = if production.action.is_some() {
                continue;
            } else if let Some((name, site)) = bindings.find(|it| !it.0.starts_with('_')) {
                Diagnostic::warning(
                    site,
                    format!("`{name}` is bound, but its production has no action"),
                )
            } else if let Some((open, close)) = cut_brackets(&productions[index..]) {
                Diagnostic::warning(
                    production.site,
                    format!("this production opens `{open}`, and a later one has its `{close}`"),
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

/// The bracket that the first of `productions` opens around something, and a later one closes.
fn cut_brackets(productions: &[Production]) -> Option<(&str, String)> {
    let (first, later) = productions.split_first()?;
    let unfinished = later.iter().take(MOST_PIECES - 1).take_while(|it| it.action.is_none());
    let later = &later[..later.len().min(unfinished.count() + 1)];
    names(first).take(first.elements.len().saturating_sub(1)).flatten().find_map(|open| {
        let close = PAIRS.iter().find_map(|[a, b]| Some(b.to_string() + open.strip_prefix(a)?))?;
        let depth = |production| {
            let count = |wanted: &str| names(production).filter(|&it| it == Some(wanted)).count();
            count(open).cmp(&count(&close))
        };
        let closes = |it| depth(it).is_lt() && names(it).last() == Some(Some(&close));
        // A comparison is no bracket.
        let is_operator = open.starts_with("\"<")
            && names(first).all(|it| it.is_some_and(|it| it.starts_with('"')));
        (!is_operator && depth(first).is_gt() && later.iter().any(closes)).then_some((open, close))
    })
}

fn names(production: &Production) -> impl Iterator<Item = Option<&str>> {
    production.elements.iter().map(|element| match &element.term.kind {
        TermKind::Named(name, _) => Some(name.text.as_str()),
        _ => None,
    })
}
