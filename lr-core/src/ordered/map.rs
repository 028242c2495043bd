//! A map as a set of keys, and a vector of values beside it.

use super::set::OrderedSet;
use std::borrow::Borrow;
use std::iter::Zip;
use std::{slice, vec};

/// A value for each key, in the order of the keys.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OrderedMap<K, V> {
    keys: OrderedSet<K>,
    values: Vec<V>,
}

impl<K: Ord, V> OrderedMap<K, V> {
    /// The empty map.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of keys.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no keys.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The value of `key`.
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        let Ok(position) = self.keys.find(key) else { return None };
        Some(&self.values.as_slice()[position])
    }

    /// The value of `key`, mutably.
    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        Some(&mut self.values[self.keys.find(key).ok()?])
    }

    /// Whether `key` has a value.
    pub fn contains_key(&self, key: &K) -> bool {
        self.keys.contains(key)
    }

    /// Takes out `key`, and gives its value.
    pub fn remove(&mut self, key: &K) -> Option<V> {
        let position = self.keys.find(key).ok()?;
        self.keys.remove(key);
        Some(self.values.remove(position))
    }

    /// Gives `key` this `value`, and gives the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.keys.find(&key) {
            Ok(position) => Some(std::mem::replace(&mut self.values[position], value)),
            Err(position) => {
                self.insert_at(position, key, value);
                None
            }
        }
    }

    fn insert_at(&mut self, position: usize, key: K, value: V) {
        self.keys.insert_at(position, key);
        self.values.insert(position, value);
    }

    /// The place of `key`, to be filled or changed.
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry { found: self.keys.find(&key), map: self, key }
    }

    /// Every key with its value.
    pub fn iter(&self) -> Zip<slice::Iter<'_, K>, slice::Iter<'_, V>> {
        self.keys().zip(self.values())
    }

    /// Every key.
    pub fn keys(&self) -> slice::Iter<'_, K> {
        self.keys.iter()
    }

    /// Every value.
    pub fn values(&self) -> slice::Iter<'_, V> {
        self.values.iter()
    }

    /// Every value, mutably.
    pub fn values_mut(&mut self) -> slice::IterMut<'_, V> {
        self.values.iter_mut()
    }

    /// Every value, by move.
    pub fn into_values(self) -> vec::IntoIter<V> {
        self.values.into_iter()
    }
}

/// The place of a key in an [`OrderedMap`].
pub struct Entry<'m, K, V> {
    map: &'m mut OrderedMap<K, V>,
    key: K,
    found: Result<usize, usize>,
}

impl<'m, K: Ord, V> Entry<'m, K, V> {
    /// The key's value, which is made if it has none.
    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'m mut V {
        let (Ok(position) | Err(position)) = self.found;
        if self.found.is_err() {
            self.map.insert_at(position, self.key, make());
        }
        &mut self.map.values.as_mut_slice()[position]
    }

    /// The key's value, which is `value` if it has none.
    pub fn or_insert(self, value: V) -> &'m mut V {
        self.or_insert_with(|| value)
    }

    /// The key's value, which is the default if it has none.
    pub fn or_default(self) -> &'m mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }
}

impl<K, V> Default for OrderedMap<K, V> {
    fn default() -> Self {
        Self { keys: OrderedSet::new(), values: Vec::new() }
    }
}

impl<K: Ord + Borrow<Q>, Q: Ord + ?Sized, V> std::ops::Index<&Q> for OrderedMap<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Ord, V> Extend<(K, V)> for OrderedMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for OrderedMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        map.extend(entries);
        map
    }
}

impl<K, V> IntoIterator for OrderedMap<K, V> {
    type Item = (K, V);
    type IntoIter = Zip<vec::IntoIter<K>, vec::IntoIter<V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.keys.into_iter().zip(self.values)
    }
}

impl<'m, K: Ord, V> IntoIterator for &'m OrderedMap<K, V> {
    type Item = (&'m K, &'m V);
    type IntoIter = Zip<slice::Iter<'m, K>, slice::Iter<'m, V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

#[cfg(test)]
mod tests {
    use super::OrderedMap;
    use std::collections::BTreeMap;

    #[test]
    fn it_keeps_what_the_standard_map_keeps() {
        let entries = (0..200).map(|value| (value * 37 % 61, value));
        let mut own = OrderedMap::new();
        let mut standard = BTreeMap::new();
        for (key, value) in entries {
            if value % 3 == 0 {
                assert_eq!(own.insert(key, value), standard.insert(key, value));
            } else {
                assert_eq!(own.entry(key).or_insert(value), standard.entry(key).or_insert(value));
            }
            assert_eq!(own.get(&value), standard.get(&value));
            assert!(own.iter().eq(&standard));
        }
    }
}
