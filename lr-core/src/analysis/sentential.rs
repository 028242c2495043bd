//! Whether some symbols derive some others, by Earley's algorithm (1970) with rules in the input.

use super::Nullable;
use crate::budget::{Budget, Exhausted};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol};
use crate::id::Seen;
use rustc_hash::FxHashMap;

/// How far a production has come, and from where. With none, it is the symbols to start from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: Option<ProductionId>,
    dot: usize,
    origin: usize,
}

/// Whether `from` derives `form`, in any number of steps.
pub fn derives(
    grammar: &Grammar,
    nullable: &Nullable,
    from: &[Symbol],
    form: &[Symbol],
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    let is_production = |rule: RuleId| {
        grammar.rules[rule].productions.iter().any(|&id| grammar.productions[id].symbols == form)
    };
    if from == form || matches!(*from, [Symbol::Rule(rule)] if is_production(rule)) {
        return Ok(true);
    }
    let mut waiting = FxHashMap::<(usize, RuleId), Vec<Item>>::default();
    let mut work = vec![Item { production: None, dot: 0, origin: 0 }];
    for position in 0..=form.len() {
        let mut seen = Seen::default();
        let mut scanned = Vec::new();
        let input = form.get(position).copied();
        while let Some(item) = work.pop() {
            if !seen.insert(item) {
                continue;
            }
            budget.spend(1)?;
            let symbols = item.production.map_or(from, |id| &grammar.productions[id].symbols);
            let advanced = Item { dot: item.dot + 1, ..item };
            match (symbols.get(item.dot).copied(), item.production) {
                (None, None) if input.is_none() => return Ok(true),
                (None, None) => {}
                (None, Some(id)) => {
                    let parents = waiting.get(&(item.origin, grammar.productions[id].rule));
                    work.extend_from_slice(parents.map_or(&[], Vec::as_slice));
                }
                (Some(next), _) => {
                    scanned.extend((Some(next) == input).then_some(advanced));
                    let Symbol::Rule(rule) = next else { continue };
                    work.extend(nullable.rule(rule).then_some(advanced));
                    let parents = waiting.entry((position, rule)).or_default();
                    parents.push(advanced);
                    if parents.len() == 1 && input.is_some() {
                        let first = |&id| Item { production: Some(id), dot: 0, origin: position };
                        work.extend(grammar.rules[rule].productions.iter().map(first));
                    }
                }
            }
        }
        work = scanned;
    }
    Ok(false)
}
