//! A number of derivations, which can be exponential in the input's length.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

/// A number of derivations, which can be far too large for a `u64`. Both `Display` and `Debug` give
/// it in decimal.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Count {
    /// The least significant first, and no zero last.
    limbs: Vec<u64>,
}

impl Count {
    /// The number, or `None` if it does not fit in a `u64`.
    #[must_use]
    pub fn to_u64(&self) -> Option<u64> {
        (self.limbs.len() <= 1).then(|| self.limbs.first().copied().unwrap_or(0))
    }

    pub(crate) fn add_product(&mut self, a: &Self, b: &Self) {
        self.limbs.resize(self.limbs.len().max(a.limbs.len() + b.limbs.len()) + 1, 0);
        for (shift, &factor) in a.limbs.iter().enumerate() {
            let (low, high) = self.limbs[shift..].split_at_mut(b.limbs.len());
            let mut carry = 0;
            for (limb, &other) in low.iter_mut().zip(&b.limbs) {
                carry += u128::from(*limb) + u128::from(factor) * u128::from(other);
                (*limb, carry) = (carry as u64, carry >> 64);
            }
            for limb in high {
                if carry == 0 {
                    break;
                }
                carry += u128::from(*limb);
                (*limb, carry) = (carry as u64, carry >> 64);
            }
        }
        self.trim();
    }

    fn trim(&mut self) {
        while self.limbs.pop_if(|last| *last == 0).is_some() {}
    }

    /// Divides, and gives the remainder.
    fn divide(&mut self, divisor: u64) -> u64 {
        let mut remainder = 0;
        for limb in self.limbs.iter_mut().rev() {
            let value = remainder << 64 | u128::from(*limb);
            (*limb, remainder) =
                ((value / u128::from(divisor)) as u64, value % u128::from(divisor));
        }
        self.trim();
        remainder as u64
    }
}

impl From<u64> for Count {
    fn from(value: u64) -> Self {
        Self { limbs: Vec::from_iter((value > 0).then_some(value)) }
    }
}

impl PartialEq<u64> for Count {
    fn eq(&self, other: &u64) -> bool {
        self.to_u64() == Some(*other)
    }
}

impl Ord for Count {
    fn cmp(&self, other: &Self) -> Ordering {
        self.limbs
            .len()
            .cmp(&other.limbs.len())
            .then_with(|| self.limbs.iter().rev().cmp(other.limbs.iter().rev()))
    }
}

impl PartialOrd for Count {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.clone();
        let mut groups = Vec::new();
        while !rest.limbs.is_empty() {
            groups.push(rest.divide(10_u64.pow(19)));
        }
        let mut digits = alloc::format!("{}", groups.pop().unwrap_or(0));
        digits.extend(groups.iter().rev().map(|group| alloc::format!("{group:019}")));
        f.pad_integral(true, "", &digits)
    }
}

impl fmt::Debug for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
