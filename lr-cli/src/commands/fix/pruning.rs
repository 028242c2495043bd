//! The steps that levels, precedence and the like take out of a parser.
//!
//! A parser that follows every conflict accepts all of its grammar's sentences, and loses some only
//! through such steps. So of two parsers for the same productions, one that is pruned only where
//! the other is accepts whatever the other does. Steps go by names here, and not by ids, because a
//! fix moves productions.

use crate::load::Built;
use lr_core::conflicts::Contest;
use lr_core::grammar::Symbol;
use lr_core::options::Resolve;
use lr_core::precedence::Winner;
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Shift,
    Reduce(String),
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Pruned {
    /// The kernel items of its state.
    kernel: Rc<BTreeSet<String>>,
    lookahead: String,
    step: Step,
    /// The reduction that beats it. A state with the same kernel may not have that one.
    beaten_by: Option<String>,
}

pub type Pruning = BTreeSet<Pruned>;

pub fn pruning(Built { grammar, parser, .. }: &Built, resolve: Resolve) -> Pruning {
    let show = |production| grammar.show(production, None);
    let mut all = Pruning::new();
    for contests in parser.contests.chunk_by(|a, b| a.state == b.state) {
        let state = &parser.automaton.states[contests[0].state];
        let items = state.kernel.iter().map(|&id| &parser.automaton.items[id]);
        let kernel =
            Rc::new(items.map(|item| grammar.show(item.production, Some(item.dot))).collect());
        for contest @ &Contest { terminal, ref settlement, .. } in contests {
            let winner =
                (resolve == Resolve::Yacc && contest.is_conflict()).then(|| settlement.winner());
            let loses = |&id: &_| {
                !settlement.reductions.contains(&id)
                    || winner.is_some_and(|winner| winner != Winner::Reduce(id))
            };
            let reductions =
                state.reductions_on(terminal).filter(loses).map(|id| Step::Reduce(show(id)));
            let loses_shift =
                state.successor(Symbol::Terminal(terminal)).is_some() && !settlement.shift;
            all.extend(reductions.chain(loses_shift.then_some(Step::Shift)).map(|step| Pruned {
                kernel: Rc::clone(&kernel),
                lookahead: grammar.terminals[terminal].name.clone(),
                step,
                beaten_by: match winner {
                    Some(Winner::Reduce(id)) => Some(show(id)),
                    _ => settlement.overruled_by.map(show),
                },
            }));
        }
    }
    all
}
