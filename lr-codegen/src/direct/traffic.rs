//! What shifts and reductions take from the output stacks and put on them, and which of that is in
//! *slots*: variables that stand for the top of a stack, and so can be registers.
//!
//! See Ertl, "Stack caching for interpreters" (1995). Here the code knows how many slots are full.

use crate::lower::{Semantics, TypeId};
use lr_core::analysis::Nullable;
use lr_core::bitset::BitSet;
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use lr_core::id::IdVec;

/// How many slots a pile has.
pub const SLOTS: usize = 6;

/// An output stack, or that of the spans.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Pile {
    /// The spans.
    Spans,
    /// The values of a type.
    Values(TypeId),
}

/// What a reduction does to the piles.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Flow {
    /// The position and type of each symbol whose value it pops, from the top down.
    pub pops: Vec<(usize, TypeId)>,
    /// The type of what it pushes.
    pub push: Option<TypeId>,
    /// Whether its code goes to the output stacks for more than that.
    pub needs_stacks: bool,
    /// What it does to the spans.
    pub spans: SpanFlow,
}

/// What a reduction does to the spans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SpanFlow {
    /// Nothing.
    #[default]
    None,
    /// It makes one of those of its symbols.
    Merge {
        /// How many there are.
        count: usize,
        /// So many of the first are sure to have tokens.
        solid: usize,
    },
    /// Something that only their stack can do.
    Stack,
}

/// The symbols whose spans are sure to have tokens, where no input is made up.
pub struct Solid(BitSet<RuleId>);

impl Solid {
    /// Those of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = Nullable::new(grammar);
        let is_solid =
            |&rule: &RuleId| !nullable.rule(rule) && !grammar.is_tail(Symbol::Rule(rule));
        Self(BitSet::of(grammar.rules.len(), grammar.rules.ids().filter(is_solid)))
    }

    /// How many of `symbols` come before the first that is not solid.
    pub fn leading<'s>(&self, symbols: impl IntoIterator<Item = &'s Symbol>) -> usize {
        symbols
            .into_iter()
            .take_while(|it| it.rule().is_none_or(|rule| self.0.contains(rule)))
            .count()
    }
}

/// How many of each pile's slots are full, in the order of the piles, and without the zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Held(Vec<(Pile, usize)>);

/// A change in how many slots are full. The lowest go to the stack, or come from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Transfer {
    /// Whose slots they are.
    pub pile: Pile,
    /// How many were.
    pub from: usize,
    /// How many will be.
    pub to: usize,
}

impl Held {
    fn count(&self, pile: Pile) -> usize {
        self.0.iter().find(|it| it.0 == pile).map_or(0, |it| it.1)
    }

    fn set(&mut self, pile: Pile, to: usize) -> Option<Transfer> {
        let from = self.count(pile);
        self.0.retain(|it| it.0 != pile);
        if to > 0 {
            self.0.insert(self.0.partition_point(|it| it.0 < pile), (pile, to));
        }
        (from != to).then_some(Transfer { pile, from, to })
    }

    /// What both hold.
    pub(super) fn meet(&self, other: &Self) -> Self {
        let least = self.0.iter().map(|&(pile, count)| (pile, count.min(other.count(pile))));
        Self(least.filter(|it| it.1 > 0).collect())
    }

    /// Goes down to `less`.
    pub(super) fn spill(&mut self, less: &Self) -> Vec<Transfer> {
        self.0
            .clone()
            .into_iter()
            .filter_map(|(pile, _)| self.set(pile, less.count(pile)))
            .collect()
    }

    /// Transfers that change nothing, but tell the optimiser which slots are full.
    pub(super) fn confirm(&self) -> Vec<Transfer> {
        self.0.iter().map(|&(pile, to)| Transfer { pile, from: to, to }).collect()
    }

    fn pop(&mut self, pile: Pile) -> Option<usize> {
        let slot = self.count(pile).checked_sub(1)?;
        self.set(pile, slot);
        Some(slot)
    }

    fn push(&mut self, pile: Pile, transfers: &mut Vec<Transfer>) -> usize {
        let slot = self.count(pile).min(SLOTS - 1);
        transfers.extend(self.set(pile, slot));
        self.set(pile, slot + 1);
        slot
    }
}

/// The slots that a shift or a reduction uses. Where there is none, it uses the stack.
#[derive(Default)]
pub struct Access {
    /// These come first.
    pub transfers: Vec<Transfer>,
    /// That of its span, and of the first that goes into it.
    pub span: Option<usize>,
    /// For each value that it pops.
    pub pops: Vec<Option<usize>>,
    /// For the one that it pushes.
    pub push: Option<usize>,
}

/// The flows of a grammar.
pub struct Traffic<'s> {
    /// That of each production which does anything.
    pub flows: IdVec<ProductionId, Option<Flow>>,
    /// For the type of each symbol.
    pub semantics: &'s Semantics,
    /// Only a grammar with spans needs it.
    pub solid: Option<&'s Solid>,
    /// The piles that have slots.
    pub slotted: Vec<Pile>,
}

impl Traffic<'_> {
    fn pile(&self, pile: Pile) -> Option<Pile> {
        self.slotted.contains(&pile).then_some(pile)
    }

    /// Of a shift of `terminal`, or of one that has no value.
    pub fn shift(&self, held: &mut Held, terminal: Option<TerminalId>) -> Access {
        let mut transfers = Vec::new();
        let values = terminal.map(|it| Pile::Values(self.semantics.terminal_types[it]));
        let [span, push] = [Some(Pile::Spans), values]
            .map(|pile| Some(held.push(self.pile(pile?)?, &mut transfers)));
        Access { transfers, span, pops: Vec::new(), push }
    }

    /// Of a reduction.
    pub fn reduce(&self, held: &mut Held, flow: &Flow) -> Access {
        let mut transfers =
            if flow.needs_stacks { held.spill(&Held::default()) } else { Vec::new() };
        let full = held.count(Pile::Spans);
        let span = match flow.spans {
            SpanFlow::None => None,
            SpanFlow::Merge { count, solid }
                if self.pile(Pile::Spans).is_some() && count <= SLOTS.min(full + solid) =>
            {
                let first = full.saturating_sub(count);
                transfers.extend(held.set(Pile::Spans, first + count));
                held.set(Pile::Spans, first + 1);
                Some(first)
            }
            _ => {
                transfers.extend(held.set(Pile::Spans, 0));
                None
            }
        };
        let pops = flow.pops.iter().map(|pop| held.pop(Pile::Values(pop.1))).collect();
        let pile = flow.push.and_then(|it| self.pile(Pile::Values(it)));
        let push = pile.map(|pile| held.push(pile, &mut transfers));
        Access { transfers, span, pops, push }
    }

    /// Fills slots with what belongs to `symbols`, which are the topmost.
    pub(super) fn load(&self, held: &mut Held, symbols: &[Symbol]) -> Vec<Transfer> {
        let types = || symbols.iter().map(|&symbol| self.semantics.type_of(symbol));
        let load = |&pile: &Pile| {
            let count = match pile {
                Pile::Spans => self.solid.map_or(0, |it| it.leading(symbols.iter().rev())),
                Pile::Values(id) => types().filter(|&it| it == id).count(),
            };
            held.set(pile, count.min(SLOTS).max(held.count(pile)))
        };
        self.slotted.iter().filter_map(load).collect()
    }
}
