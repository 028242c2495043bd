//! The cheapest repair, after Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for
//! LR Parsers" (2020), where it is called CPCT+.
//!
//! An insertion and a deletion cost one each, and a shift nothing. A repair is found when three
//! tokens in a row shift, or the input is accepted.
//!
//! With a contextual lexer an edit can *hide* tokens: after an inserted quote, all that follows is one
//! text, and its mistakes are gone for nothing. Such a repair gets no further edit, so it cannot close
//! the string or delete it. It must be confirmed by more tokens, and it loses a tie.

use crate::input::layout::{Layouter, after_deletion};
use crate::map::Map;
use crate::mark::Mark;
use crate::parser::{Ahead, Expects, Head, Probe};
use crate::tables::{Straying, TerminalId};

use alloc::vec::Vec;

const SHIFTS_NEEDED: u8 = 3;
const SHIFTS_NEEDED_TO_HIDE: u8 = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    Insert(TerminalId),
    Delete,
    Shift,
    /// Deletes the gap before a token that `@same_line` or `@adjacent` has refused.
    Join,
}

pub fn cost(edits: &[Edit]) -> usize {
    edits.iter().filter(|&&edit| edit != Edit::Shift).count()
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

/// Where a parser stands after some edits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Config {
    pub head: Head,
    /// How many tokens have been shifted or deleted, from the wrong one on; and the place after them.
    pub position: usize,
    pub mark: Mark,
    /// The tokens shifted since the last edit. Here and in `position`, those of layout do not count.
    pub shifts: u8,
    /// Inserting after a deletion is the same as before it, so it is not tried.
    has_deleted: bool,
    pub hides: bool,
}

impl Config {
    pub fn new(head: Head, mark: Mark) -> Self {
        Self { head, position: 0, mark, shifts: 0, has_deleted: false, hides: false }
    }

    /// Goes on to `mark`, past one token.
    pub fn pass(&mut self, mark: Mark) {
        let has_text = mark.offset > self.mark.offset;
        self.position += usize::from(has_text);
        self.shifts = self.shifts.saturating_add(has_text.into());
        self.mark = mark;
    }

    pub fn is_repair(self) -> bool {
        self.shifts >= if self.hides { SHIFTS_NEEDED_TO_HIDE } else { SHIFTS_NEEDED }
    }
}

#[derive(Default)]
pub struct Levels {
    /// The configurations of one cost.
    level: Vec<(Config, Trail)>,
    seen: Map<Config>,
    pub trails: Trails,
    after: Vec<Head>,
    is_begun: bool,
}

impl Levels {
    pub fn new(heads: &[Head], mark: Mark) -> Self {
        let start = |&head| (Config::new(head, mark), Trail::default());
        Self { level: heads.iter().map(start).collect(), ..Self::default() }
    }
}

/// The tokens that a search can look at. Only a text with layout has more to say than `peek`.
pub trait Lookahead {
    fn peek(&mut self, mark: Mark, expects: Expects<'_>) -> Ahead;

    fn may_insert(&mut self, _mark: Mark, _terminal: TerminalId) -> bool {
        true
    }

    fn after_insertion(&mut self, mark: Mark, _terminal: TerminalId) -> Mark {
        mark
    }

    fn layouter(&mut self) -> Option<&mut Layouter> {
        None
    }
}

pub struct Search<'s, 'p> {
    pub probe: &'s mut Probe<'p>,
    pub input: &'s mut dyn Lookahead,
    pub insertable: &'s [TerminalId],
    /// How far an inserted terminal may stray into a known mistake.
    pub straying: Straying,
    /// How many more times a terminal may be tried on a stack.
    pub steps: usize,
}

impl Search<'_, '_> {
    /// The repairs of the least cost that has not been given yet. There are none if the steps run out.
    pub(super) fn next_cheapest(
        &mut self,
        levels: &mut Levels,
        most_levels: usize,
    ) -> Option<Vec<(Config, Trail)>> {
        for _ in 0..most_levels {
            if core::mem::replace(&mut levels.is_begun, true) {
                self.deepen(levels)?;
            }
            let found = self.successes(levels)?;
            if !found.is_empty() {
                return Some(found);
            }
        }
        Some(Vec::new())
    }

