//! Readable Rust names for the symbols of an imported file.

use heck::ToSnakeCase;
use std::collections::BTreeSet;

const SIGNS: &str = "! Bang \" Quote # Hash $ Dollar % Percent & Ampersand ' Apostrophe ( OpenParen ) CloseParen * Star + Plus \
    , Comma - Minus . Dot / Slash : Colon ; Semicolon < Less = Equal > Greater ? Question @ At [ OpenBracket \\ Backslash \
    ] CloseBracket ^ Caret _ Underscore ` Backtick { OpenBrace | Bar } CloseBrace ~ Tilde";

/// Gives out names that are all different.
pub struct FreshNames(BTreeSet<String>);

impl FreshNames {
    pub fn avoiding(reserved: &[&str]) -> Self {
        Self(reserved.iter().map(|&name| name.to_owned()).collect())
    }

    /// `wanted` as an identifier that is no keyword in any edition, and is new.
    pub fn take(&mut self, wanted: &str, joint: &str) -> String {
        let mut base = wanted.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if !base.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
            base.insert(0, 'N');
        }
        if syn::parse_str::<syn::Ident>(&base).is_err() || base == "gen" {
            base.push('_');
        }
        let numbered = (2..).map(|number| format!("{base}{joint}{number}"));
        let mut names = [base.clone()].into_iter().chain(numbered);
        names.find(|name| self.0.insert(name.clone())).unwrap_or_default()
    }
}

/// `literal` in words, as `Less Equal` for `<=`.
pub fn spelt_out(literal: &str) -> String {
    let is_words = literal.starts_with(|c: char| c.is_ascii_alphabetic());
    let signs: Vec<_> = SIGNS.split(' ').collect();
    let spell = |c: char| match (c, signs.chunks(2).find(|sign| sign[0] == c.to_string())) {
        ('_' | ' ' | '-', _) if is_words => " ".to_owned(),
        (_, Some(sign)) => format!(" {} ", sign[1]),
        ('\n', _) => " Newline ".to_owned(),
        ('\t', _) => " Tab ".to_owned(),
        (' ', _) => " Space ".to_owned(),
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ => format!(" U{:04X} ", u32::from(c)),
    };
    literal.chars().map(spell).collect()
}

/// `HTTPRequest2` as `http_request2`. Leading underscores stay.
pub fn snake_case(name: &str) -> String {
    let words = name.trim_start_matches('_');
    name[..name.len() - words.len()].to_owned() + &words.to_snake_case()
}
