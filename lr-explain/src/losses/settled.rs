//! Running a parser that follows every conflict, as it is or with some contests changed.

use lr_core::automaton::{Automaton, StateId};
use lr_core::budget::{Budget, Exhausted};
use lr_core::conflicts::Contest;
use lr_core::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use rustc_hash::FxHashSet;

pub struct Settled<'s> {
    pub grammar: &'s Grammar,
    pub automaton: &'s Automaton,
    pub contests: &'s [Contest],
    /// Those that take the place of some of `contests`.
    pub changed: &'s [Contest],
    /// Whether a reduction counts only where it leads on. IELR would split a state to that end.
    pub is_exact: bool,
}

impl Settled<'_> {
    /// Whether some way accepts `sentence` from the state `start`.
    pub fn accepts(
        &self,
        (start, sentence): (StateId, &[TerminalId]),
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let (mut work, mut seen) = (vec![(0, vec![start])], FxHashSet::default());
        while let Some((read, stack)) = work.pop() {
            budget.spend(1 + stack.len() / 16)?;
            let (id, terminal) =
                (stack[stack.len() - 1], *sentence.get(read).unwrap_or(&TerminalId::END));
            let mut changed = Contest::find(self.changed, id, terminal);
            if let Some(winner) =
                changed.and_then(|it| it.settlement.overruled_by).filter(|_| self.is_exact)
                && !self.leads_on(&stack, winner, terminal, budget)?
            {
                changed = None;
            }
            let left = changed
                .or_else(|| Contest::find(self.contests, id, terminal))
                .map(|it| &it.settlement);
            let (state, mut next) = (&self.automaton.states[id], Vec::new());
            for id in state
                .reductions_on(terminal)
                .filter(|id| left.is_none_or(|it| it.reductions.contains(id)))
            {
                let Some(reduced) = self.reduced(&stack, id) else { return Ok(true) };
                next.push((read, reduced));
            }
            let shift = state
                .successor(Symbol::Terminal(terminal))
                .filter(|_| left.is_none_or(|it| it.shift));
            next.extend(shift.map(|target| (read + 1, [&stack, &[target][..]].concat())));
            work.extend(next.into_iter().filter(|next| seen.insert(next.clone())));
        }
        Ok(false)
    }

    /// Whether `terminal` can be read after reducing `stack` by `production`.
    fn leads_on(
        &self,
        stack: &[StateId],
        production: ProductionId,
        terminal: TerminalId,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let mut work = vec![self.reduced(stack, production)];
        while let Some(stack) = work.pop() {
            budget.spend(1)?;
            let Some(stack) = stack else { return Ok(true) };
            let state = &self.automaton.states[stack[stack.len() - 1]];
            if state.successor(Symbol::Terminal(terminal)).is_some() {
                return Ok(true);
            }
            work.extend(state.reductions_on(terminal).map(|id| self.reduced(&stack, id)));
        }
        Ok(false)
    }

    /// There is none if `production` accepts.
    fn reduced(&self, stack: &[StateId], id: ProductionId) -> Option<Vec<StateId>> {
        let production =
            Some(&self.grammar.productions[id]).filter(|_| !self.grammar.is_start(id))?;
        let below = &stack[..stack.len() - production.symbols.len()];
        Some(
            [below, &[self.automaton.step(below[below.len() - 1], Symbol::Rule(production.rule))]]
                .concat(),
        )
    }
}
