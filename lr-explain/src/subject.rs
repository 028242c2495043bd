//! A grammar with its automaton and contests: what is explained, or what a fix is tried on.

use crate::paths::ShortestPaths;
use lr_core::analysis::{Continuation, Corners, Shortest};
use lr_core::automaton::{Automaton, StateId, StepItems};
use lr_core::conflicts::Contest;
use lr_core::grammar::{
    DefinitionId, Dotted, Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId, WrittenId,
    sign,
};
use lr_core::graph::Graph;
use lr_core::id::IdVec;
use lr_core::options::Options;
use std::cell::OnceCell;

/// A longer sentence would show nothing.
const MAX_TOKENS: usize = 100;

pub struct Subject<'s> {
    pub grammar: &'s Grammar,
    pub automaton: &'s Automaton,
    pub contests: &'s [Contest],
    pub corners: Corners<'s>,
    pub shortest: Shortest,
    /// From the entry points.
    pub paths: ShortestPaths,
    pub predecessors: Graph<StateId>,
    /// Whether the algorithm behaves as canonical LR(1).
    pub is_exact: bool,
    step_items: IdVec<StateId, OnceCell<StepItems>>,
    signs: IdVec<TerminalId, OnceCell<String>>,
}

/// The kernel items that compete in a contest.
pub struct Competing<'r> {
    pub ending: Vec<Dotted>,
    pub continuing: &'r [Dotted],
}

impl Competing<'_> {
    /// Each item that could end, with each that could go on.
    pub fn pairs(&self) -> Vec<(Dotted, Dotted)> {
        let with_each =
            |&ending| self.continuing.iter().map(move |&continuing| (ending, continuing));
        self.ending.iter().flat_map(with_each).collect()
    }
}

impl<'s> Subject<'s> {
    pub fn new(
        grammar: &'s Grammar,
        options: &Options,
        automaton: &'s Automaton,
        contests: &'s [Contest],
    ) -> Self {
        let shortest = Shortest::new(grammar);
        Self {
            grammar,
            automaton,
            contests,
            corners: Corners::new(grammar),
            paths: ShortestPaths::from_entries(grammar, &shortest),
            shortest,
            predecessors: automaton.predecessors(),
            is_exact: options.algorithm.is_exact(),
            step_items: automaton.states.map(|_| OnceCell::new()),
            signs: grammar.terminals.map(|_| OnceCell::new()),
        }
    }

    pub fn step_items(&self, state: StateId) -> &StepItems {
        let Automaton { items, states } = self.automaton;
        self.step_items[state].get_or_init(|| StepItems::new(&self.corners, items, &states[state]))
    }

    /// The sign that `terminal` stands for, or else its word in lower case.
    pub fn sign(&self, terminal: TerminalId) -> &str {
        self.signs[terminal].get_or_init(|| sign(self.grammar, terminal))
    }

    /// The terminal that stands for `sign`.
    pub fn with_sign(&self, sign: &str) -> Option<TerminalId> {
        self.grammar.terminals.ids().find(|&terminal| self.sign(terminal) == sign)
    }

    /// The production as written that `place` is in.
    pub fn written(&self, place: Dotted) -> Option<WrittenId> {
        self.grammar.productions[place.production].written
    }

    /// The rule as written that `production` is in.
    pub fn rule_of(&self, production: WrittenId) -> DefinitionId {
        self.grammar.written.productions[production].rule
    }

    /// The shortest sentence of `symbols`, unless it is too long to show or has `error` in it.
    pub fn shortest_sentence(&self, symbols: &[Symbol]) -> Option<Vec<TerminalId>> {
        let mut work = Vec::from_iter(symbols.iter().rev().copied());
        let mut sentence = Vec::new();
        while let Some(symbol) = work.pop() {
            match symbol {
                Symbol::Terminal(TerminalId::ERROR) => return None,
                Symbol::Terminal(_) if sentence.len() == MAX_TOKENS => return None,
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Rule(rule) => {
                    let production = self.shortest.production(rule)?;
                    work.extend(self.grammar.productions[production].symbols.iter().rev());
                }
            }
        }
        Some(sentence)
    }

