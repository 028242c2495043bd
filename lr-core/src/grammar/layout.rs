//! The terminals that come from the gaps between tokens: `@line_end`, `@indent` and `@dedent`.

use super::{Grammar, TerminalId};

/// A lexer's line ends, and its margins if it has any.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    /// The terminal of `@line_end`.
    pub line_end: TerminalId,
    /// Whether it depends on what the parser expects.
    pub policy: Policy,
    /// From `#[outside]`: the opening brackets, inside which no line end is made.
    pub openers: Vec<TerminalId>,
    /// Their closers.
    pub closers: Vec<TerminalId>,
    /// From `#[after]`: the only terminals that it can follow.
    pub after: Option<Vec<TerminalId>>,
    /// From `or_before`: the terminals that count as a line end.
    pub or_before: Vec<TerminalId>,
    /// The terminal of `@indent`.
    pub indent: Option<TerminalId>,
    /// The terminal of `@dedent`.
    pub dedent: Option<TerminalId>,
}

/// Which of the ends of lines in the text become a `@line_end`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Policy {
    /// All of them, whatever the parser expects.
    #[default]
    Always,
    /// `#[contextual]`: those where the parser expects one.
    Contextual,
    /// `#[last_resort]`: those where the parser expects one, and does not expect the next token.
    LastResort,
}

/// A terminal with no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Empty {
    /// `@line_end`.
    LineEnd,
    /// `@indent`.
    Indent,
    /// `@dedent`.
    Dedent,
}

impl Empty {
    /// All three.
    pub const ALL: [Self; 3] = [Self::LineEnd, Self::Indent, Self::Dedent];

    /// As it is written.
    pub fn name(self) -> &'static str {
        ["@line_end", "@indent", "@dedent"][self as usize]
    }

    /// What an error calls it, unless it has a label.
    pub fn noun(self) -> &'static str {
        ["a line end", "an indented block", "the end of the block"][self as usize]
    }
}

impl Layout {
    /// The terminal of `empty`, if there is one.
    pub fn terminal(&self, empty: Empty) -> Option<TerminalId> {
        [Some(self.line_end), self.indent, self.dedent][empty as usize]
    }

    /// The reverse of [`Self::terminal`].
    pub fn role(&self, terminal: TerminalId) -> Option<Empty> {
        Empty::ALL.into_iter().find(|&empty| self.terminal(empty) == Some(terminal))
    }
}

impl Grammar {
    /// The layout of its lexer, if that has a `@line_end`.
    pub fn layout(&self) -> Option<&Layout> {
        self.lexicon.as_ref()?.layout.as_ref()
    }

    /// Which of the terminals with no text `terminal` is, if any.
    pub fn empty_role(&self, terminal: TerminalId) -> Option<Empty> {
        self.layout()?.role(terminal)
    }

    /// Whether its lexer has to know where lines end.
    pub fn knows_lines(&self) -> bool {
        let mut patterns = self.lexicon.iter().flat_map(|lexicon| lexicon.patterns.values());
        self.layout().is_some()
            || !self.variants.is_empty()
            || patterns.any(|own| own.context.is_line_start)
    }
}
