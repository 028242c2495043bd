//! What the tables say of a grammar's known mistakes. `lr-core` gives them their steps in `mistakes`.

use super::cells::Cells;
use super::ids::{ProductionId, RowId, StateId, TerminalId};
use core::ops::Range;

/// How far a step has left the grammar without its mistakes. A question about what can come allows the steps
/// up to one of these.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Straying {
    /// Not at all. Only such steps are expected, or taken for an inserted terminal.
    Never,
    /// It goes on with a mistake that the parser is in already.
    Continues,
    /// Without the mistake, the token would be a syntax error.
    Enters,
}

/// A mistake, and the symbols that it covers in some production.
pub struct Mistake {
    pub message: &'static str,
    pub symbols: Range<usize>,
}

pub struct Mistakes {
    /// For each production, where its mistakes begin in `records`; or 0 if it has none.
    pub offsets: Cells,
    /// Three numbers for a mistake: its message from 1, and the range of its symbols. A zero ends each list.
    pub records: Cells,
    /// For each state, the message from 1 of a mistake that it is in.
    pub inside: Cells,
    /// For each row, where its marks begin in `marks`.
    pub rows: Cells,
    /// For each terminal, the [`Straying`] of a row's step.
    pub marks: Cells,
    pub messages: &'static [&'static str],
}

impl Mistakes {
    #[inline(always)]
    pub fn is_in(&self, production: ProductionId) -> bool {
        self.offsets.get(production.index()) != 0
    }

    /// Those of `production`, which has several if they have been inlined.
    pub fn of(&self, production: ProductionId) -> impl Iterator<Item = Mistake> {
        let places = (self.offsets.get(production.index()) as usize..).step_by(3);
        places.map_while(|place| {
            let number = |offset| self.records.get(place + offset) as usize;
            Some(Mistake {
                message: self.messages[number(0).checked_sub(1)?],
                symbols: number(1)..number(2),
            })
        })
    }

    pub fn message_inside(&self, state: StateId) -> Option<&'static str> {
        Some(self.messages[self.inside.get_or_zero(state.index()).checked_sub(1)? as usize])
    }

    #[inline(always)]
    pub fn straying(&self, row: RowId, terminal: TerminalId) -> Straying {
        match self.marks.get(self.rows.get(row.index()) as usize + terminal.index()) {
            0 => Straying::Never,
            1 => Straying::Continues,
            _ => Straying::Enters,
        }
    }
}
