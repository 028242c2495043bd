//! Settling one contest by the levels of a rule, then by precedence, then by `#[prefer]`.

use crate::diagnostic::Site;
use crate::grammar::{
    Associativity, Grammar, LevelId, Prefer, ProductionId, RuleLevelId, TerminalId,
};
use std::cmp::Ordering;

/// The steps that are left of a contest.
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

/// The one step that the parser takes.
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
    /// Whether more than one step is left.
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

    /// The verdict, unless there was no step to begin with.
    pub fn verdict(&self) -> Option<Verdict> {
        let verdict = Verdict(self.winner(), self.overruled_by);
        (verdict != Verdict(Winner::Error, None)).then_some(verdict)
    }

    fn apply(&mut self, production: ProductionId, outcome: Outcome) {
        if outcome != Outcome::End {
            self.reductions.retain(|&other| other != production);
        }
        if outcome == Outcome::Error {
            self.hidden = std::mem::take(&mut self.reductions);
        }
        if outcome != Outcome::GoOn {
            (self.shift, self.overruled_by) = (false, Some(production));
        }
    }
}

/// What comes of a production that could end, against what could go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    /// The reduction loses.
    GoOn,
    /// The reduction wins.
    End,
    /// Both lose, because of `nonassoc`.
    Error,
}

/// What the levels of a rule say of one reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ruling {
    /// Who wins.
    pub outcome: Outcome,
    /// The level of what could end, and that of what could go on.
    pub levels: [RuleLevelId; 2],
}

/// What the levels of a rule say of a contest.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rulings {
    /// The empty reductions that go on with a production, and so stand or fall with the shift.
    pub going_on: Vec<ProductionId>,
    /// The reductions that levels decide.
    pub ending: Vec<(ProductionId, Ruling)>,
}

impl Rulings {
    /// Without the level of what could go on, so that terminals with one outcome compare equal.
    pub fn outcomes(mut self) -> Self {
        self.ending.iter_mut().for_each(|(_, ruling)| ruling.levels[1] = ruling.levels[0]);
        self
    }
}

/// What has decided a [`Duel`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arbiter {
    /// The level of what could end, and that of what could go on.
    RuleLevels([RuleLevelId; 2]),
    /// The production's line of `precedence` and the terminal's, and the `#[prec]` behind the first.
    Precedence([LevelId; 2], Option<Site>),
    /// This `#[prefer]`.
    Prefer(Site),
}

/// One reduction against the shift, decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Duel {
    /// The reduction.
    pub production: ProductionId,
    /// Who wins.
    pub outcome: Outcome,
    /// Why.
    pub arbiter: Arbiter,
}

/// Compares each of `reductions` in turn with the shift of `terminal`, while there is one, and
/// tells `observe` of each decision.
pub fn settle(
    grammar: &Grammar,
    terminal: TerminalId,
    shift: bool,
    rulings: &Rulings,
    reductions: impl IntoIterator<Item = ProductionId>,
    mut observe: impl FnMut(Duel),
) -> Settlement {
    let reductions = reductions.into_iter().collect();
    let mut left = Settlement { shift, reductions, overruled_by: None, hidden: Vec::new() };
    for &(production, Ruling { outcome, levels }) in &rulings.ending {
        if left.overruled_by.is_none() && left.reductions.contains(&production) {
            observe(Duel { production, outcome, arbiter: Arbiter::RuleLevels(levels) });
            left.reductions.retain(|id| outcome == Outcome::GoOn || !rulings.going_on.contains(id));
            left.apply(production, outcome);
        }
    }
    let mut index = 0;
    while let Some(&production) = left.reductions.get(index).filter(|_| left.shift) {
        match duel(grammar, terminal, production) {
            Some(duel) => {
                observe(duel);
                left.apply(production, duel.outcome);
            }
            None => index += 1,
        }
    }
    left
}

/// What precedence, or else `#[prefer]`, says of shifting `terminal` against reducing.
pub fn duel(grammar: &Grammar, terminal: TerminalId, production: ProductionId) -> Option<Duel> {
    let priority = grammar.productions[production].priority;
    let by_precedence = || {
        let (shift, reduce) = (grammar.terminals[terminal].level?, priority.level?);
        let outcome = compare(shift.cmp(&reduce), grammar.levels[shift].associativity)?;
        Some((outcome, Arbiter::Precedence([reduce, shift], priority.prec)))
    };
    let (outcome, arbiter) = by_precedence().or_else(|| {
        let (prefer, site) = priority.prefer?;
        let outcome = if prefer == Prefer::Shift { Outcome::GoOn } else { Outcome::End };
        Some((outcome, Arbiter::Prefer(site)))
    })?;
    Some(Duel { production, outcome, arbiter })
}

/// The outcome where the level of what goes on is in this `order` to that of what could end.
pub fn compare(order: Ordering, tie: Associativity) -> Option<Outcome> {
    match (order, tie) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Outcome::GoOn),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Some(Outcome::End),
        (Ordering::Equal, Associativity::Nonassoc) => Some(Outcome::Error),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}
