//! From the name of a symbol to what a sentence calls it: `add_expr` is "an expression".

use crate::grammar::Terminal;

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

/// The words of `name`, in lower case and written out.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut was_lower) = (String::new(), false);
    for letter in name.chars().take_while(|&letter| letter != '<') {
        spaced.extend((was_lower && letter.is_uppercase()).then_some(' '));
        spaced.extend(if letter.is_alphanumeric() { letter } else { ' ' }.to_lowercase());
        was_lower = letter.is_lowercase();
    }
    let long = |word: &str| {
        let word =
            Some(word.trim_end_matches(char::is_numeric)).filter(|it| it.len() > 1).unwrap_or(word);
        let known = KNOWN.iter().find(|known| known.1.split(' ').any(|short| short == word));
        known.map_or(word, |known| known.0).to_owned()
    };
    spaced
        .split_whitespace()
        .filter(|word| !["opt", "t", "tk", "tok"].contains(word))
        .map(long)
        .collect()
}

/// The noun of a rule, and whether it ends in a known word. One or two letters say nothing.
pub fn of_rule(name: &str) -> Option<(String, bool)> {
    let words = words(name);
    let last = words.last().filter(|last| last.len() > 2)?;
    let general = GENERAL.into_iter().find(|general| {
        words.iter().any(|word| word == general) && (last == general || words.len() > 2)
    });
    let phrase = general.map_or_else(|| words.join(" "), str::to_owned);
    let is_plural = general.is_none()
        && last.ends_with('s')
        && !last.ends_with("ss")
        && !last.ends_with("us")
        && !last.ends_with("as");
    let article = match phrase.as_bytes() {
        _ if is_plural || UNCOUNTED.contains(&last.as_str()) => "",
        [b'u', b'n', b'i' | b'a', ..] | [b'u', b's' | b'r' | b't', ..] => "a ",
        [b'a' | b'e' | b'i' | b'o' | b'u', ..] => "an ",
        _ => "a ",
    };
    Some((
        format!("{article}{phrase}"),
        general.is_some() || KNOWN.iter().any(|known| known.0 == last),
    ))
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

/// What to call a terminal, if there is anything better than its mention.
pub fn of_terminal(terminal: &Terminal, sign: &str) -> Option<String> {
    match sign {
        _ if terminal.label.is_some() => None,
        _ if is_line_end(sign) => Some("a line end".to_owned()),
        _ if terminal.is_quoted() => None,
        "(" | ")" | "[" | "]" | "{" | "}" | "," | ";" => Some(format!("`{sign}`")),
        _ if terminal.has_value || is_class(&terminal.name) => {
            of_rule(&terminal.name).map(|noun| noun.0)
        }
        _ => Some(format!("`{}`", terminal.name)),
    }
}
