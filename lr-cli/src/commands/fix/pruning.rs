//! The steps that levels, precedence and the like take out of a parser.
//!
//! A parser that follows every conflict accepts all of its grammar's sentences, and loses some only
//! through such steps. So of two parsers for the same productions, one that is pruned only where the
//! other is accepts whatever the other does. Steps go by names here, and not by ids, because a fix
//! moves productions.

use crate::load::Built;
use lr_core::conflicts::Contest;
use lr_core::grammar::Symbol;
use lr_core::options::Resolve;
use lr_core::precedence::Winner;
use std::collections::BTreeSet;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Shift,
    Reduce(String),
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pruned {
    /// The kernel items of its state.
    kernel: BTreeSet<String>,
    lookahead: String,
    step: Step,
    /// The reduction that beats it. A state with the same kernel may not have that one.
    beaten_by: Option<String>,
}

pub struct Pruning(BTreeSet<Pruned>);

impl Pruning {
    pub fn new(built: &Built, resolve: Resolve) -> Self {
        let contests = built.parser.contests.iter();
        Self(contests.flat_map(|contest| pruned(built, contest, resolve)).collect())
    }

    pub fn is_within(&self, other: &Self) -> bool {
        self.0.is_subset(&other.0)
    }
}

fn pruned(
    Built { grammar, parser, .. }: &Built,
    contest: &Contest,
    resolve: Resolve,
) -> Vec<Pruned> {
    let Contest { terminal, settlement, .. } = contest;
    let state = &parser.automaton.states[contest.state];
    let show = |production| grammar.show(production, None);
    let only_winner =
        (resolve == Resolve::Yacc && contest.is_conflict()).then(|| settlement.winner());

    let loses_shift = state.successor(Symbol::Terminal(*terminal)).is_some() && !settlement.shift;
    let lost_reductions = state.reductions_on(*terminal).filter(|&id| {
        !settlement.reductions.contains(&id)
            || only_winner.is_some_and(|winner| winner != Winner::Reduce(id))
    });
    let steps = lost_reductions.map(|id| Step::Reduce(show(id)));
    let items = state.kernel.iter().map(|&id| &parser.automaton.items[id]);
    let kernel = items.map(|item| grammar.show(item.production, Some(item.dot)));
    let describe = |step| Pruned {
        kernel: kernel.clone().collect(),
        lookahead: grammar.terminals[*terminal].name.clone(),
        step,
        beaten_by: match only_winner {
            Some(Winner::Reduce(id)) => Some(show(id)),
            _ => settlement.overruled_by.map(show),
        },
    };
    steps.chain(loses_shift.then_some(Step::Shift)).map(describe).collect()
}
