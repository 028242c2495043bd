//! What only generated code and lr's own tools need. It may change in any release.

pub use crate::engine::{Backend, DirectCode, Engine, Going, Stack, Stepper};
pub use crate::error::{
    Describe, Describer, Failure, Stop, ViaDebug, ViaDisplay, ViaNothing, merged,
};
pub use crate::glr::{NotWithGlr, evaluate, forest, parse as glr_parse, tree as glr_tree};
pub use crate::lossless::{QuickBackend, syntax_of_text, syntax_of_tokens};
pub use crate::parse::{parse, parse_into, taken, tree};
pub use crate::prefix::prefix;
pub use crate::push::Push;
pub use crate::recovery::{recover, recover_text};
pub use crate::signatures::{Erroneous, Implying, Same, any};
pub use crate::sink::syntax::quick::{Abandoned, Growth, Quick, Shaped};
pub use crate::sink::{
    Acted, Aside, Caught, Choices, Location, Sink, Slots, Spans, User, Value, Values, appended,
    singleton,
};
pub use crate::slips::{Given, Returns, Tried};
pub use crate::source::text::{Keywords, Lexer, Piece, Slice, Text, blanks, is_among, run};
pub use crate::source::{
    Ahead, AsToken, Bare, Expects, Input, Judge, Lexeme, Likely, Mark, Receiver, Source, Taker,
    Terminals,
};
pub use crate::span::{Origin, Span};
pub use crate::tables::*;

// The user's scope may give any of these names another meaning.
pub use alloc::vec::Vec;
pub use core::cmp::{Eq, PartialEq};
pub use core::marker::{Copy, PhantomData, Sized};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool as Bool, str as Str, u8 as Byte, usize as Usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::{clone::Clone, convert::Infallible, default::Default, fmt, iter::IntoIterator};
pub use core::{hash::Hash, iter::Iterator, ops::FnOnce, ops::Range};
