//! What `recover_` gives.

use crate::error::Error;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

/// What a `recover_` method returns: all the errors, and the value of the repaired input.
///
/// The input was correct only if `errors` is empty. `T` is the type of the rule's value, and the
/// other parameters are those of [`Error`].
#[derive(Clone, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Recovered<T, L = Infallible, A = Infallible, P = usize, K = Infallible> {
    /// The value of the input as repaired. It is `None` if an action failed or the parser gave up.
    pub value: Option<T>,
    /// The errors, in the order in which they were found. There is at least one if there is no
    /// value.
    pub errors: Vec<Error<L, A, P, K>>,
}

impl<T, L, A, P, K> Recovered<T, L, A, P, K> {
    /// Converts the value, and keeps the errors.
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
