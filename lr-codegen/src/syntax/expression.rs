//! Finding the end of a Rust expression without parsing it, so that it may be half typed.
//!
//! Brackets are already grouped. A comma outside them ends the expression unless it is among a
//! closure's parameters or in a list of generic arguments.

use super::cursor::starts_with;
use proc_macro2::{Delimiter, TokenTree};

/// Keywords after which an operand comes, not an operator.
const BEFORE_OPERAND: [&str; 12] =
    ["as", "async", "break", "dyn", "else", "if", "in", "match", "move", "mut", "return", "while"];

/// Keywords that begin an expression which, as in a `match` arm, needs no comma after it.
const BLOCK_LIKE: [&str; 6] = ["if", "match", "loop", "while", "for", "unsafe"];

/// The number of tokens in the expression that `tokens` begin with. It also ends at `;` and `=>`.
pub fn expression_length(tokens: &[TokenTree]) -> usize {
    let block_like = match tokens.first() {
        Some(TokenTree::Ident(word)) => BLOCK_LIKE.contains(&word.to_string().as_str()),
        first => first.is_some_and(is_block),
    };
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
        }
        index += scan.step(rest);
        if !scan.is_nested() {
            nested_comma = None;
        }
    }
    // What was opened is never closed, so its first comma was the end after all.
    nested_comma.unwrap_or(index)
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn begins_production(tokens: &[TokenTree]) -> bool {
    match tokens.first() {
        Some(TokenTree::Ident(word)) => !["else", "as", "in"].contains(&word.to_string().as_str()),
        Some(TokenTree::Punct(punct)) => punct.as_char() == '#',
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
            '>' if self.angles > 0 => (self.angles, self.wants_operand) = (self.angles - 1, false),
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
    fn a_block_needs_no_comma() {
        assert_eq!(expression_length(&tokens("{ 1 } a b => 2")), 1);
        assert_eq!(expression_length(&tokens("match x { _ => 1 } \"a\" => 2")), 3);
        assert_eq!(expression_length(&tokens("{ 1 }.max(2), a")), 4);
    }
}
