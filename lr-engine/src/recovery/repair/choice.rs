//! Choosing among the candidates: the cheapest repairs, the single edits, and after an earlier error some
//! dearer ones.

use super::ranking::Best;
use super::search::{Config, Edit, Levels, Search, Trail, Trails};
use super::single::{Candidate, Evidence, Site};
use crate::mark::Mark;
use crate::parser::Head;
use alloc::vec::Vec;

/// So many tokens on, another error is likely to be the same one.
pub const SOON: usize = 25;
/// How many costs above the least are tried after an earlier error.
const DEARER_LEVELS: usize = 2;
/// So many best repairs are passed over because they cannot be written as text.
const MAX_UNWRITTEN: usize = 12;
/// The most steps of the search for the cheapest repairs. The rest of an error's steps go to the single edits and to ranking.
pub const STEPS_A_SEARCH: usize = 50_000;

/// Edits that begin so many tokens before the wrong one.
#[derive(PartialEq)]
pub struct Choice {
    pub edits: Vec<Edit>,
    pub back: usize,
}

impl Choice {
    fn of(candidate: &Candidate) -> Self {
        Self { edits: candidate.edits.clone(), back: candidate.back }
    }
}

impl Search<'_, '_> {
    /// The best repair of the token at `wrong`, which cannot come after `heads`.
    ///
    /// If it `follows_error`, a repair that soon meets another error gives way to a slightly dearer one that does
    /// not, and that leaves no more open. An earlier repair may have opened a bracket by mistake, and
    /// the cheapest repairs would never close it.
    pub fn choose(
        &mut self,
        heads: &[Head],
        wrong: Mark,
        sites: &[Site],
        follows_error: bool,
        can_be_written: &mut dyn FnMut(&mut Self, &Choice) -> bool,
    ) -> Option<Choice> {
        let mut levels = Levels::new(heads, wrong);
        let spare = self.steps.saturating_sub(STEPS_A_SEARCH);
        self.steps -= spare;
        let found = self.next_cheapest(&mut levels, usize::MAX).unwrap_or_default();
        self.steps += spare;
        let mut candidates = as_candidates(found, &levels.trails);
        candidates.extend(self.single_edits(sites, wrong));
        let matched = self.peek(heads, wrong).0;
        let horizon = if follows_error { 2 * SOON } else { 0 };
        let mut ranked = self.rank(&candidates, matched, horizon)?;
        let first = Choice::of(&ranked.candidate);
        let mut left = MAX_UNWRITTEN;
        while !can_be_written(self, &Choice::of(&ranked.candidate)) {
            candidates.retain(|own| Choice::of(own) != Choice::of(&ranked.candidate));
            if candidates.is_empty() {
                let found = self.next_cheapest(&mut levels, usize::MAX).unwrap_or_default();
                candidates = as_candidates(found, &levels.trails);
            }
            left -= 1;
            let Some(next) = self.rank(&candidates, matched, horizon).filter(|_| left > 0) else {
                return Some(first);
            };
            ranked = next;
        }
        let Best { candidate: best, fails_at } = ranked;
        let height = self.probe.height(best.config.head);
        let mut dearer = |fails_at: usize| {
            for _ in 0..DEARER_LEVELS {
                let mut found = self.next_cheapest(&mut levels, 1)?;
                // An edit beyond the tokens that confirmed the cheapest would mend another error. And to
                // delete some of those would hide one.
                found.retain(|&(config, trail)| {
                    let is_near =
                        config.position - usize::from(config.shifts) <= best.config.position;
                    let edits = levels.trails.edits(trail);
                    let mut later = edits.iter().skip_while(|&&edit| edit != Edit::Shift);
                    is_near
                        && self.probe.height(config.head) < height
                        && later.all(|&edit| edit != Edit::Delete)
                });
                let rival = self.rank(&as_candidates(found, &levels.trails), matched, horizon);
                let lasts = |rival: &Best| rival.fails_at.is_none_or(|at| at > fails_at + SOON);
                if let Some(rival) = rival.filter(lasts).map(|rival| Choice::of(&rival.candidate))
                    && can_be_written(self, &rival)
                {
                    return Some(rival);
                }
            }
            None
        };
        let fails_soon = fails_at.filter(|&at| follows_error && at < SOON);
        Some(fails_soon.and_then(&mut dearer).unwrap_or_else(|| Choice::of(&best)))
    }
}

fn as_candidates(found: Vec<(Config, Trail)>, trails: &Trails) -> Vec<Candidate> {
    found
        .into_iter()
        .map(|(config, trail)| Candidate {
            config,
            edits: trails.edits(trail),
            back: 0,
            evidence: Evidence::None,
        })
        .collect()
}
