//! What a grammar says about how its conflicts are to be settled.

use super::{Grammar, LevelId, Symbol};
use crate::diagnostic::Site;

/// What a tie between two uses of one level means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `left`: reduce.
    Left,
    /// `right`: shift.
    Right,
    /// `nonassoc`: a syntax error.
    Nonassoc,
    /// `level`: the conflict stays.
    Unspecified,
}

impl Associativity {
    /// Each associativity under the word that begins its line.
    pub const NAMED: [(&str, Self); 4] = [
        ("left", Self::Left),
        ("right", Self::Right),
        ("nonassoc", Self::Nonassoc),
        ("level", Self::Unspecified),
    ];

    /// The word for it.
    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}

/// One line of `precedence`, or one level of a rule.
#[derive(Clone, Debug, PartialEq)]
pub struct Level {
    /// How it settles a tie.
    pub associativity: Associativity,
    /// The line, or the level's first word.
    pub site: Site,
}

/// The side that `#[prefer]` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Prefer {
    /// `#[prefer(shift)]`.
    Shift,
    /// `#[prefer(reduce)]`.
    Reduce,
}

impl Prefer {
    /// As it is written.
    pub fn attribute(self) -> &'static str {
        if self == Self::Shift { "#[prefer(shift)]" } else { "#[prefer(reduce)]" }
    }
}

/// What decides a production's shift/reduce conflicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Priority {
    /// Its precedence.
    pub level: Option<LevelId>,
    /// The `#[prec]` that `level` comes from, if it is not the last terminal's.
    pub prec: Option<Site>,
    /// The `#[prefer]` for the conflicts that precedence leaves.
    pub prefer: Option<(Prefer, Site)>,
}

impl Priority {
    /// Takes in the production's next symbol. A later terminal overrides all before it.
    pub fn pass(&mut self, grammar: &Grammar, symbol: Symbol) {
        if let Symbol::Terminal(terminal) = symbol {
            self.level = grammar.terminals[terminal].level;
            self.prec = None;
        }
    }

    /// Takes in the `#[prec]` and `#[prefer]` of the production, or of one inlined in it.
    pub fn apply(&mut self, Self { level, prec, prefer }: Self) {
        if prec.is_some() {
            self.level = level;
            self.prec = prec;
        }
        self.prefer = prefer.or(self.prefer);
    }
}
