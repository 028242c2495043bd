//! Whether two choices can both read a word on one stack.
//!
//! The two parsers' stacks share their bottom state. What lies below it is guessed, a state at a
//! time, and only when neither can go on without. Both stacks are short then, so the search ends.

use super::stacks::Stack;
use super::{Choice, Deeper, Undecided};
use crate::automaton::StateId;
use crate::grammar::{Symbol, TerminalId};
use crate::id::Seen;

/// A parser that has read `read` terminals of the word, and is about to take `choice`.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Side {
    stack: Stack,
    read: usize,
    choice: Choice,
}

impl Deeper<'_> {
    pub(super) fn read_jointly(
        &mut self,
        state: StateId,
        choices: [Choice; 2],
        word: &[TerminalId],
    ) -> Undecided<bool> {
        let mut work =
            vec![choices.map(|choice| Side { stack: vec![state], read: 0, choice }).to_vec()];
        let mut seen = Seen::default();
        while let Some(mut sides) = work.pop() {
            self.budget.spend(1)?;
            if sides.is_empty() {
                return Ok(true);
            } else if !seen.insert(sides.clone()) {
                continue;
            }
            let Some(index) = sides.iter().position(|side| self.can_move(side)) else {
                for &below in &self.predecessors[sides[0].stack[0]] {
                    let mut deeper = sides.clone();
                    deeper.iter_mut().for_each(|side| side.stack.insert(0, below));
                    work.push(deeper);
                }
                continue;
            };
            let Some((stack, read)) = self.moved(sides.remove(index), word) else {
                work.push(sides);
                continue;
            };
            for choice in self.choices(stack[stack.len() - 1], word[read]) {
                let mut sides = sides.clone();
                sides.insert(index, Side { stack: stack.clone(), read, choice });
                work.push(sides);
            }
        }
        Ok(false)
    }

    fn can_move(&self, side: &Side) -> bool {
        match side.choice {
            Choice::Shift => true,
            Choice::Reduce(id) => self.grammar.productions[id].symbols.len() < side.stack.len(),
        }
    }

    /// The stack and the position after the side's choice, unless that finishes the word.
    fn moved(
        &self,
        Side { mut stack, mut read, choice }: Side,
        word: &[TerminalId],
    ) -> Option<(Stack, usize)> {
        match choice {
            Choice::Reduce(id) => stack = self.automaton.reduced(self.grammar, &stack, id)?,
            Choice::Shift => {
                stack.push(
                    self.automaton.step(stack[stack.len() - 1], Symbol::Terminal(word[read])),
                );
                read += 1;
            }
        }
        (read < word.len()).then_some((stack, read))
    }
}
