//! All the derivations of an input, with `glr`.

use crate::private::glr::{Chosen, Evaluate, Recognised};
use crate::{Count, Error, Tree};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

/// All the derivations of an input, whatever their `#[rank]`, in space at most cubic in its length.
///
/// `P` is the parser's type, `T` the token's, `V` that of the rule's value, and `A` the actions'
/// error. No action has run yet.
pub struct Forest<P, T, V, A = Infallible> {
    pub(crate) recognised: Recognised<T>,
    pub(crate) evaluate: Evaluate<P, T, V, A>,
}

/// One derivation of a [`Forest`]. Any other forest takes it for some derivation of its own.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Derivation {
    choices: Vec<usize>,
}

impl<P, T, V, A> Forest<P, T, V, A> {
    /// The number of derivations, found without listing them.
    #[must_use]
    pub fn count(&self) -> Count {
        self.recognised.shared.count()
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
        let mut walk = self.recognised.shared.walk(choices, None);
        walk.by_ref().for_each(drop);
        let taken = |index: usize| choices.get(index).copied().unwrap_or(0);
        let last = (0..walk.widths.len()).rfind(|&index| taken(index) + 1 < walk.widths[index])?;
        Some((0..last).map(taken).chain([taken(last) + 1]).collect())
    }

    /// The tree of `derivation`, to choose by.
    #[must_use]
    pub fn tree(&self, derivation: &Derivation) -> Tree<&T> {
        self.recognised.tree(&derivation.choices)
    }

    /// Runs the actions of `derivation` on `parser`. That uses up the tokens, and so the forest.
    ///
    /// # Errors
    ///
    /// Stops at the first error of an action.
    pub fn evaluate(
        self,
        parser: &mut P,
        derivation: &Derivation,
    ) -> Result<V, Error<Infallible, A>> {
        (self.evaluate)(self.recognised, parser, Chosen(&derivation.choices, false))
    }
}

impl<P, T, V, A> fmt::Debug for Forest<P, T, V, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Forest").field("count", &self.count()).finish_non_exhaustive()
    }
}
