//! What each rule and terminal is called in lr.

use super::ast::{Grammar, Kind, Rule, Terminal, within};
use super::lexicon::Lexicon;
use super::scan;
use super::types::Types;
use super::values::Values;
use crate::import::naming::{snake_case, spelt_out};
use std::collections::{BTreeMap, BTreeSet};

/// The name of an instance or a group is cut here.
const MAX_LENGTH: usize = 60;

pub struct Names {
    pub rules: BTreeMap<String, String>,
    /// Those that are no string in lr.
    pub terminals: BTreeMap<Terminal, String>,
    /// The rules that the translation adds: for `!`, for a value that must not count, and for `()`.
    pub recovery: String,
    pub dropping: String,
    pub unit: String,
}

struct Taken(BTreeSet<String>);

impl Taken {
    fn take(&mut self, wanted: &str) -> String {
        let is_identifier = |it: &String| {
            wanted != "_"
                && syn::parse_str::<syn::Ident>(&format!("{it}_")).is_ok()
                && !it.is_empty()
        };
        let base = Some(wanted.trim_start_matches("r#").to_owned()).filter(is_identifier);
        let base = base.unwrap_or_else(|| {
            format!("n_{}", wanted.replace(|it: char| !it.is_ascii_alphanumeric(), ""))
        });
        let numbered = (2..).map(|number| format!("{base}_{number}"));
        let mut all = [base.clone(), format!("{base}_")].into_iter().chain(numbered);
        all.find(|name| self.0.insert(name.clone())).unwrap_or_default()
    }
}

impl Names {
    pub fn new(grammar: &Grammar, lexicon: &Lexicon, values: &Values<'_>) -> Self {
        let parameters = grammar.rules.iter().flat_map(|rule| &rule.parameters).cloned();
        let mut taken = Taken(["error", "mut"].map(str::to_owned).into());
        let (mut rules, mut terminals) = (BTreeMap::new(), BTreeMap::new());
        // An entry point's name is that of a method, so it has the first choice.
        let (entries, others): (Vec<_>, Vec<_>) =
            grammar.rules.iter().partition(|it| it.visibility.is_some());
        let mut name_rules = |all: Vec<&Rule>, taken: &mut Taken| {
            for Rule { name, .. } in all {
                let wanted = String::from_iter(
                    snake_case(name.trim_start_matches("r#")).chars().take(MAX_LENGTH),
                );
                rules.entry(name.clone()).or_insert_with(|| taken.take(&wanted));
            }
        };
        name_rules(entries, &mut taken);
        taken.0.extend(parameters);
        let conversions = grammar.tokens.conversions.iter().map(|it| &it.terminal);
        let conversions = conversions.filter(|it| !matches!(it, Terminal::Literal(_)));
        let patterns = lexicon.patterns.iter().flat_map(|it| &it.entry.terminal);
        let patterns = patterns.filter(|it| values.terminal_has_value(it));
        let mut all = Vec::from_iter(
            conversions.chain(patterns).chain(grammar.tokens.never.iter().map(|it| &it.0)),
        );
        all.sort_by_key(|it| !matches!(it, Terminal::Bare(_)));
        let users = users(grammar);
        for terminal in all {
            let wanted = match terminal {
                Terminal::Bare(name) if !name.contains(' ') => name.clone(),
                Terminal::Bare(name) => snake_case(name).to_uppercase(),
                Terminal::Literal(text) => snake_case(&spelt_out(text)).to_uppercase(),
                Terminal::Regex(_) => {
                    users.get(terminal).map_or("PATTERN".into(), |it| snake_case(it).to_uppercase())
                }
            };
            terminals.entry(terminal.clone()).or_insert_with(|| taken.take(&wanted));
        }
        name_rules(others, &mut taken);
        let [recovery, dropping, unit] = ["recovery", "drop", "unit"].map(|name| taken.take(name));
        Self { rules, terminals, recovery, dropping, unit }
    }

    pub fn terminal(&self, terminal: &Terminal) -> String {
        self.terminals.get(terminal).cloned().unwrap_or_else(|| format!("{:?}", terminal.text()))
    }

    /// lr replaces a parameter wherever a type has its word, and LALRPOP only where that is a type.
    pub fn parameter(&self, rule: &Rule, types: &Types, name: &str) -> String {
        let rest = types.of_rule(rule).map(|it| it.spelt(|_| " ".to_owned())).unwrap_or_default();
        let words = BTreeSet::from_iter(rest.split(|it| !scan::is_in_word(it)));
        let is_taken = |own: &str| words.contains(own) || own == "error" || self.has(own);
        if !is_taken(name) {
            return name.to_owned();
        }
        // The earlier parameters choose first, so that no two get one name.
        let (mut siblings, mut own) = (BTreeSet::from_iter(rule.parameters.clone()), String::new());
        for parameter in rule.parameters.iter().filter(|it| is_taken(it)) {
            own.clone_from(parameter);
            while is_taken(&own) || !siblings.insert(own.clone()) {
                own.push('_');
            }
            if parameter == name {
                break;
            }
        }
        own
    }

    /// Whether some rule or terminal is called `name` in lr.
    fn has(&self, name: &str) -> bool {
        let added = [&self.recovery, &self.dropping, &self.unit];
        self.rules.values().chain(self.terminals.values()).chain(added).any(|it| it == name)
    }
}

/// For each terminal, the rule that says best what it is: the one with the fewest other symbols.
fn users(grammar: &Grammar) -> BTreeMap<&Terminal, &str> {
    let mut rules = Vec::from_iter(&grammar.rules);
    rules.sort_by_cached_key(|rule| {
        rule.productions.iter().map(|it| it.symbols.len()).sum::<usize>()
    });
    let mut users = BTreeMap::new();
    for rule in rules {
        for symbol in rule.productions.iter().flat_map(|it| within(&it.symbols)) {
            if let Kind::Terminal(terminal) = &symbol.kind {
                users.entry(terminal).or_insert(rule.name.as_str());
            }
        }
    }
    users
}
