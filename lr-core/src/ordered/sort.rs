//! One instance of the standard sort for all types: it sorts their positions.

use std::cmp::Ordering;

/// A stable sort.
pub trait Order<T> {
    /// As `sort`.
    fn order(&mut self)
    where
        T: Ord;

    /// As `sort_by_cached_key`.
    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Order<T> for [T] {
    fn order(&mut self)
    where
        T: Ord,
    {
        if self.len() > 1 {
            permute(self, sorted_positions(self));
        }
    }

    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        if self.len() > 1 {
            let mut keys = Vec::with_capacity(self.len());
            for value in &*self {
                keys.push(key(value));
            }
            permute(self, sorted_positions(&keys));
        }
    }
}

fn sorted_positions<K: Ord>(keys: &[K]) -> Vec<usize> {
    positions_by(keys.len(), &|a, b| keys[a].cmp(&keys[b]))
}

fn positions_by(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions = Vec::from_iter(0..count);
    positions.sort_by(|&a, &b| compare(a, b));
    positions
}

/// Brings the value at `sources[i]` to `i`, a cycle at a time.
fn permute<T>(values: &mut [T], mut sources: Vec<usize>) {
    for start in 0..values.len() {
        let mut at = start;
        while sources[at] != start {
            values.swap(at, sources[at]);
            at = std::mem::replace(&mut sources[at], at);
        }
        sources[at] = at;
    }
}

#[cfg(test)]
mod tests {
    use super::Order;

    #[test]
    fn every_short_list_is_sorted_as_by_the_standard_sort() {
        for code in 0..4_usize.pow(6) {
            let mut own = Vec::from_iter((0..6).map(|place| (code >> (2 * place) & 3, place)));
            let mut standard = own.clone();
            own.order_by_key(|pair| pair.0);
            standard.sort_by_key(|pair| pair.0);
            assert_eq!(own, standard);
        }
    }
}
