//! Facts of Lua that the top-down parsers share.

use super::ast::{Ast, Binary, Expr};

pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

pub fn is_in_word(byte: u8) -> bool {
    static TABLE: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

#[rustfmt::skip]
pub fn is_keyword(word: &[u8]) -> bool {
    matches!(
        word,
        b"and" | b"break" | b"do" | b"else" | b"elseif" | b"end" | b"false" | b"for" | b"function"
            | b"goto" | b"if" | b"in" | b"local" | b"nil" | b"not" | b"or" | b"repeat" | b"return"
            | b"then" | b"true" | b"until" | b"while"
    )
}

/// Whether the digits of an escape are in range.
pub fn is_below(digits: &[u8], radix: u32, bound: u32) -> bool {
    u32::from_str_radix(str::from_utf8(digits).unwrap(), radix).is_ok_and(|value| value < bound)
}

/// The length of any byte-order mark, and of any first line that begins with `#`.
pub fn preamble_length(text: &str) -> usize {
    let rest = text.strip_prefix('\u{feff}').unwrap_or(text);
    let line = if rest.starts_with('#') { rest.find('\n').unwrap_or(rest.len()) } else { 0 };
    text.len() - rest.len() + line
}

pub const UNARY_POWER: u8 = 12;

/// How tightly an operator holds its left operand, and its right one.
pub fn powers(operator: Binary) -> (u8, u8) {
    use Binary::*;
    match operator {
        Or => (1, 1),
        And => (2, 2),
        Less | Greater | LessOrEqual | GreaterOrEqual | NotEqual | Equal => (3, 3),
        BitOr => (4, 4),
        BitXor => (5, 5),
        BitAnd => (6, 6),
        ShiftLeft | ShiftRight => (7, 7),
        Concat => (9, 8),
        Add | Subtract => (10, 10),
        Multiply | Divide | FloorDivide | Modulo => (11, 11),
        Power => (14, 13),
    }
}

pub fn newest_is_call(ast: &Ast<'_>) -> bool {
    matches!(ast.exprs.last(), Some((Expr::Call { .. }, _)))
}

pub fn newest_is_variable(ast: &Ast<'_>) -> bool {
    matches!(ast.exprs.last(), Some((Expr::Name(_) | Expr::Index(..) | Expr::Member(..), _)))
}
