//! Whether some stack takes both of two terminals.
//!
//! A state's lookaheads cannot tell, since they are those of all the stacks that share it. So the
//! reductions on both terminals are made side by side, on a stack that is guessed from the top down,
//! an entry at a time, along the automaton's transitions. Only the lowest entry so far and the two
//! unfinished reductions matter for the rest, which makes the search finite.
//!
//! Two terminals that both end an expression cause the same reductions for a long time, in every
//! place where an expression can stand. A first search skips all that: it begins in any state, and
//! drops a stack once both are reducing alike, since they then come to another state that it begins
//! in. The parser may never be in such a state with these terminals next, so only its no is final.
//!
//! After a fork, each may be expected on a stack of its own. Whether one input leads to both stacks
//! cannot be decided, so in a parser that forks it is enough that both can follow one terminal.

use crate::automaton::{Automaton, StateId};
use crate::bitset::BitSet;
use crate::budget::{Budget, Exhausted};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::graph::Graph;
use crate::id::Seen;
use crate::ordered::{OrderedMap, OrderedSet};
use crate::tables::{Rows, Step, states_after_shifts};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The limit on the searches for all pairs of terminals together.
pub const MAX_STEPS: usize = 3_000_000;

/// Whether two patterns are tried at one place.
#[derive(Clone, Copy, PartialEq)]
pub enum Meeting {
    /// Neither is contextual.
    Always,
    OnOneStack,
    /// The parser forks, and both can follow one terminal.
    AfterFork,
    Never,
    /// The search has passed [`MAX_STEPS`].
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    Taken,
    /// A reduction to this rule pops the lowest entry, and so many under it.
    Popping(RuleId, usize),
}

/// What a search does with a stack on which both terminals make the same reduction.
#[derive(Clone, Copy, PartialEq)]
enum Alike {
    Drop,
    Follow,
}

pub struct Together<'t> {
    grammar: &'t Grammar,
    automaton: &'t Automaton,
    rows: &'t Rows,
    predecessors: Graph<StateId>,
    /// The states in which the parser asks for a token.
    tops: BitSet<StateId>,
    /// In a parser that forks, the tops after each terminal.
    after: OrderedMap<TerminalId, OrderedSet<StateId>>,
    /// The states that have a step on each terminal.
    acting: OrderedMap<TerminalId, BitSet<StateId>>,
    /// The results of [`Self::after_goto`].
    gotos: FxHashMap<(StateId, RuleId, TerminalId), Rc<[Progress]>>,
    /// The results of [`Self::follows`].
    following: OrderedMap<[TerminalId; 2], bool>,
    budget: Budget,
}

impl<'t> Together<'t> {
    pub fn new(grammar: &'t Grammar, automaton: &'t Automaton, rows: &'t Rows) -> Self {
        let mut after = OrderedMap::<_, OrderedSet<_>>::new();
        if rows.values().any(|row| !row.forks.is_empty()) {
            for &(terminal, to) in automaton.states.values().flat_map(|state| &state.shifts) {
                after.entry(terminal).or_default().insert(to);
            }
        }
        Self {
            grammar,
            automaton,
            rows,
            predecessors: automaton.predecessors(),
            tops: BitSet::of(rows.len(), states_after_shifts(grammar, rows)),
            after,
            acting: OrderedMap::new(),
            gotos: FxHashMap::default(),
            following: OrderedMap::new(),
            budget: Budget(MAX_STEPS),
        }
    }

    pub fn meeting(&mut self, both: [TerminalId; 2]) -> Meeting {
        self.find_meeting(both).unwrap_or(Meeting::Unknown)
    }

    fn find_meeting(&mut self, both @ [a, b]: [TerminalId; 2]) -> Result<Meeting, Exhausted> {
        let shared = self.acting(a).clone().intersection(self.acting(b));
        if self.search(shared.iter(), both, Alike::Drop)?
            && self.search(shared.intersection(&self.tops).iter(), both, Alike::Follow)?
        {
            return Ok(Meeting::OnOneStack);
        }
        for before in Vec::from_iter(self.after.keys().copied()) {
            if self.follows(a, before)? && self.follows(b, before)? {
                return Ok(Meeting::AfterFork);
            }
        }
        Ok(Meeting::Never)
    }

