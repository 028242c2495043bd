//! Conditions on the next token, which a production can have between its symbols.

use super::TerminalId;
use crate::diagnostic::Site;

/// A production goes on past this place only if the next token meets the condition.
#[derive(Clone, Debug, PartialEq)]
pub struct Restriction {
    /// The condition.
    pub kind: RestrictionKind,
    /// Where it is written, or the group or the use of the `#[inline]` rule that holds it.
    pub site: Site,
}

/// What a [`Restriction`] asks of the next token.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RestrictionKind {
    /// `@same_line`: it is on the line of the token before it.
    SameLine,
    /// `@adjacent`: nothing lies between it and the token before it.
    Adjacent,
    /// `@not(…)`: it is none of these terminals, which are distinct and in ascending order.
    Not(Vec<TerminalId>),
}
