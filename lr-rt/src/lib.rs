//! An LR parser generator in a macro: write productions and actions inline, and get typed parsing
//! methods on your own type. A conflict is a compile error on the production at fault.
//!
//! [`grammar!`] has the syntax. Its methods read text, or any iterator of [`IntoToken`] items, and give a
//! value or an [`Error`], a [`Recovered`] value with all errors, a [`Prefix`], a [`Tree`], a lossless [`Syntax`] tree, or a [`Forest`].
//!
//! | feature | gives | needs |
//! |---|---|---|
//! | `lexer`, by default | `lexer { … }` in a grammar | nothing at run time |
//! | `report` | `error.report(name, source)`, an error under its source lines | `annotate-snippets` |
//! | `miette` | `error.to_miette(name, source)`, and `miette::Diagnostic` for [`Error`] | `miette` and `std` |

#![no_std]
#![warn(missing_docs)]

extern crate alloc;

mod characters;
mod error;
mod glr;
mod prefix;
mod recovery;
mod report;

// These are public only through `__private`, but for the parts that turn the lint on again.
#[allow(missing_docs)]
mod engine;
#[allow(missing_docs)]
mod lossless;
#[allow(missing_docs)]
mod parse;
#[allow(missing_docs)]
mod push;
#[allow(missing_docs)]
mod signatures;
#[allow(missing_docs)]
mod sink;
#[allow(missing_docs)]
mod slips;
#[allow(missing_docs)]
mod source;
#[allow(missing_docs)]
mod span;
#[allow(missing_docs)]
mod tables;

pub use error::{
    Ambiguity, Details, Error, ErrorKind, Expected, LexError, Repair, SyntaxError, Terminal,
};
pub use glr::{Count, Derivation, Forest};
pub use prefix::Prefix;
pub use recovery::Recovered;
#[cfg(feature = "miette")]
pub use report::MietteReport;
#[cfg(feature = "report")]
pub use report::Report;
pub use report::{Diagnostic, Label, LabelKind, Position, TextEdit};
pub use sink::syntax::{self, Syntax};
pub use sink::tree::{Child, Leaf, Node, Tree};
pub use source::IntoToken;

#[doc(hidden)]
pub mod __private;

/// Turns a grammar into parsing methods on your own type.
///
#[doc = include_str!("grammar.md")]
#[macro_export]
macro_rules! grammar {
    ($($block:tt)*) => {
        // A procedural macro cannot know what its caller calls this crate.
        $crate::__private::expand! { [$crate] [] { $($block)* } }
    };
}
