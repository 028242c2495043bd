//! The machinery under the generated parsers.

#![allow(missing_docs)]

mod ahead;
mod copies;
mod describe;
mod diagnosis;
mod driver;
pub mod glr;
mod growing;
mod input;
mod outputs;
mod passes;
mod probe;
mod push;
mod recovery;
mod session;
mod spans;
mod states;
mod stop;
mod tables;

pub use copies::Copies;
pub use describe::{Describe, Describer, ViaDebug, ViaDisplay, ViaNothing};
pub use driver::{Machine, parse};
pub use growing::tree;
pub use outputs::{Aside, Outputs, Stack, appended, singleton, unreachable};
pub use push::Push;
pub use recovery::recover;
pub use spans::{Span, Spans};
pub use stop::{Failure, Stop};
pub use tables::{
    Cells, Code, ForkId, Matrix, Phrase, ProductionId, StackId, StateId, Step, Tables, TerminalId,
};

// The user's scope may give any of these names another meaning.
pub use alloc::vec::Vec;
pub use core::clone::Clone;
pub use core::convert::Infallible;
pub use core::default::Default;
pub use core::fmt;
pub use core::iter::{IntoIterator, Iterator};
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::bool as Bool;
pub use core::result::Result::{self, Err, Ok};
pub use lr_macros::expand;

/// With an error for its array's length, `Type` is one that rustc raises no more errors about.
pub trait Erroneous {
    type Type;
}

impl<const N: usize> Erroneous for [(); N] {
    type Type = ();
}
