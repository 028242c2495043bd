//! What each word stands for, and the checks that need no more than that.

use super::ast::{Binding, Grammar, Kind, Production, Rule, Symbol, Terminal, Tokens, TypePart};
use crate::read::fault::{Checked, Fault, Place, unless_any};
use lr_core::diagnostic::counted;
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Terminal,
    /// With so many parameters.
    Rule(usize),
}

#[derive(Clone, Copy, PartialEq)]
struct Declaration {
    meaning: Meaning,
    /// A name may be declared again only if every declaration has a `#[cfg]`.
    has_cfg: bool,
}

#[derive(Default)]
struct Resolver {
    /// By their spelling.
    declarations: BTreeMap<String, Declaration>,
    faults: Vec<Fault>,
}

pub fn resolve(grammar: &mut Grammar) -> Checked {
    let mut resolver = Resolver::default();
    resolver.declare_all(grammar);
    grammar.rules.iter_mut().for_each(|rule| resolver.rule(rule));
    if grammar.entries().next().is_none() {
        let message = "no nonterminal is `pub`, so there is nothing to parse";
        resolver.fail(&grammar.header.place, message);
    }
    unless_any(resolver.faults, ())
}

/// LALRPOP lets a later conversion of a terminal replace an earlier one. Gives a warning for each
/// pattern that is lost so.
pub fn merge_conversions(tokens: &mut Tokens) -> Vec<Fault> {
    let mut places = BTreeMap::new();
    let mut warnings = Vec::new();
    for later in std::mem::take(&mut tokens.conversions) {
        let key = (later.terminal.clone(), later.cfgs.clone());
        let next = tokens.conversions.len();
        let Some(earlier) = tokens.conversions.get_mut(*places.entry(key).or_insert(next)) else {
            tokens.conversions.push(later);
            continue;
        };
        if earlier.pattern != later.pattern {
            let message = "a later pattern of this terminal replaces this one, as in LALRPOP";
            warnings.push(Fault::new(&earlier.place, message));
        }
        earlier.notes.before.extend(later.notes.before.into_iter().chain(later.notes.after));
        earlier.pattern = later.pattern;
        earlier.values = later.values;
    }
    warnings
}

impl Resolver {
    fn fail(&mut self, place: &Place, message: impl Into<String>) {
        self.faults.push(Fault::new(place, message));
    }

    fn declare_all(&mut self, grammar: &Grammar) {
        for own in &grammar.tokens.conversions {
            self.declare(own.terminal.to_string(), Meaning::Terminal, &own.cfgs, &own.place);
        }
        for entry in &grammar.tokens.entries {
            let Some(terminal) = &entry.terminal else { continue };
            self.declare(terminal.to_string(), Meaning::Terminal, &[], &entry.place);
        }
        for rule in &grammar.rules {
            let meaning = Meaning::Rule(rule.parameters.len());
            self.declare(rule.name.clone(), meaning, &rule.cfgs, &rule.place);
        }
    }

    fn declare(&mut self, name: String, meaning: Meaning, cfgs: &[String], place: &Place) {
        let own = Declaration { meaning, has_cfg: !cfgs.is_empty() };
        let earlier = self.declarations.insert(name.clone(), own);
        if earlier.is_some_and(|earlier| earlier != own || !own.has_cfg) {
            self.fail(place, format!("`{name}` is declared twice"));
        }
    }

    fn rule(&mut self, rule: &mut Rule) {
        if rule.visibility.is_some() && (rule.is_inline || !rule.parameters.is_empty()) {
            self.fail(&rule.place, "a macro or an `#[inline]` nonterminal cannot be `pub`");
        }
        for part in rule.declared.iter_mut().flat_map(|own| &mut own.parts) {
            match part {
                TypePart::Of(symbol) => self.symbol(symbol, &rule.parameters),
                TypePart::Word(word) if rule.parameters.contains(word) => {
                    *part = TypePart::Of(Symbol::new(Kind::Parameter(word.clone()), &rule.place));
                }
                _ => {}
            }
        }
        rule.productions.iter_mut().for_each(|own| self.production(own, &rule.parameters));
    }

    fn production(&mut self, production: &mut Production, parameters: &[String]) {
        if let Some(condition) = &production.condition
            && !parameters.contains(&condition.parameter)
        {
            self.fail(
                &condition.place,
                format!("`{}` is not a parameter of a macro", condition.parameter),
            );
        }
        production.symbols.iter_mut().for_each(|symbol| self.symbol(symbol, parameters));
        let Some(named) = production.symbols.iter().find(|symbol| is_named(symbol)) else { return };
        let unnamed = production.symbols.iter().find(|symbol| symbol.binding == Binding::Chosen);
        if production.action.is_none() {
            self.fail(&named.place, "a symbol with a name needs an action");
        } else if let Some(unnamed) = unnamed {
            self.fail(&unnamed.place, "this symbol needs a name, since another has one");
        }
    }

    fn symbol(&mut self, symbol: &mut Symbol, parameters: &[String]) {
        symbol.parts_mut().iter_mut().for_each(|part| self.symbol(part, parameters));
        let (name, given) = match &symbol.kind {
            Kind::Rule(name, arguments) => (name.clone(), arguments.len()),
            Kind::Group(all) if all.iter().any(is_named) => {
                return self.fail(&symbol.place, "the symbols of a group cannot have names");
            }
            _ => return,
        };
        let wanted = match self.declarations.get(&name).map(|declaration| declaration.meaning) {
            _ if parameters.contains(&name) => {
                symbol.kind = Kind::Parameter(name.clone());
                0
            }
            Some(Meaning::Terminal) => {
                symbol.kind = Kind::Terminal(Terminal::Bare(name.clone()));
                0
            }
            Some(Meaning::Rule(wanted)) => wanted,
            None => return self.fail(&symbol.place, format!("unknown symbol `{name}`")),
        };
        if wanted != given {
            let wanted = counted(wanted, "argument");
            self.fail(&symbol.place, format!("`{name}` takes {wanted}, but is given {given}"));
        }
    }
}

fn is_named(symbol: &Symbol) -> bool {
    symbol.pattern().is_some()
}
