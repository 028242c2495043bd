//! A fix that puts the operators of a rule in levels.

use super::operators::{Operator, Operators};
use super::slots::{Slot, slot_for, tie};
use crate::subject::Subject;
use lr_core::grammar::{
    Associativity, DefinitionId, Dotted, Grammar, Level, LevelId, RuleLevelId, WrittenId,
};
use lr_core::ordered::{Order, OrderedMap};

/// The levels that a rule is to have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LevelsFix {
    /// The rule.
    pub rule: DefinitionId,
    /// Loosest first.
    pub slots: Vec<Slot<RuleLevelId, WrittenId>>,
    /// Whether they take over from lines of `precedence`.
    pub replaces_lines: bool,
}

impl LevelsFix {
    /// The levels for all `operators` but those `left_out`, if the ones in conflict are in one rule.
    /// Operators that have a level already, or else a line of `precedence`, stay in their order.
    pub(crate) fn new(operators: &Operators<'_>, left_out: &[WrittenId]) -> Option<Self> {
        let open = operators.all.iter().filter(|(_, operator)| operator.is_open);
        let mut rules = open.map(|(&id, _)| operators.subject.rule_of(id));
        let rule = rules.next().filter(|&first| rules.all(|other| other == first))?;
        Self::of_rule(operators, rule, left_out)
    }

    /// The levels for the operators of `rule` alone.
    pub(crate) fn of_rule(
        operators: &Operators<'_>,
        rule: DefinitionId,
        left_out: &[WrittenId],
    ) -> Option<Self> {
        let subject @ Subject { grammar, .. } = operators.subject;
        let mut levels = OrderedMap::<RuleLevelId, Vec<_>>::new();
        let mut lines = OrderedMap::<LevelId, Vec<_>>::new();
        let mut new = Vec::new();
        for (&id, operator) in &operators.all {
            let member = (id, operator.placement.class);
            match (grammar.written.productions[id].level, line(subject, operator)) {
                _ if subject.rule_of(id) != rule || left_out.contains(&id) => {}
                (Some(level), _) => levels.entry(level).or_default().push(operator),
                _ if operator.is_mixed => return None,
                (None, Some(line)) => lines.entry(line).or_default().push(member),
                _ if operator.is_open || !operator.continuing.is_empty() => new.push(member),
                _ => {}
            }
        }
        let mut slots = Vec::new();
        for &level in &grammar.written.rules[rule].levels {
            let inside = levels.remove(&level).unwrap_or_default();
            let mut associativity = grammar.rule_levels[level].associativity;
            if associativity == Associativity::Unspecified
                && inside.iter().any(|own| !own.ending.is_empty() && own.is_open)
                && let Some(infix) =
                    inside.iter().find(|own| !own.continuing.is_empty() && !own.is_mixed)
            {
                associativity = tie(infix.placement.class);
            }
            let class = inside.first().map(|own| own.placement.class);
            slots.push(Slot::kept(Some(level), associativity, class));
        }
        let replaces_lines = !lines.is_empty();
        if slots.is_empty() {
            for (line, members) in lines {
                let associativity = match grammar.levels[line].associativity {
                    Associativity::Unspecified => members[0].1.associativity(),
                    associativity => associativity,
                };
                let added = members.iter().map(|member| member.0).collect();
                slots.push(Slot { added, ..Slot::kept(None, associativity, Some(members[0].1)) });
            }
        } else {
            lines.values_mut().for_each(|members| new.append(members));
        }
        for (id, class) in new {
            let index = slot_for(&mut slots, class);
            slots[index].added.push(id);
            slots[index].added.order();
        }
        Some(Self { rule, slots, replaces_lines })
    }

    /// The place among the slots of the one that `production` is to stand in.
    pub(crate) fn slot_of(&self, grammar: &Grammar, production: WrittenId) -> Option<usize> {
        let level = grammar.written.productions[production].level;
        let holds = |slot: &Slot<_, _>| {
            slot.added.contains(&production) || level.is_some() && slot.old == level
        };
        self.slots.iter().position(holds)
    }

    /// `grammar` with these levels.
    pub(crate) fn applied(&self, grammar: &Grammar) -> Grammar {
        let mut changed = grammar.clone();
        let level =
            |slot: &Slot<_, _>| Level { associativity: slot.associativity, site: grammar.site };
        let levels =
            Vec::from_iter(self.slots.iter().map(|slot| changed.rule_levels.push(level(slot))));
        for (id, production) in grammar.productions.iter() {
            if let Some(written) =
                production.written.filter(|_| grammar.definition(id) == Some(self.rule))
            {
                changed.productions[id].rule_level =
                    self.slot_of(grammar, written).map(|index| levels[index]);
            }
        }
        changed
    }
}

/// The line of `precedence` that `operator` has.
pub fn line(
    Subject { grammar, corners, .. }: &Subject<'_>,
    operator: &Operator,
) -> Option<LevelId> {
    let of_production = |ending: &Dotted| grammar.productions[ending.production].priority.level;
    let of_sign = |&continuing: &Dotted| {
        let signs = corners.first_of(grammar.after(continuing));
        signs.iter().find_map(|terminal| grammar.terminals[terminal].level)
    };
    let own = operator.ending.iter().find_map(of_production);
    own.or_else(|| operator.continuing.iter().find_map(of_sign))
}
