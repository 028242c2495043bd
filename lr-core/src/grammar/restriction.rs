//! Conditions on the next token, which a production can have between its symbols.

use super::{Grammar, Production, Term, TerminalId};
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

impl Grammar {
    /// The `words` for the symbols of `production`, with its restrictions and any `dot` among them.
    pub fn with_restrictions(
        &self,
        production: &Production,
        mut words: Vec<String>,
        dot: Option<usize>,
    ) -> Vec<String> {
        let spell = |kind: &RestrictionKind| match kind {
            RestrictionKind::SameLine => Term::SAME_LINE.to_owned(),
            RestrictionKind::Adjacent => Term::ADJACENT.to_owned(),
            RestrictionKind::Not(all) => {
                let names = Vec::from_iter(all.iter().map(|&id| self.terminals[id].name.as_str()));
                format!("{}({})", Term::NOT, names.join(", "))
            }
        };
        for position in (0..=words.len()).rev() {
            let own = production.restrictions.iter().filter(|(at, _)| *at == position);
            let dot = (dot == Some(position)).then(|| "•".to_owned());
            words.splice(
                position..position,
                dot.into_iter().chain(own.map(|(_, own)| spell(&own.kind))),
            );
        }
        words
    }
}
