//! `prefix_`: a parse that stops at the first token that cannot come, and hands that back.

use crate::engine::{Backend, Session};
use crate::error::{Error, Stop};
use crate::sink::{Kept, Location, Token, User};
use crate::source::{Ended, Input, Source};
use crate::tables::{Automaton, StateId, TerminalId};
use core::convert::Infallible;
use core::fmt;

/// The result of a parse that stops at the first token that cannot come.
///
/// `V` is the rule's value and `T` the token. The other parameters are those of [`Error`].
#[derive(Clone, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Prefix<V, T, L = Infallible, A = Infallible, P = usize, K = Infallible> {
    /// The value of what came before that token, if that is a sentence.
    pub value: Option<V>,
    /// What `parse_` would give, unless the whole input is a sentence. If an action fails on what
    /// came before, it is that action's error. An action that only a wrong token leads to does not
    /// run, though in `parse_` it may.
    pub error: Option<Error<L, A, P, K>>,
    /// The token that cannot come. There is none at the end of input, or at a lexer's error.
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
pub fn prefix<S: Backend + Default, I: Input<S::Terminals>, V>(
    (automaton, start): (impl Automaton, StateId),
    user: &mut User<S>,
    input: I,
    result: impl FnOnce(&mut S) -> V,
) -> Prefix<V, Token<S>, I::Error, S::Error, Location<S>, Kept<S>> {
    let (recipe, mut session) = (input.recipe(), Session::new(automaton, start));
    let (mut source, mut sink) = (input.open(), S::default());
    let Err(stop) = session.run_backend::<_, true>(user, &mut source, &mut sink) else {
        return Prefix { value: Some(result(&mut sink)), error: None, token: None };
    };
    let (scene, token) = source.scene();
    let token = token.filter(|_| matches!(stop, Stop::Syntax(_)));
    let may_end =
        matches!(stop, Stop::Syntax(_) | Stop::Lexer(_)) && session.expects(TerminalId::END);
    let (mut error, mut value) =
        (session.error(stop, scene).with_recipe(recipe, Some(start)), None);
    if may_end {
        let mut ended = Ended(&mut source);
        match session.run::<_, true>((user, &mut ended, &mut sink), |it, state| it.drive(state)) {
            Ok(()) => value = Some(result(&mut sink)),
            Err(stop) => error = session.error(stop, ended.scene().0),
        }
    }
    Prefix { value, error: Some(error), token }
}
