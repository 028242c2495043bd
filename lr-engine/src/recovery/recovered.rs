//! What `recover_` gives.

use crate::error::Error;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

/// The result of a parse that goes on after errors. The parameters after `T` are those of [`Error`].
#[derive(Clone, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Recovered<T, L = Infallible, A = Infallible, P = usize, K = Infallible> {
    /// The value of the input as repaired, unless the parser had to give up.
    pub value: Option<T>,
    /// The errors, in the order they were met. There is at least one if there is no value.
    pub errors: Vec<Error<L, A, P, K>>,
}

impl<T, L, A, P, K> Recovered<T, L, A, P, K> {
    /// The same errors, with the value converted.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Recovered<U, L, A, P, K> {
        Recovered { value: self.value.map(convert), errors: self.errors }
    }
}

impl<T: fmt::Debug, L: fmt::Debug, A: fmt::Debug, P: fmt::Debug, K: fmt::Debug> fmt::Debug
    for Recovered<T, L, A, P, K>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recovered")
            .field("value", &self.value)
            .field("errors", &self.errors)
            .finish()
    }
}
