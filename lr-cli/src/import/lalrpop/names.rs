//! What each rule and terminal is called in lr.

use super::ast::{Grammar, Rule, Symbol, Terminal, within};
use super::lexicon::Lexicon;
use super::scan;
use super::types::Types;
use super::values::Values;
use crate::import::naming::{snake_case, spelt_out};
use heck::ToShoutySnakeCase;
use std::collections::{BTreeMap, BTreeSet};

/// The name of an instance or a group is cut here.
const MAX_LENGTH: usize = 60;

pub struct Names {
    pub rules: BTreeMap<String, String>,
    /// Those that have a name in lr, and are not written as a string.
    pub terminals: BTreeMap<Terminal, String>,
    /// The rules that the translation adds: for `!`, for a value that must not count, and for `()`.
    pub recovery: String,
    pub dropping: String,
    pub unit: String,
}

struct Taken(BTreeSet<String>);

impl Taken {
    /// A rule can be named by a keyword, so only a name that is no word at all is changed.
    fn take(&mut self, wanted: &str) -> String {
        let mut base = wanted.trim_start_matches("r#").to_owned();
        if base == "_" || syn::parse_str::<syn::Ident>(&format!("{base}_")).is_err() {
            base = format!("n_{}", wanted.replace(|c: char| !c.is_ascii_alphanumeric(), ""));
        }
        let numbered = (2..).map(|number| format!("{base}_{number}"));
        let mut all = [base.clone(), format!("{base}_")].into_iter().chain(numbered);
        all.find(|name| self.0.insert(name.clone())).unwrap_or_default()
    }

    fn take_for_rule(&mut self, name: &str) -> String {
        let snake = snake_case(name.trim_start_matches("r#"));
        self.take(&String::from_iter(snake.chars().take(MAX_LENGTH)))
    }
}

impl Names {
    pub fn new(grammar: &Grammar, lexicon: &Lexicon, values: &Values<'_>) -> Self {
        let mut taken = Taken(["error", "mut"].map(str::to_owned).into());
        let mut rules = BTreeMap::new();
        // An entry point's name is that of a method, so it has the first choice.
        for Rule { name, .. } in grammar.entries() {
            rules.entry(name.clone()).or_insert_with(|| taken.take_for_rule(name));
        }
        taken.0.extend(grammar.rules.iter().flat_map(|rule| rule.parameters.clone()));

        let converted = grammar.tokens.conversions.iter().map(|conversion| &conversion.terminal);
        let mut named =
            Vec::from_iter(converted.filter(|own| !matches!(own, Terminal::Literal(_))));
        let matched = lexicon.patterns.iter().flat_map(|pattern| &pattern.entry.terminal);
        named.extend(matched.filter(|terminal| values.terminal_has_value(terminal)));
        named.extend(grammar.tokens.never.iter().map(|(terminal, _)| terminal));
        named.sort_by_key(|terminal| !matches!(terminal, Terminal::Bare(_)));
        let users = users(grammar);
        let mut terminals = BTreeMap::new();
        for terminal in named {
            let wanted = match terminal {
                Terminal::Bare(name) if !name.contains(' ') => name.clone(),
                Terminal::Bare(name) => name.to_shouty_snake_case(),
                Terminal::Literal(text) => spelt_out(text).to_shouty_snake_case(),
                Terminal::Regex(_) => {
                    users.get(terminal).unwrap_or(&"pattern").to_shouty_snake_case()
                }
            };
            terminals.entry(terminal.clone()).or_insert_with(|| taken.take(&wanted));
        }

        for Rule { name, .. } in &grammar.rules {
            rules.entry(name.clone()).or_insert_with(|| taken.take_for_rule(name));
        }
        let [recovery, dropping, unit] = ["recovery", "drop", "unit"].map(|name| taken.take(name));
        Self { rules, terminals, recovery, dropping, unit }
    }

    pub fn terminal(&self, terminal: &Terminal) -> String {
        self.terminals.get(terminal).cloned().unwrap_or_else(|| format!("{:?}", terminal.text()))
    }

    /// The parameter `name` of `rule`, renamed if it would hide a symbol or a word of the rule's
    /// type. lr replaces a parameter wherever a type has its word, and LALRPOP only where that word
    /// is a whole type.
    pub fn parameter(&self, rule: &Rule, types: &Types, name: &str) -> String {
        let rest = types.of_rule(rule).unwrap_or_default().spelt(|_| " ".to_owned());
        let words = BTreeSet::from_iter(rest.split(|c| !scan::is_in_word(c)));
        let added = [&self.recovery, &self.dropping, &self.unit];
        let symbols = self.rules.values().chain(self.terminals.values()).chain(added);
        if !words.contains(name) && name != "error" && symbols.clone().all(|own| own != name) {
            return name.to_owned();
        }
        // No other name has so many underscores at its end.
        let underscores = |other: &str| other.len() - other.trim_end_matches('_').len();
        let most =
            symbols.chain(&rule.parameters).map(String::as_str).chain(words).map(underscores).max();
        name.to_owned() + &"_".repeat(1 + most.unwrap_or(0))
    }
}

/// For each terminal, the rule that says best what it is: the one with the fewest other symbols.
fn users(grammar: &Grammar) -> BTreeMap<&Terminal, &str> {
    let size = |rule: &Rule| rule.productions.iter().map(|own| own.symbols.len()).sum::<usize>();
    let mut rules = Vec::from_iter(&grammar.rules);
    rules.sort_by_cached_key(|rule| size(rule));
    let mut users = BTreeMap::new();
    for rule in rules {
        let symbols = rule.productions.iter().flat_map(|production| within(&production.symbols));
        for terminal in symbols.filter_map(Symbol::terminal) {
            users.entry(terminal).or_insert(rule.name.as_str());
        }
    }
    users
}
