//! Strongly connected components, and the fixpoint that every lookahead computation comes down to.

use crate::bitset::BitSet;
use crate::id::{Id, IdVec};
use crate::ordered::Order;

/// For each node, the nodes that its edges lead to.
pub type Graph<N> = IdVec<N, Vec<N>>;

/// Calls `visit` on each strongly connected component, after all those that it reaches.
///
/// This is Tarjan's algorithm on an explicit stack, so a long chain of rules is no danger.
pub fn components<N: Id>(graph: &Graph<N>, mut visit: impl FnMut(&[N])) {
    const UNSEEN: usize = usize::MAX - 1;
    const DONE: usize = usize::MAX;
    // The lowest position in `open` that each node is known to reach.
    let mut low = IdVec::<N, usize>::filled(UNSEEN, graph.len());
    let mut open = Vec::new();
    let mut path = Vec::new();
    for root in graph.ids() {
        if low[root] == UNSEEN {
            low[root] = 0;
            open.push(root);
            path.push((root, 0, 0));
        }
        while let Some((node, position, edge)) = path.last_mut() {
            let node = *node;
            let Some(&next) = graph[node].get(*edge) else {
                if low[node] == *position {
                    visit(&open[*position..]);
                    open.drain(*position..).for_each(|member| low[member] = DONE);
                }
                path.pop();
                continue;
            };
            if low[next] == UNSEEN {
                low[next] = open.len();
                path.push((next, open.len(), 0));
                open.push(next);
            } else {
                *edge += 1;
                if low[next] < low[node] {
                    low[node] = low[next];
                }
            }
        }
    }
}

/// The graph with each edge turned round.
pub fn reversed<N: Id>(graph: &Graph<N>) -> Graph<N> {
    let mut reversed = graph.map(|_| Vec::new());
    for (from, targets) in graph.iter() {
        targets.iter().for_each(|&to| reversed[to].push(from));
    }
    reversed
}

/// The components that hold a cycle, each sorted.
pub fn cycles<N: Id>(graph: &Graph<N>) -> Vec<Vec<N>> {
    let mut found = Vec::new();
    components(graph, |members| {
        if members.len() > 1 || graph[members[0]].contains(&members[0]) {
            let mut members = members.to_vec();
            members.order();
            found.push(members);
        }
    });
    found
}

/// Adds to each node's set the sets of all the nodes that it reaches.
///
/// DeRemer and Pennello call this *Digraph*. It takes one union an edge.
pub fn close<N: Id, I: Id>(graph: &Graph<N>, sets: &mut IdVec<N, BitSet<I>>) {
    components(graph, |members| {
        let leader = members[0];
        let mut all = std::mem::take(&mut sets[leader]);
        // In a cycle every member is the target of some edge, so its own set is counted too.
        for &member in members {
            for &next in &graph[member] {
                if next != leader {
                    all.union(&sets[next]);
                }
            }
        }
        for &member in &members[1..] {
            sets[member] = all.clone();
        }
        sets[leader] = all;
    });
}

/// The nodes, of `count` in all, that `roots` reach through `successors`.
pub fn reachable<N: Id, S: IntoIterator<Item = N>>(
    count: usize,
    roots: impl IntoIterator<Item = N>,
    mut successors: impl FnMut(N) -> S,
) -> BitSet<N> {
    let mut seen = BitSet::of(count, roots);
    let mut work = seen.to_vec();
    while let Some(node) = work.pop() {
        for next in successors(node) {
            if seen.insert(next) {
                work.push(next);
            }
        }
    }
    seen
}

/// The nodes that `root` reaches, in an order where only an edge that closes a cycle leads back.
pub fn reverse_postorder<N: Id>(graph: &Graph<N>, root: N) -> Vec<N> {
    let mut seen = BitSet::of(graph.len(), [root]);
    let mut order = Vec::new();
    let mut path = vec![(root, graph[root].iter())];
    while let Some((node, edges)) = path.last_mut() {
        match edges.find(|&&next| seen.insert(next)) {
            Some(&next) => path.push((next, graph[next].iter())),
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn closing_shares_sets_round_a_cycle_and_only_downstream() {
        let graph: Graph<usize> = [vec![1], vec![2], vec![1, 3], vec![]].into_iter().collect();
        let mut sets = graph.ids().map(|node| BitSet::of(4, [node])).collect();
        close(&graph, &mut sets);
        let sets: Vec<Vec<usize>> = sets.values().map(|set| set.iter().collect()).collect();
        assert_eq!(sets, [vec![0, 1, 2, 3], vec![1, 2, 3], vec![1, 2, 3], vec![3]]);
        assert_eq!(cycles(&graph), [vec![1, 2]]);
    }
}
