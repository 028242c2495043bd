//! What a parse needs when the next token alone does not tell: soft keywords, and forks.

use super::driver::{Going, Machine};
use super::input::Held;
use super::probe::{Decision, Memory, Probe};
use super::{Outputs, StateId, Step, Stop, TerminalId, unreachable};
use crate::IntoToken;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

pub struct Ahead<T> {
    /// The tokens after the lookahead that a fork has looked at.
    queue: VecDeque<Held<T>>,
    pub memory: Memory,
    /// After an error beyond the lookahead: the terminals before it.
    pub passed: Vec<TerminalId>,
}

impl<T> Default for Ahead<T> {
    fn default() -> Self {
        Self { queue: VecDeque::new(), memory: Memory::default(), passed: Vec::new() }
    }
}

impl<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>> Machine<'_, '_, O, I> {
    pub(super) fn pull_and_soften(
        &mut self,
        user: &O::User,
        state: StateId,
    ) -> Going<TerminalId, O, I> {
        let Some(ahead) = &mut self.ahead else { unreachable() };
        match ahead.queue.pop_front() {
            Some(held) => self.input.restore(held),
            None => {
                self.input.matched =
                    self.input.pull(|token| O::terminal(user, token)).map_err(Stop::Lexer)?
            }
        }
        if self.tables.fallback(self.input.matched).is_none() {
            return Ok(self.input.matched);
        }
        let mut probe = Probe::new(self.tables, self.states.as_slice(), state, &mut ahead.memory);
        Ok(probe.soften(&[probe.start], self.input.matched))
    }

    /// The index of the step to take, of those that `state` has on `terminal`.
    pub fn decide(
        &mut self,
        user: &O::User,
        state: StateId,
        terminal: TerminalId,
    ) -> Going<u32, O, I> {
        let (Some(ahead), Step::Fork(fork)) = (&mut self.ahead, self.tables.step(state, terminal))
        else {
            unreachable()
        };
        let (Ahead { queue, memory, passed }, input) = (&mut **ahead, &mut *self.input);
        queue.push_front(input.hold(input.matched));
        let mut lexer_error = None;
        let decision = Probe::new(self.tables, self.states.as_slice(), state, memory).decide(
            fork,
            terminal,
            |index| {
                if index == queue.len() {
                    input.span = queue[index - 1].span;
                    let matched = input
                        .pull(|token| O::terminal(user, token))
                        .map_err(|error| lexer_error = Some(error))
                        .ok()?;
                    queue.push_back(input.hold(matched));
                }
                Some(queue[index].matched)
            },
        );
        let (stop, before) = match (decision, lexer_error) {
            (Decision::Take(index), _) => {
                input.restore(queue.pop_front().unwrap_or_else(|| unreachable()));
                return Ok(index as u32);
            }
            (Decision::Wrong(index), _) => {
                input.span = queue[index].span;
                (Stop::Syntax(queue[index].matched), index)
            }
            (Decision::Open(_), error) => {
                (Stop::Lexer(error.unwrap_or_else(|| unreachable())), queue.len())
            }
        };
        passed.extend(queue.iter().take(before).map(|held| held.matched));
        Err(stop)
    }
}
