//! The terminals that come from the gaps of a text: `@line_end`, `@indent` and `@dedent`.

mod layouter;
mod margins;

pub use layouter::{Layouter, Line, after_deletion, in_gap, token_with_text};