    /// Whether some stack takes `terminal` right after `before`.
    fn follows(&mut self, terminal: TerminalId, before: TerminalId) -> Result<bool, Exhausted> {
        self.budget.spend(1)?;
        if let Some(&known) = self.following.get(&[terminal, before]) {
            return Ok(known);
        }
        let tops = self.after[&before].clone();
        let found = self.search(tops.into_iter(), [terminal; 2], Alike::Follow)?;
        self.following.insert([terminal, before], found);
        Ok(found)
    }

    fn acting(&mut self, terminal: TerminalId) -> &BitSet<StateId> {
        let states = &self.automaton.states;
        self.acting.entry(terminal).or_insert_with(|| {
            let acts = |&id: &StateId| {
                states[id].successor(Symbol::Terminal(terminal)).is_some()
                    || states[id].reductions_on(terminal).next().is_some()
            };
            BitSet::of(states.len(), states.ids().filter(acts))
        })
    }

    fn search(
        &mut self,
        tops: impl Iterator<Item = StateId>,
        [a, b]: [TerminalId; 2],
        alike: Alike,
    ) -> Result<bool, Exhausted> {
        let mut work = Vec::new();
        let mut seen = Seen::default();
        // It says whether both terminals are taken.
        let mut add = |work: &mut Vec<_>, lowest, ones: &[Progress], others: &[Progress]| {
            for &one in ones {
                for &other in others {
                    if (one != other || alike == Alike::Follow) && seen.insert((lowest, one, other))
                    {
                        work.push((lowest, one, other));
                    }
                }
            }
            ones.contains(&Progress::Taken) && others.contains(&Progress::Taken)
        };
        for top in tops {
            if add(&mut work, top, &self.run(vec![top], a)?, &self.run(vec![top], b)?) {
                return Ok(true);
            }
        }
        while let Some((lowest, one, other)) = work.pop() {
            for under in self.predecessors[lowest].clone() {
                if add(&mut work, under, &self.go_on(one, under, a)?, &self.go_on(other, under, b)?)
                {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Continues `progress`, now that the entry `under` the lowest one is known.
    fn go_on(
        &mut self,
        progress: Progress,
        under: StateId,
        terminal: TerminalId,
    ) -> Result<Rc<[Progress]>, Exhausted> {
        self.budget.spend(1)?;
        match progress {
            Progress::Taken => Ok([progress].into()),
            Progress::Popping(rule, 0) => self.after_goto(under, rule, terminal),
            Progress::Popping(rule, more) => Ok([Progress::Popping(rule, more - 1)].into()),
        }
    }

    /// Continues reducing on `terminal`, after `rule` has been reduced on top of `under`.
    fn after_goto(
        &mut self,
        under: StateId,
        rule: RuleId,
        terminal: TerminalId,
    ) -> Result<Rc<[Progress]>, Exhausted> {
        if let Some(known) = self.gotos.get(&(under, rule, terminal)) {
            return Ok(known.clone());
        }
        let stack = vec![under, self.automaton.step(under, Symbol::Rule(rule))];
        let outcomes = Rc::<[_]>::from(self.run(stack, terminal)?);
        self.gotos.insert((under, rule, terminal), outcomes.clone());
        Ok(outcomes)
    }

    /// Reduces on `terminal` for as long as that stays within `stack`.
    fn run(
        &mut self,
        stack: Vec<StateId>,
        terminal: TerminalId,
    ) -> Result<Vec<Progress>, Exhausted> {
        let mut work = vec![stack];
        let mut outcomes = Vec::new();
        while let Some(stack) = work.pop() {
            self.budget.spend(1 + stack.len() / 4)?;
            let top = stack[stack.len() - 1];
            // A default reduction on any other terminal only leads to an error.
            if !self.acting(terminal).contains(top) {
                continue;
            }
            let row = &self.rows[top];
            let forked =
                row.forks.iter().filter(|fork| fork.0 == terminal).flat_map(|fork| &fork.1);
            for step in forked.copied().chain([row.step(Some(terminal))]) {
                let Step::Reduce(id) = step else {
                    outcomes.extend(matches!(step, Step::Shift(_)).then_some(Progress::Taken));
                    continue;
                };
                let production = &self.grammar.productions[id];
                if let Some(more) = production.symbols.len().checked_sub(stack.len()) {
                    outcomes.push(Progress::Popping(production.rule, more));
                    continue;
                }
                work.extend(self.automaton.reduced(self.grammar, &stack, id));
            }
        }
        Ok(outcomes)
    }
}
