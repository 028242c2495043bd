//! Terminals, as errors name them.

use crate::tables::{Tables, TerminalId};
use alloc::borrow::Cow;
use core::fmt;
use core::iter::FusedIterator;

/// How a sentence mentions a token that has no [`Terminal`].
pub const UNMATCHED: &str = "a token that is not in the grammar";

/// A kind of token, such as `NUMBER` or `"+"`, or the end of input. It displays as its name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Terminal {
    id: TerminalId,
    name: &'static str,
    mention: &'static str,
}

impl Terminal {
    /// There is none for a token that matches no pattern, nor for the number of a skip.
    pub(crate) fn new(tables: &Tables, id: TerminalId) -> Option<Self> {
        let id = (id < tables.unmatched()).then(|| tables.layout.base(id))?;
        tables.names.get(id.index()).map(|&(name, mention)| Self { id, name, mention })
    }

    /// The name in the grammar: `NUM` for `NUM`, `+` for `"+"`, and `end of input`.
    ///
    /// A string keeps its quotes only if another terminal has the name without them, as `a` has beside `"a"`.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Whether this is the end of input.
    #[must_use]
    pub fn is_end(self) -> bool {
        self.id == TerminalId::END
    }

    pub(crate) fn id(self) -> TerminalId {
        self.id
    }

    /// As a sentence mentions it.
    pub(crate) fn mention(self) -> &'static str {
        self.mention
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.name, f)
    }
}

/// An iterator over the terminals that could have come next. They are in the order in which the
/// grammar declares or first uses them, with the end of input last.
#[derive(Clone)]
pub struct Expected<'e> {
    terminals: Cow<'e, [Terminal]>,
    next: usize,
}

impl<'e> Expected<'e> {
    pub(crate) fn new(terminals: impl Into<Cow<'e, [Terminal]>>) -> Self {
        Self { terminals: terminals.into(), next: 0 }
    }
}

impl Iterator for Expected<'_> {
    type Item = Terminal;

    fn next(&mut self) -> Option<Terminal> {
        self.terminals.get(self.next).copied().inspect(|_| self.next += 1)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.terminals[self.next..].iter().size_hint()
    }
}

impl ExactSizeIterator for Expected<'_> {}

impl FusedIterator for Expected<'_> {}

impl fmt::Debug for Expected<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.terminals[self.next..].fmt(f)
    }
}
