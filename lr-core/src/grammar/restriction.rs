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

impl RestrictionKind {
    /// As it is written, given the `name` of each terminal.
    pub fn spell<'n>(&self, name: &dyn Fn(TerminalId) -> &'n str) -> String {
        match self {
            Self::SameLine => Term::SAME_LINE.to_owned(),
            Self::Adjacent => Term::ADJACENT.to_owned(),
            Self::Not(terminals) => {
                let names = Vec::from_iter(terminals.iter().map(|&id| name(id)));
                format!("{}({})", Term::NOT, names.join(", "))
            }
        }
    }
}

impl Grammar {
    /// The `words` for the symbols of `production`, with its restrictions and any `dot` among them.
    pub fn with_restrictions(
        &self,
        production: &Production,
        mut words: Vec<String>,
        dot: Option<usize>,
    ) -> Vec<String> {
        for position in (0..=words.len()).rev() {
            let here = production.restrictions.iter().filter(|(at, _)| *at == position);
            let spelt = here.map(|(_, own)| own.kind.spell(&|id| &self.terminals[id].name));
            let dot = (dot == Some(position)).then(|| "•".to_owned());
            words.splice(position..position, dot.into_iter().chain(spelt));
        }
        words
    }
}
