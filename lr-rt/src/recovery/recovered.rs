//! What `recover_` gives.

use crate::error::Error;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

/// The result of a parse that goes on after errors.
#[derive(Clone, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Recovered<T, L = Infallible, A = Infallible> {
    /// The value of the input as repaired, unless the parser had to give up.
    pub value: Option<T>,
    /// The errors, in the order they were met. There is at least one if there is no value.
    pub errors: Vec<Error<L, A>>,
}

impl<T, L, A> Recovered<T, L, A> {
    /// The same errors, with the value converted.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Recovered<U, L, A> {
        Recovered { value: self.value.map(convert), errors: self.errors }
    }
}

impl<T: fmt::Debug, L: fmt::Debug, A: fmt::Debug> fmt::Debug for Recovered<T, L, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recovered")
            .field("value", &self.value)
            .field("errors", &self.errors)
            .finish()
    }
}
