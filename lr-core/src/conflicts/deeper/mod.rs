//! Whether k tokens tell a contest's choices apart.
//!
//! At run time the parser tries each choice on its real stack, over the next tokens, until one is
//! left. So nothing is needed here but the proof that k tokens always suffice, and no lookahead
//! set is built in full. Each choice is followed over all the stacks that the state can have
//! ([`stacks`]), and only the words that two of them can both read are made longer. With no such
//! word of k terminals the contest is SLR(k) or LALR(k). For LR(k), such a word counts only if both
//! can read it on one and the same stack ([`joint`]).

mod joint;
mod stacks;

use super::Contest;
use crate::analysis::Word;
use crate::automaton::{Automaton, StateId};
use crate::budget::{Budget, Exhausted};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};
use crate::graph::Graph;
use crate::id::IdVec;
use crate::options::Algorithm;
use stacks::Stack;

/// Whether k tokens tell the choices of a contest apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Separation {
    /// They always leave at most one choice.
    Apart,
    /// Two choices can both go on with this word.
    Common(Word),
    /// A choice can lead to any number of empty reductions, so no k is enough.
    Endless,
    /// The search ran out of steps.
    Unknown,
}

impl From<Exhausted> for Separation {
    fn from(_: Exhausted) -> Self {
        Self::Unknown
    }
}

/// The search goes on while it is `Ok`.
type Undecided<T> = Result<T, Separation>;

/// One of the steps that compete.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Choice {
    Shift,
    Reduce(ProductionId),
}

/// Tries deeper lookahead on the contests of one automaton.
pub struct Deeper<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    contests: &'a [Contest],
    algorithm: Algorithm,
    predecessors: Graph<StateId>,
    /// For each rule, the states that have a goto on it.
    origins: IdVec<RuleId, Vec<StateId>>,
    /// What all the searches may still take.
    budget: &'a mut Budget,
}

impl<'a> Deeper<'a> {
    /// One of its steps takes as long as so many of a construction's.
    pub const WEIGHT: usize = 2;

    /// `algorithm` says how much of a stack may help to decide.
    pub fn new(
        grammar: &'a Grammar,
        automaton: &'a Automaton,
        contests: &'a [Contest],
        algorithm: Algorithm,
        budget: &'a mut Budget,
    ) -> Self {
        let mut origins = grammar.rules.map(|_| Vec::new());
        for (id, state) in automaton.states.iter() {
            state.gotos.iter().for_each(|goto| origins[goto.0].push(id));
        }
        let predecessors = automaton.predecessors();
        Self { grammar, automaton, contests, algorithm, predecessors, origins, budget }
    }

    /// Finds out whether `k` tokens tell the choices of `contest` apart.
    pub fn separate(&mut self, contest: &Contest, k: usize) -> Separation {
        self.search(contest, k).err().unwrap_or(Separation::Apart)
    }

    fn search(&mut self, contest: &Contest, k: usize) -> Undecided<()> {
        let mut word = vec![contest.terminal];
        // Recovery shifts `error` before it knows which token will follow.
        if contest.terminal == TerminalId::ERROR {
            return Err(Separation::Common(word));
        }
        self.budget.spend(1)?;
        let mut candidates = Vec::new();
        for choice in self.choices(contest.state, contest.terminal) {
            let stacks = self.advance(&[vec![contest.state]], Some(choice), contest.terminal)?;
            candidates.push((choice, stacks));
        }
        self.lengthen(contest.state, &mut word, candidates, k)
    }

    /// Each candidate is a choice, and the stacks that it can have after `word`.
    fn lengthen(
        &mut self,
        state: StateId,
        word: &mut Word,
        mut candidates: Vec<(Choice, Vec<Stack>)>,
        k: usize,
    ) -> Undecided<()> {
        candidates.retain(|candidate| !candidate.1.is_empty());
        if candidates.len() < 2 {
            return Ok(());
        } else if word.len() == k || word.last() == Some(&TerminalId::END) {
            return self.confirm(state, word, &candidates);
        }
        let mut once = self.grammar.no_terminals();
        let mut twice = self.grammar.no_terminals();
        for (_, stacks) in &candidates {
            let next = self.next_terminals(stacks);
            twice.union(&once.intersection(&next));
            once.union(&next);
        }
        twice.remove(TerminalId::ERROR);
        for terminal in twice.iter() {
            let mut further = Vec::new();
            for (choice, stacks) in &candidates {
                further.push((*choice, self.advance(stacks, None, terminal)?));
            }
            word.push(terminal);
            self.lengthen(state, word, further, k)?;
            word.pop();
        }
        Ok(())
    }

    fn confirm(
        &mut self,
        state: StateId,
        word: &Word,
        candidates: &[(Choice, Vec<Stack>)],
    ) -> Undecided<()> {
        let is_exact = self.algorithm.is_exact();
        for (index, first) in candidates.iter().enumerate() {
            for second in &candidates[index + 1..] {
                if !is_exact || self.read_jointly(state, [first.0, second.0], word)? {
                    return Err(Separation::Common(word.clone()));
                }
            }
        }
        Ok(())
    }

    fn next_terminals(&self, stacks: &[Stack]) -> TerminalSet {
        let mut next = self.grammar.no_terminals();
        for state in stacks.iter().map(|stack| &self.automaton.states[stack[stack.len() - 1]]) {
            state.shifts.iter().for_each(|shift| _ = next.insert(shift.0));
            state.reductions.iter().for_each(|reduction| _ = next.union(&reduction.lookahead));
        }
        next
    }

    /// The choices that precedence leaves.
    fn choices(&self, id: StateId, terminal: TerminalId) -> Vec<Choice> {
        let state = &self.automaton.states[id];
        let contest = Contest::find(self.contests, id, terminal);
        let left = contest.map(|contest| &contest.settlement);
        let mut choices = Vec::new();
        if state.successor(Symbol::Terminal(terminal)).is_some()
            && left.is_none_or(|left| left.shift)
        {
            choices.push(Choice::Shift);
        }
        for id in state.reductions_on(terminal) {
            if left.is_none_or(|left| left.reductions.contains(&id)) {
                choices.push(Choice::Reduce(id));
            }
        }
        choices
    }
}