    /// The rule as written of the operand before `place`.
    pub fn operand(&self, place: Dotted) -> Option<DefinitionId> {
        self.grammar.definition_of(self.grammar.before(place).last()?.rule()?)
    }

    /// Whether `inner`, or another instance of its template, derives from `outer` by unit productions.
    pub fn is_kind_of(&self, inner: RuleId, outer: RuleId) -> bool {
        self.corners.kinds_of(outer).iter().any(|kind| self.is_alike(kind, inner))
    }

    /// Whether two rules are one, or are instances of one template.
    pub fn is_alike(&self, a: RuleId, b: RuleId) -> bool {
        let [first, second] = [a, b].map(|rule| &self.grammar.rules[rule]);
        let are_instances = first.kind == RuleKind::Instance && second.kind == RuleKind::Instance;
        a == b || are_instances && self.grammar.definition_of(a) == self.grammar.definition_of(b)
    }

    /// Whether two productions are one but for the instances of templates in them.
    pub fn is_same_form(&self, a: ProductionId, b: ProductionId) -> bool {
        let [a, b] = [a, b].map(|id| &self.grammar.productions[id]);
        let is_alike = |(a, b): (&Symbol, &Symbol)| match (a.rule(), b.rule()) {
            (Some(a), Some(b)) => self.is_alike(a, b),
            _ => a == b,
        };
        a.site == b.site
            && a.symbols.len() == b.symbols.len()
            && a.symbols.iter().zip(&b.symbols).all(is_alike)
    }

    /// The items that still compete in `contest`, after precedence.
    pub fn competing(&self, contest: &Contest) -> Competing<'_> {
        let Contest { state, terminal, settlement, .. } = contest;
        let mut competing = self.among(*state, *terminal, settlement.reductions.iter().copied());
        let goes_on = |&id| self.step_items(*state).goes_on(id, *terminal);
        if !settlement.shift && !settlement.reductions.iter().any(goes_on) {
            competing.continuing = &[];
        }
        competing
    }

    /// The items that competed in a contest before anything settled it.
    pub fn all_competing(&self, &Contest { state, terminal, .. }: &Contest) -> Competing<'_> {
        self.among(state, terminal, self.automaton.states[state].reductions_on(terminal))
    }

    /// The productions as written that compete in `contest`, those that could end first.
    pub fn involved(&self, contest: &Contest) -> Vec<WrittenId> {
        let Competing { ending, continuing } = self.competing(contest);
        ending.iter().chain(continuing).filter_map(|&place| self.written(place)).collect()
    }

    fn among(
        &self,
        state: StateId,
        terminal: TerminalId,
        reductions: impl Iterator<Item = ProductionId>,
    ) -> Competing<'_> {
        let step_items = self.step_items(state);
        let mut ending = Vec::new();
        for id in reductions.filter(|&id| !step_items.goes_on(id, terminal)) {
            ending.extend_from_slice(step_items.ending(id));
        }
        Competing { ending, continuing: step_items.continuing(terminal) }
    }

    /// Whether the two are operators of one kind of expression, with an operand between them.
    pub fn are_operators(&self, ending: Dotted, continuing: Dotted) -> bool {
        let grammar = self.grammar;
        let is_listing = |place| grammar.rules[grammar.rule_at(place)].kind == RuleKind::List;
        let is_expression = || {
            let operand = grammar.before(ending).last().and_then(|last| last.rule());
            grammar.definition(ending.production) == grammar.definition(continuing.production)
                || operand.is_some_and(|operand| self.is_kind_of(grammar.rule_at(ending), operand))
        };
        self.corners.continuation(ending, continuing) == Some(Continuation::Operator)
            && (ending.dot > 1 || grammar.rules[grammar.rule_at(ending)].kind == RuleKind::Tail)
            && !is_listing(ending)
            && !is_listing(continuing)
            && is_expression()
    }
}
