//! Ranking repairs by their *parse distance*: how many tokens can be parsed after them.
//!
//! The input is parsed on after all the candidates side by side, one token at a time. So a repair that
//! leaves a bracket unbalanced is found out, however much later. The candidates are sorted by likelihood
//! first, and of those that come to the same stack only the likeliest goes on.

use super::search::{self, Config, Edit, Search};
use super::single::{Candidate, Evidence};
use crate::map::Map;
use crate::tables::{TerminalId, Trait};

use alloc::vec::Vec;

/// A dearer repair must get so many tokens further than the cheapest.
const MARGIN: usize = 8;

pub struct Best {
    pub candidate: Candidate,
    /// The position of its next error, if that has been seen.
    pub fails_at: Option<usize>,
}

struct Costed {
    candidate: Candidate,
    cost: usize,
}

/// One of the stacks that a candidate has led to.
#[derive(Clone, Copy)]
struct Parse {
    config: Config,
    /// Which of the sorted candidates it is.
    index: usize,
}

/// How far the parse has come after a candidate.
#[derive(Clone, Copy)]
struct Distance {
    /// Which of the sorted candidates it is.
    index: usize,
    /// The position of the next error, if that has been seen.
    fails_at: Option<usize>,
}

impl Distance {
    fn is_beaten_at(self, position: usize) -> bool {
        self.fails_at.is_some_and(|at| at + MARGIN <= position)
    }
}

impl Search<'_, '_> {
    /// The best of `candidates` for a token that matches `wrong`. It is followed at least to the
    /// position `horizon`, to see whether another error comes soon.
    pub(super) fn rank(
        &mut self,
        candidates: &[Candidate],
        wrong: TerminalId,
        horizon: usize,
    ) -> Option<Best> {
        // A token that the parser has taken is not changed without some reason.
        let cost = |candidate: &Candidate| {
            search::cost(&candidate.edits)
                + usize::from(candidate.back > 0 && candidate.evidence == Evidence::None)
        };
        let mut sorted = Vec::from_iter(
            candidates
                .iter()
                .map(|candidate| Costed { cost: cost(candidate), candidate: candidate.clone() }),
        );
        sorted.sort_by_cached_key(|Costed { candidate, cost }| {
            (
                // A repair that turns tokens into the text of a string comes last.
                candidate.config.hides,
                // What the text speaks for, such as a misspelt keyword, comes before what is cheap.
                candidate.evidence,
                *cost,
                // Then one at the wrong token, one of usual terminals such as `,`, and the nearest.
                candidate.back > 0,
                self.oddity(candidate, wrong),
                candidate.back,
                self.ending(candidate),
            )
        });
        let distance = self.furthest(&sorted, horizon)?;
        Some(Best {
            candidate: sorted.swap_remove(distance.index).candidate,
            fails_at: distance.fails_at,
        })
    }

    /// Parses until one candidate is left, and has come to `horizon`. Of those that fail together, the
    /// one that leaves less open is the best.
    fn furthest(&mut self, sorted: &[Costed], mut horizon: usize) -> Option<Distance> {
        let start = |(index, own): (usize, &Costed)| Parse { config: own.candidate.config, index };
        let mut parses = Vec::from_iter(sorted.iter().enumerate().map(start));
        let least = sorted.iter().map(|own| own.cost).min()?;
        let is_cheap = |parse: &Parse| {
            sorted[parse.index].cost == least
                || sorted[parse.index].candidate.evidence == Evidence::Text
        };
        let mut after = Vec::new();

        let mut cheapest = None;
        loop {
            let (offset, position) = parses
                .iter()
                .map(|parse| (parse.config.mark.offset, parse.config.position))
                .min()?;
            let likeliest = Distance { index: parses[0].index, fails_at: None };
            if position >= horizon && parses.iter().all(|parse| parse.index == likeliest.index) {
                return Some(likeliest);
            }
            // Line ends and margins are read first, so that all come to the next text together.
            let has_layout = parses.iter().any(|parse| self.is_at_layout(parse.config, offset));
            let mut next = Vec::new();
            for &Parse { mut config, index } in &parses {
                if config.mark.offset > offset || has_layout && !self.is_at_layout(config, offset) {
                    next.push(Parse { config, index });
                    continue;
                }
                let (terminal, mark) = self.peek(&[config.head], config.mark);
                config.pass(mark);
                let Some(heads) = self.read(config.head, terminal, &mut after) else {
                    return Some(likeliest);
                };
                if terminal == TerminalId::END && heads.len() > 0 {
                    let stands = |distance: &Distance| {
                        self.is_operand(&sorted[distance.index].candidate)
                            && !distance.is_beaten_at(position)
                    };
                    return cheapest.filter(stands).or(Some(Distance { index, fails_at: None }));
                }
                next.extend(heads.map(|head| {
                    config.head = head;
                    Parse { config, index }
                }));
            }
            let mut seen = Map::default();
            next.retain(|parse| seen.insert((parse.config.head, parse.config.mark)));
            let lowest = |parses: &mut dyn Iterator<Item = &Parse>| {
                let lowest = parses.min_by_key(|parse| {
                    (sorted[parse.index].cost, self.probe.height(parse.config.head))
                })?;
                Some(Distance { index: lowest.index, fails_at: Some(position) })
            };
            if !next.iter().any(is_cheap)
                && let Some(distance) = lowest(&mut parses.iter().filter(|parse| is_cheap(parse)))
            {
                cheapest = Some(distance);
                horizon = horizon.max(position + MARGIN);
            }
            if next.is_empty() {
                return cheapest
                    .filter(|distance| !distance.is_beaten_at(position))
                    .or_else(|| lowest(&mut parses.iter()));
            }
            parses = next;
        }
    }

    /// Whether `config` stands at `offset`, and its next token comes from the gap there.
    fn is_at_layout(&mut self, config: Config, offset: usize) -> bool {
        let tables = self.probe.tables;
        tables.layout.is_used() && config.mark.offset == offset && {
            let token = self.look(&[config.head], config.mark);
            tables.is_layout(token.matched, token.span)
        }
    }

    /// A missing operand is so usual that even the end of the input excuses no rival from the margin.
    fn is_operand(&self, candidate: &Candidate) -> bool {
        matches!(*candidate.edits, [Edit::Insert(terminal)] if self.probe.tables.hints.has(terminal, Trait::Valued))
    }
}
