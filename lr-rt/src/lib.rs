//! An LR parser generator in a macro: write productions and actions inline, and get typed parsing
//! methods on your own type. A conflict is a compile error on the production at fault.
//!
//! Start with [`grammar!`], whose page has examples and the whole notation. The rest of this crate
//! is what the generated methods take and return. For a `pub rule expr`:
//!
//! | method | does | returns |
//! |---|---|---|
//! | `parse_expr` | stops at the first error | your value, or an [`Error`] |
//! | `recover_expr` | repairs errors and goes on | [`Recovered`] |
//! | `syntax_expr` | builds a tree that keeps every byte | [`Syntax`] |
//! | `prefix_expr` | parses as much as it can | [`Prefix`] |
//! | `tree_expr` | shows the productions that matched | a [`Tree`], or an [`Error`] |
//! | `forest_expr` | finds every way to read the input | a [`Forest`], or an [`Error`] |
//!
//! The methods read text, or with a lexer of your own, any iterator of [`IntoToken`] items.
//!
//! # Cargo features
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
