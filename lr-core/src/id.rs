//! Typed indices, and the vectors they index.
//!
//! A procedural macro runs unoptimised, so the accessors here insist on being inlined.

use rustc_hash::{FxBuildHasher, FxHashMap};
use std::fmt;
use std::hash::{BuildHasher, Hash};
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// A dense index of one kind of thing.
pub trait Id: Copy + Ord {
    /// The id at `index`.
    fn new(index: usize) -> Self;
    /// The position of this id, from zero.
    fn index(self) -> usize;
}

impl Id for usize {
    #[inline(always)]
    fn new(index: usize) -> Self {
        index
    }

    #[inline(always)]
    fn index(self) -> usize {
        self
    }
}

/// Declares an index type.
#[macro_export]
macro_rules! define_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $crate::id::Id for $name {
            #[inline(always)]
            fn new(index: usize) -> Self {
                // Memory runs out long before 2^32 of anything exist.
                Self(index as u32)
            }

            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub use define_id;

/// A vector that only an `I` can index.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct IdVec<I, T> {
    values: Vec<T>,
    id: PhantomData<fn(I)>,
}

impl<I: Id, T> IdVec<I, T> {
    /// A vector of `len` copies of `value`.
    pub fn filled(value: T, len: usize) -> Self
    where
        T: Clone,
    {
        Self { values: vec![value; len], id: PhantomData }
    }

    /// Appends `value` and gives its id.
    pub fn push(&mut self, value: T) -> I {
        self.values.push(value);
        I::new(self.values.len() - 1)
    }

    /// The id that the next `push` will give.
    pub fn next_id(&self) -> I {
        I::new(self.len())
    }

    /// The number of values.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no values.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// Every id, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + use<I, T> {
        (0..self.len()).map(I::new)
    }

    /// Every value with its id.
    pub fn iter(&self) -> impl Iterator<Item = (I, &T)> {
        self.ids().zip(&self.values)
    }

    /// Every value.
    pub fn values(&self) -> std::slice::Iter<'_, T> {
        self.values.iter()
    }

    /// Every value, mutably.
    pub fn values_mut(&mut self) -> std::slice::IterMut<'_, T> {
        self.values.iter_mut()
    }

    /// Every value, by move.
    pub fn into_values(self) -> std::vec::IntoIter<T> {
        self.values.into_iter()
    }

    /// A vector with the same ids and other values.
    pub fn map<'v, U>(&'v self, mut convert: impl FnMut(&'v T) -> U) -> IdVec<I, U> {
        let mut values = Vec::with_capacity(self.len());
        for value in &self.values {
            values.push(convert(value));
        }
        IdVec { values, id: PhantomData }
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self { values: Vec::new(), id: PhantomData }
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<V: IntoIterator<Item = T>>(values: V) -> Self {
        let mut all = Self::default();
        for value in values {
            all.values.push(value);
        }
        all
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: I) -> &T {
        &self.values.as_slice()[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.values.as_mut_slice()[id.index()]
    }
}

impl<I, T: fmt::Debug> fmt::Debug for IdVec<I, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.values.fmt(f)
    }
}

/// Gives equal values one id, in the order they are first seen.
pub struct Interner<I, T> {
    values: IdVec<I, T>,
    /// From a value's hash to its index; after a collision, from the next free number. So one
    /// instance of the hash table, which is slow to compile, serves all types.
    indices: FxHashMap<u64, usize>,
}

/// The configurations that a search has met.
pub type Seen<T> = Interner<usize, T>;

impl<I: Id, T: Eq + Hash> Interner<I, T> {
    /// The id of `value`, or else the key that is free for it.
    fn find(&self, value: &T) -> Result<I, u64> {
        let mut key = FxBuildHasher.hash_one(value);
        while let Some(&index) = self.indices.get(&key) {
            if self.values.values[index] == *value {
                return Ok(I::new(index));
            }
            key = key.wrapping_add(1);
        }
        Err(key)
    }

    /// The id of `value`, new or old.
    pub fn intern(&mut self, value: T) -> I {
        match self.find(&value) {
            Ok(id) => id,
            Err(key) => {
                self.indices.insert(key, self.values.len());
                self.values.push(value)
            }
        }
    }

    /// Adds `value`, and says whether it is new.
    pub fn insert(&mut self, value: T) -> bool {
        self.next_id() == self.intern(value)
    }

    /// Whether `value` has an id.
    pub fn contains(&self, value: &T) -> bool {
        self.find(value).is_ok()
    }

    /// The values so far.
    pub fn into_vec(self) -> IdVec<I, T> {
        self.values
    }
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { values: IdVec::default(), indices: FxHashMap::default() }
    }
}

impl<I, T> std::ops::Deref for Interner<I, T> {
    type Target = IdVec<I, T>;

    fn deref(&self) -> &Self::Target {
        &self.values
    }
}

#[test]
fn values_with_one_hash_get_their_own_ids() {
    #[derive(PartialEq, Eq)]
    struct Colliding(usize);
    impl Hash for Colliding {
        fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
    }
    let mut seen = Seen::default();
    assert_eq!([7, 8, 7, 9, 8].map(|value| seen.intern(Colliding(value))), [0, 1, 0, 2, 1]);
}
