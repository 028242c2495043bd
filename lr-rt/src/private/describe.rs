//! Showing an action's error by `Display` if it has that, else by `Debug`, without a bound.
//!
//! The generated code knows the type, and calls `__describe` on three references to a `Describer`. Method
//! resolution peels references off until an `impl` applies.

use core::fmt;
use core::marker::PhantomData;

pub type Describe<A> = fn(&A, &mut fmt::Formatter<'_>) -> fmt::Result;

pub struct Describer<A>(pub PhantomData<A>);

pub trait ViaDisplay<A> {
    fn __describe(&self) -> Describe<A>;
}

impl<A: fmt::Display> ViaDisplay<A> for &&Describer<A> {
    fn __describe(&self) -> Describe<A> {
        A::fmt
    }
}

pub trait ViaDebug<A> {
    fn __describe(&self) -> Describe<A>;
}

impl<A: fmt::Debug> ViaDebug<A> for &Describer<A> {
    fn __describe(&self) -> Describe<A> {
        A::fmt
    }
}

pub trait ViaNothing<A> {
    fn __describe(&self) -> Describe<A>;
}

impl<A> ViaNothing<A> for Describer<A> {
    fn __describe(&self) -> Describe<A> {
        |_, f| f.write_str("an action rejected the input")
    }
}
