//! A tree as text.

use super::{Tree, node::Child};
use crate::tree::indent::Indent;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

const MAX_BRACKETED: usize = 400;

impl<T, P> Tree<T, P> {
    /// The entries in `range`, parents first, each with its depth.
    fn preorder(&self, range: Range<usize>) -> impl Iterator<Item = (Child<'_, T, P>, usize)> {
        let mut work: Vec<_> = self.outermost(range).map(|index| (index, 0)).collect();
        core::iter::from_fn(move || {
            let (index, depth) = work.pop()?;
            work.extend(
                self.outermost(self.entries[index].first..index).map(|child| (child, depth + 1)),
            );
            Some((Child::new(self, index), depth))
        })
    }

    /// `sum[sum[N] + N]`.
    pub(super) fn bracketed(&self, range: Range<usize>) -> String {
        let mut text = String::new();
        let mut open = 0;
        for (child, depth) in self.preorder(range) {
            if text.len() > MAX_BRACKETED {
                return text + " …";
            }
            let is_first = text.is_empty() || depth == open && text.ends_with('[');
            text += &"]".repeat(open - depth);
            text += if is_first { "" } else { " " };
            text += child.name();
            open = depth + usize::from(matches!(child, Child::Node(_)));
            text += if open > depth { "[" } else { "" };
        }
        text + &"]".repeat(open)
    }
}

impl<T, P: Clone + fmt::Debug> fmt::Display for Tree<T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (child, depth) in self.preorder(0..self.entries.len()) {
            writeln!(f, "{}{child:?}", Indent(depth))?;
        }
        Ok(())
    }
}

impl<T, P: Clone + fmt::Debug> fmt::Debug for Tree<T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
