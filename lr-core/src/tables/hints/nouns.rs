//! From the name of a symbol to what a sentence calls it: `add_expr` is "an expression".

use crate::grammar::{Terminal, TerminalId, is_word};
use crate::id::IdVec;

/// Nouns that any programmer knows, and how they are shortened.
const KNOWN: [(&str, &str); 24] = [
    ("expression", "expr exp expn"),
    ("statement", "stmt stat stm"),
    ("declaration", "decl dcl dec"),
    ("definition", "def defn"),
    ("type", "ty typ"),
    ("pattern", "pat patt"),
    ("argument", "arg"),
    ("parameter", "param parm"),
    ("value", "val"),
    ("item", ""),
    ("field", ""),
    ("attribute", "attr"),
    ("literal", "lit"),
    ("constant", "const"),
    ("operator", "op"),
    ("function", "fn func fun"),
    ("variable", "var"),
    ("element", "elem"),
    ("identifier", "id ident"),
    ("name", ""),
    ("number", "num"),
    ("integer", "int"),
    ("string", "str"),
    ("character", "char"),
];

/// What a longer name comes down to, since its other words only tell the grammar's layers apart.
const GENERAL: [&str; 2] = ["expression", "statement"];
const UNCOUNTED: [&str; 4] = ["text", "content", "code", "whitespace"];

/// The nouns of [`KNOWN`] that a token can be. `DEC` and `EXP` are no declaration and no expression.
const LEXICAL: [&str; 9] = [
    "identifier",
    "number",
    "integer",
    "string",
    "character",
    "literal",
    "constant",
    "operator",
    "variable",
];

/// The words of `name` in lower case, without affixes and final digits.
fn short_words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut was_lower = false;
    for letter in name.chars().take_while(|&letter| letter != '<') {
        spaced.extend((was_lower && letter.is_uppercase()).then_some(' '));
        spaced.extend(if letter.is_alphanumeric() { letter } else { ' ' }.to_lowercase());
        was_lower = letter.is_lowercase();
    }
    let stem = |word: &str| {
        let stem = word.trim_end_matches(char::is_numeric);
        if stem.len() > 1 { stem } else { word }.to_owned()
    };
    let is_affix = |word: &&str| ["opt", "t", "tk", "tok"].contains(word);
    spaced.split_whitespace().filter(|word| !is_affix(word)).map(stem).collect()
}

/// The noun that `word` is short for.
fn written_out(word: &str) -> Option<&'static str> {
    KNOWN.iter().find(|known| known.1.split(' ').any(|short| short == word)).map(|known| known.0)
}

/// The words of `name`, in lower case and written out.
fn words(name: &str) -> Vec<String> {
    short_words(name)
        .into_iter()
        .map(|word| written_out(&word).map_or(word, str::to_owned))
        .collect()
}

/// `phrase` with the article that it needs.
fn with_article(phrase: &str) -> String {
    let last = phrase.rsplit(' ').next().unwrap_or(phrase);
    let is_plural =
        last.ends_with('s') && !["ss", "us", "as"].iter().any(|end| last.ends_with(end));
    let article = match phrase.as_bytes() {
        _ if is_plural || UNCOUNTED.contains(&last) => "",
        [b'u', b'n', b'i' | b'a', ..] | [b'u', b's' | b'r' | b't', ..] => "a ",
        [b'a' | b'e' | b'i' | b'o' | b'u', ..] => "an ",
        _ => "a ",
    };
    format!("{article}{phrase}")
}

/// What to call a rule.
pub struct Noun {
    /// With its article.
    pub text: String,
    /// Whether any programmer knows the word, so that it says more than a list of tokens would.
    pub is_known: bool,
}

