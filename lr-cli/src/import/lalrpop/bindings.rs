//! An action with names in place of `<>`, and what it does with each name.

use super::ast::{Binding, Kind, Repeat, Symbol, Terminal, selected};
use super::scan::{self, Class, Token};
use crate::import::naming::{FreshNames, snake_case};

/// The methods that ask only whether a repetition is there, or how often.
const COUNTING: [&str; 4] = ["is_some", "is_none", "is_empty", "len"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Not,
    /// Its items could as well be `()`.
    Count,
    Value,
}

pub struct Bound {
    /// One for each symbol.
    pub patterns: Vec<Option<String>>,
    pub code: String,
    /// Whether the file has no names for the symbols.
    pub is_invented: bool,
    /// Gives names that the code does not have.
    pub fresh: FreshNames,
}

impl Bound {
    pub fn new(symbols: &[Symbol], code: &str, reserved: &[&str]) -> Self {
        let mut patterns = Vec::from_iter(symbols.iter().map(|symbol| match &symbol.binding {
            Binding::Named(pattern) => Some(pattern.clone()),
            _ => None,
        }));
        let texts = patterns.iter().flatten().map(String::as_str).chain([code]);
        let words = texts.flat_map(|text| text.split(|it| !scan::is_in_word(it)));
        let mut fresh =
            FreshNames::avoiding(&Vec::from_iter(words.chain(reserved.iter().copied())));
        let is_invented = patterns.iter().all(Option::is_none);
        if is_invented && code.contains("<>") {
            let wanted = Vec::from_iter(
                selected(symbols).into_iter().map(|at| (at, name_for(&symbols[at]))),
            );
            for (index, (at, name)) in wanted.iter().enumerate() {
                let name = match &wanted[..] {
                    [(_, left), (_, right)] if left == right => ["left", "right"][index],
                    _ => name,
                };
                patterns[*at] = Some(fresh.take(name, "_"));
            }
        }
        let names = Vec::from_iter(patterns.iter().flatten().map(|it| it.replace("mut ", "")));
        Self { code: filled(code, &names, is_invented), patterns, is_invented, fresh }
    }

    /// A name of the file's own stays, with an underscore before it.
    pub fn leave_unread(&mut self, at: usize) {
        let pattern =
            self.patterns[at].take().filter(|it| !self.is_invented && !it.starts_with('('));
        self.patterns[at] =
            pattern.map(|it| match it.trim_start_matches("mut ").trim_start_matches("r#") {
                name if name.starts_with('_') => name.to_owned(),
                name => self.fresh.take(&format!("_{name}"), ""),
            });
    }

    pub fn readings(&self, symbols: &[Symbol]) -> Vec<Reading> {
        let tokens = scan::code(&self.code);
        let reading = |(pattern, symbol): (&Option<String>, &Symbol)| {
            let names =
                pattern.iter().flat_map(|it| scan::free_words(it)).filter(|it| *it != "mut");
            let uses = Vec::from_iter(names.flat_map(|name| uses(&tokens, name)));
            let only_counts = |&at: &usize| matches!(&tokens[at..], [_, dot, method, ..] if dot.text == "." && COUNTING.contains(&method.text));
            match symbol.kind {
                _ if uses.is_empty() => Reading::Not,
                Kind::Repeat(..) if uses.iter().all(only_counts) => Reading::Count,
                _ => Reading::Value,
            }
        };
        self.patterns.iter().zip(symbols).map(reading).collect()
    }
}

/// Where `tokens` may use the variable `name`, also from a format string.
pub fn uses(tokens: &[Token<'_>], name: &str) -> Vec<usize> {
    let name = name.trim_start_matches("r#");
    let is_use = |&at: &usize| match &tokens[at] {
        token if token.is_string() => token.text.match_indices(name).any(|(start, _)| {
            let after = &token.text[start + name.len()..];
            token.text[..start].ends_with('{') && after.starts_with(['}', ':'])
                || after.starts_with('$')
        }),
        token => scan::is_free(tokens, at) && token.text.trim_start_matches("r#") == name,
    };
    (0..tokens.len()).filter(is_use).collect()
}

pub fn name_for(symbol: &Symbol) -> String {
    let name = match &symbol.kind {
        Kind::Rule(name, _) | Kind::Parameter(name) | Kind::Terminal(Terminal::Bare(name)) => name,
        Kind::Terminal(Terminal::Literal(_)) => "value",
        Kind::Terminal(Terminal::Regex(_)) => "text",
        Kind::Repeat(inner, Repeat::Optional) => return name_for(inner),
        Kind::Repeat(..) => "items",
        Kind::Group(_) => "group",
        Kind::Marker(edge) => edge.name(),
        Kind::Error => "recovery",
    };
    let name = snake_case(name.split('<').next().unwrap_or(name));
    if name.starts_with(|it: char| it.is_ascii_lowercase()) && name.is_ascii() {
        name
    } else {
        "value".to_owned()
    }
}

/// LALRPOP replaces `<>` as text, and so in strings too. As many as there are symbols without a
/// name take one each.
fn filled(code: &str, names: &[String], is_invented: bool) -> String {
    let takes_turns = is_invented && code.matches("<>").count() == names.len();
    let own = Vec::from_iter((0..names.len()).map(|at| format!("__{at}")));
    let (tokens, mut text, mut done) = (scan::tokens(code).unwrap_or_default(), String::new(), 0);
    for (turn, (at, sign)) in code.match_indices("<>").enumerate() {
        let around = tokens.get(tokens.partition_point(|token| token.place.end <= at));
        let names = match around {
            Some(token) if token.class == Class::Comment => continue,
            Some(token) if token.is_string() && is_invented && !code[..at].ends_with('{') => &own,
            _ => names,
        };
        text += &code[done..at];
        text += &if takes_turns { &names[turn..=turn] } else { names }.join(", ");
        done = at + sign.len();
    }
    text += &code[done..];
    if scan::code(&text).is_empty() { text + "()" } else { text }
}
