//! Conflicts as errors: one for each cause, with examples, and a fix that has been tried.
//!
//! | module | job |
//! |---|---|
//! | `causes` | groups the conflicts |
//! | `ambiguity` | looks for one input with two derivations |
//! | `divergence` | failing that, finds two inputs that agree up to the conflict |
//! | `advice` | tries fixes on a copy of the grammar |
//! | `trials` | builds the automata for that, within one budget |
//! | `message`, `help` | put it in words |

mod advice;
mod ambiguity;
mod beginnings;
mod causes;
mod derivation;
mod divergence;
mod help;
mod inlining;
mod message;
mod trials;

pub use advice::Advice;
pub use derivation::{Derivation, Node, NodeId};

use crate::analysis::{Nullable, Shortest, first_rules, first_sets};
use crate::automaton::{Automaton, ItemId, StateId, all_steps};
use crate::bitset::BitSet;
use crate::budget::Budget;
use crate::conflicts::{Contest, Separation};
use crate::diagnostic::{Diagnostic, Diagnostics, counted};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId, TerminalSet};
use crate::graph::Graph;
use crate::id::IdVec;
use crate::options::Options;
use causes::{Cause, Kind};
use trials::Trials;

use std::cell::{OnceCell, RefCell};

const MAX_CAUSES: usize = 10;
/// The steps of the search for an ambiguity: for each cause, and for any to borrow from.
const OWN_STEPS: usize = 8_000;
const SPARE_STEPS: usize = 150_000;
const DIVERGENCE_STEPS: usize = 400_000;
/// A step of those searches takes as long as so many of a construction's.
const AMBIGUITY_WEIGHT: usize = 8;
const DIVERGENCE_WEIGHT: usize = 4;
/// What is left for explaining, however large the automaton was.
const FEWEST_STEPS: usize = 200_000;
/// How many of a cause's conflicts are searched.
const ATTEMPTS: usize = 4;

/// Why some conflicts arise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// One input has two derivations.
    Ambiguous,
    /// The choice is clear later, but not yet.
    TooEarly,
    /// A stronger algorithm has no such conflict.
    Artefact,
    /// The searches could not tell.
    Undetermined,
}

/// One cause of conflicts.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// Why they arise.
    pub reason: Reason,
    /// The conflict that is shown.
    pub contest: Contest,
    /// Two of its actions: a shift first, if there is one.
    pub items: [ItemId; 2],
    /// A derivation with each action. An artefact may have none.
    pub examples: Option<[Derivation; 2]>,
    /// A change that removes the conflicts.
    pub advice: Option<Advice>,
    /// All this in words.
    pub diagnostic: Diagnostic,
}

/// Explains the first causes of the conflicts among `contests`, and counts the rest. The automaton
/// took so many `steps`.
pub fn explain(
    grammar: &Grammar,
    automaton: &Automaton,
    contests: &[Contest],
    options: &Options,
    steps: usize,
    diagnostics: &mut Diagnostics,
) -> Vec<Explanation> {
    let nullable = Nullable::new(grammar);
    let context = Context {
        grammar,
        automaton,
        contests,
        options,
        first: first_sets(grammar, &nullable),
        first_rules: first_rules(grammar, &nullable),
        nullable,
        shortest: Shortest::new(grammar),
        predecessors: automaton.predecessors(),
        closures: automaton.states.map(|_| OnceCell::new()),
        steps: Budget(
            all_steps(options)
                .saturating_mul(options.effort)
                .saturating_sub(steps)
                .max(FEWEST_STEPS),
        )
        .into(),
        divergence_steps: Budget(DIVERGENCE_STEPS.saturating_mul(options.effort)).into(),
    };
    let causes = context.causes();
    let mut trials = Trials::new(automaton, steps, options);
    let mut spare = SPARE_STEPS.saturating_mul(options.effort);
    let explain = |cause| context.explain(cause, &mut spare, &mut trials);
    let explanations: Vec<_> = causes.iter().take(MAX_CAUSES).map(explain).collect();
    explanations.iter().for_each(|explanation| diagnostics.push(explanation.diagnostic.clone()));
    if let Some(rest @ [_, ..]) = causes.get(MAX_CAUSES..) {
        let message = format!("{} of conflicts not shown", counted(rest.len(), "more cause"));
        diagnostics
            .push(Diagnostic::error(grammar.site, message).help("settle those above to see more"));
    }
    explanations
}

