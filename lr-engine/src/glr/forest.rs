//! All the derivations of an input, with `glr`.

use super::count::Count;
use super::recognise::{Leaf, Parsed, Recognised, recognise};
use super::replay::replay;
use crate::error::Error;
use crate::input::{Grammar, Lexeme, Source};
use crate::output::{ErrorOf, Location, Sink, Token, User};
use crate::tables::{StateId, unreachable};
use crate::tree::derivation::{Growing, Tree};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

/// All the ways to read an input, or *derivations*, whatever their `#[rank]`. The `forest_` methods
/// of a `glr` grammar return it.
///
/// No action has run yet. Choose one of the [`derivations`](Self::derivations) by its
/// [`tree`](Self::tree), and then [`evaluate`](Self::evaluate) it. Derivations share their common
/// parts, so the forest's size is at most cubic in the input's length.
///
/// `P` is your parser's type, `T` the token type, `V` the type of the rule's value, and `A` the
/// grammar's `type Error`. `Q` and `K` are the last two parameters of [`Error`].
pub struct Forest<P: ?Sized, T, V, A = Infallible, Q = usize, K = Infallible> {
    recognised: Held<T, Q>,
    evaluate: Evaluate<P, T, V, A, Q, K>,
}

/// With each token whole, and so no value.
type Held<T, Q> = Recognised<T, Infallible, Q>;
type Evaluate<P, T, V, A, Q, K> =
    fn(Held<T, Q>, &mut P, &[usize]) -> Result<V, Error<Infallible, A, Q, K>>;
type ForestOf<T, V, A> = Forest<
    <T as Grammar>::User,
    <T as Grammar>::Token,
    V,
    A,
    <T as Grammar>::Location,
    <T as Grammar>::Kept,
>;

/// `evaluate` is kept for [`Forest::evaluate`], since only generated code knows the sink. The source
/// must keep its tokens whole.
pub fn forest<G: Grammar, I: Source<G>, V, A>(
    start: StateId,
    user: &mut G::User,
    source: I,
    evaluate: Evaluate<G::User, G::Token, V, A, G::Location, G::Kept>,
) -> Parsed<ForestOf<G, V, A>, Growing<G>, I> {
    Ok(Forest {
        recognised: without_values(recognise::<Growing<G>, I>(start, user, source)?),
        evaluate,
    })
}

/// Runs the actions of the derivation of `choices`.
pub fn evaluate<S: Sink + Default>(
    all: Held<Token<S>, Location<S>>,
    user: &mut User<S>,
    choices: &[usize],
) -> Result<S, ErrorOf<S, Infallible>> {
    let mut all = without_values(all);
    // A guard with a say in a value is asked again before any action can change its answer.
    for leaf in &mut all.leaves {
        let mut lexeme = Lexeme {
            matched: leaf.matched,
            token: leaf.token.take(),
            ..Lexeme::after(leaf.span.end.clone())
        };
        S::Grammar::take_early(user, leaf.terminal, &mut lexeme);
        leaf.token = lexeme.token;
        leaf.value = lexeme.value;
    }
    replay(all, user, S::default(), Some(choices))
}

/// The same with another type for the values, of which it has none.
fn without_values<T, V, W, P>(
    Recognised { tables, leaves, origin, all }: Recognised<T, V, P>,
) -> Recognised<T, W, P> {
    let leaf = |Leaf { matched, terminal, token, span, .. }| Leaf {
        matched,
        terminal,
        token,
        value: None,
        span,
    };
    Recognised { tables, leaves: leaves.into_iter().map(leaf).collect(), origin, all }
}

/// One way to read the input of a [`Forest`]. Use it only with that forest: another would take it
/// for an arbitrary derivation of its own.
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

    /// Iterates over the derivations, each once. Each is found only when it is asked for.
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

    /// The tree of `derivation`, which shows what it makes of the input. No action runs.
    #[must_use]
    pub fn tree(&self, derivation: &Derivation) -> Tree<&T, Q> {
        let replay = self.recognised.all.replay(&derivation.choices, None);
        self.recognised
            .grow(replay, |leaf| leaf.token.as_ref().unwrap_or_else(|| unreachable()), |_| false)
            .tree
    }

    /// Runs the actions of `derivation` on `parser`, and returns the value. The actions take the
    /// tokens, so this consumes the forest.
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
