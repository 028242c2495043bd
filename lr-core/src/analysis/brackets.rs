//! The brackets of `#[outside]`. The lexer counts their tokens, so they must come in pairs.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Layout, Production, Symbol, TerminalId, TerminalSet, sign};
use crate::id::IdVec;

/// The unlisted openers that share a listed closer, as `{` does beside `"${" "}"`. They count inside listed
/// brackets, or their closer would end those.
pub fn inner_openers(grammar: &Grammar, layout: &Layout) -> TerminalSet {
    let is_listed = |id| layout.openers.contains(&id) || layout.closers.contains(&id);
    let mut inner = grammar.terminal_set(grammar.terminals.ids().filter(|&id| {
        grammar.base(id) == id && !is_listed(id) && sign(grammar, id).ends_with(['(', '[', '{'])
    }));
    for production in grammar.productions.values().filter(|own| is_sound(own)) {
        let mut unmatched = 0;
        for terminal in production.symbols.iter().rev().filter_map(|symbol| symbol.terminal()) {
            if layout.closers.contains(&terminal) {
                unmatched += 1;
            } else if unmatched == 0 {
                inner.remove(terminal);
            } else if layout.openers.contains(&terminal) || inner.contains(terminal) {
                unmatched -= 1;
            }
        }
    }
    inner
}

/// Warns if the grammar pairs a bracket in one place, and has it alone in another, as a shell has `)`.
pub fn check_pairs(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let Some(layout) = grammar.layout() else { return };
    let productions = || grammar.productions.values().filter(|own| is_sound(own));
    let has = |production: &Production, brackets: &[TerminalId]| {
        brackets.iter().any(|&own| production.symbols.contains(&Symbol::Terminal(own)))
    };
    if !productions().any(|own| has(own, &layout.openers) && has(own, &layout.closers)) {
        return;
    }
    let inner = inner_openers(grammar, layout);
    // How many more brackets each rule opens than it closes. All its productions should agree.
    let mut balances: IdVec<_, Option<i64>> = grammar.rules.map(|_| None);
    let mut is_growing = true;
    while std::mem::take(&mut is_growing) {
        for production in productions() {
            let balance = production.symbols.iter().try_fold(0_i64, |sum, symbol| {
                Some(sum.saturating_add(match *symbol {
                    Symbol::Rule(rule) => balances[rule]?,
                    Symbol::Terminal(own) if layout.closers.contains(&own) => -1,
                    Symbol::Terminal(own) => {
                        (layout.openers.contains(&own) || inner.contains(own)).into()
                    }
                }))
            });
            let Some(balance) = balance else { continue };
            is_growing |= balances[production.rule].is_none();
            if *balances[production.rule].get_or_insert(balance) != balance {
                let rule = &grammar.rules[production.rule];
                let message = format!(
                    "`#[outside]` counts tokens, and `{}` can have one of its brackets without the other",
                    rule.name
                );
                let help = "leave that pair out, and make the line end `#[contextual]`";
                return diagnostics.push(Diagnostic::warning(rule.site, message).help(help));
            }
        }
    }
}

/// Whether `production` is for correct text.
fn is_sound(production: &Production) -> bool {
    production.mistakes.is_empty()
        && !production.symbols.contains(&Symbol::Terminal(TerminalId::ERROR))
}
