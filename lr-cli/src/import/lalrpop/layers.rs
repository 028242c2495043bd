//! `#[precedence]` and `#[assoc]`, as one rule for each level, unless lr's own levels will do.

use super::ast::{Grammar, Kind, Production, Rule, Symbol, joined};
use super::levels::{self, Table};
use crate::read::fault::{Checked, Fault};
use lr_core::grammar::Associativity;
use std::collections::BTreeSet;

/// A production is written once for each level that `#[cfg]`s can leave it in.
const MAX_COPIES: usize = 16;
const MAX_LEVELS: usize = 200;

/// The attributes that a production passes on to the next, if the predicates in `cfgs` hold.
#[derive(Clone)]
struct Inherited {
    cfgs: Vec<String>,
    level: u32,
    side: Associativity,
}

pub fn split(grammar: &mut Grammar) -> Checked {
    let names = grammar.rules.iter().map(|rule| rule.name.clone());
    let terminals = grammar.declared_terminals().map(ToString::to_string);
    let mut taken = BTreeSet::from_iter(names.chain(terminals));
    // Where a recovery resumes depends on the states, so a grammar with `!` must keep its rules.
    let recovers = grammar.recovers();
    for mut rule in std::mem::take(&mut grammar.rules) {
        if rule.productions.iter().any(|own| own.level.is_some() || own.side.is_some()) {
            let table = by_level(std::mem::take(&mut rule.productions))?;
            if recovers || !levels::is_classical(&rule, &table) {
                grammar.rules.extend(layers(rule, table, &mut taken)?);
                continue;
            }
            rule.productions = levels::loosest_first(table);
        }
        grammar.rules.push(rule);
    }
    Ok(())
}

/// One rule for each level, from the tightest. The loosest keeps the name of `rule`.
fn layers(mut rule: Rule, levels: Table, taken: &mut BTreeSet<String>) -> Result<Vec<Rule>, Fault> {
    if levels.len() > MAX_LEVELS {
        return Err(Fault::new(&rule.place, format!("this has more than {MAX_LEVELS} levels")));
    } else if levels.len() > 1 && !rule.parameters.is_empty() {
        return Err(Fault::new(&rule.place, "a macro cannot have several levels of precedence"));
    }
    let count = levels.len();
    let mut all = Vec::<Rule>::new();
    for (level, productions) in levels {
        let mut layer = rule.clone();
        if all.len() + 1 < count {
            layer.name += &level.to_string();
            while !taken.insert(layer.name.clone()) {
                layer.name.push('_');
            }
            layer.visibility = None;
            layer.closing.clear();
            layer.notes.after.clear();
        }
        rule.notes.before = vec![String::new()];
        let tighter = all.last().map(|tighter| tighter.name.as_str());
        for (side, mut production) in productions {
            let own = layer.name.as_str();
            let (mut next, others) = match (side, tighter) {
                (Associativity::Unspecified, _) => (own, own),
                (Associativity::Left | Associativity::Right, Some(tighter)) => (own, tighter),
                (Associativity::Nonassoc, Some(tighter)) => (tighter, tighter),
                (_, None) => {
                    let message = "the first level takes no `#[assoc]`";
                    return Err(Fault::new(&production.place, message));
                }
            };
            let mut operands = Vec::new();
            uses(&mut production.symbols, &rule.name, &mut operands);
            if side == Associativity::Right {
                operands.reverse();
            }
            for operand in operands {
                *operand = std::mem::replace(&mut next, others).into();
            }
            layer.productions.push(production);
        }
        let fall_through = tighter.map(|name| vec![Symbol::rule(name, &rule.place)]);
        layer.productions.extend(fall_through.map(|symbols| Production::new(symbols, &rule.place)));
        all.push(layer);
    }
    Ok(all)
}

fn uses<'s>(symbols: &'s mut [Symbol], wanted: &str, found: &mut Vec<&'s mut String>) {
    for symbol in symbols {
        if !symbol.parts().is_empty() {
            uses(symbol.parts_mut(), wanted, found);
        } else if let Kind::Rule(name, _) = &mut symbol.kind
            && name == wanted
        {
            found.push(name);
        }
    }
}

/// A production without attributes has those of the last one before it that `#[cfg]` leaves in.
fn by_level(all: Vec<Production>) -> Result<Table, Fault> {
    let mut levels = Table::new();
    let mut inherited = Vec::<Inherited>::new();
    for mut production in all {
        let mut own = match production.level {
            Some(level) => {
                vec![Inherited { cfgs: Vec::new(), level, side: Associativity::Unspecified }]
            }
            None => inherited.clone(),
        };
        if own.is_empty() {
            let message = "the first production needs a `#[precedence]`, since a later one has";
            return Err(Fault::new(&production.place, message));
        }
        for Inherited { cfgs, level, side } in &mut own {
            cfgs.extend_from_slice(&production.cfgs);
            *side = production.side.unwrap_or(*side);
            let copy =
                Production { cfgs: cfgs.clone(), level: None, side: None, ..production.clone() };
            levels.entry(*level).or_default().push((*side, copy));
            production.notes = Default::default();
        }
        if production.level.is_none() && production.side.is_none() {
            continue;
        } else if production.cfgs.is_empty() {
            inherited.clear();
        }
        let absent = format!("not({})", joined("all", &production.cfgs));
        inherited.iter_mut().for_each(|earlier| earlier.cfgs.push(absent.clone()));
        inherited.extend(own);
        if inherited.len() > MAX_COPIES {
            let message = format!("`#[cfg]` leaves more than {MAX_COPIES} levels to inherit here");
            return Err(Fault::new(&production.place, message));
        }
    }
    Ok(levels)
}
