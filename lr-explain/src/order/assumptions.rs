//! The operators whose place is the author's choice, and the choices that the grammar has made already.
//!
//! `=` may assign or compare. If the author has put it looser than `&&`, it assigns, and nothing is
//! left to ask. If it only stands looser than `*`, then `+` goes between them either way, but the
//! place of `&&` is a choice.

use super::levels::line;
use super::operators::{Operator, Operators};
use crate::signs::{Assumption, Class, Placement};
use lr_core::grammar::{Associativity, WrittenId};
use lr_core::id::Id;
use lr_core::ordered::{OrderedMap, OrderedSet};
use std::ops::RangeInclusive;

/// An operator that has a level, or a line of `precedence`.
struct Ordered<'o> {
    operator: &'o Operator,
    /// Higher is tighter.
    rank: usize,
    associativity: Associativity,
}

type WrittenOrder<'o> = OrderedMap<WrittenId, Ordered<'o>>;

impl Operators<'_> {
    /// Replaces each assumption that the written order decides, for the new operators too.
    pub(super) fn follow_written_order(&mut self) {
        let order = self.written_order();
        let mut is_wrong = OrderedMap::new();
        for ordered in order.values() {
            let placement = ordered.operator.placement;
            let room = room(&order, ordered);
            if let Some((assumption, other)) = placement.assumption.zip(placement.alternative())
                && room.contains(&placement.class) != room.contains(&other)
            {
                is_wrong.insert(assumption, room.contains(&other));
            }
        }
        for Operator { placement, .. } in self.all.values_mut() {
            if let Some(&is_wrong) =
                placement.assumption.and_then(|assumption| is_wrong.get(&assumption))
            {
                let other = placement.alternative().filter(|_| is_wrong);
                *placement = Placement::known(other.unwrap_or(placement.class));
            }
        }
    }

    /// For each assumption that the advised order depends on, the operators that it is about.
    pub fn assumptions(&self, left_out: &[WrittenId]) -> OrderedMap<Assumption, Vec<WrittenId>> {
        let order = self.written_order();
        let open = || self.all.iter().filter(|(id, own)| own.is_open && !left_out.contains(id));
        let new = || open().filter(|(id, _)| order.get(id).is_none());
        let mut assumptions = OrderedMap::<_, Vec<_>>::new();
        for (&id, operator) in open() {
            let placement = operator.placement;
            let mut reasons = OrderedSet::from_iter(placement.assumption);
            if let Some(ordered) = order.get(&id) {
                let doubtful = match placement.alternative() {
                    Some(other) => placement.class.min(other)..=placement.class.max(other),
                    None => room(&order, ordered),
                };
                let decides_tie =
                    ordered.associativity == Associativity::Unspecified && is_infix(operator);
                if !decides_tie && !new().any(|(_, new)| doubtful.contains(&new.placement.class)) {
                    continue;
                }
            } else if !operator.continuing.is_empty() {
                // One production may stand for signs that belong on different levels.
                let signs = self.placements(operator);
                let is_apart = |sign: &&Placement| signs.len() > 1 && sign.class != placement.class;
                reasons.extend(signs.iter().filter(is_apart).filter_map(|sign| sign.assumption));
            }
            for reason in reasons {
                assumptions.entry(reason).or_default().push(id);
            }
        }
        assumptions
    }

    /// By the levels, or if no operator has one, by the lines of `precedence`.
    fn written_order(&self) -> WrittenOrder<'_> {
        let grammar = self.subject.grammar;
        let level = |id: WrittenId| grammar.written.productions[id].level;
        let has_levels = self.all.keys().any(|&id| level(id).is_some());
        let ordered = |id, operator| {
            let (rank, written) = if has_levels {
                level(id).map(|level| (level.index(), &grammar.rule_levels[level]))?
            } else {
                line(self.subject, operator).map(|line| (line.index(), &grammar.levels[line]))?
            };
            Some(Ordered { operator, rank, associativity: written.associativity })
        };
        self.all.iter().filter_map(|(&id, operator)| Some((id, ordered(id, operator)?))).collect()
    }
}

/// The classes that the well-known infix operators on both sides of `own` leave to it. No infix
/// operator is as loose as a body, or as tight as a call.
fn room(order: &WrittenOrder<'_>, own: &Ordered<'_>) -> RangeInclusive<Class> {
    let mut loosest = Class::Sequence;
    let mut tightest = Class::Application;
    for other in order.values().filter(|other| is_infix(other.operator)) {
        match other.operator.placement {
            Placement { assumption: None, class } if other.rank < own.rank => {
                loosest = loosest.max(class)
            }
            Placement { assumption: None, class } if other.rank > own.rank => {
                tightest = tightest.min(class)
            }
            _ => {}
        }
    }
    loosest..=tightest
}

fn is_infix(operator: &Operator) -> bool {
    !operator.continuing.is_empty() && !operator.ending.is_empty()
}
