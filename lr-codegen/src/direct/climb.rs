//! Many levels of operators, run as precedence climbing.
//!
//! After an operand the parser asks which state lies below, and then what that does on the lookahead.
//! Each is a jump that a processor cannot predict, though all that matters is whether an operator is
//! reduced or shifted. A *ladder* answers both with one look-up. Its *operators* are productions that
//! differ only in their actions, and so share all their other code.

use super::chains::{Chains, Taken};
use super::traffic::Traffic;
use super::unfold::CopyId;
use lr_core::grammar::{ProductionId, RuleId, Symbol, TerminalId};
use lr_core::id::{Id, Interner};
use lr_core::ordered::{OrderedMap, OrderedSet};
use lr_core::tables::Step;

/// With fewer, the jumps are predicted well enough.
const MIN_OPERATORS: usize = 5;
/// For all the ladders together.
const MAX_CELLS: usize = 1 << 17;

/// What fits in a cell.
const MAX_STEPS: usize = 1000;

/// For each state below and each terminal, and a token that matches none: the step, if that can be.
pub type Ladder = OrderedMap<CopyId, Vec<Option<Taken>>>;

pub struct Climb {
    pub operators: Vec<ProductionId>,
    /// For after each rule of an operand.
    pub operands: OrderedMap<RuleId, Ladder>,
    /// For after any of the operators.
    pub onward: Ladder,
}

impl Climb {
    /// There is none if the grammar has few operators. Every state must be a root.
    pub fn new(chains: Chains<'_>, traffic: &Traffic) -> Option<Self> {
        let grammar = chains.grammar;
        let candidates = largest_family(chains, traffic)?;
        let rules = operand_rules(chains, &candidates);
        if rules.len() * chains.rows.len() * grammar.terminals.len() > MAX_CELLS {
            return None;
        }
        let ladders = OrderedMap::from_iter(rules.into_iter().map(|it| (it, ladder(chains, it))));
        let mut operators = candidates;
        while operators.len() >= MIN_OPERATORS {
            match Self::with(chains, &ladders, &operators) {
                Ok(climb) => {
                    let steps = OrderedSet::from_iter(climb.steps().into_iter().map(|it| it.1));
                    return (steps.len() <= MAX_STEPS).then_some(climb);
                }
                Err(odd) => operators.retain(|&it| it != odd),
            }
        }
        None
    }

    /// It fails on an operator that is never reduced, or if what follows it contradicts what follows another.
    fn with(
        chains: Chains<'_>,
        ladders: &OrderedMap<RuleId, Ladder>,
        operators: &[ProductionId],
    ) -> Result<Self, ProductionId> {
        let Chains { grammar, effects, rows, .. } = chains;
        // Any other is reduced by code of its own, and then needs a ladder for its goto.
        let is_in_ladders = |&id: &ProductionId| match effects.only_passes(grammar, id) {
            true => grammar.productions[id].symbols[0].rule().is_some(),
            false => {
                operators.contains(&id)
                    && rows.values().all(|row| row.forced_reduction() != Some(id))
            }
        };
        let is_entered =
            |it: &(&RuleId, &Ladder)| !grammar.rules[*it.0].productions.iter().all(is_in_ladders);
        let operands = ladders.iter().filter(is_entered).map(|it| (*it.0, it.1.clone())).collect();
        let mut climb = Self { operators: operators.to_vec(), operands, onward: Ladder::new() };
        let (mut work, mut seen) = (Vec::from_iter(climb.steps()), OrderedSet::new());
        while let Some((terminal, (_, step))) = work.pop() {
            let Step::Reduce(id) = step else { continue };
            if !operators.contains(&id) || !seen.insert((terminal, id)) {
                continue;
            }
            for (&below, row) in &ladders[&grammar.productions[id].rule] {
                let known = climb.onward.entry(below).or_insert_with(|| vec![None; row.len()]);
                let cell = row[terminal.index()];
                if std::mem::replace(&mut known[terminal.index()], cell)
                    .is_some_and(|it| Some(it) != cell)
                {
                    return Err(id);
                }
                work.extend(cell.map(|taken| (terminal, taken)));
            }
        }
        let is_reduced = |id: &ProductionId| seen.iter().any(|it| it.1 == *id);
        operators.iter().copied().find(|id| !is_reduced(id)).map_or(Ok(climb), Err)
    }

    /// Every step in a ladder, with its terminal.
    pub fn steps(&self) -> OrderedSet<(TerminalId, Taken)> {
        let rows = self.operands.values().chain([&self.onward]).flat_map(Ladder::values);
        let cells = rows.flat_map(|row| row.iter().enumerate());
        cells.filter_map(|(column, &cell)| Some((TerminalId::new(column), cell?))).collect()
    }
}

/// The most productions that end in a rule, and have one length and one flow.
fn largest_family(chains: Chains<'_>, traffic: &Traffic) -> Option<Vec<ProductionId>> {
    let (mut kinds, mut families) = (Interner::<usize, _>::default(), Vec::new());
    for (id, production) in chains.grammar.productions.iter() {
        if let [Symbol::Rule(_), .., Symbol::Rule(_)] = *production.symbols {
            let kind = kinds.intern((production.symbols.len(), &traffic.flows[id]));
            families.resize(kinds.len(), Vec::new());
            families[kind].push(id);
        }
    }
    families.into_iter().max_by_key(Vec::len).filter(|it| it.len() >= MIN_OPERATORS)
}

/// The rules of the `operators`, of their last symbols, and those that pass a value up to these.
fn operand_rules(chains: Chains<'_>, operators: &[ProductionId]) -> Vec<RuleId> {
    let Chains { grammar, effects, .. } = chains;
    let last = |id: ProductionId| grammar.productions[id].symbols.last()?.rule();
    let passed = |rule: RuleId| {
        let productions = grammar.rules[rule].productions.iter().copied();
        productions.filter(|&id| effects.only_passes(grammar, id)).filter_map(last)
    };
    let own =
        operators.iter().flat_map(|&id| last(id).into_iter().chain([grammar.productions[id].rule]));
    lr_core::graph::reachable(grammar.rules.len(), own, passed).iter().collect()
}

fn ladder(chains: Chains<'_>, rule: RuleId) -> Ladder {
    let Chains { grammar, automaton, unfolding, .. } = chains;
    let has_goto = |&below: &CopyId| {
        automaton.states[unfolding.copies[below].origin].successor(Symbol::Rule(rule)).is_some()
    };
    let row = |below| {
        let (steps, default) = chains.steps(chains.goto(below, rule), Some(below));
        let cell = |column| match *steps.get(&TerminalId::new(column)).unwrap_or(&default) {
            // It does not matter which state finds an error.
            (_, Step::Error) => Some((CopyId::new(0), Step::Error)),
            taken => Some(taken),
        };
        (below, (0..=grammar.terminals.len()).map(cell).collect())
    };
    unfolding.copies.ids().filter(has_goto).map(row).collect()
}
