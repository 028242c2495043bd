//! What a `lexer` block says, with the literals of the productions added.

use super::{Layout, Name, TerminalId};
use crate::diagnostic::Site;
use crate::id::{IdVec, define_id};

define_id! {
    /// A pattern. Those of the terminals come first, in the order of their terminals.
    PatternId
}

/// How a grammar's text is cut into tokens.
#[derive(Clone, Debug, PartialEq)]
pub struct Lexicon {
    /// Whether the text is any bytes, and not only UTF-8.
    pub is_bytes: bool,
    /// The patterns.
    pub patterns: IdVec<PatternId, Pattern>,
    /// What `(?&NAME)` stands for in an expression.
    pub fragments: Vec<Fragment>,
    /// From `#[line_ends(…)]`.
    pub line_ends: Option<Expression>,
    /// The terminals that have no text, if there is a `@line_end`.
    pub layout: Option<Layout>,
    /// The word `lexer`.
    pub site: Site,
}

impl Lexicon {
    /// Whether what a text is cut into depends on the parser.
    pub fn is_contextual(&self) -> bool {
        self.patterns.values().any(|pattern| pattern.is_contextual())
    }
}

/// The regular expression of a fragment or of an attribute.
#[derive(Clone, Debug, PartialEq)]
pub struct Expression {
    /// In the `regex` crate's syntax.
    pub text: String,
    /// Its string.
    pub site: Site,
}

/// `let NAME = r"…"`.
#[derive(Clone, Debug, PartialEq)]
pub struct Fragment {
    /// The name.
    pub name: Name,
    /// What it stands for.
    pub expression: Expression,
}

/// What the attributes of an entry say about where it matches.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Context {
    /// Whether it is matched only where it is expected.
    pub is_contextual: bool,
    /// Whether nothing is skipped where it is expected.
    pub is_verbatim: bool,
    /// Whether it is matched only where no token stands before it on its line.
    pub is_line_start: bool,
    /// Whether the line ends in it do not count.
    pub joins_lines: bool,
    /// The characters that may not follow it.
    pub not_before: Option<Expression>,
}

/// The texts that a pattern matches.
#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    /// One text.
    Literal {
        /// The text.
        text: String,
        /// Whether its letters match in any case.
        ignores_case: bool,
    },
    /// A regular expression in the `regex` crate's syntax.
    Expression(String),
}

/// What becomes of a pattern's matches.
#[derive(Clone, Debug, PartialEq)]
pub enum Role {
    /// They are tokens of this terminal.
    Terminal(TerminalId),
    /// The parser never sees them. With what an error calls them, if they have a name or a label.
    Skip(Option<String>),
}

/// One entry of a `lexer`.
#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    /// What it matches.
    pub form: Form,
    /// Whether its matches are tokens or are skipped.
    pub role: Role,
    /// Its name in messages about the grammar.
    pub name: String,
    /// Its `#[rank]`, or 0.
    pub rank: usize,
    /// Where it matches.
    pub context: Context,
    /// Whether a match is only an opener, which a function of the user's finishes.
    pub has_function: bool,
    /// Its string.
    pub site: Site,
}

impl Pattern {
    /// Of two matches of one length, that of the greater strength wins.
    pub fn strength(&self) -> (bool, bool, usize) {
        (self.context.is_line_start, self.is_literal(), self.rank)
    }

    /// Whether it is matched only where it is expected.
    pub fn is_contextual(&self) -> bool {
        self.context.is_contextual
    }

    /// Whether it is one text, and no regular expression.
    pub fn is_literal(&self) -> bool {
        matches!(self.form, Form::Literal { .. })
    }

    /// Its terminal, unless it is skipped.
    pub fn terminal(&self) -> Option<TerminalId> {
        if let Role::Terminal(terminal) = self.role { Some(terminal) } else { None }
    }
}
