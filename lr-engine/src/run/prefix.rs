//! `prefix_`: a parse that stops at the first token that cannot come, and hands that back.

use super::replay::{Pace, Replay};
use super::window::Window;
use crate::error::{Error, Stop};
use crate::input::{Grammar, Source};
use crate::output::{Kept, Location, Sink, Token, User};
use crate::parser::Parser;
use crate::tables::{StateId, TerminalId};
use core::convert::Infallible;
use core::fmt;

/// What a `prefix_` method returns. It parses up to the first token that cannot come, and hands
/// that token back.
///
/// `V` is the type of the rule's value, and `T` the token type. The other parameters are those of
/// [`Error`].
#[derive(Clone, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Prefix<V, T, L = Infallible, A = Infallible, P = usize, K = Infallible> {
    /// The value of the input before that token, if that much is a complete match of the rule.
    pub value: Option<V>,
    /// The error that `parse_` would give, or `None` if the whole input matches.
    ///
    /// If an action fails on the input before the token, it is that action's error. An action that
    /// only the wrong token leads to does not run, though in `parse_` it may.
    pub error: Option<Error<L, A, P, K>>,
    /// The token that cannot come. It is `None` at the end of input, or at a lexer's error.
    pub token: Option<T>,
}

impl<V: fmt::Debug, T: fmt::Debug, L, A, P, K> fmt::Debug for Prefix<V, T, L, A, P, K>
where
    Error<L, A, P, K>: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Prefix");
        out.field("value", &self.value)
            .field("error", &self.error)
            .field("token", &self.token)
            .finish()
    }
}

/// `result` takes the value from the sink.
#[doc(hidden)]
#[allow(clippy::type_complexity)]
pub fn prefix<S: Sink + Default, I: Source<S::Grammar>, V>(
    start: StateId,
    user: &mut User<S>,
    mut source: I,
    result: impl FnOnce(&mut S) -> V,
) -> Prefix<V, Token<S>, I::Error, S::Error, Location<S>, Kept<S>> {
    let parser = &mut Parser::new(S::Grammar::tables(user), start);
    let window = &mut Window::new(parser.tables, source.start());
    let mut replay = Replay { user, source: &mut source, sink: &mut S::default(), parser, window };
    let Err(stop) = replay.feed_until(usize::MAX, Pace::InStep) else {
        return Prefix { value: Some(result(replay.sink)), error: None, token: None };
    };
    let is_refusal = matches!(stop, Stop::Syntax(_) | Stop::Lexer(_));
    let mut error = replay.error(stop).with_text(replay.source.functions(), Some(start));
    let token = replay.window.lexemes.pop().filter(|_| is_refusal).and_then(|last| last.token);
    let mut value = None;
    if is_refusal && replay.parser.expects(TerminalId::END) {
        replay.window.lexemes.push(replay.window.blank(replay.window.next));
        match replay.feed_until(usize::MAX, Pace::InStep) {
            Ok(_) => value = Some(result(replay.sink)),
            Err(stop) => error = replay.error(stop),
        }
    }
    Prefix { value, error: Some(error), token }
}
