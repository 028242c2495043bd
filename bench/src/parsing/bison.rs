//! Bison's C parsers. Declaring them is the one `unsafe` in the repository.

pub const NUM: i32 = 300;
pub const STRING: i32 = 301;
pub const BOOL: i32 = 302;

#[repr(C)]
struct Token {
    kind: i32,
    value: i64,
}

/// Tokens that end in kind 0, so that a parser never reads past them.
pub struct Tokens(Vec<Token>);

// SAFETY: these match the C definitions, and `Tokens` passes them only an array that is ended.
unsafe extern "C" {
    safe fn bison_arithmetic(tokens: *const Token) -> i64;
    safe fn bison_layers(tokens: *const Token) -> i64;
    safe fn bison_json(tokens: *const Token);
    safe fn bison_json_digest() -> u64;
}

/// Stands for the tree that the C side holds.
pub struct Tree(());

impl Tree {
    pub fn digest(self) -> u64 {
        bison_json_digest()
    }
}

impl Tokens {
    pub fn new<T>(tokens: &[T], convert: impl Fn(&T) -> (i32, i64)) -> Self {
        Self(
            tokens
                .iter()
                .map(convert)
                .chain([(0, 0)])
                .map(|(kind, value)| Token { kind, value })
                .collect(),
        )
    }

    pub fn arithmetic(&self) -> i64 {
        bison_arithmetic(self.0.as_ptr())
    }

    pub fn layers(&self) -> i64 {
        bison_layers(self.0.as_ptr())
    }

    pub fn json(&self) -> Tree {
        bison_json(self.0.as_ptr());
        Tree(())
    }
}

pub fn sign(sign: u8) -> (i32, i64) {
    (sign.into(), 0)
}
