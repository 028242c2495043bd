//! Choosing among repairs. They all run side by side, and the one that gets furthest wins: a repair
//! that leaves a bracket unbalanced is found out, however much later. Of those that come to the same
//! stack, the likeliest stays.

use super::search::{Config, Edit, Levels, Search, Trail, Trails};
use super::slips::{Doubt, Site, Slip};
use crate::engine::Head;
use crate::source::Mark;
use crate::tables::{TerminalId, Trait};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// So many tokens on, another error is likely to be the same one.
pub const SOON: usize = 25;
/// A dearer repair must get so many tokens further than the cheapest.
const MARGIN: usize = 8;
const WARY_LEVELS: usize = 2;
/// The most steps of the search for the cheapest repairs. The others go to slips and to the race.
pub const STEPS_A_SEARCH: usize = 50_000;

/// Edits that begin so many tokens before the wrong one.
#[derive(Clone)]
pub struct Choice {
    pub edits: Vec<Edit>,
    pub back: usize,
}

struct Entrant {
    slip: Slip,
    cost: usize,
}

/// How an entrant has fared.
#[derive(Clone, Copy)]
struct Finish {
    entrant: usize,
    /// The position of the next error, if that has been seen.
    fails_at: Option<usize>,
}

impl Finish {
    fn is_beaten_at(self, position: usize) -> bool {
        self.fails_at.is_some_and(|at| at + MARGIN <= position)
    }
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
        let (best, fails_at) = self.race(slips, matched, horizon)?;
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
                if let Some((rival, _)) =
                    rival.filter(|it| it.1.is_none_or(|at| at > fails_at + SOON))
                {
                    return Some(rival);
                }
            }
            None
        };
        let doubt = fails_at.filter(|&at| is_wary && at < SOON);
        let Slip { edits, back, .. } = doubt.and_then(&mut dearer).unwrap_or(best);
        Some(Choice { edits, back })
    }

    /// The less, the likelier. One closer is easily typed for another, and `=` for `==`.
    fn oddity(&self, slip: &Slip, wrong: TerminalId) -> usize {
        let tables = self.probe.tables;
        let is_alike = |right: TerminalId| {
            let [a, b] =
                [right, wrong].map(|it| tables.names.get(it.index()).map_or("", |it| it.0));
            [right, wrong].iter().all(|&it| tables.hints.has(it, Trait::Closer))
                || a == b.repeat(2)
                || b == a.repeat(2)
        };
        let each = |edit: &Edit| match *edit {
            Edit::Shift => 0,
            Edit::Insert(terminal) => 1 + tables.hints.oddity(terminal),
            Edit::Delete => 16,
        };
        match *slip.edits {
            [Edit::Insert(right), Edit::Delete] | [Edit::Delete, Edit::Insert(right)]
                if slip.back == 0 && is_alike(right) =>
            {
                0
            }
            _ => slip.edits.iter().map(each).sum(),
        }
    }

    /// A missing operand is so usual that even the end of the input excuses no rival from the margin.
    fn is_operand(&self, slip: &Slip) -> bool {
        matches!(*slip.edits, [Edit::Insert(it)] if self.probe.tables.hints.has(it, Trait::Valued))
    }

    /// Of two separators, the one that ends more is the likelier, and then a comma.
    fn ending(&self, slip: &Slip) -> Option<(usize, bool)> {
        let (&Edit::Insert(first), tables) = (slip.edits.first()?, self.probe.tables) else {
            return None;
        };
        let is_comma = tables.names[first.index()].0 == ",";
        tables
            .hints
            .has(first, Trait::Separator)
            .then(|| (self.probe.height(slip.config.head), !is_comma))
    }

    /// The winner, and where it fails if that has been seen.
    fn race(
        &mut self,
        slips: Vec<Slip>,
        wrong: TerminalId,
        horizon: usize,
    ) -> Option<(Slip, Option<usize>)> {
        // A token that the parser has taken is not changed without some reason.
        let cost = |slip: &Slip| {
            let edits = slip.edits.iter().filter(|&&edit| edit != Edit::Shift).count();
            edits + usize::from(slip.back > 0 && slip.doubt == Doubt::Usual)
        };
        let mut entrants =
            Vec::from_iter(slips.into_iter().map(|slip| Entrant { cost: cost(&slip), slip }));
        entrants.sort_by_cached_key(|Entrant { slip, cost }| {
            let (oddity, ending) = (self.oddity(slip, wrong), self.ending(slip));
            (slip.config.hides, slip.doubt, *cost, slip.back > 0, oddity, slip.back, ending)
        });
        let finish = self.run(&entrants, horizon)?;
        Some((entrants.swap_remove(finish.entrant).slip, finish.fails_at))
    }

    /// Runs until one entrant is left, and has come to `horizon`. Of those that fail together, the one
    /// that leaves less open wins.
    fn run(&mut self, entrants: &[Entrant], mut horizon: usize) -> Option<Finish> {
        let mut rivals = Vec::from_iter(entrants.iter().map(|it| it.slip.config).zip(0..));
        let least = entrants.iter().map(|it| it.cost).min()?;
        let is_cheap = |rival: &(Config, usize)| {
            entrants[rival.1].cost == least || entrants[rival.1].slip.doubt == Doubt::Favourite
        };
        let (mut after, mut seen, mut cheapest) = (Vec::new(), BTreeSet::new(), None);
        loop {
            let (mark, position) =
                rivals.iter().map(|rival| (rival.0.mark, rival.0.position)).min()?;
            let leader = Finish { entrant: rivals[0].1, fails_at: None };
            if position >= horizon && rivals.iter().all(|rival| rival.1 == leader.entrant) {
                return Some(leader);
            }
            let mut next = Vec::new();
            for &(mut config, entrant) in &rivals {
                if config.mark > mark {
                    next.push((config, entrant));
                    continue;
                }
                let terminal;
                ((terminal, config.mark), config.position) =
                    (self.peek(&[config.head], mark), config.position + 1);
                let Some(heads) = self.read(config.head, terminal, &mut after) else {
                    return Some(leader);
                };
                if terminal == TerminalId::END && heads.len() > 0 {
                    let stands = |it: &Finish| {
                        self.is_operand(&entrants[it.entrant].slip) && !it.is_beaten_at(position)
                    };
                    return cheapest.filter(stands).or(Some(Finish { entrant, fails_at: None }));
                }
                next.extend(heads.map(|head| {
                    config.head = head;
                    (config, entrant)
                }));
            }
            seen.clear();
            next.retain(|rival| seen.insert((rival.0.head, rival.0.mark)));
            let lowest = |rivals: &mut dyn Iterator<Item = &(Config, usize)>| {
                let lowest =
                    rivals.min_by_key(|it| (entrants[it.1].cost, self.probe.height(it.0.head)))?;
                Some(Finish { entrant: lowest.1, fails_at: Some(position) })
            };
            if !next.iter().any(is_cheap)
                && let Some(finish) = lowest(&mut rivals.iter().filter(|it| is_cheap(it)))
            {
                (cheapest, horizon) = (Some(finish), horizon.max(position + MARGIN));
            }
            if next.is_empty() {
                return cheapest
                    .filter(|it| !it.is_beaten_at(position))
                    .or_else(|| lowest(&mut rivals.iter()));
            }
            rivals = next;
        }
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
