//! Many linked lists in two vectors, and copying the live ones out.

use alloc::vec::Vec;
use core::marker::PhantomData;

const NONE: u32 = u32::MAX;

/// One of the lists of `T`.
pub struct ListId<T>(pub u32, pub PhantomData<T>);

impl<T> ListId<T> {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl<T> Copy for ListId<T> {}

impl<T> Clone for ListId<T> {
    fn clone(&self) -> Self {
        *self
    }
}

/// A place in a list, which stays good while the list grows at its front.
#[derive(Clone, Copy)]
pub struct Link(u32);

/// Each list of `T` has a label `H`.
pub struct Lists<H, T> {
    heads: Vec<(H, Link)>,
    items: Vec<(T, Link)>,
}

impl<H, T> Default for Lists<H, T> {
    fn default() -> Self {
        Self { heads: Vec::new(), items: Vec::new() }
    }
}

impl<H: Copy, T: Copy> Lists<H, T> {
    pub fn len(&self) -> usize {
        self.heads.len()
    }

    /// The items beyond one for each list.
    pub fn surplus(&self) -> usize {
        self.items.len().saturating_sub(self.heads.len())
    }

    pub fn clear(&mut self) {
        self.heads.clear();
        self.items.clear();
    }

    pub fn add(&mut self, label: H) -> ListId<T> {
        self.heads.push((label, Link(NONE)));
        ListId(self.heads.len() as u32 - 1, PhantomData)
    }

    pub fn label(&mut self, list: ListId<T>) -> &mut H {
        &mut self.heads[list.index()].0
    }

    #[inline]
    pub fn prepend(&mut self, list: ListId<T>, item: T) {
        let link = Link(self.items.len() as u32);
        self.items.push((item, core::mem::replace(&mut self.heads[list.index()].1, link)));
    }

    /// Drops each item of `list` for which `verdicts` has false.
    pub fn retain(&mut self, list: ListId<T>, verdicts: impl IntoIterator<Item = bool>) {
        let mut last_kept: Option<Link> = None;
        let mut link = self.get(list).1;
        for is_kept in verdicts {
            let next = self.items[link.0 as usize].1;
            match last_kept {
                _ if is_kept => last_kept = Some(link),
                Some(last) => self.items[last.0 as usize].1 = next,
                None => self.heads[list.index()].1 = next,
            }
            link = next;
        }
    }

    pub fn get(&self, list: ListId<T>) -> (H, Link) {
        self.heads[list.index()]
    }

    pub fn at(&self, link: Link) -> Option<(T, Link)> {
        self.items.get(link.0 as usize).copied()
    }

    pub fn iter(&self, list: ListId<T>) -> impl Iterator<Item = T> + Clone {
        core::iter::successors(self.at(self.get(list).1), |cell| self.at(cell.1)).map(|cell| cell.0)
    }
}

/// Cheney's copying collector.
pub struct Copier<'c, H, T> {
    from: &'c Lists<H, T>,
    to: &'c mut Lists<H, T>,
    copies: Vec<u32>,
    work: Vec<ListId<T>>,
}

impl<'c, H: Copy, T: Copy> Copier<'c, H, T> {
    pub fn new(from: &'c Lists<H, T>, to: &'c mut Lists<H, T>) -> Self {
        Self { from, to, copies: alloc::vec![NONE; from.len()], work: Vec::new() }
    }

    /// The copy of `list`, which `finish` fills.
    pub fn keep(&mut self, list: ListId<T>) -> ListId<T> {
        if self.copies[list.index()] == NONE {
            self.copies[list.index()] = self.to.add(self.from.get(list).0).0;
            self.work.push(list);
        }
        ListId(self.copies[list.index()], PhantomData)
    }

    /// `copy` makes an item's copy, and keeps the lists that it names.
    pub fn finish(mut self, mut copy: impl FnMut(&mut Self, T) -> T) {
        let mut items = Vec::new();
        while let Some(list) = self.work.pop() {
            items.extend(self.from.iter(list).map(|item| copy(&mut self, item)));
            let list = self.keep(list);
            items.drain(..).rev().for_each(|item| self.to.prepend(list, item));
        }
    }
}
