//! Long inputs for a mix.

use super::{Feature, Mix};
use crate::{Rng, Spec, Token};

const LENGTH: usize = 400;
/// An ambiguous input can take cubic time.
const AMBIGUOUS_LENGTH: usize = 120;

impl Mix {
    /// For each of `count` sentences: itself, a copy that is cut off, one with a mistake, and one
    /// with several.
    pub fn inputs(&self, count: usize) -> Vec<Vec<Token>> {
        let (spec, mut inputs) = (&self.spec(), Vec::new());
        for seed in 0..count {
            let rng = &mut Rng::with_seed(seed as u64);
            let is_ambiguous = self.lookahead.is_none() || self.has(Feature::ManyReadings);
            let long = if is_ambiguous { AMBIGUOUS_LENGTH } else { LENGTH };
            let length = if seed % 4 == 0 { 10 } else { long };
            let sentence = self.softened(spec, spec.long_sentence(rng, length), rng);
            let cut = sentence[..rng.usize(..=sentence.len())].to_vec();
            let broken = spec.broken(rng, &sentence);
            let worse = (0..5).fold(broken.clone(), |input, _| spec.broken(rng, &input));
            inputs.extend([sentence, cut, broken, worse]);
        }
        inputs
    }

    /// Puts soft keywords in place of their fallback: often where the keyword cannot come, and now and
    /// then where it can.
    fn softened(&self, spec: &Spec, mut sentence: Vec<Token>, rng: &mut Rng) -> Vec<Token> {
        let soft = Vec::from_iter(spec.alphabet().filter(|&it| self.fallback(spec, it).is_some()));
        let places = spec.read(&sentence, |_| None).places;
        for (token, place) in sentence.iter_mut().zip(places).filter(|it| *it.0 == 0) {
            if let Some(&keyword) = rng.choice(&soft)
                && rng.usize(..if place.expected.contains(&keyword) { 6 } else { 2 }) == 0
            {
                *token = keyword;
            }
        }
        sentence
    }
}
