//! A grammar of the copies, without those that derive nothing or that nothing uses.
//!
//! So each state that the parser comes to can lead to a sentence, and what it expects is exact.

use super::Origin;
use super::specialise::{Family, FamilyId, Filter, Form, Part};
use crate::analysis::{FilteredFirst, reachable_rules};
use crate::grammar::{Grammar, Label, Production, ProductionId, Rule, RuleId, RuleKind, Symbol};
use crate::id::{Id, IdVec};
use crate::ordered::Order;

pub struct Rebuilt {
    /// It lacks any entry point that has no sentence.
    pub grammar: Grammar,
    pub origins: IdVec<ProductionId, Origin>,
    /// The filter under which each rule begins.
    pub entry_filters: IdVec<RuleId, Filter>,
}

impl Origin {
    pub(super) fn source(self) -> ProductionId {
        let (Self::Copy(id) | Self::Entry(id)) = self;
        id
    }
}

pub fn rebuild(written: &Grammar, families: &IdVec<FamilyId, Family>) -> Rebuilt {
    let mut grammar = written.clone();
    let mut entry_filters = written.rules.map(|_| None);
    let rules = IdVec::<FamilyId, Vec<RuleId>>::from_iter(families.iter().map(|(id, family)| {
        let copy = |index| {
            // The first copy with no entry filter keeps the number of its rule.
            if index == 0 && id.index() == family.rule.index() {
                return family.rule;
            }
            entry_filters.push(family.entry.clone());
            let rule = grammar.rules.push(written.rules[family.rule].clone());
            let labels = written.labels.iter().filter(|label| label.rule == family.rule);
            grammar.labels.extend(labels.map(|label| Label { rule, ..label.clone() }));
            rule
        };
        (0..family.exits.len()).map(copy).collect()
    }));
    let mut all = Vec::new();
    for (id, family) in families.iter() {
        for (&source, forms) in family.forms.iter() {
            let copy = |rule, Form { parts, filters, .. }: &Form| {
                let symbol = |part: &Part| match *part {
                    Part::Terminal(terminal) => Symbol::Terminal(terminal),
                    Part::Copy(family, exit) => Symbol::Rule(rules[family][exit]),
                };
                Production {
                    rule,
                    symbols: parts.iter().map(symbol).collect(),
                    filters: filters.clone(),
                    ..written.productions[source].clone()
                }
            };
            // An entry point has just one start production, so a new rule chooses among the forms.
            if written.is_start(source) && forms.len() > 1 {
                let start = &written.productions[source];
                let Rule { name, site, .. } =
                    &written.rules[start.symbols[0].rule().unwrap_or(start.rule)];
                let any = grammar.add_rule(name.clone(), RuleKind::List, *site);
                entry_filters.push(None);
                let start = Production { symbols: vec![Symbol::Rule(any)], ..start.clone() };
                all.push((Origin::Copy(source), start));
                all.extend(forms.iter().map(|form| (Origin::Entry(source), copy(any, form))));
                continue;
            }
            for form in forms {
                let exit = family.exits.iter().position(|exit| *exit == form.exit).unwrap_or(0);
                all.push((Origin::Copy(source), copy(rules[id][exit], form)));
            }
        }
    }
    // The order of productions settles conflicts, so it stays as written.
    all.order_by_key(|(origin, _)| origin.source());
    set_productions(&mut grammar, &all);
    let usable = FilteredFirst::new(&grammar).usable;
    let mut ids = grammar.productions.ids();
    all.retain(|_| ids.next().is_some_and(|id| usable.contains(id)));
    set_productions(&mut grammar, &all);
    // What the user has left unused stays, as in any grammar.
    let is_used = reachable_rules(&grammar);
    let was_used = reachable_rules(written);
    all.retain(|(_, own)| {
        is_used.contains(own.rule)
            || own.rule.index() < written.rules.len() && !was_used.contains(own.rule)
    });
    set_productions(&mut grammar, &all);
    grammar.labels.retain(|label| !grammar.rules[label.rule].productions.is_empty());
    Rebuilt { grammar, origins: all.iter().map(|(origin, _)| *origin).collect(), entry_filters }
}

fn set_productions(grammar: &mut Grammar, all: &[(Origin, Production)]) {
    grammar.productions = IdVec::default();
    grammar.entries = IdVec::default();
    grammar.rules.values_mut().for_each(|rule| rule.productions.clear());
    for (_, production) in all {
        let id = grammar.add_production(production.clone());
        if grammar.is_start(id) {
            grammar.entries.push(id);
        }
    }
}
