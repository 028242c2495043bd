//! The machinery under the generated parsers.

#![allow(missing_docs)]

mod describe;
mod driver;
mod input;
mod outputs;
mod probe;
mod spans;
mod states;
mod stop;
mod tables;

pub use describe::{Describe, Describer, ViaDebug, ViaDisplay, ViaNothing};
pub use driver::{Machine, parse};
pub use outputs::{Aside, Outputs, Stack, appended, singleton, unreachable};
pub use spans::{Span, Spans};
pub use stop::{Failure, Stop};
pub use tables::{Cells, Matrix, ProductionId, StateId, Step, Tables, TerminalId};

// The user's scope may give any of these names another meaning.
pub use alloc::vec::Vec;
pub use core::convert::Infallible;
pub use core::default::Default;
pub use core::iter::{IntoIterator, Iterator};
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};
pub use lr_macros::expand;

/// With an error for its array's length, `Type` is one that rustc raises no more errors about.
pub trait Erroneous {
    type Type;
}

impl<const N: usize> Erroneous for [(); N] {
    type Type = ();
}
