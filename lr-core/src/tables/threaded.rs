//! The tables of threaded code, in which no step only passes a value up. `lr-engine` has the format.
//!
//! An operand in C climbs through seventeen rules, and where it ends depends on the state below. So a
//! goto leads to a *context*: a state, with as much of what lies below it as its chains depend on.
//! Each step of a context is the first of its chain that does something.

use super::columns::Columns;
use super::matrix::{MatrixBuilder, PackedCells};
use super::{Effects, PackedHints, Rows, Step};
use crate::automaton::{Automaton, StateId};
use crate::grammar::{Grammar, Production, ProductionId, RuleId, Symbol, TerminalId};
use crate::id::{Id, IdVec, Interner, define_id};
use crate::ordered::{Order, OrderedMap};
use std::rc::Rc;

/// What fits in a move. Beyond it, the chains that are left are followed at run time.
const MAX_CONTEXTS: usize = 1 << 14;
/// The same, for all the contexts and terminals together.
const MAX_MOVES: usize = 1 << 22;
const MAX_PRODUCTIONS: usize = 1 << 12;
const MAX_KEYS: usize = 1 << 13;
const MAX_LENGTH: usize = 1 << 5;
/// Where a move has the state that makes it.
const FROM: usize = 18;
const ERROR: usize = 1 << 2;

define_id! {
    /// A context. The first are the states, with nothing known of what lies below.
    ContextId
}

/// The tables that steer threaded code.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Threaded {
    pub stride: usize,
    pub contexts: PackedCells,
    pub moves: PackedCells,
    pub gotos: Columns,
}

impl Threaded {
    /// There are none if the numbers would not fit.
    pub fn new(
        (grammar, automaton, rows): (&Grammar, &Automaton, &Rows),
        effects: &Effects,
        hints: &PackedHints,
    ) -> Option<Self> {
        if rows.len() > MAX_CONTEXTS
            || grammar.productions.len() > MAX_PRODUCTIONS
            || grammar.productions.values().any(|it| it.symbols.len() > MAX_LENGTH)
        {
            return None;
        }
        let mut folder = Folder::new((grammar, automaton, rows), effects, hints);
        let gotos = folder.gotos();
        if gotos.keys.values().any(|&key| key >= MAX_KEYS) {
            return None;
        }
        folder.keys = gotos.keys.clone();
        let mut done = 0;
        while done < folder.contexts.len() {
            folder.moves(ContextId::new(done));
            done += 1;
        }
        let (mut moves, mut contexts) =
            (MatrixBuilder::paged(grammar.terminals.len() + 1), Vec::new());
        for context in (0..done).map(ContextId::new) {
            let (all, state) = (folder.moves(context), folder.contexts[context].0);
            // Rows are more alike if they do not name their own states.
            let own = |it: usize| {
                if it % 4 != 2 && it >> FROM == state.index() { it % (1 << FROM) } else { it }
            };
            let default = default_of(&all);
            for (column, &it) in all.iter().enumerate() {
                if it != default {
                    moves.set(column, own(it));
                }
            }
            moves.end_paged_row();
            let is_forced = usize::from(rows[state].forced_reduction().is_some());
            contexts.extend([
                own(default) % (1 << 16),
                own(default) >> 16,
                2 * state.index() + is_forced,
            ]);
            contexts.extend(moves.pages_of(context.index()));
        }
        let (stride, contexts) = (contexts.len() / done, PackedCells::of(contexts));
        Some(Self { stride, contexts, moves: moves.finish().cells, gotos })
    }
}

/// That for a token which matches no terminal, unless it is an error in a row that reduces. With
/// `resync` many rows are such, and differ only in their commonest reduction.
fn default_of(moves: &[usize]) -> usize {
    let last = moves[moves.len() - 1];
    if last != ERROR {
        return last;
    }
    let mut counts = OrderedMap::new();
    for &reduction in moves {
        if reduction & 2 != 0 {
            *counts.entry(reduction).or_insert(0) += 1;
        }
    }
    counts.into_iter().max_by_key(|it| it.1).map_or(ERROR, |it| it.0)
}

struct Folder<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    rows: &'a Rows,
    effects: &'a Effects,
    hints: &'a PackedHints,
    /// For each state, the rules that it can pass a value up to.
    passes: IdVec<StateId, Vec<RuleId>>,
    /// Each is a state, and the states that its chains lead to.
    contexts: Interner<ContextId, (StateId, Vec<StateId>)>,
    known: IdVec<ContextId, Known>,
    /// Those of the rules, once the gotos are known.
    keys: IdVec<RuleId, usize>,
}

#[derive(Clone, Default)]
struct Known {
    /// One of the states that a context can lie over, unless it is a plain state.
    below: Option<StateId>,
    moves: Option<Rc<[usize]>>,
}

