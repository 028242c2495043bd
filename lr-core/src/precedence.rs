//! Settling one contest by precedence and `#[prefer]`.

use crate::grammar::{Associativity, Grammar, Prefer, ProductionId, TerminalId};
use std::cmp::Ordering;

/// The actions that are left of a contest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settlement {
    /// Whether there is still a shift.
    pub shift: bool,
    /// The reductions, in written order.
    pub reductions: Vec<ProductionId>,
    /// The production that removed the shift, by beating it or by `nonassoc`.
    pub overruled_by: Option<ProductionId>,
    /// The other reductions, if `nonassoc` has made the token an error.
    pub hidden: Vec<ProductionId>,
}

/// The one action that the parser takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winner {
    /// The shift.
    Shift,
    /// A reduction.
    Reduce(ProductionId),
    /// None, because of `nonassoc`.
    Error,
}

/// The winner of a contest, and why the shift did not win.
///
/// IELR relies on two laws: if two sets of reductions have one verdict, then so has their union,
/// and so has every set between a set and its superset. The winner alone obeys neither when
/// `nonassoc` meets several reductions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict(Winner, Option<ProductionId>);

impl Settlement {
    /// Whether more than one action is left.
    pub fn is_conflict(&self) -> bool {
        usize::from(self.shift) + self.reductions.len() > 1
    }

    /// What yacc would do: shift, or else reduce by the earliest production.
    pub fn winner(&self) -> Winner {
        match self.reductions.first() {
            _ if self.shift => Winner::Shift,
            Some(&production) => Winner::Reduce(production),
            None => Winner::Error,
        }
    }

    /// The verdict, unless there was no action to begin with.
    pub fn verdict(&self) -> Option<Verdict> {
        let verdict = Verdict(self.winner(), self.overruled_by);
        (verdict != Verdict(Winner::Error, None)).then_some(verdict)
    }
}

/// Compares each of `reductions` in turn with the shift of `terminal`, while there is one.
pub fn settle(
    grammar: &Grammar,
    terminal: TerminalId,
    shift: bool,
    reductions: impl IntoIterator<Item = ProductionId>,
) -> Settlement {
    let mut left =
        Settlement { shift, reductions: Vec::new(), overruled_by: None, hidden: Vec::new() };
    let mut reductions = reductions.into_iter();
    while let Some(production) = reductions.next() {
        let winner = left.shift.then(|| duel(grammar, terminal, production)).flatten();
        match winner {
            None => left.reductions.push(production),
            Some(Winner::Shift) => {}
            Some(Winner::Reduce(_)) => {
                left.reductions.push(production);
                (left.shift, left.overruled_by) = (false, Some(production));
            }
            Some(Winner::Error) => {
                left.hidden = left.reductions.drain(..).chain(&mut reductions).collect();
                (left.shift, left.overruled_by) = (false, Some(production));
            }
        }
    }
    left
}

fn duel(grammar: &Grammar, terminal: TerminalId, production: ProductionId) -> Option<Winner> {
    by_precedence(grammar, terminal, production).or_else(|| {
        grammar.productions[production].priority.prefer.map(|(prefer, _)| match prefer {
            Prefer::Shift => Winner::Shift,
            Prefer::Reduce => Winner::Reduce(production),
        })
    })
}

/// What precedence says of shifting `terminal` against reducing by `production`, if anything.
pub fn by_precedence(
    grammar: &Grammar,
    terminal: TerminalId,
    production: ProductionId,
) -> Option<Winner> {
    let shift = grammar.terminals[terminal].level?;
    let reduce = grammar.productions[production].priority.level?;
    match (shift.cmp(&reduce), grammar.levels[shift].associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Shift),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => {
            Some(Winner::Reduce(production))
        }
        (Ordering::Equal, Associativity::Nonassoc) => Some(Winner::Error),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}
