//! An action with names in place of `<>`, and what it does with each name.

use super::ast::{Kind, Repeat, Symbol, Terminal, selected};
use super::scan::{self, Class, Token};
use crate::import::naming::{FreshNames, snake_case};

/// The methods that ask only whether a repetition is there, or how many items it has.
const COUNTING: [&str; 4] = ["is_some", "is_none", "is_empty", "len"];

/// How an action uses the value of a symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Not,
    /// It only counts the items of a repetition, which could as well be `()`.
    Count,
    Value,
}

/// An action, and the patterns that bind the production's symbols for it.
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
        let mut patterns = Vec::from_iter(symbols.iter().map(|symbol| symbol.pattern().cloned()));
        let texts = patterns.iter().flatten().map(String::as_str).chain([code]);
        let words = texts.flat_map(|text| text.split(|c| !scan::is_in_word(c)));
        let mut fresh =
            FreshNames::avoiding(&Vec::from_iter(words.chain(reserved.iter().copied())));
        let is_invented = patterns.iter().all(Option::is_none);
        if is_invented && code.contains("<>") {
            let chosen = selected(symbols);
            let mut wanted = Vec::from_iter(chosen.iter().map(|&at| name_for(&symbols[at])));
            if matches!(&wanted[..], [left, right] if left == right) {
                wanted = vec!["left".to_owned(), "right".to_owned()];
            }
            for (at, name) in chosen.into_iter().zip(wanted) {
                patterns[at] = Some(fresh.take(&name, "_"));
            }
        }
        let names =
            Vec::from_iter(patterns.iter().flatten().map(|pattern| pattern.replace("mut ", "")));
        Self { code: filled(code, &names, is_invented), patterns, is_invented, fresh }
    }

    /// Takes the binding off the symbol `at`. A name of the file's own stays, after an underscore.
    pub fn leave_unread(&mut self, at: usize) {
        let Some(pattern) = self.patterns[at].take() else { return };
        self.patterns[at] = match pattern.trim_start_matches("mut ").trim_start_matches("r#") {
            name if self.is_invented || name.starts_with('(') => None,
            name if name.starts_with('_') => Some(name.to_owned()),
            name => Some(self.fresh.take(&format!("_{name}"), "")),
        };
    }

    pub fn readings(&self, symbols: &[Symbol]) -> Vec<Reading> {
        let tokens = scan::code(&self.code);
        let reading = |(pattern, symbol): (&Option<String>, &Symbol)| {
            let names = pattern
                .iter()
                .flat_map(|pattern| scan::free_words(pattern))
                .filter(|word| *word != "mut");
            let uses = Vec::from_iter(names.flat_map(|name| uses(&tokens, name)));
            let only_counts = |&at: &usize| {
                scan::text_at(&tokens, at + 1) == "."
                    && COUNTING.contains(&scan::text_at(&tokens, at + 2))
            };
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
    let is_usable = name.starts_with(|c: char| c.is_ascii_lowercase()) && name.is_ascii();
    if is_usable { name } else { "value".to_owned() }
}

/// `code` with `names` in place of `<>`. LALRPOP replaces that as text, and so in strings too. If
/// there is one `<>` for each symbol without a name, each takes one symbol; otherwise each takes
/// all.
fn filled(code: &str, names: &[String], is_invented: bool) -> String {
    let takes_turns = is_invented && code.matches("<>").count() == names.len();
    // These are the names that LALRPOP would have put in a string.
    let own = Vec::from_iter((0..names.len()).map(|at| format!("__{at}")));
    let tokens = scan::tokens(code).unwrap_or_default();
    let changes = code.match_indices("<>").enumerate().filter_map(|(turn, (at, sign))| {
        let around = scan::token_at(&tokens, at)?;
        let is_in_text = around.is_string() && is_invented && !code[..at].ends_with('{');
        let names = if is_in_text { &own } else { names };
        let names = if takes_turns { &names[turn..=turn] } else { names };
        (around.class != Class::Comment).then(|| (at..at + sign.len(), names.join(", ")))
    });
    let text = scan::replaced(code, changes);
    if scan::code(&text).is_empty() { text + "()" } else { text }
}
