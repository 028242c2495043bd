//! Copies that share their code, as those after `+` and after `-` can.
//!
//! *Twins* follow one copy on terminals with no value, and their trees differ only in which action
//! runs at the end. A processor cannot predict the operator, and need not: the code is that of the
//! first twin, and a variable has the *offset* from its copies to the real ones.

use super::chains::Chains;
use super::traffic::Traffic;
use super::unfold::CopyId;
use lr_core::grammar::{ProductionId, Symbol, TerminalId};
use lr_core::id::{Id, IdVec};
use lr_core::ordered::OrderedMap;
use lr_core::tables::Step;

/// Which copies are twins.
#[derive(Debug)]
pub struct Twins {
    /// For each copy, the one whose code it has.
    pub(super) stand_ins: IdVec<CopyId, CopyId>,
    /// For the first of some twins: the terminal and the offset of each.
    pub sets: OrderedMap<CopyId, Vec<(TerminalId, usize)>>,
    /// For each copy that has code: how many twins are on its path. Each has a variable, with the sum
    /// of the offsets up to there.
    pub depths: IdVec<CopyId, usize>,
}

struct Comparison<'a> {
    chains: Chains<'a>,
    traffic: &'a Traffic<'a>,
}

impl Twins {
    /// Without `traffic`, no two actions are known to share their code.
    pub(super) fn new(chains: Chains<'_>, traffic: Option<&Traffic>) -> Self {
        let (unfolding, copies) = (chains.unfolding, &chains.unfolding.copies);
        let (mut stand_ins, mut sets) = (IdVec::from_iter(copies.ids()), OrderedMap::new());
        let mut firsts = copies.map(|_| Vec::new());
        for (id, copy) in copies.iter() {
            let Some(parent) = copy.parent else { continue };
            if stand_ins[parent] != parent {
                let like = CopyId::new(id.index() + stand_ins[parent].index() - parent.index());
                stand_ins[id] = stand_ins[like];
            } else if let Some(Symbol::Terminal(terminal)) = copy.symbol
                && chains.effects.terminal_stacks[terminal] == 0
                && let Some(comparison) = traffic.map(|traffic| Comparison { chains, traffic })
            {
                match firsts[parent].iter().find(|&&(_, first)| comparison.are_alike(first, id, 1))
                {
                    Some(&(own, first)) => {
                        stand_ins[id] = first;
                        let set = sets.entry(first).or_insert_with(|| vec![(own, 0)]);
                        set.push((terminal, id.index() - first.index()));
                    }
                    None => firsts[parent].push((terminal, id)),
                }
            }
        }
        let twins_on = |id| unfolding.path(id).iter().filter(|it| sets.contains_key(it)).count();
        Self { stand_ins, depths: copies.ids().map(twins_on).collect(), sets }
    }

    /// What `production` in `state` stands for, by the sum of the offsets of the `popped` copies.
    pub(super) fn counterparts(
        &self,
        chains: Chains<'_>,
        (state, production): (CopyId, ProductionId),
        popped: &[CopyId],
    ) -> Vec<(usize, ProductionId)> {
        let mut offsets = vec![0];
        for set in popped.iter().filter_map(|copy| self.sets.get(copy)) {
            offsets = offsets.iter().flat_map(|sum| set.iter().map(move |it| sum + it.1)).collect();
        }
        let steps = |offset| chains.row(CopyId::new(state.index() + offset)).steps();
        let counterpart = |offset| {
            steps(0).zip(steps(offset)).find_map(|steps| match steps {
                (Step::Reduce(own), Step::Reduce(other)) if own == production => {
                    Some((offset, other))
                }
                _ => None,
            })
        };
        offsets.into_iter().filter_map(counterpart).collect()
    }
}

impl Comparison<'_> {
    /// Whether the trees of two copies have the same code. The twins are `depth` symbols down.
    fn are_alike(&self, one: CopyId, other: CopyId, depth: usize) -> bool {
        let (chains, unfolding) = (self.chains, self.chains.unfolding);
        let (own, others) = (chains.row(one), chains.row(other));
        let mut counterparts = OrderedMap::new();
        let steps_agree = own.steps().zip(others.steps()).all(|steps| match steps {
            (Step::Shift(_), Step::Shift(_)) => true,
            (Step::Reduce(a), Step::Reduce(b)) => {
                *counterparts.entry(a).or_insert(b) == b && (a == b || self.may_share(a, b, depth))
            }
            (a, b) => a == b,
        });
        let (nexts, others_nexts) = (unfolding.successors(one), unfolding.successors(other));
        let lead_alike = |(&a, &b): (&CopyId, &CopyId)| match unfolding.is_root(a) {
            true => a == b,
            false => {
                unfolding.copies[a].symbol == unfolding.copies[b].symbol
                    && a.index() + other.index() == b.index() + one.index()
                    && self.are_alike(a, b, depth + 1)
            }
        };
        steps_agree
            && own.exceptions.iter().map(|it| it.0).eq(others.exceptions.iter().map(|it| it.0))
            && (own.foresees, chains.opens(one), nexts.len())
                == (others.foresees, chains.opens(other), others_nexts.len())
            && nexts.iter().zip(others_nexts).all(lead_alike)
    }

    fn may_share(&self, a: ProductionId, b: ProductionId, depth: usize) -> bool {
        let [one, other] = [a, b].map(|id| &self.chains.grammar.productions[id]);
        (one.rule, one.symbols.len()) == (other.rule, other.symbols.len())
            && one.symbols.len() >= depth
            && self.traffic.flows[a] == self.traffic.flows[b]
    }
}
