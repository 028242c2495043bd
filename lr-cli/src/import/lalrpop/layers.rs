//! `#[precedence]` and `#[assoc]`, as one rule for each level, unless lr's own levels will do.

use super::ast::{Grammar, Kind, Production, Rule, Side, Symbol, joined};
use super::levels::{self, Table};
use crate::read::fault::{Checked, Fault};
use std::collections::BTreeSet;

/// A production is written once for each level that `#[cfg]`s can leave it in.
const MAX_COPIES: usize = 16;
const MAX_LEVELS: usize = 200;

/// What a production hands on to the next, if these predicates hold.
#[derive(Clone)]
struct Inherited {
    cfgs: Vec<String>,
    level: u32,
    side: Side,
}

pub fn split(grammar: &mut Grammar) -> Checked {
    let names = grammar.rules.iter().map(|rule| rule.name.clone());
    let conversions = grammar.tokens.conversions.iter().map(|it| &it.terminal);
    let terminals = conversions.chain(grammar.tokens.entries.iter().flat_map(|it| &it.terminal));
    let mut taken = BTreeSet::from_iter(names.chain(terminals.map(ToString::to_string)));
    // Where a recovery resumes depends on the states, and so on the rules.
    let recovers = grammar.symbols().any(|it| matches!(it.1.kind, Kind::Error));
    for mut rule in std::mem::take(&mut grammar.rules) {
        if rule.productions.iter().any(|it| it.level.is_some() || it.side.is_some()) {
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

fn layers(mut rule: Rule, levels: Table, taken: &mut BTreeSet<String>) -> Result<Vec<Rule>, Fault> {
    if levels.len() > MAX_LEVELS {
        return Err(Fault::new(&rule.place, format!("this has more than {MAX_LEVELS} levels")));
    } else if levels.len() > 1 && !rule.parameters.is_empty() {
        return Err(Fault::new(&rule.place, "a macro cannot have several levels of precedence"));
    }
    let (count, mut all) = (levels.len(), Vec::<Rule>::new());
    for (level, productions) in levels {
        let mut layer = rule.clone();
        if all.len() + 1 < count {
            layer.name += &level.to_string();
            while !taken.insert(layer.name.clone()) {
                layer.name.push('_');
            }
            (layer.visibility, layer.closing, layer.notes.after) = Default::default();
        }
        rule.notes.before = vec![String::new()];
        let tighter = all.last().map(|it| it.name.as_str());
        for (side, mut production) in productions {
            let own = layer.name.as_str();
            let (mut next, others) = match (side, tighter) {
                (Side::All, _) => (own, own),
                (Side::Left | Side::Right, Some(tighter)) => (own, tighter),
                (Side::None, Some(tighter)) => (tighter, tighter),
                (_, None) => {
                    return Err(Fault::new(
                        &production.place,
                        "the first level takes no `#[assoc]`",
                    ));
                }
            };
            let mut operands = Vec::new();
            uses(&mut production.symbols, &rule.name, &mut operands);
            if side == Side::Right {
                operands.reverse();
            }
            operands.into_iter().for_each(|it| *it = std::mem::replace(&mut next, others).into());
            layer.productions.push(production);
        }
        layer.productions.extend(tighter.map(|name| Production {
            symbols: vec![Symbol::new(Kind::Rule(name.to_owned(), Vec::new()), &rule.place)],
            place: rule.place.clone(),
            ..Production::default()
        }));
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
    let (mut levels, mut inherited) = (Table::new(), Vec::<Inherited>::new());
    for mut production in all {
        let own = match production.level {
            Some(level) => vec![Inherited { cfgs: Vec::new(), level, side: Side::All }],
            None => inherited.clone(),
        };
        if own.is_empty() {
            let message = "the first production needs a `#[precedence]`, since a later one has";
            return Err(Fault::new(&production.place, message));
        }
        let own = Vec::from_iter(own.into_iter().map(|it| Inherited {
            cfgs: [it.cfgs, production.cfgs.clone()].concat(),
            side: production.side.unwrap_or(it.side),
            level: it.level,
        }));
        for Inherited { cfgs, level, side } in &own {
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
        inherited.iter_mut().for_each(|it| it.cfgs.push(absent.clone()));
        inherited.extend(own);
        if inherited.len() > MAX_COPIES {
            let message = format!("`#[cfg]` leaves more than {MAX_COPIES} levels to inherit here");
            return Err(Fault::new(&production.place, message));
        }
    }
    Ok(levels)
}
