//! Telling operands from operators in Rust that has not been parsed.

use crate::tokens::is_punct;
use proc_macro2::{Delimiter, TokenTree};

/// The words that can have an operand, a name or a type after them, in any edition.
const KEYWORDS: [&str; 38] = [
    "as", "async", "become", "box", "break", "const", "do", "dyn", "else", "enum", "extern", "fn",
    "for", "gen", "if", "impl", "in", "let", "loop", "match", "mod", "move", "mut", "pub", "ref",
    "return", "static", "struct", "trait", "try", "type", "union", "unsafe", "use", "where",
    "while", "yeet", "yield",
];

pub const PRIMITIVES: [&str; 16] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize",
];

pub fn is_word(token: &TokenTree, words: &[&str]) -> bool {
    matches!(token, TokenTree::Ident(word) if words.contains(&word.to_string().as_str()))
}

pub fn is_keyword(token: &TokenTree) -> bool {
    is_word(token, &KEYWORDS)
}

pub fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

/// Whether `tokens` plainly end with an operand. Braces may end a statement instead, and a
/// fragment of a `macro_rules!` may be anything.
pub fn ends_operand(tokens: &[TokenTree]) -> bool {
    match tokens {
        [.., sign, _] if is_punct(sign, '\'') || is_punct(sign, '#') => false,
        [.., word @ TokenTree::Ident(_)] => !is_keyword(word),
        [.., TokenTree::Literal(_)] => true,
        [.., TokenTree::Group(group)] => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        [.., sign] => is_punct(sign, '?'),
        [] => false,
    }
}

/// Whether `tokens` end with `::`.
pub fn ends_in_path(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., a, b] if is_punct(a, ':') && is_punct(b, ':'))
}

/// Whether `name` can be that of a type or a module, without `r#`.
pub fn is_identifier(name: &str) -> bool {
    name != "gen" && syn::parse_str::<syn::Ident>(name).is_ok()
}
