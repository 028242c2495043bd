//! Reading the stack of direct code that has unfolded the automaton.

use super::StateId;
use alloc::vec::Vec;

/// For each copy of a state: that state, and the copy that lies under it, or itself if that is not
/// known. It is empty if the stack holds the states themselves.
#[derive(Clone, Copy)]
pub struct Copies(pub &'static [(u32, u32)]);

impl Copies {
    /// The whole stack as the tables know it, given what is `stored` and the copy on top.
    pub fn fold(self, stored: &[StateId], top: StateId) -> (Vec<StateId>, StateId) {
        let under = |copy: &StateId| {
            self.0.get(copy.index()).map(|known| StateId(known.1)).filter(|under| under != copy)
        };
        let origin =
            |copy: StateId| self.0.get(copy.index()).map_or(copy, |known| StateId(known.0));
        let path: Vec<_> = core::iter::successors(under(&top), under).collect();
        let below = stored.iter().chain(path.iter().rev()).map(|&copy| origin(copy)).collect();
        (below, origin(top))
    }
}
