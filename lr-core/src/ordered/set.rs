//! A set as a sorted vector.

use std::borrow::Borrow;
use std::cmp::Ordering;

/// Distinct values, in ascending order. It is also the slice of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OrderedSet<T>(Vec<T>);

impl<T> OrderedSet<T> {
    /// The empty set.
    pub fn new() -> Self {
        Self(Vec::new())
    }

    /// The position of `value`, or else that at which it belongs.
    pub(super) fn find<Q: Ord + ?Sized>(&self, value: &Q) -> Result<usize, usize>
    where
        T: Borrow<Q>,
    {
        let values = self.0.as_slice();
        let mut low = 0;
        let mut high = values.len();
        while low < high {
            let middle = (low + high) / 2;
            match values[middle].borrow().cmp(value) {
                Ordering::Less => low = middle + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => return Ok(middle),
            }
        }
        Err(low)
    }

    /// Whether `value` is in the set.
    pub fn contains<Q: Ord + ?Sized>(&self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.find(value).is_ok()
    }

    /// `position` must be where `value` belongs.
    pub(super) fn insert_at(&mut self, position: usize, value: T) {
        self.0.insert(position, value);
    }
}

impl<T: Ord> OrderedSet<T> {
    /// Adds `value`, and says whether it is new.
    pub fn insert(&mut self, value: T) -> bool {
        let Err(position) = self.find(&value) else { return false };
        self.insert_at(position, value);
        true
    }

    /// Takes `value` out.
    pub fn remove(&mut self, value: &T) {
        if let Ok(position) = self.find(value) {
            self.0.remove(position);
        }
    }

    /// Keeps only the values that pass `test`.
    pub fn retain(&mut self, test: impl FnMut(&T) -> bool) {
        self.0.retain(test);
    }

    /// The values that `other` does not have.
    pub fn difference<'s>(&'s self, other: &'s Self) -> impl Iterator<Item = &'s T> {
        self.iter().filter(|&value| !other.contains(value))
    }
}

impl<T> Default for OrderedSet<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> std::ops::Deref for OrderedSet<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Ord> Extend<T> for OrderedSet<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        for value in values {
            self.insert(value);
        }
    }
}

impl<T: Ord> FromIterator<T> for OrderedSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut set = Self::new();
        set.extend(values);
        set
    }
}

impl<T> IntoIterator for OrderedSet<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'s, T> IntoIterator for &'s OrderedSet<T> {
    type Item = &'s T;
    type IntoIter = std::slice::Iter<'s, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
