//! What the tools on a syntax tree know of the symbols. `lr-codegen` writes it in `emit/tree/meanings.rs`.

use super::{Cells, FieldId, KindId, ProductionId, StateId, TerminalId};

pub struct Meanings {
    /// For each state, where its list begins in `lists`: a count, and so many indices of places.
    pub states: Cells,
    pub lists: Cells,
    /// Five numbers for each [`Place`].
    pub places: Cells,
    /// For each kind of node after the error node: the names of its bindings by number, each ended by a blank.
    pub bindings: &'static [&'static str],
    /// For each terminal, one more than the index of its `#[highlight]` in `classes`, or 0.
    pub highlights: Cells,
    pub classes: &'static [&'static str],
}

/// The place of a symbol in a production.
#[derive(Clone, Copy)]
pub struct Place {
    /// The innermost node that the production makes around the symbol.
    pub around: Option<KindId>,
    /// The binding that the symbol gets, and the node of that if the production makes it.
    pub field: FieldId,
    pub node: Option<KindId>,
    /// Unless the production decides that, it is left to the place of the production's rule. This is a production of
    /// the rule, and the number of symbols up to and with this one.
    pub outward: Option<(ProductionId, usize)>,
}

impl Meanings {
    /// The places that the symbol before `state` can have.
    #[inline]
    pub fn places(&self, state: StateId) -> impl Iterator<Item = Place> {
        let first = self.states.get(state.index()) as usize + 1;
        (first..first + self.lists.get(first - 1) as usize).map(|index| {
            let cell = |at| self.places.get(5 * self.lists.get(index) as usize + at);
            let kind = |at| Some(KindId(cell(at) as u16)).filter(|kind| kind.0 > 0);
            Place {
                around: kind(0),
                field: FieldId(cell(1) as u8),
                node: kind(2),
                outward: (cell(4) > 0).then(|| (ProductionId(cell(3)), cell(4) as usize)),
            }
        })
    }

    #[inline]
    pub fn highlight(&self, terminal: TerminalId) -> Option<&'static str> {
        Some(self.classes[self.highlights.get_or_zero(terminal.index()).checked_sub(1)? as usize])
    }
}
