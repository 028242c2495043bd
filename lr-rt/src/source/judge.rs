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

/// Unless it `is_strict`, it lets every token through, and asks the `exact` judge only of soft keywords.
pub struct Lenient<J> {
    tables: &'static Tables,
    is_strict: bool,
    exact: J,
}

impl<J: FnMut(TerminalId) -> Option<TerminalId>> Lenient<J> {
    #[inline(always)]
    pub fn new(tables: &'static Tables, is_strict: bool, exact: J) -> Self {
        Self { tables, is_strict, exact }
    }
}

impl<J: Judge> Judge for Lenient<J> {
    #[inline(always)]
    fn counts_as(&mut self, matched: TerminalId) -> Option<TerminalId> {
        if !self.is_strict && self.tables.fallback(matched).is_none() {
            return Some(matched);
        }
        self.exact.counts_as(matched).or((!self.is_strict).then_some(matched))
    }

    #[inline(always)]
    fn expects(&mut self, matched: TerminalId) -> bool {
        self.exact.expects(matched)
    }
}
