//! Readable Rust names for the symbols of an imported file.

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
        let mut numbered =
            (1..).map(
                |number| if number == 1 { base.clone() } else { format!("{base}{joint}{number}") },
            );
        numbered.find(|name| self.0.insert(name.clone())).unwrap_or(base)
    }
}

/// `LEFT_PAREN` as `LeftParen`. Any sign parts words.
pub fn variant_name(name: &str) -> String {
    let word = |word: &str| {
        let rest = if word.contains(|c: char| c.is_ascii_lowercase()) {
            word[1..].to_owned()
        } else {
            word[1..].to_ascii_lowercase()
        };
        word[..1].to_ascii_uppercase() + &rest
    };
    name.split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|part| !part.is_empty())
        .map(word)
        .collect()
}

/// `<=` as `LessEqual`.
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
    variant_name(&literal.chars().map(spell).collect::<String>())
}

/// `HTTPRequest2` as `http_request2`. Signs part words, and leading underscores stay.
pub fn snake_case(name: &str) -> String {
    let (letters, mut snake) = (Vec::from_iter(name.chars()), String::new());
    for (at, &letter) in letters.iter().enumerate() {
        let before = at.checked_sub(1).map_or('_', |before| letters[before]);
        let ends_capitals =
            before.is_uppercase() && letters.get(at + 1).is_some_and(|it| it.is_lowercase());
        let begins_word = letter.is_uppercase()
            && (before.is_lowercase() || before.is_numeric() || ends_capitals)
            || !before.is_alphanumeric() && snake.ends_with(|last| last != '_');
        if letter == '_' && snake.ends_with(|last| last != '_')
            || letter.is_alphanumeric() && begins_word
        {
            snake.push('_');
        } else if letter == '_' && snake.chars().all(|it| it == '_') {
            snake.push(letter);
        }
        snake.extend(letter.to_lowercase().filter(|_| letter.is_alphanumeric()));
    }
    snake
}
