//! Finding the end of a Rust expression without parsing it, so that it may be half typed.
//!
//! Brackets are already grouped. A comma outside them ends the expression unless it is among a
//! closure's parameters or in a list of generic arguments.

use super::cursor::starts_with;
use crate::tokens::is_punct;
use crate::words::{ends_operand, is_group, is_keyword, is_word};
use proc_macro2::{Delimiter, TokenTree};

/// Keywords after which an operand comes, not an operator.
const BEFORE_OPERAND: [&str; 12] =
    ["as", "async", "break", "dyn", "else", "if", "in", "match", "move", "mut", "return", "while"];

/// Keywords that begin an expression which, as in a `match` arm, needs no comma after it.
const BLOCK_LIKE: [&str; 6] = ["if", "match", "loop", "while", "for", "unsafe"];

/// The number of tokens in the expression that `tokens` begin with. It also ends at `;`, at `=>`,
/// and between two operands.
pub fn expression_length(tokens: &[TokenTree]) -> usize {
    let block_like = is_block_like(tokens);
    let mut scan = Scan { wants_operand: true, ..Scan::default() };
    let mut nested_comma = None;
    let mut index = 0;
    while let rest @ [token, ..] = &tokens[index..] {
        if starts_with(rest, "=>") || starts_with(rest, ";") {
            break;
        } else if starts_with(rest, ",") {
            if !scan.is_nested() {
                return index;
            }
            nested_comma = nested_comma.or(Some(index));
        } else if block_like && is_block(token) && begins_production(&rest[1..]) {
            return index + 1;
        } else if !scan.is_nested() && begins_symbol(rest) && is_whole(&tokens[..index]) {
            return index;
        }
        index += scan.step(rest);
        if !scan.is_nested() {
            nested_comma = None;
        }
    }
    // What was opened is never closed, so its first comma was the end after all.
    nested_comma.unwrap_or(index)
}

/// Whether a production can follow `expression` with no comma between them.
pub fn needs_no_comma(expression: &[TokenTree]) -> bool {
    is_block_like(expression) && expression.last().is_some_and(is_block)
}

/// Whether `tokens` begin with a binding's `:`.
pub fn begins_with_colon(tokens: &[TokenTree]) -> bool {
    starts_with(tokens, ":") && !starts_with(tokens, "::")
}

fn is_block_like(tokens: &[TokenTree]) -> bool {
    tokens.first().is_some_and(|first| is_block(first) || is_word(first, &BLOCK_LIKE))
}

fn is_block(token: &TokenTree) -> bool {
    is_group(token, Delimiter::Brace)
}

/// Whether only an operator could go on from `tokens`. An action becomes a function's body, so
/// after braces that end a statement, as in `#[cfg(a)] { … }`, anything could.
fn is_whole(tokens: &[TokenTree]) -> bool {
    match tokens {
        [first, .., last] if is_block(last) => {
            let is_call = is_punct(&tokens[tokens.len() - 2], '!');
            let is_statement = is_keyword(first) && !is_word(first, &["return", "move"])
                || is_word(first, &["macro_rules"])
                || is_punct(first, '#')
                || is_punct(first, '\'');
            !is_call && !is_statement
        }
        _ => ends_operand(tokens),
    }
}

/// Whether `tokens` begin as a production can, and as no operator does.
fn begins_symbol(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Literal(_), ..] => true,
        [word, _, rest @ ..] if is_word(word, &["mut"]) => begins_with_colon(rest),
        [word @ TokenTree::Ident(_), ..] => !is_keyword(word),
        [tuple, rest @ ..] if is_group(tuple, Delimiter::Parenthesis) => begins_with_colon(rest),
        [sign, next, ..] => is_punct(sign, '#') && is_group(next, Delimiter::Bracket),
        _ => false,
    }
}

fn begins_production(tokens: &[TokenTree]) -> bool {
    match tokens.first() {
        Some(TokenTree::Ident(word)) => !["else", "as", "in"].contains(&word.to_string().as_str()),
        Some(TokenTree::Punct(punct)) => matches!(punct.as_char(), '#' | '@'),
        next => next.is_some_and(|next| !is_block(next)),
    }
}

