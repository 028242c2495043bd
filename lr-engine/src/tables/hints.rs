//! What has been worked out from the grammar for reports and repairs, by `lr-core`'s `tables/hints`.

use super::cells::Cells;
use super::ids::{StateId, TerminalId};

pub struct Hints {
    /// For each terminal: a bit for each [`Trait`], and over them one more than its noun, if it has one.
    pub traits: Cells,
    /// For each state, where its record begins: a closer or 0, a distance, a count, and so many things.
    /// A thing has its [`Role`] in two bits, then a bit that makes the rest a noun, and not a terminal.
    pub offsets: Cells,
    pub records: Cells,
    /// The terminals that `)`, `]` and `}` seem to be, or 0. That may be a guess from their names.
    pub closers: Cells,
    pub nouns: &'static [&'static str],
}

#[derive(Clone, Copy)]
pub enum Trait {
    Separator,
    Closer,
    /// Some production begins with it.
    Beginner,
    Operator,
    Keyword,
    Opener,
    Valued,
    /// Precedence or the like decides some step on it.
    Contested,
    /// The grammar writes it as a string.
    Quoted,
    /// Some list has it before each further item, as `sep<x, "|">` has.
    Delimiter,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Thing {
    Terminal(TerminalId),
    Noun(&'static str),
}

/// What a thing does to that which comes before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    Infix,
    Postfix,
}

/// The less, the likelier it is that such a terminal was left out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Oddity {
    /// A separator or a closer.
    Ending = 0,
    Other = 1,
    Operator = 2,
    /// It turns what follows it inside out.
    Quote = 20,
}

impl Hints {
    const TRAITS: u32 = Trait::Delimiter as u32 + 1;

    #[inline(always)]
    pub(crate) fn has(&self, terminal: TerminalId, wanted: Trait) -> bool {
        self.traits.get_or_zero(terminal.index()) >> wanted as u32 & 1 != 0
    }

    pub(crate) fn noun(&self, terminal: TerminalId) -> Option<&'static str> {
        let noun = (self.traits.get_or_zero(terminal.index()) >> Self::TRAITS).checked_sub(1)?;
        Some(self.nouns[noun as usize])
    }

    /// The closer that `state` waits for, and how far under it the state after the opener is. With
    /// none, how far under it the state is in which its productions began.
    #[inline]
    pub(crate) fn pair(&self, state: StateId) -> (Option<TerminalId>, usize) {
        let at = self.offsets.get(state.index()) as usize;
        let closer =
            Some(TerminalId(self.records.get(at))).filter(|&closer| closer != TerminalId::END);
        (closer, self.records.get(at + 1) as usize)
    }

    /// The closer of the opener that leads to `state`, if one does.
    #[inline]
    pub(crate) fn opened(&self, state: StateId) -> Option<TerminalId> {
        let (closer, distance) = self.pair(state);
        closer.filter(|_| distance == 0)
    }

    pub(crate) fn oddity(&self, terminal: TerminalId) -> Oddity {
        let ends = self.has(terminal, Trait::Separator) || self.has(terminal, Trait::Closer);
        match ends {
            true if self.has(terminal, Trait::Opener) => Oddity::Quote,
            true => Oddity::Ending,
            false if self.has(terminal, Trait::Operator) => Oddity::Operator,
            false => Oddity::Other,
        }
    }

    /// What the productions that are under way in `state` go on with.
    pub(crate) fn awaited(&self, state: StateId) -> impl Iterator<Item = (Thing, Role)> {
        let at = self.offsets.get(state.index()) as usize + 3;
        (at..at + self.records.get(at - 1) as usize).map(|at| {
            let code = self.records.get(at);
            let thing = match code & 4 {
                0 => Thing::Terminal(TerminalId(code >> 3)),
                _ => Thing::Noun(self.nouns[code as usize >> 3]),
            };
            (thing, [Role::Plain, Role::Infix, Role::Postfix][code as usize & 3])
        })
    }
}
