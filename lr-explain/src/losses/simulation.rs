//! Running a parser that follows every conflict, as it is or with some contests changed.

use crate::subject::Subject;
use lr_core::automaton::StateId;
use lr_core::budget::{Budget, Exhausted};
use lr_core::conflicts::Contest;
use lr_core::grammar::{ProductionId, Symbol, TerminalId};
use lr_core::id::Seen;

/// Whether some way accepts `sentence` from the state `start`, with the `changed` contests in place
/// of the subject's own.
pub fn accepts(
    subject: &Subject<'_>,
    changed: &[Contest],
    start: StateId,
    sentence: &[TerminalId],
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    let mut work = vec![(0, vec![start])];
    let mut seen = Seen::default();
    while let Some((read, stack)) = work.pop() {
        budget.spend(1 + stack.len() / 16)?;
        let top = stack[stack.len() - 1];
        let terminal = *sentence.get(read).unwrap_or(&TerminalId::END);
        let mut contest = Contest::find(changed, top, terminal);
        // IELR would split the state, so that a reduction wins only where it leads on.
        if let Some(winner) = contest.and_then(|contest| contest.settlement.overruled_by)
            && subject.is_exact
            && !leads_on(subject, &stack, winner, terminal, budget)?
        {
            contest = None;
        }
        let contest = contest.or_else(|| Contest::find(subject.contests, top, terminal));
        let left = contest.map(|contest| &contest.settlement);
        let state = &subject.automaton.states[top];
        let mut add =
            |next: (usize, Vec<_>)| work.extend(seen.insert(next.clone()).then_some(next));
        for id in state.reductions_on(terminal) {
            if left.is_none_or(|left| left.reductions.contains(&id)) {
                let Some(reduced) = subject.automaton.reduced(subject.grammar, &stack, id) else {
                    return Ok(true);
                };
                add((read, reduced));
            }
        }
        if let Some(target) = state.successor(Symbol::Terminal(terminal))
            && left.is_none_or(|left| left.shift)
        {
            add((read + 1, [&stack, &[target][..]].concat()));
        }
    }
    Ok(false)
}

/// Whether `terminal` can be read after reducing `stack` by `production`.
fn leads_on(
    Subject { grammar, automaton, .. }: &Subject<'_>,
    stack: &[StateId],
    production: ProductionId,
    terminal: TerminalId,
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    let mut work = vec![automaton.reduced(grammar, stack, production)];
    while let Some(stack) = work.pop() {
        budget.spend(1)?;
        let Some(stack) = stack else { return Ok(true) };
        let state = &automaton.states[stack[stack.len() - 1]];
        if state.successor(Symbol::Terminal(terminal)).is_some() {
            return Ok(true);
        }
        for id in state.reductions_on(terminal) {
            work.push(automaton.reduced(grammar, &stack, id));
        }
    }
    Ok(false)
}