struct Context<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    contests: &'a [Contest],
    options: &'a Options,
    nullable: Nullable,
    first: IdVec<RuleId, TerminalSet>,
    first_rules: IdVec<RuleId, BitSet<RuleId>>,
    shortest: Shortest,
    predecessors: Graph<StateId>,
    closures: IdVec<StateId, OnceCell<Vec<ItemId>>>,
    /// What is left for all the searches and trials together.
    steps: RefCell<Budget>,
    /// For all the searches for two inputs that agree up to a conflict.
    divergence_steps: RefCell<Budget>,
}

/// Two actions of a conflict, as items.
type Pair<'c> = (&'c Contest, [ItemId; 2]);

impl<'a> Context<'a> {
    fn explain(&self, cause: &Cause<'a>, spare: &mut usize, trials: &mut Trials) -> Explanation {
        let pairs = self.pairs(cause);
        let mut ambiguity = || {
            pairs.iter().find_map(|&pair| {
                let borrowed = *spare / 4;
                self.within(borrowed + OWN_STEPS / pairs.len(), AMBIGUITY_WEIGHT, |budget| {
                    let found = self.ambiguity(pair, budget);
                    *spare -= borrowed.saturating_sub(budget.0);
                    Some((pair, found?))
                })
            })
        };
        let (reason, advice, found) = if let Kind::Artefact { others_remain } = cause.kind {
            (Reason::Artefact, Some(Advice::Algorithm { others_remain }), None)
        } else if let Some(found) = ambiguity() {
            (Reason::Ambiguous, self.settling(cause, trials), Some(found))
        } else {
            let advice = self.postponing(cause, trials);
            let found =
                pairs.iter().find_map(|&pair| Some((pair, self.divergence(pair, &word(pair.0))?)));
            (if advice.is_some() { Reason::TooEarly } else { Reason::Undetermined }, advice, found)
        };
        let ((contest, items), examples) =
            found.map_or((pairs[0], None), |(pair, found)| (pair, Some(found)));
        let diagnostic = Diagnostic::error(self.grammar.site, "");
        let mut explanation =
            Explanation { reason, contest: contest.clone(), items, examples, advice, diagnostic };
        explanation.diagnostic = self.message(cause, &explanation);
        explanation
    }

    fn within<T>(&self, most: usize, weight: usize, search: impl FnOnce(&mut Budget) -> T) -> T {
        self.steps.borrow_mut().lend(most, weight, search)
    }

    /// The first few distinct pairs of actions in `cause`.
    fn pairs(&self, cause: &Cause<'a>) -> Vec<Pair<'a>> {
        let mut pairs: Vec<Pair<'a>> = Vec::new();
        for &contest in &cause.contests {
            let reductions = contest.settlement.reductions.iter();
            let reductions: Vec<_> =
                reductions.map(|&p| self.automaton.items.last(self.grammar, p)).collect();
            let with_shift = self.shift_items(contest).map(|shift| [shift, reductions[0]]);
            for items in
                with_shift.chain(reductions[1..].iter().map(|&other| [reductions[0], other]))
            {
                if pairs.len() == ATTEMPTS {
                    return pairs;
                } else if pairs.iter().all(|known| known.1 != items) {
                    pairs.push((contest, items));
                }
            }
        }
        pairs
    }

    /// The items of `state` that have `symbol` after the dot.
    fn before(&self, state: StateId, symbol: Symbol) -> impl Iterator<Item = ItemId> {
        let items = &self.automaton.items;
        let closure = self.closure(state);
        let first = closure.partition_point(|&item| items[item].next < Some(symbol));
        closure[first..].iter().copied().take_while(move |&item| items[item].next == Some(symbol))
    }

    /// Sorted by the symbol after the dot.
    fn closure(&self, state: StateId) -> &[ItemId] {
        self.closures[state].get_or_init(|| {
            let Automaton { items, states } = self.automaton;
            let mut closure = items.closure(self.grammar, &states[state].kernel);
            closure.sort_by_key(|&item| items[item].next);
            closure
        })
    }

    fn shift_items(&self, contest: &Contest) -> impl Iterator<Item = ItemId> {
        self.before(contest.state, Symbol::Terminal(contest.terminal))
            .filter(|_| contest.settlement.shift)
    }

    fn rule_of(&self, item: ItemId) -> RuleId {
        self.grammar.productions[self.automaton.items[item].production].rule
    }
}

/// The lookahead on which a conflict's actions agree.
fn word(contest: &Contest) -> Vec<TerminalId> {
    match &contest.separation {
        Some(Separation::Common(word)) => word.clone(),
        _ => vec![contest.terminal],
    }
}
