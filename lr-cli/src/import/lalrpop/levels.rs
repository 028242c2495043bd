//! `#[precedence]` as lr's own levels, where they accept just the same sentences.
//!
//! That is so for the classical table: operands that do not name the rule, then perhaps prefix
//! operators, and then infix operators with one associativity in each level. A prefix operator that
//! is looser than an infix one could be its right operand in lr, and cannot in LALRPOP.

use super::ast::{Kind, Production, Rule, Side, Symbol, Terminal, within};
use std::collections::BTreeMap;

/// The productions of each level, from the tightest.
pub type Table = BTreeMap<u32, Vec<(Side, Production)>>;

pub fn is_classical(rule: &Rule, table: &Table) -> bool {
    let is_own = |it: &Symbol| matches!(&it.kind, Kind::Rule(name, _) if *name == rule.name);
    let mut levels_of_signs = BTreeMap::new();
    let mut fits = |level: usize, first_side: Side, (side, production): &(Side, Production)| {
        let symbols = production.symbols.iter().filter(|it| !matches!(it.kind, Kind::Marker(_)));
        match (level, side, &Vec::from_iter(symbols)[..]) {
            _ if *side != first_side || !production.cfgs.is_empty() => false,
            (0, Side::All, _) => !within(&production.symbols).any(is_own),
            (0, ..) => false,
            (1, Side::All, [signs @ .., operand]) => first_sign(signs).is_some() && is_own(operand),
            (_, Side::Left | Side::Right | Side::None, [left, signs @ .., right]) => {
                let own_level =
                    first_sign(signs).map(|it| *levels_of_signs.entry(it).or_insert(level));
                own_level == Some(level) && is_own(left) && is_own(right)
            }
            _ => false,
        }
    };
    !rule.is_inline
        && rule.parameters.is_empty()
        && table
            .values()
            .enumerate()
            .all(|(level, all)| all.iter().all(|it| fits(level, all[0].0, it)))
}

/// There is none unless all are terminals.
fn first_sign(signs: &[&Symbol]) -> Option<Terminal> {
    let Kind::Terminal(first) = &signs.first()?.kind else { return None };
    signs.iter().all(|it| matches!(it.kind, Kind::Terminal(_))).then(|| first.clone())
}

/// The productions in lr's order. Only those of operators keep a level.
pub fn loosest_first(table: Table) -> Vec<Production> {
    let levels = table.into_iter().enumerate().rev();
    let all = levels.flat_map(|(at, (level, all))| {
        all.into_iter().map(move |(side, it)| Production {
            level: (at > 0).then_some(level),
            side: Some(side),
            ..it
        })
    });
    all.collect()
}
