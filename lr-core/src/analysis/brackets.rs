//! The brackets of `#[outside]`. The lexer counts their tokens, so they must come in pairs.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Layout, Production, Symbol, TerminalId, sign};
use crate::id::IdVec;

/// Every choice among so many unlisted openers is tried.
const MAX_CANDIDATES: usize = 6;

/// The unlisted openers that share a listed closer, as `{` does beside `"${" "}"`. They count inside listed
/// brackets, or their closer would end those. There is no answer if no such openers pair all the closers.
pub fn inner_openers(grammar: &Grammar, layout: &Layout) -> Option<Vec<TerminalId>> {
    let is_candidate = |&id: &TerminalId| {
        let shares = |[opener, closer]: [char; 2]| {
            sign(grammar, id).contains(opener)
                && layout.closers.iter().any(|&own| sign(grammar, own).starts_with(closer))
        };
        grammar.base(id) == id
            && !layout.openers.contains(&id)
            && !layout.closers.contains(&id)
            && [['(', ')'], ['[', ']'], ['{', '}']].into_iter().any(shares)
    };
    let candidates = grammar.terminals.ids().filter(is_candidate).take(MAX_CANDIDATES);
    let candidates = Vec::from_iter(candidates);
    (0..1_usize << candidates.len()).find_map(|choice| {
        let chosen = (0..candidates.len()).filter(|index| choice >> index & 1 == 1);
        let inner = Vec::from_iter(chosen.map(|index| candidates[index]));
        is_balanced(grammar, layout, &inner).then_some(inner)
    })
}

/// Warns if the grammar pairs a bracket in one place, and has it alone in another, as a shell has `)`.
pub fn check_pairs(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let Some(layout) = grammar.layout() else { return };
    let has = |production: &Production, brackets: &[TerminalId]| {
        brackets.iter().any(|&own| production.symbols.contains(&Symbol::Terminal(own)))
    };
    let has_pair = |own: &Production| has(own, &layout.openers) && has(own, &layout.closers);
    if grammar.productions.values().any(has_pair) && inner_openers(grammar, layout).is_none() {
        let message =
            "`#[outside]` counts tokens, and the rules allow one of its brackets without the other";
        let warning = Diagnostic::warning(grammar.terminals[layout.line_end].site, message)
            .help("if another terminal pairs with that bracket, list that pair too")
            .help("otherwise leave the bracket out, and make the line end `#[contextual]`");
        diagnostics.push(warning);
    }
}

/// Whether every correct sentence has as many openers as closers.
fn is_balanced(grammar: &Grammar, layout: &Layout, inner: &[TerminalId]) -> bool {
    let is_correct = |production: &&Production| {
        production.mistakes.is_empty()
            && !production.symbols.contains(&Symbol::Terminal(TerminalId::ERROR))
    };
    // How many more brackets each rule opens than it closes. All its productions must agree.
    let mut balances: IdVec<_, Option<i64>> = grammar.rules.map(|_| None);
    for &start in grammar.entries.values() {
        balances[grammar.productions[start].rule] = Some(0);
    }
    let mut is_growing = !layout.openers.is_empty();
    while std::mem::take(&mut is_growing) {
        for production in grammar.productions.values().rev().filter(is_correct) {
            let balance = production.symbols.iter().try_fold(0_i64, |sum, symbol| {
                Some(sum.saturating_add(match *symbol {
                    Symbol::Rule(rule) => balances[rule]?,
                    Symbol::Terminal(own) if layout.closers.contains(&own) => -1,
                    Symbol::Terminal(own) => {
                        (layout.openers.contains(&own) || inner.contains(&own)).into()
                    }
                }))
            });
            let Some(balance) = balance else { continue };
            is_growing |= balances[production.rule].is_none();
            if *balances[production.rule].get_or_insert(balance) != balance {
                return false;
            }
        }
    }
    true
}
