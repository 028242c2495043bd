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

#[doc(inline)]
pub use lr_engine::*;

/// What only generated code and lr's own tools need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use lr_engine::__private::*;
    pub use lr_macros::expand;
}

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
