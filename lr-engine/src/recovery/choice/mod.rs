//! Choosing a repair: among the cheapest, the slips, and after an earlier error some dearer ones.

mod likelihood;
mod race;

use super::search::{Config, Edit, Levels, Search, Trail, Trails};
use super::slips::{Doubt, Site, Slip};
use crate::engine::Head;
use crate::source::Mark;
use alloc::vec::Vec;
use race::Winner;

/// So many tokens on, another error is likely to be the same one.
pub const SOON: usize = 25;
/// How many costs above the least a wary choice tries.
const WARY_LEVELS: usize = 2;
/// The most steps of the search for the cheapest repairs. The others go to slips and to the race.
pub const STEPS_A_SEARCH: usize = 50_000;

/// Edits that begin so many tokens before the wrong one.
#[derive(Clone)]
pub struct Choice {
    pub edits: Vec<Edit>,
    pub back: usize,
}

impl Search<'_, '_> {
    /// The best repair of the token at `wrong`, which cannot come after `heads`.
    ///
    /// With `is_wary`, one that soon meets another error gives way to a slightly dearer one that does
    /// not, and that leaves no more open. An earlier repair may have opened a bracket by mistake, and
    /// the cheapest repairs would never close it.
    pub fn choose(
        &mut self,
        heads: &[Head],
        wrong: Mark,
        sites: &[Site],
        is_wary: bool,
    ) -> Option<Choice> {
        let (mut levels, spare) =
            (Levels::new(heads, wrong), self.steps.saturating_sub(STEPS_A_SEARCH));
        self.steps -= spare;
        let found = self.next_cheapest(&mut levels, usize::MAX).unwrap_or_default();
        self.steps += spare;
        let mut slips = as_slips(found, &levels.trails);
        slips.extend(self.slips(sites, wrong));
        let matched = self.peek(heads, wrong).0;
        let horizon = if is_wary { 2 * SOON } else { 0 };
        let Winner { slip: best, fails_at } = self.race(slips, matched, horizon)?;
        let height = self.probe.height(best.config.head);
        let mut dearer = |fails_at: usize| {
            for _ in 0..WARY_LEVELS {
                let mut found = self.next_cheapest(&mut levels, 1)?;
                // An edit beyond the tokens that bore the cheapest out would mend another error.
                found.retain(|&(config, _)| {
                    let is_near =
                        config.position - usize::from(config.shifts) <= best.config.position;
                    is_near && self.probe.height(config.head) < height
                });
                let rival = self.race(as_slips(found, &levels.trails), matched, horizon);
                let lasts = |it: &Winner| it.fails_at.is_none_or(|at| at > fails_at + SOON);
                if let Some(rival) = rival.filter(lasts) {
                    return Some(rival.slip);
                }
            }
            None
        };
        let doubt = fails_at.filter(|&at| is_wary && at < SOON);
        let Slip { edits, back, .. } = doubt.and_then(&mut dearer).unwrap_or(best);
        Some(Choice { edits, back })
    }
}

fn as_slips(found: Vec<(Config, Trail)>, trails: &Trails) -> Vec<Slip> {
    found
        .into_iter()
        .map(|(config, trail)| Slip {
            config,
            edits: trails.edits(trail),
            back: 0,
            doubt: Doubt::Usual,
        })
        .collect()
}
