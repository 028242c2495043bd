//! What only generated code and lr's own tools need. It may change in any release.

pub use crate::error::{Describer, Describing, Failure, Scene, Stop, merged};
pub use crate::glr::{NotWithGlr, evaluate, forest, parse as glr_parse, tree as glr_tree};
pub use crate::input::text::{Keywords, Slice, Text, blanks, is_among, run};
pub use crate::input::{AsToken, Grammar, Lexeme, Likely, Piece, Source, Tokens, taken_token};
pub use crate::lossless::{syntax_of_text, syntax_of_tokens};
pub use crate::mark::Mark;
pub use crate::output::{
    Acted, Aside, Caught, Choices, Location, Sink, Spans, StopOf, Token, User, Values, appended,
    singleton,
};
pub use crate::parser::{Ahead, Expects};
pub use crate::recovery::{recover, recover_text};
pub use crate::run::{Push, Run, parse, parse_into, prefix, run_strictly, run_tables, taken};
pub use crate::signatures::{HasError, Implying, Same, any};
pub use crate::slips::{Given, Returns, Tried};
pub use crate::span::{Origin, Span};
pub use crate::tables::*;
pub use crate::tree::derivation::tree;
pub use crate::tree::syntax::builder::Builder;
pub use crate::tree::syntax::growth::{Growth, Shape, Shaping};
pub use crate::tree::syntax::store::Entry;

// The user's scope may give any of these names another meaning.
pub use alloc::vec::Vec;
pub use core::cmp::{Eq, PartialEq};
pub use core::marker::{Copy, PhantomData, Sized};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool as Bool, str as Str, u8 as Byte, usize as Usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::{clone::Clone, convert::Infallible, default::Default, fmt, iter::IntoIterator};
pub use core::{hash::Hash, iter::Iterator, ops::FnMut, ops::FnOnce, ops::Range};

/// Whether this is the `version` that `cargo lr expand` has written a parser for.
pub const fn is_version(version: &str) -> bool {
    const OWN: &[u8] = env!("CARGO_PKG_VERSION").as_bytes();
    matches!(version.as_bytes(), OWN)
}
