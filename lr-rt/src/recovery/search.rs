//! The cheapest repair, after Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for
//! LR Parsers" (2020), where it is called CPCT+.
//!
//! An insertion and a deletion cost one each, and a shift nothing. A repair is found when three
//! tokens in a row shift, or the input is accepted. Of all that have the least cost, the one after
//! which the parser gets furthest wins.
//!
//! With a contextual lexer an edit can *hide* tokens: after an inserted quote, all that follows is one
//! text, and its mistakes are gone for nothing. Such a repair gets no further edit, so it cannot close
//! the string or delete it. It must be borne out by more tokens, and it loses a tie.

use crate::engine::{Head, Probe};
use crate::source::{Expects, Mark};
use crate::tables::TerminalId;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

const SHIFTS_NEEDED: u8 = 3;
const SHIFTS_NEEDED_TO_HIDE: u8 = 6;
/// So many tokens on, another error is likely to be the same one.
pub const SOON: usize = 25;
const WARY_LEVELS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    Insert(TerminalId),
    Delete,
    Shift,
}

/// A tree of edits, in which each node stands for those on the way to it.
#[derive(Default)]
pub struct Trails(Vec<(Trail, Edit)>);

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Trail(usize);

impl Trails {
    pub fn extend(&mut self, trail: Trail, edit: Edit) -> Trail {
        self.0.push((trail, edit));
        Trail(self.0.len())
    }

    /// Without the shifts at the end.
    pub fn edits(&self, mut trail: Trail) -> Vec<Edit> {
        let backwards = core::iter::from_fn(|| {
            let edit;
            (trail, edit) = self.0[trail.0.checked_sub(1)?];
            Some(edit)
        });
        let mut edits: Vec<_> = backwards.skip_while(|&edit| edit == Edit::Shift).collect();
        edits.reverse();
        edits
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Config {
    head: Head,
    /// The tokens shifted or deleted, and the place after them.
    position: usize,
    mark: Mark,
    shifts: u8,
    /// Inserting after a deletion is the same as before it, so it is not tried.
    has_deleted: bool,
    hides: bool,
}

impl Config {
    fn is_repair(self) -> bool {
        self.shifts >= if self.hides { SHIFTS_NEEDED_TO_HIDE } else { SHIFTS_NEEDED }
    }
}

#[derive(Default)]
struct Levels {
    /// The configurations of one cost.
    level: Vec<(Config, Trail)>,
    seen: BTreeSet<Config>,
    trails: Trails,
    after: Vec<Head>,
}

/// How a repair fares.
#[derive(Clone, Copy)]
struct Prospect {
    trail: Trail,
    /// The position at which it was found to be a repair.
    position: usize,
    /// Of the stack after it.
    height: usize,
    /// The position of the next error, if that has been seen.
    fails_at: Option<usize>,
}

pub struct Search<'s, 'p> {
    pub probe: &'s mut Probe<'p>,
    /// What the token at a mark matches, and the mark after it.
    pub ahead: &'s mut dyn FnMut(Mark, Expects<'_>) -> (TerminalId, Mark),
    pub insertable: &'s [TerminalId],
    /// How many more times a terminal may be tried on a stack.
    pub steps: usize,
}

impl Search<'_, '_> {
    /// With `is_wary`, a repair that soon meets another error gives way to a slightly dearer one
    /// that does not, and that leaves no more open. An earlier repair may have opened a bracket by
    /// mistake, and the cheapest repairs would never close it.
    pub fn cheapest(&mut self, heads: &[Head], is_wary: bool) -> Option<Vec<Edit>> {
        let (position, mark, shifts, has_deleted, hides, trail) = Default::default();
        let start = |&head| (Config { head, position, mark, shifts, has_deleted, hides }, trail);
        let mut levels = Levels { level: heads.iter().map(start).collect(), ..Levels::default() };
        let horizon = if is_wary { 2 * SOON } else { 0 };
        let best = loop {
            match self.successes(&mut levels)? {
                found if found.is_empty() => self.deepen(&mut levels)?,
                found => break self.furthest(found, &levels.trails, horizon),
            }
        };
        let mut dearer = || {
            for _ in 0..WARY_LEVELS {
                self.deepen(&mut levels)?;
                let mut found = self.successes(&mut levels)?;
                // An edit beyond the tokens that bore the cheapest out would mend another error.
                found.retain(|&(config, _)| {
                    let is_near = config.position - usize::from(config.shifts) <= best.position;
                    is_near && self.probe.height(config.head) < best.height
                });
                let rival =
                    (!found.is_empty()).then(|| self.furthest(found, &levels.trails, horizon));
                if let Some(rival) = rival.filter(|rival| {
                    rival.fails_at.is_none_or(|at| at > best.fails_at.unwrap_or(0) + SOON)
                }) {
                    return Some(rival);
                }
            }
            None
        };
        let is_doubtful = is_wary && best.fails_at.is_some_and(|at| at < SOON);
        let trail = is_doubtful.then(&mut dearer).flatten().map_or(best.trail, |rival| rival.trail);
        Some(levels.trails.edits(trail))
    }

