//! An LR parser generator in a macro: write productions and actions inline, and get typed parsing
//! methods on your own type. A conflict is a compile error on the production at fault.
//!
//! [`grammar!`] has the syntax. Its methods read any iterator of [`IntoToken`] items, and give a
//! value or an [`Error`], a [`Recovered`] value with all errors, a [`Tree`], or a [`Forest`].

#![no_std]
#![warn(missing_docs)]

extern crate alloc;

mod ambiguity;
mod count;
mod error;
mod forest;
mod into_token;
mod private;
mod prose;
mod repair;
mod syntax_error;
mod terminal;
mod tree;

pub use ambiguity::Ambiguity;
pub use count::Count;
pub use error::{Error, ErrorKind};
pub use forest::{Derivation, Forest};
pub use into_token::IntoToken;
pub use repair::{Recovered, Repair};
pub use syntax_error::SyntaxError;
pub use terminal::{Expected, Terminal};
pub use tree::{Child, Leaf, Node, Tree};

/// What only generated code and lr's own tools need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::private::*;
}

/// Turns a grammar into parsing methods on your own type.
///
#[doc = include_str!("grammar.md")]
#[macro_export]
macro_rules! grammar {
    ($($block:tt)*) => {
        // A procedural macro cannot know what its caller calls this crate.
        $crate::__private::expand! { [$crate] [] $($block)* }
    };
}
