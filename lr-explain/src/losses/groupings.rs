//! Examples of how a fix groups an input.

use super::proofs::Decision;
use crate::order::operators::Operators;
use crate::signs::Class;
use crate::subject::Subject;
use lr_core::grammar::{ProductionId, Symbol};
use lr_core::ordered::OrderedMap;
use lr_core::precedence::Outcome;

/// How many examples show one level against another, and how many show one against itself.
const MAX_STEPS_SHOWN: usize = 4;
const MAX_TIES_SHOWN: usize = 2;

/// For each of `decisions`, the shortest input that meets it, with brackets around what it groups.
pub fn groupings(subject: &Subject<'_>, decisions: &[Decision]) -> Vec<String> {
    let mut all = Vec::new();
    for &decision in decisions {
        all.extend(grouping(subject, decision).filter(|grouping| !all.contains(grouping)));
    }
    all
}

fn grouping(subject: &Subject<'_>, decision: Decision) -> Option<String> {
    let Decision { ending, continuing, outcome, .. } = decision;
    let grammar = subject.grammar;
    let spell = |symbols: &[Symbol]| Some(grammar.spell(&subject.shortest_sentence(symbols)?));
    let whole = grammar.before(ending);
    let (before, shared) = whole.split_at_checked(ending.dot.checked_sub(continuing.dot)?)?;
    let shared = spell(shared)?;
    let rest = spell(grammar.after(continuing))?;
    let outer = match (outcome, before) {
        // A longer form of the same production shows only when the two are nested.
        (Outcome::GoOn, []) => {
            subject
                .operand(ending)
                .filter(|&own| Some(own) == grammar.definition(ending.production))?;
            whole.split_last()?.1
        }
        (Outcome::GoOn, _) => before,
        _ => return Some(format!("[ {} ] {rest}", spell(whole)?)),
    };
    Some(format!("{} [ {shared} {rest} ]", spell(outer)?))
}

/// A decision as an example. The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Example {
    tighter: Class,
    is_ending: bool,
    length: usize,
    decision: Decision,
}

/// One decision for each class against the next tighter one, and for each against itself.
pub fn representative(operators: &Operators<'_>, decisions: &[Decision]) -> Vec<Decision> {
    let subject @ Subject { grammar, shortest, .. } = operators.subject;
    let classes = classes(operators);
    let mut best = OrderedMap::new();
    for &decision @ Decision { ending, continuing, outcome, .. } in decisions {
        let Some((&own, &other)) =
            classes.get(&ending.production).zip(classes.get(&continuing.production))
        else {
            continue;
        };
        let is_clause = !subject.are_operators(ending, continuing);
        let length =
            shortest.total(grammar.before(ending)) + shortest.total(grammar.after(continuing));
        let is_ending = outcome != Outcome::GoOn;
        let example = Example { tighter: own.max(other), is_ending, length, decision };
        let known =
            best.entry((own == other && !is_clause, own.min(other), is_clause)).or_insert(example);
        *known = example.min(*known);
    }
    let is_assumed = |class| {
        let mut open = operators.all.values().filter(|own| own.is_open);
        open.any(|own| own.placement.assumption.is_some() && own.placement.class == class)
    };
    let [mut assumed, mut usual, mut ties] = [const { Vec::new() }; 3];
    for ((is_tie, looser, _), Example { tighter, decision, .. }) in best {
        match is_tie {
            true => ties.push(decision),
            false if is_assumed(looser) || is_assumed(tighter) => assumed.push(decision),
            false => usual.push(decision),
        }
    }
    let mut shown = Vec::new();
    for (all, most) in
        [(assumed, MAX_STEPS_SHOWN), (usual, MAX_STEPS_SHOWN), (ties, MAX_TIES_SHOWN)]
    {
        shown.extend(all.iter().step_by(all.len().div_ceil(most).max(1)));
    }
    shown
}

/// The class of each form of each operator.
fn classes(operators: &Operators<'_>) -> OrderedMap<ProductionId, Class> {
    let subject = operators.subject;
    let mut classes = OrderedMap::new();
    for operator in operators.all.values() {
        let whole = operator.placement.class;
        classes.extend(operator.ending.iter().map(|ending| (ending.production, whole)));
        for &continuing in &operator.continuing {
            let sign =
                subject.grammar.after(continuing)[0].terminal().filter(|_| operator.is_mixed);
            let class =
                sign.map_or(whole, |sign| operators.placement_at(operator, continuing, sign).class);
            classes.insert(continuing.production, class);
            for ending in &operator.ending {
                if subject.is_same_form(ending.production, continuing.production) {
                    classes.insert(ending.production, class);
                }
            }
        }
    }
    classes
}
