//! The states of a parser with known mistakes.
//!
//! Each is a pair: a state of the sound automaton, and a state of the whole grammar's LR(0) automaton, which
//! adds the items that are only there for a mistake. A transition that the sound state lacks leads to a
//! *stray* state, which has no sound half.
//!
//! Inside `"while" expr block`, the expression and the block are parsed as anywhere else. A stray copy of all
//! their states would double the automaton. So such a transition leads to a sound pair where one has the same
//! items. The stray state stays on the stack, and the goto from there leads back into the mistake.

use crate::analysis::Sound;
use crate::automaton::{Automaton, ItemId, State, StateId, TooLarge};
use crate::bitset::BitSet;
use crate::conflicts::Contest;
use crate::grammar::{Grammar, Symbol};
use crate::id::IdVec;
use crate::options::Options;
use crate::parser::Parser;
use rustc_hash::FxHashMap;

/// The pairs, as two automata with the same numbers of states. Neither has lookaheads yet.
pub struct Paired {
    /// All the items and transitions.
    pub whole: Automaton,
    /// Only those of the sound halves. A stray state has none.
    pub sound: Automaton,
    /// For each state, the state of the sound parser that it stands for. A stray state has none.
    pub origins: IdVec<StateId, Option<StateId>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    sound: Option<StateId>,
    whole: StateId,
}

pub fn build(
    grammar: &Grammar,
    sound: &Sound,
    parser: &Parser,
    options: &Options,
) -> Result<Paired, TooLarge> {
    let mut lr0 = Automaton::lr0(grammar, options, Vec::new())?;
    let (mut pairs, ids) = sound_pairs(grammar, &parser.automaton, &lr0);
    let overruled = overruled_shifts(parser, &lr0, &pairs);
    if !overruled.is_empty() {
        let kernels = overruled.iter().map(|shift| shift.kernel.clone()).collect();
        lr0 = Automaton::lr0(grammar, options, kernels)?;
    }

    // The pair to go to for each LR(0) state, on a transition that no sound half has. A sound pair
    // will do if its other items are all those of mistakes.
    let mut strays = FxHashMap::default();
    for (id, pair) in pairs.iter() {
        let own = pair.sound.map_or(&[][..], |half| &parser.automaton.states[half].kernel);
        let is_usual =
            |item: &ItemId| own.contains(item) || !sound.keeps(lr0.items[*item].production);
        if lr0.states[pair.whole].kernel.iter().all(is_usual) {
            strays.entry(pair.whole).or_insert(id);
        }
    }
    let mut whole = Automaton { items: lr0.items.clone(), states: IdVec::default() };
    let mut sound = Automaton { items: parser.automaton.items.clone(), states: IdVec::default() };
    while whole.states.len() < pairs.len() {
        if pairs.len() > options.max_states {
            return Err(TooLarge::States);
        }
        let id = whole.states.next_id();
        let pair = pairs[id];
        let mut half = match pair.sound {
            Some(half) => parser.automaton.states[half].clone(),
            None => State {
                core: id,
                kernel: vec![],
                shifts: vec![],
                gotos: vec![],
                reductions: vec![],
            },
        };
        let mut state = State { core: half.core, ..lr0.states[pair.whole].clone() };
        for (symbol, target) in half.transitions_mut() {
            let whole = lr0.step(pair.whole, symbol);
            *target = ids[&Pair { sound: Some(*target), whole }];
        }
        for (symbol, target) in state.transitions_mut() {
            let narrowed =
                overruled.iter().find(|shift| shift.from == id && shift.symbol == symbol);
            let narrowed = narrowed.and_then(|shift| {
                lr0.states.ids().find(|&own| lr0.states[own].kernel == shift.kernel)
            });
            let whole = narrowed.unwrap_or(*target);
            *target = half.successor(symbol).filter(|_| narrowed.is_none()).unwrap_or_else(|| {
                *strays.entry(whole).or_insert_with(|| pairs.push(Pair { sound: None, whole }))
            });
        }
        whole.states.push(state);
        sound.states.push(half);
    }
    Ok(Paired { whole, sound, origins: pairs.map(|pair| pair.sound) })
}

/// The pairs that the sound transitions lead to, and the number of each. The first pair with a given
/// sound half gets the number of that half, so the sound states keep their numbers.
fn sound_pairs(
    grammar: &Grammar,
    sound: &Automaton,
    lr0: &Automaton,
) -> (IdVec<StateId, Pair>, FxHashMap<Pair, StateId>) {
    let start = |id| Pair { sound: Some(id), whole: id };
    let mut pairs: IdVec<StateId, Pair> = sound.states.ids().map(start).collect();
    let mut is_placed = BitSet::new(pairs.len());
    let mut ids = FxHashMap::default();
    let mut work = Vec::from_iter(grammar.entries.ids().map(|id| [StateId::start(id); 2]));
    while let Some([half, whole]) = work.pop() {
        let pair = Pair { sound: Some(half), whole };
        ids.entry(pair).or_insert_with(|| {
            let transitions = sound.states[half].transitions();
            work.extend(transitions.map(|(symbol, target)| [target, lr0.step(whole, symbol)]));
            if !is_placed.insert(half) {
                return pairs.push(pair);
            }
            pairs[half] = pair;
            half
        });
    }
    (pairs, ids)
}

/// A shift that precedence has taken from the sound items, and that a mistake can still use.
struct Overruled {
    from: StateId,
    symbol: Symbol,
    /// The items of the mistake, after the shift.
    kernel: Vec<ItemId>,
}

/// With `nonassoc "<"`, the second `<` of `a < b < c` may go on with a mistake, and with nothing else.
fn overruled_shifts(
    parser: &Parser,
    lr0: &Automaton,
    pairs: &IdVec<StateId, Pair>,
) -> Vec<Overruled> {
    let mut found = Vec::new();
    for (from, pair) in pairs.iter() {
        let Some(half) = pair.sound else { continue };
        for contest in Contest::all_of(&parser.contests, half) {
            if !contest.settlement.shift && contest.settlement.overruled_by.is_some() {
                let symbol = Symbol::Terminal(contest.terminal);
                let Some(lost) = parser.automaton.states[half].successor(symbol) else { continue };
                let mut kernel = lr0.states[lr0.step(pair.whole, symbol)].kernel.clone();
                kernel.retain(|item| !parser.automaton.states[lost].kernel.contains(item));
                if !kernel.is_empty() {
                    found.push(Overruled { from, symbol, kernel });
                }
            }
        }
    }
    found
}
