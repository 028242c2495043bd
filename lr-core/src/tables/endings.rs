//! Holding back an action that only the end of input can follow, until the input has ended.
//!
//! A default reduction is made before the next token is seen. So `"delete" NAME` would run its action
//! on `delete users where old`, as if that were all, and only then meet the syntax error.
//!
//! Call an item *final* on a stack if only the end of input can follow its production there. That is a
//! part of its LR(1) lookahead, and so is lost where the automaton has merged states: the same state may
//! serve inside brackets, or for a second entry point, where the action must not wait. Such a state gets
//! a copy for each set of final items.
//!
//! An action also waits if precedence has given every other lookahead of its state to a shift.

use super::{Row, Rows, Step};
use crate::automaton::{Automaton, ItemId, Reduction, StateId};
use crate::bitset::BitSet;
use crate::grammar::{Grammar, Production, ProductionId, RuleId, Symbol, TerminalId};
use crate::graph;
use crate::id::{IdVec, Interner, define_id};
use crate::ordered::{Order, OrderedMap};

define_id! {
    VariantId
}

/// A state, with those items of its kernel that are final.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Variant {
    state: StateId,
    finals: Vec<ItemId>,
}

/// How a variant differs from its state.
struct Changes {
    /// The reductions that wait for the end of input.
    held: Vec<ProductionId>,
    /// The transitions that lead to a variant, by the state that they have led to.
    targets: OrderedMap<StateId, VariantId>,
}

/// It adds no more than `max_copies` states.
pub fn hold_back(grammar: &Grammar, automaton: &mut Automaton, rows: &mut Rows, max_copies: usize) {
    for (row, state) in rows.values_mut().zip(automaton.states.values()) {
        for Reduction { production, lookahead } in &state.reductions {
            let mut won =
                lookahead.iter().filter(|&own| row.step(Some(own)) == Step::Reduce(*production));
            if may_wait(grammar, *production)
                && won.next() == Some(TerminalId::END)
                && won.next().is_none()
            {
                hold(row, *production);
            }
        }
    }
    let finder = Finder::new(grammar, automaton);
    let mut variants = Interner::default();
    for (entry, &start) in grammar.entries.iter() {
        let finals = vec![automaton.items.first(start)];
        variants.intern(Variant { state: StateId::start(entry), finals });
    }
    let mut changes = IdVec::<VariantId, Changes>::default();
    while changes.len() < variants.len() {
        let variant = variants[changes.next_id()].clone();
        let (held, mut successors) = finder.follow(&variant);
        successors.retain(|_| variants.len() < max_copies);
        let targets = successors.into_iter().map(|next| (next.state, variants.intern(next)));
        changes.push(Changes { held, targets: targets.collect() });
    }
    let variants = variants.into_vec();

    // A state that the parser no longer comes to as itself is replaced by its first variant.
    let plain_targets = variants.iter().flat_map(|(id, variant)| {
        let targets = &changes[id].targets;
        automaton.states[variant.state].successors().filter(|to| !targets.contains_key(to))
    });
    let mut taken =
        graph::reachable(rows.len(), plain_targets, |state| automaton.states[state].successors());
    let places = variants.map(|variant| match taken.insert(variant.state) {
        true => variant.state,
        false => {
            rows.push(rows[variant.state].clone());
            automaton.states.push(automaton.states[variant.state].clone())
        }
    });
    for (id, Changes { held, targets }) in changes.iter() {
        let redirect = |to: &mut StateId| *to = targets.get(to).map_or(*to, |&next| places[next]);
        automaton.states[places[id]].successors_mut().for_each(redirect);
        let row = &mut rows[places[id]];
        row.shift_targets_mut().for_each(redirect);
        held.iter().for_each(|&production| hold(row, production));
    }
}

/// A tail has waited already, and what it has set aside must be taken up at once.
fn may_wait(grammar: &Grammar, id: ProductionId) -> bool {
    let production = &grammar.productions[id];
    production.has_action && !production.symbols.last().is_some_and(|&last| grammar.is_tail(last))
}

