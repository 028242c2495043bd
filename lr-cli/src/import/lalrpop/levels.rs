//! `#[precedence]` as lr's own levels, where they accept just the same sentences.
//!
//! That is so for the classical table: operands that do not name the rule, then perhaps prefix
//! operators, and then infix operators with one associativity in each level. A prefix operator that
//! is looser than an infix one could be its right operand in lr, and cannot in LALRPOP.

use super::ast::{Kind, Production, Rule, Symbol, within};
use lr_core::grammar::Associativity::{self, Unspecified};
use std::collections::BTreeMap;

/// The productions of each level, from the tightest.
pub type Table = BTreeMap<u32, Vec<(Associativity, Production)>>;

pub fn is_classical(rule: &Rule, table: &Table) -> bool {
    let is_own =
        |symbol: &Symbol| matches!(&symbol.kind, Kind::Rule(name, _) if *name == rule.name);
    let are_signs =
        |all: &[&Symbol]| !all.is_empty() && all.iter().all(|sign| sign.terminal().is_some());
    let is_real = |symbol: &&Symbol| !matches!(symbol.kind, Kind::Marker(_));
    let mut sign_levels = BTreeMap::new();
    for (level, productions) in table.values().enumerate() {
        for (side, Production { symbols, cfgs, .. }) in productions {
            let fits = match (level, side, &Vec::from_iter(symbols.iter().filter(is_real))[..]) {
                (0, Unspecified, _) => !within(symbols).any(is_own),
                (1, Unspecified, [signs @ .., operand]) => are_signs(signs) && is_own(operand),
                (0, ..) | (_, Unspecified, _) => false,
                (_, _, [left, signs @ .., right]) if are_signs(signs) => {
                    let first_level = *sign_levels.entry(signs[0].terminal()).or_insert(level);
                    first_level == level && is_own(left) && is_own(right)
                }
                _ => false,
            };
            if !fits || *side != productions[0].0 || !cfgs.is_empty() {
                return false;
            }
        }
    }
    !rule.is_inline && rule.parameters.is_empty()
}

/// The productions in lr's order. Only those of operators keep a level.
pub fn loosest_first(table: Table) -> Vec<Production> {
    let mut all = Vec::new();
    for (index, (level, productions)) in table.into_iter().enumerate().rev() {
        for (side, production) in productions {
            all.push(Production {
                level: (index > 0).then_some(level),
                side: Some(side),
                ..production
            });
        }
    }
    all
}
