//! Sharing the tops of a probe's stacks, as in Tomita's graph-structured stack.
//!
//! Each soft keyword that can be read in two ways doubles the stacks, and in `k(k(k(…` none of them
//! fails for a long time. So stacks that end in the same two states become one. The lower of the two
//! entries is then a *junction*, with several stacks under it. A reduction that would pop a junction
//! goes on once for each of those.

use super::memory::{Below, Head, NodeId, Thread};
use super::probe::Probe;
use super::readings::Reading;
use crate::map::Map;
use alloc::{collections::BTreeMap, vec::Vec};
use core::hash::Hash;

/// So many stacks are followed side by side with no junction.
const FEW_STACKS: usize = 4;

/// The steps that following several readings may still take. Tokens add to it, so the time is linear even
/// where the soft keywords make the grammar ambiguous.
pub struct Allowance(usize);

impl Allowance {
    pub const FULL: Self = Self(200_000);
    const FOR_A_TOKEN: usize = 200;

    /// Pays for a token that has taken so many `steps`, and says whether any are left.
    pub fn pay(&mut self, steps: usize) -> bool {
        self.0 = self.0.saturating_add(Self::FOR_A_TOKEN).saturating_sub(steps);
        self.0 > 0
    }
}

impl Probe<'_> {
    /// The topmost junction on the stack of `head`.
    #[inline]
    pub(super) fn junction(&self, head: Head) -> Option<NodeId> {
        match head.below {
            Below::Real(_) => None,
            Below::Node(node) => self.node(node).junction,
        }
    }

    /// The stacks that `thread` stands for, one for each under its topmost `junction`.
    pub(super) fn split(&mut self, thread: Thread, junction: NodeId) -> Vec<Thread> {
        let mut head = thread.head;
        let mut above = Vec::new();
        while head.below != Below::Node(junction) {
            above.push(head.state);
            head = self.pop(head.below);
        }
        let mut threads = self.merged(junction).to_vec();
        self.junction_steps += threads.len();
        for own in &mut threads {
            own.head.state = head.state;
            for &state in above.iter().rev() {
                own.head = Head { below: self.push(own.head), state };
            }
            own.reading = self.join(own.reading, thread.reading);
        }
        threads
    }

    /// Keeps soft keywords from doubling the `heads` again and again.
    pub(super) fn keep_few(&mut self, heads: &mut Vec<Head>) {
        if heads.len() > FEW_STACKS && self.tables.has_soft_keywords() {
            let threads = self.merge(heads.drain(..).map(Thread::from).collect());
            heads.extend(threads.into_iter().map(|thread| thread.head));
        }
    }

    /// Fewer threads that stand for the same stacks. Of two with one stack, the keyword's stays.
    pub(super) fn merge(&mut self, threads: Vec<Thread>) -> Vec<Thread> {
        let is_new = |at: usize| threads[..at].iter().all(|own| own.head != threads[at].head);
        if threads.len() <= FEW_STACKS && (1..threads.len()).all(is_new) {
            return threads;
        }
        let mut distinct = Vec::new();
        for group in grouped(threads, |thread| thread.head) {
            let best = group.iter().map(|thread| thread.reading).reduce(|a, b| self.better(a, b));
            distinct.push(Thread { head: group[0].head, reading: best.unwrap_or_default() });
        }
        if distinct.len() <= FEW_STACKS {
            return distinct;
        }
        let top_two = |Thread { head, .. }: &Thread| {
            (head.state, (self.height(*head) > 0).then(|| self.pop(head.below).state))
        };
        let groups = grouped(distinct, top_two);
        groups.into_iter().map(|group| self.share_top(group)).collect()
    }

    fn share_top(&mut self, group: Vec<Thread>) -> Thread {
        let first = group[0];
        if group.len() == 1 {
            return first;
        }
        let entry = self.pop(first.head.below);
        let height = self.height(first.head);
        let junction = self.memory.add_junction(entry, height, group);
        Thread::from(Head { below: Below::Node(junction), ..first.head })
    }

    /// Of all the whole readings that `threads` stand for, the one that prefers keywords.
    pub(super) fn best_reading(&mut self, threads: &[Thread]) -> Reading {
        let mut below = BTreeMap::new();
        let mut work = threads.to_vec();
        while let Some(thread) = work.pop() {
            if let Some(junction) = self.junction(thread.head)
                && below.insert(junction, Reading::default()).is_none()
            {
                work.extend(self.merged(junction));
            }
        }
        // A junction comes after those under it.
        for junction in Vec::from_iter(below.keys().copied()) {
            let merged = self.merged(junction).to_vec();
            below.insert(junction, self.best_over(&merged, &below));
        }
        self.best_over(threads, &below)
    }

    /// The same, given the best reading `below` each junction.
    fn best_over(&mut self, threads: &[Thread], below: &BTreeMap<NodeId, Reading>) -> Reading {
        let mut best = None;
        for thread in threads {
            let before = self.junction(thread.head).map(|junction| below[&junction]);
            let whole = self.join(before.unwrap_or_default(), thread.reading);
            best = Some(best.map_or(whole, |best| self.better(best, whole)));
        }
        best.unwrap_or_default()
    }

    pub(super) fn join(&mut self, left: Reading, right: Reading) -> Reading {
        self.readings.as_mut().map(|readings| readings.join(left, right)).unwrap_or_default()
    }

    pub(super) fn better(&mut self, one: Reading, other: Reading) -> Reading {
        let is_other = self.readings.as_mut().is_some_and(|all| all.compare(other, one).is_lt());
        if is_other { other } else { one }
    }
}

/// The groups are in the order of their first members.
fn grouped<K: Hash + Eq>(threads: Vec<Thread>, key: impl Fn(&Thread) -> K) -> Vec<Vec<Thread>> {
    let mut groups = Map::default();
    threads.into_iter().for_each(|thread| groups.entry(key(&thread), Vec::new()).push(thread));
    groups.into_values().collect()
}