    /// Adds to the level all that shifts lead to, and gives the repairs among it.
    fn successes(
        &mut self,
        Levels { level, seen, trails, after, .. }: &mut Levels,
    ) -> Option<Vec<(Config, Trail)>> {
        let mut found = Vec::new();
        let mut index = 0;
        while let Some(&(config, trail)) = level.get(index) {
            index += 1;
            match (!config.is_repair()).then(|| self.peek(&[config.head], config.mark)) {
                None => found.push((config, trail)),
                Some((TerminalId::END, _)) => found.extend(
                    self.probe.can_take(config.head, TerminalId::END).then_some((config, trail)),
                ),
                Some((terminal, mark)) => {
                    let heads = self.read(config.head, terminal, after)?;
                    let follows_edit = config.shifts == 0 && heads.len() > 0;
                    let hides = config.hides || follows_edit && self.hides(config.mark, mark);
                    for head in heads {
                        let mut next = Config { head, has_deleted: false, hides, ..config };
                        next.pass(mark);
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
    fn deepen(&mut self, Levels { level, seen, trails, after, .. }: &mut Levels) -> Option<()> {
        for (config, trail) in
            core::mem::take(level).into_iter().filter(|(own, _)| !own.is_repair() && !own.hides)
        {
            let mut add = |next, edit| {
                level.extend(seen.insert(next).then(|| (next, trails.extend(trail, edit))))
            };
            for &terminal in self.insertable.iter().filter(|_| !config.has_deleted) {
                for head in self.insert(config.head, terminal, after)? {
                    if let Some(mark) = self.inserted(config.mark, terminal) {
                        add(Config { head, mark, shifts: 0, ..config }, Edit::Insert(terminal));
                    }
                }
            }
            let (matched, mark) = self.deleted(&[config.head], config.mark);
            let follows_edit = config.shifts == 0 && trail != Trail::default();
            if matched != TerminalId::END && !(follows_edit && self.hides(config.mark, mark)) {
                let mut next = config;
                next.pass(mark);
                add(Config { shifts: 0, has_deleted: true, ..next }, Edit::Delete);
            }
        }
        (!level.is_empty()).then_some(())
    }

    /// The token at `mark`, as it is read on any of `heads`.
    pub fn peek(&mut self, heads: &[Head], mark: Mark) -> (TerminalId, Mark) {
        let Ahead { matched, next, .. } = self.look(heads, mark);
        (matched, next)
    }

    pub(super) fn look(&mut self, heads: &[Head], mark: Mark) -> Ahead {
        self.input.peek(mark, &mut |matched| self.probe.admits(heads, matched))
    }

    /// The mark after `terminal`, if that may be inserted at `mark`.
    pub(super) fn inserted(&mut self, mark: Mark, terminal: TerminalId) -> Option<Mark> {
        self.input.may_insert(mark, terminal).then(|| self.input.after_insertion(mark, terminal))
    }

    /// What the token at `mark` matches on any of `heads`, and the mark without it.
    pub(super) fn deleted(&mut self, heads: &[Head], mark: Mark) -> (TerminalId, Mark) {
        let Ahead { matched, span, next, .. } = self.look(heads, mark);
        (
            matched,
            Mark {
                layout: after_deletion(self.probe.tables, mark.layout, span.is_empty()),
                ..next
            },
        )
    }

    /// Whether the token between two marks is longer than the one that is there in no context.
    pub(super) fn hides(&mut self, mark: Mark, after: Mark) -> bool {
        let plain = self.input.peek(mark, &mut |_| false);
        plain.matched != TerminalId::END && plain.next.offset < after.offset
    }

    /// The stacks after `terminal`, unless the steps have run out.
    pub(super) fn insert<'v>(
        &mut self,
        head: Head,
        terminal: TerminalId,
        after: &'v mut Vec<Head>,
    ) -> Option<alloc::vec::Drain<'v, Head>> {
        self.steps = self.steps.checked_sub(1)?;
        let step = self.probe.tables.step(head.state, terminal);
        self.probe.allowing(self.straying, |probe| probe.advance(head, step, terminal, after));
        Some(after.drain(..))
    }

    pub(super) fn read<'v>(
        &mut self,
        head: Head,
        matched: TerminalId,
        after: &'v mut Vec<Head>,
    ) -> Option<alloc::vec::Drain<'v, Head>> {
        self.steps = self.steps.checked_sub(1)?;
        self.probe.read(&[head], matched, after);
        Some(after.drain(..))
    }
}
