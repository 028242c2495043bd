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

/// The winner of a contest, and why the shift did not win: IELR's *dominant contribution*.
///
/// IELR relies on two laws: if this is equal for two sets of reductions, then it is for their union,
/// and for every set between a set and its superset. The winner alone obeys neither when
/// `nonassoc` meets several reductions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dominant(Winner, Option<ProductionId>);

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

    /// The dominant step, unless there was no step to begin with.
    pub fn dominant(&self) -> Option<Dominant> {
        let dominant = Dominant(self.winner(), self.overruled_by);
        (dominant != Dominant(Winner::Error, None)).then_some(dominant)
    }

    fn apply(&mut self, production: ProductionId, outcome: Outcome) {
        if outcome != Outcome::End {
            self.reductions.retain(|&other| other != production);
        }
        if outcome == Outcome::Error {
            self.hidden = std::mem::take(&mut self.reductions);
        }
        if outcome != Outcome::GoOn {
            self.shift = false;
            self.overruled_by = Some(production);
        }
    }
}

/// Which of a reduction and a shift wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    /// The reduction loses.
    GoOn,
    /// The reduction wins.
    End,
    /// Both lose, because of `nonassoc`.
    Error,
}

/// How the levels of a rule decide one reduction against the shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LevelOutcome {
    /// Who wins.
    pub outcome: Outcome,
    /// The level of what could end, and that of what could go on.
    pub levels: [RuleLevelId; 2],
}

/// How the levels of a rule decide a contest.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct LevelOutcomes {
    /// The empty reductions that go on with a production, and so stand or fall with the shift.
    pub going_on: Vec<ProductionId>,
    /// The reductions that levels decide.
    pub ending: Vec<(ProductionId, LevelOutcome)>,
}

impl LevelOutcomes {
    /// Without the level of what could go on, so that terminals with one outcome compare equal.
    pub fn outcomes(mut self) -> Self {
        self.ending
            .iter_mut()
            .for_each(|(_, level_outcome)| level_outcome.levels[1] = level_outcome.levels[0]);
        self
    }
}

/// The declaration behind a [`Resolution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResolvedBy {
    /// The level of what could end, and that of what could go on.
    RuleLevels([RuleLevelId; 2]),
    /// The production's line of `precedence` and the terminal's, and the `#[prec]` behind the first.
    Precedence([LevelId; 2], Option<Site>),
    /// This `#[prefer]`.
    Prefer(Site),
}

/// The decision between one reduction and the shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resolution {
    /// The reduction.
    pub production: ProductionId,
    /// Who wins.
    pub outcome: Outcome,
    /// Why.
    pub resolved_by: ResolvedBy,
}

/// Compares each of `reductions` in turn with the shift of `terminal`, while there is one, and
/// tells `observe` of each decision.
pub fn settle(
    grammar: &Grammar,
    terminal: TerminalId,
    shift: bool,
    by_levels: &LevelOutcomes,
    reductions: impl IntoIterator<Item = ProductionId>,
    mut observe: impl FnMut(Resolution),
) -> Settlement {
    let reductions = reductions.into_iter().collect();
    let mut left = Settlement { shift, reductions, overruled_by: None, hidden: Vec::new() };
    for &(production, LevelOutcome { outcome, levels }) in &by_levels.ending {
        if left.overruled_by.is_none() && left.reductions.contains(&production) {
            observe(Resolution {
                production,
                outcome,
                resolved_by: ResolvedBy::RuleLevels(levels),
            });
            left.reductions
                .retain(|id| outcome == Outcome::GoOn || !by_levels.going_on.contains(id));
            left.apply(production, outcome);
        }
    }
    let mut index = 0;
    while let Some(&production) = left.reductions.get(index).filter(|_| left.shift) {
        match resolution(grammar, terminal, production) {
            Some(resolution) => {
                observe(resolution);
                left.apply(production, resolution.outcome);
            }
            None => index += 1,
        }
    }
    left
}

/// What precedence, or else `#[prefer]`, says of shifting `terminal` against reducing.
pub fn resolution(
    grammar: &Grammar,
    terminal: TerminalId,
    production: ProductionId,
) -> Option<Resolution> {
    let priority = grammar.productions[production].priority;
    let by_precedence = || {
        let shift = grammar.terminals[terminal].level?;
        let reduce = priority.level?;
        let outcome = compare(shift.cmp(&reduce), grammar.levels[shift].associativity)?;
        Some((outcome, ResolvedBy::Precedence([reduce, shift], priority.prec)))
    };
    let (outcome, resolved_by) = by_precedence().or_else(|| {
        let (prefer, site) = priority.prefer?;
        let outcome = if prefer == Prefer::Shift { Outcome::GoOn } else { Outcome::End };
        Some((outcome, ResolvedBy::Prefer(site)))
    })?;
    Some(Resolution { production, outcome, resolved_by })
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