impl<'a> Folder<'a> {
    fn new(
        (grammar, automaton, rows): (&'a Grammar, &'a Automaton, &'a Rows),
        effects: &'a Effects,
        hints: &'a PackedHints,
    ) -> Self {
        let (passes, contexts, known) = (
            IdVec::default(),
            Interner::default(),
            rows.values().map(|_| Known::default()).collect(),
        );
        let mut folder = Self {
            grammar,
            automaton,
            rows,
            effects,
            hints,
            passes,
            contexts,
            known,
            keys: IdVec::default(),
        };
        for (state, row) in rows.iter() {
            let mut rules = Vec::from_iter(row.steps().filter_map(|step| folder.passed(step)));
            rules.order();
            rules.dedup();
            folder.passes.push(rules);
            folder.contexts.intern((state, Vec::new()));
        }
        folder
    }

    /// The rule that `step` passes a value up to, if that is all it does.
    fn passed(&self, step: Step) -> Option<RuleId> {
        let Step::Reduce(id) = step else { return None };
        self.effects.only_passes(self.grammar, id).then(|| self.grammar.productions[id].rule)
    }

    fn goto(&self, below: StateId, rule: RuleId) -> StateId {
        self.automaton.step(below, Symbol::Rule(rule))
    }

    /// That of `state` over `below`, past the reductions that are forced and only pass.
    fn context(&mut self, mut state: StateId, below: StateId) -> ContextId {
        while self.rows[state].forced_reduction().is_some()
            && let [rule] = *self.passes[state]
        {
            state = self.goto(below, rule);
        }
        let (mut reached, mut from, mut done) = (Vec::new(), Some(state), 0);
        while let Some(link) = from {
            for &rule in &self.passes[link] {
                let next = self.goto(below, rule);
                if !reached.contains(&next) {
                    reached.push(next);
                }
            }
            (from, done) = (reached.get(done).copied(), done + 1);
        }
        let most = MAX_CONTEXTS.min(MAX_MOVES / self.grammar.terminals.len());
        if self.contexts.len() >= most {
            reached.clear();
        }
        let context = self.contexts.intern((state, reached));
        if context == self.known.next_id() {
            self.known.push(Known { below: Some(below), moves: None });
        }
        context
    }

    fn gotos(&mut self) -> Columns {
        let mut columns = self.grammar.rules.map(|_| Vec::new());
        for (below, state) in self.automaton.states.iter() {
            for &(rule, to) in &state.gotos {
                columns[rule].push((below, self.context(to, below).index()));
            }
        }
        Columns::new(&columns)
    }

    /// For each terminal, and then for a token that matches none.
    fn moves(&mut self, context: ContextId) -> Rc<[usize]> {
        let (state, Known { below, moves }) =
            (self.contexts[context].0, self.known[context].clone());
        if let Some(moves) = moves {
            return moves;
        }
        let (row, mut chains) = (&self.rows[state], Vec::new());
        if let Some(below) = below {
            for rule in self.passes[state].clone() {
                let next = self.context(self.goto(below, rule), below);
                chains.push((rule, self.moves(next)));
            }
        }
        let chain =
            |rule: Option<RuleId>| chains.iter().find(|it| Some(it.0) == rule).map(|it| &it.1);
        let mut all = match chain(self.passed(row.default)) {
            Some(onward) => onward.to_vec(),
            None => vec![
                self.encode(state, TerminalId::END, row.default);
                self.grammar.terminals.len() + 1
            ],
        };
        for &(terminal, step) in &row.exceptions {
            all[terminal.index()] = match chain(self.passed(step)) {
                Some(onward) => onward[terminal.index()],
                None => self.encode(state, terminal, step),
            };
        }
        self.known[context].moves.insert(all.into()).clone()
    }

    fn encode(&mut self, from: StateId, terminal: TerminalId, step: Step) -> usize {
        let is_empty = |id: ProductionId| self.grammar.productions[id].symbols.is_empty();
        match step {
            Step::Shift(target) => {
                let has_value = usize::from(self.effects.terminal_stacks[terminal] != 0);
                let opens = usize::from(self.hints.openings.contains(target));
                let context = match self.passes[target].is_empty() {
                    true => target.index(),
                    false => self.context(target, from).index(),
                };
                from.index() << FROM | context << 4 | opens << 3 | has_value << 2 | 1
            }
            Step::Reduce(id) if is_empty(id) => from.index() << FROM | id.index() << 2 | 3,
            Step::Reduce(id) => {
                let Production { rule, symbols, .. } = &self.grammar.productions[id];
                (symbols.len() - 1) << 27 | self.keys[*rule] << 14 | id.index() << 2 | 2
            }
            Step::Error => ERROR,
            Step::Accept => 2 << 2,
            Step::Fork => from.index() << FROM | 3 << 2,
        }
    }
}
