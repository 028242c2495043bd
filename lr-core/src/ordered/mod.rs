//! Sorting, and ordered sets and maps, that are quick to compile.
//!
//! Every user compiles this crate, and unoptimised code is made anew for each type and each closure.
//! One `BTreeMap` is about a hundred functions and one call of `sort_by_key` about forty, so that
//! the standard ones would be two fifths of all the code.
//!
//! The price is that an insertion moves what comes after it. So these are for what is no larger
//! than the grammar, or comes mostly in order; what a search has seen belongs in a hash set. Where
//! sorting is a hot spot, the standard sort is quicker.

mod map;
mod set;
mod sort;

pub use map::{Entry, OrderedMap};
pub use set::OrderedSet;
pub use sort::Order;
