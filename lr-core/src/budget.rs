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
}
