//! What a source may ask of the parser.

use crate::tables::{Tables, TerminalId};

/// A bit for each terminal that is worth code of its own at one place. As a judge, it refuses nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Likely(pub u64);

impl Likely {
    pub const ALL: Self = Self(u64::MAX);
    /// No terminal has this bit. With it alone, the code stops after a skip, and gives its pattern.
    pub const SKIPS: Self = Self(1 << 63);
}

/// Hears what a token matches.
pub trait Judge {
    /// What the token counts as, unless it is refused. One that is let through may yet prove wrong.
    fn counts_as(&mut self, matched: TerminalId) -> Option<TerminalId>;

    /// Exactly whether such a token can come.
    #[inline(always)]
    fn expects(&mut self, matched: TerminalId) -> bool {
        self.counts_as(matched).is_some()
    }

    #[inline(always)]
    fn likely(&self) -> Likely {
        Likely::ALL
    }
}

impl Judge for Likely {
    #[inline(always)]
    fn counts_as(&mut self, matched: TerminalId) -> Option<TerminalId> {
        Some(matched)
    }

    #[inline(always)]
    fn likely(&self) -> Likely {
        *self
    }
}

impl<F: FnMut(TerminalId) -> Option<TerminalId>> Judge for F {
    #[inline(always)]
    fn counts_as(&mut self, matched: TerminalId) -> Option<TerminalId> {
        self(matched)
    }
}

/// Judges by which terminals the parser's stack `takes`. Unless it `is_strict`, it asks only about soft
/// keywords, and lets a wrong token through.
///
/// It refuses a soft keyword that can come in both ways. That keeps the token whole for a trial.
pub struct StackJudge<F> {
    tables: &'static Tables,
    is_strict: bool,
    takes: F,
}

impl<F: FnMut(TerminalId) -> bool> StackJudge<F> {
    #[inline(always)]
    pub fn new(tables: &'static Tables, is_strict: bool, takes: F) -> Self {
        Self { tables, is_strict, takes }
    }
}

impl<F: FnMut(TerminalId) -> bool> Judge for StackJudge<F> {
    #[inline(always)]
    fn counts_as(&mut self, matched: TerminalId) -> Option<TerminalId> {
        match self.tables.fallback(matched) {
            Some(fallback) if (self.takes)(fallback) => {
                (!(self.takes)(matched)).then_some(fallback)
            }
            _ => (!self.is_strict || (self.takes)(matched)).then_some(matched),
        }
    }

    #[inline(always)]
    fn expects(&mut self, matched: TerminalId) -> bool {
        (self.takes)(matched) || self.tables.fallback(matched).is_some_and(&mut self.takes)
    }
}
