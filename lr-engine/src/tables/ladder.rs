//! The look-ups by which direct code does without a jump.

use super::{Cells, StateId};

/// Which of several productions is reduced.
pub type Choice = u32;

#[inline(always)]
pub fn choose(numbers: &'static [u32], index: u32) -> u32 {
    numbers[index as usize]
}

/// A step after an operand. From low to high: the case that takes it (10 bits), the state that does
/// (11), and the operator to reduce by or the state to shift to.
#[derive(Clone, Copy)]
pub struct Rung(u32);

impl Rung {
    pub const NONE: Self = Self(0);

    #[inline(always)]
    pub fn of(ladder: &'static [u8], index: u32) -> Self {
        Self(Cells { width: 4, bytes: ladder }.get(index as usize))
    }

    /// The case, less its bits below `least`.
    #[inline(always)]
    pub fn case_from(self, least: u32) -> u32 {
        self.0 & ((1 << 10) - least)
    }

    #[inline(always)]
    pub fn left(self) -> StateId {
        StateId((self.0 >> 10) % (1 << 11))
    }

    #[inline(always)]
    pub fn argument(self) -> u32 {
        self.0 >> 21
    }
}
