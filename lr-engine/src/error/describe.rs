//! Showing an action's error by `Display` if it has that, else by `Debug`, without a bound.
//!
//! The generated code knows the type, and calls `__describe` on three references to a `Describer`.
//! Method resolution peels references off until an `impl` applies.

use core::fmt::{Debug, Display, Formatter, Result};

/// Words an action's error.
pub type Describe<A> = fn(&A, &mut Formatter<'_>) -> Result;

pub struct Describer<'a, A>(pub &'a A);

pub trait Describing {
    fn __describe(&self, f: &mut Formatter<'_>) -> Result;
}

impl<A: Display> Describing for &&Describer<'_, A> {
    fn __describe(&self, f: &mut Formatter<'_>) -> Result {
        self.0.fmt(f)
    }
}

impl<A: Debug> Describing for &Describer<'_, A> {
    fn __describe(&self, f: &mut Formatter<'_>) -> Result {
        self.0.fmt(f)
    }
}

impl<A> Describing for Describer<'_, A> {
    fn __describe(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str("an action rejected the input")
    }
}
