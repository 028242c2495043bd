//! A token that the grammar does not allow where it stands.

use super::prose::List;
use super::terminal::{Expected, Terminal, UNMATCHED};
use crate::span::map_range;
use alloc::{borrow::Cow, boxed::Box};
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

/// Any further things that were expected are only counted.
const MAX_MENTIONS: usize = 20;

/// A token that the grammar does not allow where it stands, or an input that ends too soon.
///
/// A `#[mistake]` is reported as one too. It then has the span of its production, and nothing is
/// found or expected.
///
/// `P` is the grammar's `type Location`, and `T` its token type if it has the option `keep_token`.
#[derive(Clone, PartialEq, Eq)]
pub struct SyntaxError<P = usize, T = Infallible> {
    pub(crate) span: Range<P>,
    pub(crate) found: Option<Terminal>,
    pub(crate) expected: Box<[Terminal]>,
    pub(crate) wording: Wording,
    pub(crate) token: Option<T>,
    pub(crate) skipped: Box<[(T, Range<P>)]>,
    pub(crate) skipped_terminals: Box<[Option<Terminal>]>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Wording {
    /// The expected terminals, with labels in place of those that have one.
    Expected(Box<[&'static str]>),
    /// A `#[message]`, or what a lexer or an action has said.
    Own(Cow<'static, str>),
}

impl<P, T> SyntaxError<P, T> {
    /// One that is about no single token.
    pub(crate) fn worded(span: Range<P>, sentence: Cow<'static, str>) -> Self {
        let (found, expected, token, skipped, skipped_terminals) = Default::default();
        let wording = Wording::Own(sentence);
        Self { span, found, expected, wording, token, skipped, skipped_terminals }
    }

    pub(crate) fn reword(&mut self, sentence: Cow<'static, str>) {
        self.wording = Wording::Own(sentence);
    }

    /// Its `#[message]`.
    pub(crate) fn message(&self) -> Option<&str> {
        if let Wording::Own(message) = &self.wording { Some(message) } else { None }
    }

    /// The wrong token's span. At the end of input, it is the empty span after the last token.
    #[must_use]
    pub fn span(&self) -> Range<P>
    where
        P: Clone,
    {
        self.span.clone()
    }

    /// The wrong token's terminal, or `None` if the token matches no terminal.
    #[must_use]
    pub fn found(&self) -> Option<Terminal> {
        self.found
    }

    /// The wrong token, if the grammar has the option `keep_token`. It is `None` at the end of
    /// input.
    #[must_use]
    pub fn token(&self) -> Option<&T> {
        self.token.as_ref()
    }

    /// Like [`Self::token`], but by value.
    #[must_use]
    pub fn into_token(self) -> Option<T> {
        self.token
    }

    /// The tokens that recovery skipped, with their spans. Only the value of an `error` symbol has
    /// them, in a grammar with the options `keep_token` and `resync`.
    #[must_use]
    pub fn skipped(&self) -> &[(T, Range<P>)] {
        &self.skipped
    }

    /// For each of the [`Self::skipped`] tokens, its terminal, unless it matches none.
    #[must_use]
    pub fn skipped_terminals(&self) -> &[Option<Terminal>] {
        &self.skipped_terminals
    }

    /// Converts each position in the error.
    pub fn map_location<Q>(self, mut convert: impl FnMut(P) -> Q) -> SyntaxError<Q, T> {
        let Self { span, found, expected, wording, token, skipped, skipped_terminals } = self;
        let span = map_range(span, &mut convert);
        let skipped =
            skipped.into_iter().map(|token| (token.0, map_range(token.1, &mut convert))).collect();
        SyntaxError { span, found, expected, wording, token, skipped, skipped_terminals }
    }

    /// Exactly the terminals that could have come instead.
    pub fn expected(&self) -> Expected<'_> {
        Expected::new(&*self.expected)
    }
}

impl<P: fmt::Debug, T: fmt::Debug> fmt::Debug for SyntaxError<P, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("SyntaxError");
        out.field("span", &self.span).field("found", &self.found);
        out.field("expected", &self.expected).field("wording", &self.wording);
        if let Some(token) = &self.token {
            out.field("token", token);
        }
        if !self.skipped.is_empty() {
            out.field("skipped", &self.skipped);
        }
        out.finish()
    }
}

impl<P, T> fmt::Display for SyntaxError<P, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let found = self.found.map_or(UNMATCHED, Terminal::mention);
        match &self.wording {
            Wording::Own(message) => f.write_str(message),
            Wording::Expected(mentions) if mentions.is_empty() => {
                write!(f, "nothing can come here, but found {found}")
            }
            Wording::Expected(mentions) => {
                let expected = List::new(mentions, "or").at_most(MAX_MENTIONS);
                write!(f, "expected {expected}, found {found}")
            }
        }
    }
}

impl<P: fmt::Debug, T: fmt::Debug> core::error::Error for SyntaxError<P, T> {}
