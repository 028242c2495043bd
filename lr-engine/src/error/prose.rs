//! Lists in sentences.

use core::fmt;

/// Displays as `a, b or c`.
pub struct List<'l, T> {
    items: &'l [T],
    conjunction: &'static str,
    most: usize,
}

impl<'l, T> List<'l, T> {
    pub fn new(items: &'l [T], conjunction: &'static str) -> Self {
        Self { items, conjunction, most: usize::MAX }
    }

    /// Only counts what is beyond `most`.
    pub fn at_most(self, most: usize) -> Self {
        Self { most, ..self }
    }
}

impl<T: fmt::Display> fmt::Display for List<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { items, conjunction, most } = *self;
        for (index, item) in items.iter().enumerate() {
            match (index, items.len() - index) {
                (0, _) => write!(f, "{item}")?,
                (_, 1) => write!(f, " {conjunction} {item}")?,
                (_, left) if index == most => return write!(f, " {conjunction} {left} more"),
                _ => write!(f, ", {item}")?,
            }
        }
        Ok(())
    }
}
