//! The margin of a line in a tree's outline.

use core::fmt;

/// Beyond this depth a line gives its depth as a number, or the text would grow quadratically.
const MAX_INDENT: usize = 64;

pub struct Indent(pub usize);

impl fmt::Display for Indent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            depth @ 0..=MAX_INDENT => write!(f, "{:1$}", "", 2 * depth),
            depth => write!(f, "({depth}) "),
        }
    }
}
