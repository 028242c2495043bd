//! Showing an action's error by `Display` if it has that, else by `Debug`, without a bound.
//!
//! The generated code knows the type, and calls `__describe` on three references to a `Describer`.
//! Method resolution peels references off until an `impl` applies.

use core::fmt::{Debug, Display, Formatter, Result};

/// What actions fail with, and how that reads.
pub trait Describe {
    type Error;

    fn describe(_error: &Self::Error, f: &mut Formatter<'_>) -> Result {
        f.write_str("an action rejected the input")
    }
}

pub struct Describer<'a, A>(pub &'a A);

impl<A> Describe for Describer<'_, A> {
    type Error = A;
}

macro_rules! via {
    ($name:ident, [$($bound:ident)?] $receiver:ty, $show:path) => {
        pub trait $name {
            fn __describe(&self, f: &mut Formatter<'_>) -> Result;
        }

        impl<A $(: $bound)?> $name for $receiver {
            fn __describe(&self, f: &mut Formatter<'_>) -> Result {
                $show(self.0, f)
            }
        }
    };
}

via!(ViaDisplay, [Display] &&Describer<'_, A>, Display::fmt);
via!(ViaDebug, [Debug] &Describer<'_, A>, Debug::fmt);
via!(ViaNothing, [] Describer<'_, A>, Self::describe);
