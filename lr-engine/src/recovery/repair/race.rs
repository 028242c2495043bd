//! Repairs run side by side, and the one that gets furthest wins: a repair that leaves a bracket
//! unbalanced is found out, however much later. Of those that come to the same stack, the likeliest stays.

use super::search::{self, Config, Edit, Search};
use super::single::{Candidate, Evidence};
use crate::tables::{TerminalId, Trait};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// A dearer repair must get so many tokens further than the cheapest.
const MARGIN: usize = 8;

pub struct Winner {
    pub candidate: Candidate,
    /// The position of its next error, if that has been seen.
    pub fails_at: Option<usize>,
}

struct Entrant {
    candidate: Candidate,
    cost: usize,
}

/// One of the stacks that an entrant has come to.
#[derive(Clone, Copy)]
struct Runner {
    config: Config,
    entrant: usize,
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
    pub(super) fn race(
        &mut self,
        candidates: &[Candidate],
        wrong: TerminalId,
        horizon: usize,
    ) -> Option<Winner> {
        // A token that the parser has taken is not changed without some reason.
        let cost = |candidate: &Candidate| {
            search::cost(&candidate.edits)
                + usize::from(candidate.back > 0 && candidate.evidence == Evidence::None)
        };
        let mut entrants = Vec::from_iter(
            candidates
                .iter()
                .map(|candidate| Entrant { cost: cost(candidate), candidate: candidate.clone() }),
        );
        entrants.sort_by_cached_key(|Entrant { candidate, cost }| {
            let (oddity, ending) = (self.oddity(candidate, wrong), self.ending(candidate));
            (
                candidate.config.hides,
                candidate.evidence,
                *cost,
                candidate.back > 0,
                oddity,
                candidate.back,
                ending,
            )
        });
        let finish = self.run(&entrants, horizon)?;
        Some(Winner {
            candidate: entrants.swap_remove(finish.entrant).candidate,
            fails_at: finish.fails_at,
        })
    }

    /// Runs until one entrant is left, and has come to `horizon`. Of those that fail together, the one
    /// that leaves less open wins.
    fn run(&mut self, entrants: &[Entrant], mut horizon: usize) -> Option<Finish> {
        let start =
            |(entrant, it): (usize, &Entrant)| Runner { config: it.candidate.config, entrant };
        let mut runners = Vec::from_iter(entrants.iter().enumerate().map(start));
        let least = entrants.iter().map(|it| it.cost).min()?;
        let is_cheap = |runner: &Runner| {
            entrants[runner.entrant].cost == least
                || entrants[runner.entrant].candidate.evidence == Evidence::Text
        };
        let (mut after, mut seen, mut cheapest) = (Vec::new(), BTreeSet::new(), None);
        loop {
            let (mark, position) =
                runners.iter().map(|runner| (runner.config.mark, runner.config.position)).min()?;
            let leader = Finish { entrant: runners[0].entrant, fails_at: None };
            if position >= horizon && runners.iter().all(|runner| runner.entrant == leader.entrant)
            {
                return Some(leader);
            }
            let mut next = Vec::new();
            for &Runner { mut config, entrant } in &runners {
                if config.mark > mark {
                    next.push(Runner { config, entrant });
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
                        self.is_operand(&entrants[it.entrant].candidate)
                            && !it.is_beaten_at(position)
                    };
                    return cheapest.filter(stands).or(Some(Finish { entrant, fails_at: None }));
                }
                next.extend(heads.map(|head| {
                    config.head = head;
                    Runner { config, entrant }
                }));
            }
            seen.clear();
            next.retain(|runner| seen.insert((runner.config.head, runner.config.mark)));
            let lowest = |runners: &mut dyn Iterator<Item = &Runner>| {
                let lowest = runners.min_by_key(|it| {
                    (entrants[it.entrant].cost, self.probe.height(it.config.head))
                })?;
                Some(Finish { entrant: lowest.entrant, fails_at: Some(position) })
            };
            if !next.iter().any(is_cheap)
                && let Some(finish) = lowest(&mut runners.iter().filter(|it| is_cheap(it)))
            {
                (cheapest, horizon) = (Some(finish), horizon.max(position + MARGIN));
            }
            if next.is_empty() {
                return cheapest
                    .filter(|it| !it.is_beaten_at(position))
                    .or_else(|| lowest(&mut runners.iter()));
            }
            runners = next;
        }
    }

    /// A missing operand is so usual that even the end of the input excuses no rival from the margin.
    fn is_operand(&self, candidate: &Candidate) -> bool {
        matches!(*candidate.edits, [Edit::Insert(it)] if self.probe.tables.hints.has(it, Trait::Valued))
    }
}
