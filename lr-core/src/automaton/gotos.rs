//! A dense numbering of the transitions on rules, which is what follow sets belong to.

use super::{Automaton, StateId, find};
use crate::grammar::RuleId;
use crate::id::{Id, IdVec, define_id};

define_id! {
    /// A transition on a rule.
    GotoId
}

#[derive(Clone, Copy)]
pub struct Goto {
    pub from: StateId,
    pub rule: RuleId,
    pub to: StateId,
}

pub struct Gotos {
    pub all: IdVec<GotoId, Goto>,
    first_of_state: IdVec<StateId, GotoId>,
}

impl Gotos {
    pub fn new(automaton: &Automaton) -> Self {
        let mut all = IdVec::default();
        let mut first_of_state = IdVec::default();
        for (from, state) in automaton.states.iter() {
            first_of_state.push(all.next_id());
            for &(rule, to) in &state.gotos {
                all.push(Goto { from, rule, to });
            }
        }
        Self { all, first_of_state }
    }

    /// The transition on `rule` from `state`, which must have it after a dot.
    pub fn id(&self, automaton: &Automaton, state: StateId, rule: RuleId) -> GotoId {
        let offset =
            find(&automaton.states[state].gotos, rule).expect("a predicted rule has a goto");
        GotoId::new(self.first_of_state[state].index() + offset)
    }
}