/// The noun of the rule `name`. A name that ends in a word of one or two letters gives none.
pub fn of_rule(name: &str) -> Option<Noun> {
    let words = words(name);
    let last = words.last().filter(|last| last.len() > 2)?;
    let general = GENERAL.into_iter().find(|general| {
        words.iter().any(|word| word == general) && (last == general || words.len() > 2)
    });
    let phrase = general.map_or_else(|| words.join(" "), str::to_owned);
    let is_known = general.is_some() || KNOWN.iter().any(|known| known.0 == last);
    Some(Noun { text: with_article(&phrase), is_known })
}

/// Whether a terminal of this name stands for many texts, though it may carry no value.
pub fn is_class(name: &str) -> bool {
    let classes = ["identifier", "name", "number", "integer", "string", "literal", "constant"];
    !name.starts_with('"')
        && words(name).last().is_some_and(|last| classes.contains(&last.as_str()))
}

pub fn is_line_end(sign: &str) -> bool {
    matches!(sign, "\\n" | "newline" | "nl" | "eol")
}

/// What a grammar's own lexer knows of a terminal's texts.
#[derive(Clone, Debug)]
pub struct Texts {
    /// Its one text, if it has no other but in another case.
    pub only: Option<String>,
    /// A shortest text, or the opener of one that a function finishes.
    pub shortest: Vec<u8>,
}

/// With `tokens` there are none.
pub type TerminalTexts = IdVec<TerminalId, Option<Texts>>;

/// What to call a terminal, if there is anything better than its label or its name.
///
/// A name may suggest a `sign`, as `CLOSE` suggests `)`. That is never shown, since it may be wrong.
pub fn of_terminal(terminal: &Terminal, sign: &str, texts: Option<&Texts>) -> Option<String> {
    let ends_line = |text: &[u8]| matches!(text, b"\n" | b"\r" | b"\r\n");
    match texts {
        _ if terminal.label.is_some() => None,
        None if is_line_end(sign) => Some("a line end".to_owned()),
        Some(Texts { only, shortest })
            if ends_line(shortest) && (is_line_end(sign) || only.as_deref() == Some("\n")) =>
        {
            Some("a line end".to_owned())
        }
        _ if terminal.is_quoted() => None,
        Some(Texts { only: Some(text), .. }) => Some(quoted(text)),
        _ if !is_word(sign) || is_line_end(sign) => None,
        _ => of_name(terminal, texts),
    }
}

/// The name of a terminal as a noun, unless that could be wrong.
fn of_name(terminal: &Terminal, texts: Option<&Texts>) -> Option<String> {
    let short = short_words(&terminal.name);
    // With no value, `INT` and `KW_STRING` are likely to be keywords.
    let may_be_keyword = !terminal.has_value
        && (!is_class(&terminal.name)
            || short.iter().any(|word| ["k", "kw", "keyword"].contains(&word.as_str()))
            || matches!(&*short, [only] if ["int", "str", "const", "lit"].contains(&only.as_str())));
    let belies = |noun, text: &[u8]| match noun {
        // So `VAR = "var|let"` is no variable.
        _ if text.len() > 1 && text.iter().all(u8::is_ascii_alphabetic) => true,
        "number" | "integer" => !text.iter().any(u8::is_ascii_digit),
        "string" => text.iter().all(u8::is_ascii_digit),
        _ => false,
    };
    let is_doubtful =
        |noun| !LEXICAL.contains(&noun) || texts.is_some_and(|texts| belies(noun, &texts.shortest));
    if may_be_keyword || short.iter().filter_map(|word| written_out(word)).any(is_doubtful) {
        return None;
    }
    let words = words(&terminal.name);
    words.last().is_some_and(|last| last.len() > 2).then(|| with_article(&words.join(" ")))
}

/// `text` in backquotes, with nothing in it that could steer a terminal or hide.
fn quoted(text: &str) -> String {
    let shown = |character: char| match character {
        ' '..='~' => character.to_string(),
        _ => character.escape_debug().to_string(),
    };
    format!("`{}`", String::from_iter(text.chars().map(shown)))
}
