//! All the derivations of an input, with `glr`.

use super::count::Count;
use super::recognise::{Parsed, Recognised, recognise};
use crate::error::{Diagnosis, Error, Scene, Stop};
use crate::sink::tree::{Growing, Tree};
use crate::sink::{ErrorOf, Location, Sink, Token, User};
use crate::source::{Input, Lexeme, Terminals, Whole, recall};
use crate::tables::{Automaton, StateId, TerminalId, unreachable};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

/// All the derivations of an input, whatever their `#[rank]`, in space at most cubic in its length.
///
/// `P` is the parser's type, `T` the token's, `V` that of the rule's value, and `A` the actions'
/// error. `Q` and `K` are the last two parameters of [`Error`]. No action has run yet.
pub struct Forest<P: ?Sized, T, V, A = Infallible, Q = usize, K = Infallible> {
    recognised: Held<T, Q>,
    evaluate: Evaluate<P, T, V, A, Q, K>,
}

/// With each token whole, and what it matched.
type Held<T, Q> = Recognised<(TerminalId, T), Q>;
type Evaluate<P, T, V, A, Q, K> =
    fn(Held<T, Q>, &mut P, &[usize]) -> Result<V, Error<Infallible, A, Q, K>>;
type ForestOf<T, V, A> = Forest<
    <T as Terminals>::User,
    <T as Terminals>::Token,
    V,
    A,
    <T as Terminals>::Location,
    <T as Terminals>::Kept,
>;

/// `evaluate` is kept for [`Forest::evaluate`], since only generated code knows the sink.
pub fn forest<T: Terminals, I: Input<Whole<T>>, V, A>(
    entry: (impl Automaton, StateId),
    user: &mut T::User,
    input: I,
    evaluate: Evaluate<T::User, T::Token, V, A, T::Location, T::Kept>,
) -> Parsed<ForestOf<T, V, A>, Growing<T>, I> {
    Ok(Forest { recognised: recognise::<Growing<T>, I>(entry, user, input)?, evaluate })
}

/// Takes all the tokens' values, and then runs the actions of the derivation of `choices`.
pub fn evaluate<S: Sink + Default>(
    Recognised { tables, lexemes, origin, all }: Held<Token<S>, Location<S>>,
    user: &mut User<S>,
    choices: &[usize],
) -> Result<S, ErrorOf<S, Infallible>> {
    let take = |lexeme: Lexeme<(_, _), Location<S>>| {
        let (stop, span) = (Stop::Syntax(lexeme.terminal), lexeme.span.clone());
        let scene = Scene::new(span.start.clone(), span, None);
        let gone = || stop.into_error::<S, _>(tables, scene, || Diagnosis::new(tables));
        recall::<S::Terminals>(user, lexeme).ok_or_else(gone)
    };
    let lexemes = lexemes.into_iter().map(take).collect::<Result<_, _>>()?;
    Recognised { tables, lexemes, origin, all }.replay(user, S::default(), Some(choices))
}

/// One derivation of a [`Forest`]. Any other forest takes it for some derivation of its own.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Derivation {
    choices: Vec<usize>,
}

impl<P: ?Sized, T, V, A, Q: Clone, K> Forest<P, T, V, A, Q, K> {
    /// The number of derivations, found without listing them.
    #[must_use]
    pub fn count(&self) -> Count {
        self.recognised.all.count()
    }

    /// Each derivation once. The next is found only when it is asked for.
    pub fn derivations(&self) -> impl Iterator<Item = Derivation> {
        let mut last: Option<Vec<usize>> = None;
        core::iter::from_fn(move || {
            let choices = match &last {
                None => Vec::new(),
                Some(last) => self.after(last)?,
            };
            Some(Derivation { choices: last.insert(choices).clone() })
        })
    }

    /// Counts on like an odometer: the last choice that has a further branch takes it.
    fn after(&self, choices: &[usize]) -> Option<Vec<usize>> {
        let mut replay = self.recognised.all.replay(choices, None);
        replay.by_ref().for_each(drop);
        let taken = |index: usize| choices.get(index).copied().unwrap_or(0);
        let last =
            (0..replay.widths.len()).rfind(|&index| taken(index) + 1 < replay.widths[index])?;
        Some((0..last).map(taken).chain([taken(last) + 1]).collect())
    }

    /// The tree of `derivation`, to choose by.
    #[must_use]
    pub fn tree(&self, derivation: &Derivation) -> Tree<&T, Q> {
        let replay = self.recognised.all.replay(&derivation.choices, None);
        self.recognised
            .grow(replay, |it| &it.value.as_ref().unwrap_or_else(|| unreachable()).1, |_| false)
            .tree
    }

    /// Runs the actions of `derivation` on `parser`. That uses up the tokens, and so the forest.
    ///
    /// # Errors
    ///
    /// Stops at the first error of an action. If `parser` has changed so that a token's `if let`
    /// guard no longer gives its value, that is a syntax error.
    pub fn evaluate(
        self,
        parser: &mut P,
        derivation: &Derivation,
    ) -> Result<V, Error<Infallible, A, Q, K>> {
        (self.evaluate)(self.recognised, parser, &derivation.choices)
    }
}

impl<P: ?Sized, T, V, A, Q: Clone, K> fmt::Debug for Forest<P, T, V, A, Q, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Forest").field("count", &self.count()).finish_non_exhaustive()
    }
}
