//! Bytes that are not text. Bison passes them on, so old files have them in comments and in code.
//!
//! They are an error only where they would be read: in a token of the grammar, or in code that
//! `import` copies.

use super::lexer::{Kind, Lexed};
use crate::read::fault::Fault;

/// The first of each sort that `import` would copy.
#[derive(Default)]
pub struct Undecodable {
    pub in_code: Option<Fault>,
    /// In a comment within an action.
    pub in_comment: Option<Fault>,
}

impl Undecodable {
    /// Fails with the first of `faults` that is part of the grammar itself.
    pub(super) fn sort(
        faults: impl Iterator<Item = Fault>,
        Lexed { tokens, comments }: &Lexed,
        is_grmtools: bool,
    ) -> Result<Self, Fault> {
        let rules = tokens.iter().position(|token| token.kind == Kind::Divider).unwrap_or(0);
        let mut sorted = Self::default();
        for fault in faults {
            let offset = fault.place.start;
            let comment = comments.get(comments.partition_point(|place| place.end <= offset));
            let is_in_comment = comment.is_some_and(|place| place.contains(&offset));
            let index = tokens.partition_point(|token| token.place.end <= offset);
            let is_copied = match tokens.get(index) {
                // Of the code after the rules, only grmtools' is Rust.
                None => is_grmtools,
                Some(token) if !token.place.contains(&offset) => false,
                Some(token) if token.kind == Kind::Code => index > rules,
                Some(_) if is_in_comment => false,
                Some(_) => return Err(fault),
            };
            if is_copied {
                let first =
                    if is_in_comment { &mut sorted.in_comment } else { &mut sorted.in_code };
                first.get_or_insert(fault);
            }
        }
        Ok(sorted)
    }
}
