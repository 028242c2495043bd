//! The cheapest repair, after Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for
//! LR Parsers" (2020), where it is called CPCT+.
//!
//! An insertion and a deletion cost one each, and a shift nothing. A repair is found when three
//! tokens in a row shift, or the input is accepted. Of all that have the least cost, the one after
//! which the parser gets furthest wins.

use crate::private::TerminalId;
use crate::private::probe::{Head, Probe};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

const SHIFTS_NEEDED: u8 = 3;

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
    /// The tokens shifted or deleted.
    position: usize,
    shifts: u8,
    /// Inserting after a deletion is the same as before it, so it is not tried.
    has_deleted: bool,
}

pub struct Search<'s, 'p> {
    pub probe: &'s mut Probe<'p>,
    /// The terminal so many tokens on.
    pub ahead: &'s mut dyn FnMut(usize) -> TerminalId,
    /// How many more times a terminal may be tried on a stack.
    pub steps: usize,
}

impl Search<'_, '_> {
    pub fn cheapest(&mut self, heads: &[Head]) -> Option<Vec<Edit>> {
        let (mut trails, mut seen, mut after) = (Trails::default(), BTreeSet::new(), Vec::new());
        let start =
            |&head| (Config { head, position: 0, shifts: 0, has_deleted: false }, Trail::default());
        let mut level: Vec<_> = heads.iter().map(start).collect();
        let tables = self.probe.tables;
        let insertable: Vec<_> =
            tables.terminals().filter(|&terminal| tables.is_insertable(terminal)).collect();
        while !level.is_empty() {
            let (mut found, mut index) = (Vec::new(), 0);
            while let Some(&(config, trail)) = level.get(index) {
                index += 1;
                let terminal =
                    (config.shifts < SHIFTS_NEEDED).then(|| (self.ahead)(config.position));
                if terminal.is_none_or(|terminal| {
                    terminal == TerminalId::END && self.probe.takes(config.head, terminal)
                }) {
                    found.push((config, trail));
                } else if let Some(terminal) = terminal {
                    for head in self.read(config.head, terminal, &mut after)? {
                        let next = Config {
                            head,
                            position: config.position + 1,
                            shifts: config.shifts + 1,
                            has_deleted: false,
                        };
                        level.extend(
                            seen.insert(next).then(|| (next, trails.extend(trail, Edit::Shift))),
                        );
                    }
                }
            }
            if !found.is_empty() {
                // Other things being equal, keep what the author wrote.
                found.sort_by_cached_key(|&(_, trail)| {
                    trails.edits(trail).iter().filter(|&&edit| edit == Edit::Delete).count()
                });
                return Some(trails.edits(self.furthest(found)));
            }
            for (config, trail) in core::mem::take(&mut level) {
                let mut add = |next, edit| {
                    level.extend(seen.insert(next).then(|| (next, trails.extend(trail, edit))))
                };
                for &terminal in insertable.iter().filter(|_| !config.has_deleted) {
                    for head in self.insert(config.head, terminal, &mut after)? {
                        add(Config { head, shifts: 0, ..config }, Edit::Insert(terminal));
                    }
                }
                if (self.ahead)(config.position) != TerminalId::END {
                    add(
                        Config {
                            position: config.position + 1,
                            shifts: 0,
                            has_deleted: true,
                            ..config
                        },
                        Edit::Delete,
                    );
                }
            }
        }
        None
    }

    /// The stacks after `terminal`, unless the steps have run out.
    pub(super) fn insert<'v>(
        &mut self,
        head: Head,
        terminal: TerminalId,
        after: &'v mut Vec<Head>,
    ) -> Option<alloc::vec::Drain<'v, Head>> {
        self.steps = self.steps.checked_sub(1)?;
        self.probe.advance(head, terminal, after);
        Some(after.drain(..))
    }

    fn read<'v>(
        &mut self,
        head: Head,
        matched: TerminalId,
        after: &'v mut Vec<Head>,
    ) -> Option<alloc::vec::Drain<'v, Head>> {
        let terminal = self.probe.soften(&[head], matched);
        self.insert(head, terminal, after)
    }

    /// Runs the repairs side by side until one is left. Of two that come to the same stack, or are
    /// still level when the steps run out, the one found first wins.
    fn furthest(&mut self, found: Vec<(Config, Trail)>) -> Trail {
        let mut rivals: Vec<_> = found
            .into_iter()
            .map(|(config, trail)| (config.head, config.position, trail))
            .collect();
        let (mut after, mut seen) = (Vec::new(), BTreeSet::new());
        while rivals.iter().any(|rival| rival.2 != rivals[0].2) {
            let position = rivals.iter().map(|rival| rival.1).min().unwrap_or(0);
            let (terminal, mut next) = ((self.ahead)(position), Vec::new());
            for &(head, at, trail) in &rivals {
                if at > position {
                    next.push((head, at, trail));
                    continue;
                }
                let Some(heads) = self.read(head, terminal, &mut after) else { return rivals[0].2 };
                next.extend(heads.map(|head| (head, at + 1, trail)));
            }
            seen.clear();
            next.retain(|rival| seen.insert((rival.0, rival.1)));
            if next.is_empty() || terminal == TerminalId::END {
                return next.first().unwrap_or(&rivals[0]).2;
            }
            rivals = next;
        }
        rivals[0].2
    }
}
