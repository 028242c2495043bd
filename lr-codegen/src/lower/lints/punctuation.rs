//! Punctuation that lr reads otherwise than it was meant: a bare `,`, and peg's `++` and `**`.

use crate::syntax::{Block, DefinitionId, Production, Term, TermKind};
use lr_core::bitset::BitSet;
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::options::Resolve;
use lr_core::ordered::OrderedSet;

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
    if !block.dialect.is_lr() {
        return;
    }
    for productions in block.definitions.values().map(|rule| &rule.productions) {
        for (index, production) in productions.iter().enumerate() {
            let next = productions.get(index + 1);
            let mut bindings = production.elements.iter().flat_map(|element| {
                let own = element.binding.as_ref().map(|own| (own.to_string(), element.term.site));
                let inner = element.inner_bindings.iter();
                own.into_iter().chain(inner.map(|own| (own.name.text.clone(), own.name.site)))
            });
            let warning = if production.action.is_some() {
                continue;
            } else if let Some((name, site)) = bindings
                .find(|binding| !binding.0.starts_with('_') && block.options.syntax.is_none())
            {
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
    let unfinished = later.iter().take(MOST_PIECES - 1).take_while(|piece| piece.action.is_none());
    let later = &later[..later.len().min(unfinished.count() + 1)];
    names(first).take(first.elements.len().saturating_sub(1)).flatten().find_map(|open| {
        let close = PAIRS.iter().find_map(|[a, b]| Some(b.to_string() + open.strip_prefix(a)?))?;
        let depth = |production| {
            let count =
                |wanted: &str| names(production).filter(|&name| name == Some(wanted)).count();
            count(open).cmp(&count(&close))
        };
        let closes = |piece| depth(piece).is_lt() && names(piece).last() == Some(Some(&close));
        // A comparison is no bracket.
        let is_operator = open.starts_with("\"<")
            && names(first).all(|name| name.is_some_and(|name| name.starts_with('"')));
        (!is_operator && depth(first).is_gt() && later.iter().any(closes)).then_some((open, close))
    })
}

fn names(production: &Production) -> impl Iterator<Item = Option<&str>> {
    production.elements.iter().map(|element| match &element.term.kind {
        TermKind::Named(name, _) => Some(name.text.as_str()),
        _ => None,
    })
}

/// peg's `e ++ ","` and `e ** ","` read as a list of lists, which is ambiguous. Gives the sites of
/// those that are errors. Where the conflict may be allowed, or never arise, it only warns.
pub fn peg_lists(
    block: &Block,
    reachable: &BitSet<DefinitionId>,
    diagnostics: &mut Diagnostics,
) -> OrderedSet<Site> {
    let mut refused = OrderedSet::new();
    for (id, rule) in block.definitions.iter() {
        for production in &rule.productions {
            let is_used = reachable.contains(id) && production.conditions.is_empty();
            let mut work =
                vec![Vec::from_iter(production.elements.iter().map(|element| &element.term))];
            while let Some(sequence) = work.pop() {
                for pair in sequence.windows(2) {
                    let Some(message) = peg_list(pair[0], pair[1]) else { continue };
                    // A list of empty lists derives itself, which no option allows.
                    let is_endless = matches!(pair[0].kind, TermKind::ZeroOrMore(_));
                    let list = pair[0].site;
                    if is_used && (is_endless || block.options.resolve == Resolve::Never) {
                        refused.insert(list);
                        diagnostics.push_damage(Diagnostic::error(list, message));
                    } else {
                        diagnostics.push_suspect(Diagnostic::warning(list, message));
                    }
                }
                for term in sequence {
                    match &term.kind {
                        TermKind::Group(all) => work.extend(all.iter().map(Vec::from_iter)),
                        _ => work.extend(term.parts().into_iter().map(|part| vec![part])),
                    }
                }
            }
        }
    }
    refused
}

fn peg_list(list: &Term, separator: &Term) -> Option<String> {
    let (inner, signs, template) = match &list.kind {
        TermKind::OneOrMore(inner) if matches!(inner.kind, TermKind::OneOrMore(_)) => {
            (inner, "++", "sep1")
        }
        TermKind::ZeroOrMore(inner) if matches!(inner.kind, TermKind::ZeroOrMore(_)) => {
            (inner, "**", "sep")
        }
        _ => return None,
    };
    let item = *inner.parts().first()?;
    let meant = format!("{template}<{item}, {separator}>");
    Some(format!("`{signs}` makes a list of lists: for a list with separators, write `{meant}`"))
}
