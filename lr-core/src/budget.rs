//! A bound on a search, in steps and never by the clock, so that its result is the same everywhere.

/// The steps that a search may still take.
#[derive(Debug)]
pub struct Budget(pub usize);

/// The search needs more steps than it was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

impl Budget {
    /// For a caller that leaves it to each pass to stop itself.
    pub const UNLIMITED: Self = Self(usize::MAX);

    /// Takes `steps`, if there are that many.
    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(Exhausted)
    }

    /// Gives `search` a budget of up to `most` steps. Each step that it takes costs `weight` of this one.
    pub fn lend<T>(
        &mut self,
        most: usize,
        weight: usize,
        search: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let given = most.min(self.0 / weight);
        let mut own = Self(given);
        let found = search(&mut own);
        self.0 -= (given - own.0) * weight;
        found
    }
}
