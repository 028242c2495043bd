//! Running the parser on stacks of which only the top is known.
//!
//! A reduction that goes below what is known uncovers any state that could be there. For SLR that
//! is any state with a goto on the rule, which makes what can follow the rule's FOLLOW_k.

use super::{Choice, Deeper, Separation, Undecided};
use crate::automaton::{StateId, states_before};
use crate::grammar::{RuleId, Symbol, TerminalId};
use crate::id::Seen;
use crate::options::Algorithm;
use crate::ordered::Order;

/// The top of a stack. It is never empty.
pub type Stack = Vec<StateId>;

impl Deeper<'_> {
    /// The stacks after `terminal` is shifted or accepted, beginning with `first` if it is given.
    pub(super) fn advance(
        &mut self,
        stacks: &[Stack],
        mut first: Option<Choice>,
        terminal: TerminalId,
    ) -> Undecided<Vec<Stack>> {
        let grammar = self.grammar;
        let automaton = self.automaton;
        let mut seen = Seen::default();
        let mut shifted = Vec::new();
        // With each stack, the height from which its states have been on top since the last shift.
        let mut work: Vec<_> =
            stacks.iter().map(|stack| (stack.clone(), stack.len() - 1)).collect();
        while let Some((stack, fresh)) = work.pop() {
            let top = stack[stack.len() - 1];
            for choice in
                first.take().map_or_else(|| self.choices(top, terminal), |first| vec![first])
            {
                let production = match choice {
                    Choice::Reduce(id) if !grammar.is_start(id) => &grammar.productions[id],
                    _ => {
                        let target = automaton.states[top].successor(Symbol::Terminal(terminal));
                        shifted.push(stack.iter().copied().chain(target).collect());
                        continue;
                    }
                };
                let rule = Symbol::Rule(production.rule);
                let length = production.symbols.len();
                self.budget.spend(1)?;
                for mut next in self.uncover(&stack, length, production.rule) {
                    self.budget.spend(1)?;
                    let target = automaton.step(next[next.len() - 1], rule);
                    let fresh = if stack.starts_with(&next) && length < stack.len() {
                        fresh.min(next.len())
                    } else {
                        next.len()
                    };
                    if next[fresh..].contains(&target) {
                        return Err(Separation::Endless);
                    }
                    next.push(target);
                    if seen.insert(next.clone()) {
                        work.push((next, fresh));
                    }
                }
            }
        }
        shifted.order();
        shifted.dedup();
        Ok(shifted)
    }

    fn uncover(&self, stack: &[StateId], length: usize, rule: RuleId) -> Vec<Stack> {
        let kept = stack.len().saturating_sub(length);
        let bottoms = match kept {
            0 | 1 if self.algorithm == Algorithm::Slr => self.origins[rule].clone(),
            0 => states_before(&self.predecessors, stack[0], length + 1 - stack.len()),
            _ => return vec![stack[..kept].to_vec()],
        };
        bottoms.into_iter().map(|bottom| vec![bottom]).collect()
    }
}
