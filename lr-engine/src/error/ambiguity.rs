//! A part of the input that has more than one derivation.

use alloc::string::String;
use core::fmt;

/// Two ways to read one part of the input. The error's span says which part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity {
    pub(crate) readings: [String; 2],
}

impl Ambiguity {
    /// The two readings, each written as terminals in the brackets of their rules, such as
    /// `sum[sum[N] + sum[N]]`. A long one is cut short.
    #[must_use]
    pub fn readings(&self) -> [&str; 2] {
        self.readings.each_ref().map(String::as_str)
    }
}

impl fmt::Display for Ambiguity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, second] = self.readings();
        write!(f, "the input is ambiguous: it can be read as `{first}` or as `{second}`")
    }
}