/// Leaves `production` to be reduced only at the end of input.
fn hold(row: &mut Row, production: ProductionId) {
    let reduce = Step::Reduce(production);
    let at_end = row.step(Some(TerminalId::END));
    if row.default == reduce {
        row.default = Step::Error;
    }
    row.exceptions.retain(|&(terminal, _)| terminal != TerminalId::END);
    for (_, step) in row.exceptions.iter_mut().filter(|(_, step)| *step == reduce) {
        *step = Step::Error;
    }
    row.exceptions.insert(0, (TerminalId::END, at_end));
    row.exceptions.retain(|&(_, step)| step != row.default);
}

struct Finder<'f> {
    grammar: &'f Grammar,
    automaton: &'f Automaton,
    /// The rules that can derive a token.
    readers: BitSet<RuleId>,
    /// The productions that have an action, or can end in one that has.
    relevant: BitSet<ProductionId>,
}

impl<'f> Finder<'f> {
    fn new(grammar: &'f Grammar, automaton: &'f Automaton) -> Self {
        let productions = &grammar.productions;
        let uses = grammar.uses();
        let has_terminal =
            |production: &&Production| production.symbols.iter().any(|s| s.terminal().is_some());
        let with_terminals = productions.values().filter(has_terminal).map(|own| own.rule);
        let readers = graph::reachable(grammar.rules.len(), with_terminals, |rule| {
            uses[rule].iter().map(|&user| productions[user].rule)
        });
        let ends_in = |user: ProductionId, rule: RuleId| {
            let symbols = &productions[user].symbols;
            let last = symbols.iter().rposition(|&symbol| symbol == Symbol::Rule(rule));
            last.is_some_and(|last| !can_read(&readers, &symbols[last + 1..]))
        };
        let with_actions = productions.ids().filter(|&id| productions[id].has_action);
        let relevant = graph::reachable(productions.len(), with_actions, |id| {
            let rule = productions[id].rule;
            uses[rule].iter().copied().filter(move |&user| ends_in(user, rule))
        });
        Self { grammar, automaton, readers, relevant }
    }

    /// The reductions of `variant` that must wait, and those of its successors that have final items.
    fn follow(&self, variant: &Variant) -> (Vec<ProductionId>, Vec<Variant>) {
        let items = &self.automaton.items;
        let mut held = Vec::new();
        let mut successors = OrderedMap::<StateId, Vec<ItemId>>::new();
        for id in self.final_items(variant) {
            match items[id].next {
                Some(_) => {
                    for target in self.automaton.targets(self.grammar, variant.state, id) {
                        successors.entry(target).or_default().push(id.advanced());
                    }
                }
                None if may_wait(self.grammar, items[id].production) => {
                    held.push(items[id].production)
                }
                None => {}
            }
        }
        let successors = successors.into_iter().map(|(state, mut finals)| {
            finals.order();
            Variant { state, finals }
        });
        (held, successors.collect())
    }

    /// The relevant items of the closure that are final.
    fn final_items(&self, variant: &Variant) -> Vec<ItemId> {
        let grammar = self.grammar;
        let items = &self.automaton.items;
        let kernel = &self.automaton.states[variant.state].kernel;
        let closure = items.closure(grammar, kernel);
        let (kernel, predicted) = closure.split_at(kernel.len());
        let is_followed = |id: &&ItemId| {
            let is_open = kernel.contains(id) && !variant.finals.contains(id);
            items[**id].next.is_some()
                && (is_open || can_read(&self.readers, items.rest(grammar, id.advanced())))
        };
        // Where a token can follow a rule, it can follow all that the rule begins with.
        let followed = closure.iter().filter(is_followed).filter_map(|&id| items[id].next?.rule());
        let followed = graph::reachable(grammar.rules.len(), followed, |rule| {
            let own = grammar.rules[rule].productions.iter();
            own.filter_map(|&id| grammar.productions[id].symbols.first()?.rule())
        });
        let rule_of = |id: ItemId| grammar.productions[items[id].production].rule;
        let predicted = predicted.iter().filter(|&&id| !followed.contains(rule_of(id)));
        let finals = variant.finals.iter().chain(predicted).copied();
        finals.filter(|&id| self.relevant.contains(items[id].production)).collect()
    }
}

fn can_read(readers: &BitSet<RuleId>, symbols: &[Symbol]) -> bool {
    symbols.iter().any(|symbol| symbol.rule().is_none_or(|rule| readers.contains(rule)))
}