    /// Adds to the level all that shifts lead to, and gives the repairs among it.
    fn successes(
        &mut self,
        Levels { level, seen, trails, after }: &mut Levels,
    ) -> Option<Vec<(Config, Trail)>> {
        let (mut found, mut index) = (Vec::new(), 0);
        while let Some(&(config, trail)) = level.get(index) {
            index += 1;
            match (!config.is_repair()).then(|| self.peek(&[config.head], config.mark)) {
                None => found.push((config, trail)),
                Some((TerminalId::END, _)) => found.extend(
                    self.probe.takes(config.head, TerminalId::END).then_some((config, trail)),
                ),
                Some((terminal, mark)) => {
                    let heads = self.read(config.head, terminal, after)?;
                    let follows_edit = config.shifts == 0 && heads.len() > 0;
                    let hides = config.hides || follows_edit && self.hides(config.mark, mark);
                    for head in heads {
                        let next = Config {
                            head,
                            position: config.position + 1,
                            mark,
                            shifts: config.shifts + 1,
                            has_deleted: false,
                            hides,
                        };
                        level.extend(
                            seen.insert(next).then(|| (next, trails.extend(trail, Edit::Shift))),
                        );
                    }
                }
            }
        }
        Some(found)
    }

    /// Goes on to the configurations that cost one more, if there are any.
    fn deepen(&mut self, Levels { level, seen, trails, after }: &mut Levels) -> Option<()> {
        for (config, trail) in
            core::mem::take(level).into_iter().filter(|(it, _)| !it.is_repair() && !it.hides)
        {
            let mut add = |next, edit| {
                level.extend(seen.insert(next).then(|| (next, trails.extend(trail, edit))))
            };
            for &terminal in self.insertable.iter().filter(|_| !config.has_deleted) {
                for head in self.insert(config.head, terminal, after)? {
                    add(Config { head, shifts: 0, ..config }, Edit::Insert(terminal));
                }
            }
            let (matched, mark) = self.peek(&[config.head], config.mark);
            let follows_edit = config.shifts == 0 && trail != Trail::default();
            if matched != TerminalId::END && !(follows_edit && self.hides(config.mark, mark)) {
                add(
                    Config {
                        position: config.position + 1,
                        mark,
                        shifts: 0,
                        has_deleted: true,
                        ..config
                    },
                    Edit::Delete,
                );
            }
        }
        (!level.is_empty()).then_some(())
    }

    /// The token at `mark`, as it is read on any of `heads`.
    pub(super) fn peek(&mut self, heads: &[Head], mark: Mark) -> (TerminalId, Mark) {
        (self.ahead)(mark, &mut |matched| self.probe.admit(heads, matched).is_some())
    }

    /// Whether the token between two marks is longer than the one that is there in no context.
    fn hides(&mut self, mark: Mark, after: Mark) -> bool {
        let (plain, end) = (self.ahead)(mark, &mut |_| false);
        plain != TerminalId::END && end < after
    }

    /// The stacks after `terminal`, unless the steps have run out.
    pub(super) fn insert<'v>(
        &mut self,
        head: Head,
        terminal: TerminalId,
        after: &'v mut Vec<Head>,
    ) -> Option<alloc::vec::Drain<'v, Head>> {
        self.steps = self.steps.checked_sub(1)?;
        self.probe.advance(self.probe.step(head, terminal), terminal, after);
        Some(after.drain(..))
    }

    fn read<'v>(
        &mut self,
        head: Head,
        matched: TerminalId,
        after: &'v mut Vec<Head>,
    ) -> Option<alloc::vec::Drain<'v, Head>> {
        self.steps = self.steps.checked_sub(1)?;
        self.probe.read(&[head], matched, after);
        Some(after.drain(..))
    }

    /// Runs the repairs side by side, until one is left and has come to `horizon`. Of two that get
    /// equally far, the one that leaves less open wins, and then the one that deletes less.
    fn furthest(
        &mut self,
        mut found: Vec<(Config, Trail)>,
        trails: &Trails,
        horizon: usize,
    ) -> Prospect {
        found.sort_by_cached_key(|&(config, trail)| {
            (config.hides, trails.edits(trail).iter().filter(|&&edit| edit == Edit::Delete).count())
        });
        let rival = |(config @ Config { head, position, .. }, trail)| {
            (config, Prospect { trail, position, height: self.probe.height(head), fails_at: None })
        };
        let mut rivals: Vec<_> = found.into_iter().map(rival).collect();
        let (mut after, mut seen) = (Vec::new(), BTreeSet::new());
        loop {
            let behind = rivals.iter().map(|rival| (rival.0.mark, rival.0.position)).min();
            let (mark, position) = behind.unwrap_or_default();
            if position >= horizon && rivals.iter().all(|rival| rival.1.trail == rivals[0].1.trail)
            {
                return rivals[0].1;
            }
            let mut next = Vec::new();
            for &(config, prospect) in &rivals {
                if config.mark > mark {
                    next.push((config, prospect));
                    continue;
                }
                let ((terminal, mark), position) =
                    (self.peek(&[config.head], mark), config.position + 1);
                let Some(heads) = self.read(config.head, terminal, &mut after) else {
                    return rivals[0].1;
                };
                if terminal == TerminalId::END && heads.len() > 0 {
                    return prospect;
                }
                next.extend(
                    heads.map(|head| (Config { head, position, mark, ..config }, prospect)),
                );
            }
            seen.clear();
            next.retain(|rival| seen.insert((rival.0.head, rival.0.mark)));
            if next.is_empty() {
                let lowest = rivals.iter().min_by_key(|rival| self.probe.height(rival.0.head));
                return Prospect { fails_at: Some(position), ..lowest.unwrap_or(&rivals[0]).1 };
            }
            rivals = next;
        }
    }
}