#[derive(Default)]
struct Scan {
    wants_operand: bool,
    /// After `as` or `->`, where `<` opens generic arguments.
    in_type: bool,
    in_parameters: bool,
    angles: usize,
}

impl Scan {
    fn is_nested(&self) -> bool {
        self.in_parameters || self.angles > 0
    }

    /// Takes in the operator or token that `rest` begins with, and gives its length.
    fn step(&mut self, rest: &[TokenTree]) -> usize {
        let wanted_operand = std::mem::take(&mut self.wants_operand);
        let punct = match &rest[0] {
            TokenTree::Punct(punct) => punct.as_char(),
            TokenTree::Ident(word) => {
                let word = word.to_string();
                self.in_type |= word == "as";
                self.wants_operand = BEFORE_OPERAND.contains(&word.as_str());
                return 1;
            }
            token => {
                self.in_type &= self.angles > 0 || !is_block(token);
                return 1;
            }
        };
        self.wants_operand = true;
        match punct {
            '-' if starts_with(rest, "->") => {
                self.in_type = true;
                return 2;
            }
            '|' if self.in_parameters => self.in_parameters = false,
            _ if self.in_parameters => {}
            '|' if wanted_operand => self.in_parameters = true,
            '<' if starts_with(rest, "<=") => self.in_type = false,
            '<' if wanted_operand || self.in_type || self.angles > 0 => self.angles += 1,
            '>' if self.angles > 0 => {
                self.angles -= 1;
                self.wants_operand = false;
            }
            '?' => self.wants_operand = false,
            ':' => {}
            _ => {
                self.in_type &= wanted_operand || self.angles > 0;
                return 1 + usize::from(starts_with(rest, "||") || starts_with(rest, "<<"));
            }
        }
        1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proc_macro2::TokenStream;

    fn tokens(text: &str) -> Vec<TokenTree> {
        text.parse::<TokenStream>().unwrap().into_iter().collect()
    }

    #[test]
    fn an_expression_ends_at_its_own_comma() {
        for expression in [
            "a < b",
            "a << b",
            "a <= b || c | d",
            "|a, b| a < b",
            "move |a: Map<A, B>, b| -> Map<A, B> { a }",
            "|| 1",
            "Map::<A, Vec<B>>::new() < c",
            "<A as B<C, D>>::f()",
            "x as *const Map<A, B>",
            "x as u8 * 2 < y",
            "x as u8 <= y",
            "f()? < g",
            "if let A { x } | B { x } = y { 1 } else { 2 }",
            "x as &'a mut dyn A<B>",
            "x as unsafe extern \"C\" fn(u8) -> u8",
            "&raw mut a::B",
            "'a: loop { break 'a 1 }",
            "#[allow(x)] f()",
            "#[cfg(a)] { 1 } #[cfg(not(a))] { 2 }",
            "declare! {} f()",
            "x.",
            "f::<A",
            "|x",
        ] {
            let whole = tokens(&format!("{expression}, next:sep<a, b> | c => d > e, f"));
            let unclosed = tokens(&format!("{expression}, next => 1"));
            let text = if expression == "|x" { unclosed } else { whole };
            assert_eq!(expression_length(&text), tokens(expression).len(), "{expression}");
        }
    }

    #[test]
    fn an_expression_ends_between_two_operands() {
        for expression in ["1", "a.b", "f(x)?", "vec![]", "A { b }", "x as u8", "true", "|x| x"] {
            for next in ["\"a\"", "a b", "x:a", "mut x:a", "(x, y):a", "#[prec(A)] a", "left {}"] {
                let text = tokens(&format!("{expression} {next} => 1"));
                assert_eq!(
                    expression_length(&text),
                    tokens(expression).len(),
                    "{expression} {next}"
                );
            }
        }
    }

    #[test]
    fn a_block_needs_no_comma() {
        assert_eq!(expression_length(&tokens("{ 1 } a b => 2")), 1);
        assert_eq!(expression_length(&tokens("match x { _ => 1 } \"a\" => 2")), 3);
        assert_eq!(expression_length(&tokens("{ 1 }.max(2), a")), 4);
    }
}
