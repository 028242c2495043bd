//! A grammar with its automaton and contests: what is explained, or what a fix is tried on.

use lr_core::analysis::{Edges, Going};
use lr_core::automaton::{Automaton, Claims, StateId};
use lr_core::conflicts::Contest;
use lr_core::grammar::{
    DefinitionId, Dotted, Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId, WrittenId,
    sign,
};
use lr_core::id::IdVec;
use std::cell::OnceCell;

pub struct Subject<'s> {
    pub grammar: &'s Grammar,
    pub automaton: &'s Automaton,
    pub contests: &'s [Contest],
    pub edges: &'s Edges<'s>,
    claims: IdVec<StateId, OnceCell<Claims>>,
    signs: IdVec<TerminalId, OnceCell<String>>,
}

/// The kernel items that compete in a contest.
pub struct Rivals<'r> {
    pub ending: Vec<Dotted>,
    pub going: &'r [Dotted],
}

impl<'s> Subject<'s> {
    pub fn new(edges: &'s Edges<'s>, automaton: &'s Automaton, contests: &'s [Contest]) -> Self {
        let claims = automaton.states.map(|_| OnceCell::new());
        let signs = edges.grammar.terminals.map(|_| OnceCell::new());
        Self { grammar: edges.grammar, automaton, contests, edges, claims, signs }
    }

    pub fn claims(&self, state: StateId) -> &Claims {
        let Automaton { items, states } = self.automaton;
        self.claims[state].get_or_init(|| Claims::new(self.edges, items, &states[state]))
    }

    /// The sign that `terminal` stands for, or else its word in lower case.
    pub fn sign(&self, terminal: TerminalId) -> &str {
        self.signs[terminal].get_or_init(|| sign(self.grammar, terminal))
    }

    /// The terminal that stands for `sign`.
    pub fn with_sign(&self, sign: &str) -> Option<TerminalId> {
        self.grammar.terminals.ids().find(|&terminal| self.sign(terminal) == sign)
    }

    /// The rule as written of the operand before `place`.
    pub fn operand(&self, place: Dotted) -> Option<DefinitionId> {
        self.grammar.definition_of(self.grammar.before(place).last()?.rule()?)
    }

    /// Whether `inner`, or another instance of its template, is an `outer` as it stands.
    pub fn is_kind_of(&self, inner: RuleId, outer: RuleId) -> bool {
        self.edges.kinds_of(outer).iter().any(|kind| self.is_alike(kind, inner))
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

    /// Those that are left of `contest`.
    pub fn rivals(&self, contest: &Contest) -> Rivals<'_> {
        let Contest { state, terminal, settlement, .. } = contest;
        let mut rivals = self.among(*state, *terminal, settlement.reductions.iter().copied());
        let goes_on = |&id| self.claims(*state).goes_on(id, *terminal);
        if !settlement.shift && !settlement.reductions.iter().any(goes_on) {
            rivals.going = &[];
        }
        rivals
    }

    /// Those that there were before anything settled it.
    pub fn all_rivals(&self, &Contest { state, terminal, .. }: &Contest) -> Rivals<'_> {
        self.among(state, terminal, self.automaton.states[state].reductions_on(terminal))
    }

    /// The productions as written that compete in `contest`, those that could end first.
    pub fn involved(&self, contest: &Contest) -> Vec<WrittenId> {
        let rivals = self.rivals(contest);
        let places = rivals.ending.iter().chain(rivals.going);
        places.filter_map(|place| self.grammar.productions[place.production].written).collect()
    }

    fn among(
        &self,
        state: StateId,
        terminal: TerminalId,
        reductions: impl Iterator<Item = ProductionId>,
    ) -> Rivals<'_> {
        let claims = self.claims(state);
        let ending = reductions.filter(|&id| !claims.goes_on(id, terminal));
        Rivals {
            ending: ending.flat_map(|id| claims.ending(id)).copied().collect(),
            going: claims.going(terminal),
        }
    }

    /// Whether the two are operators of one kind of expression, with an operand between them.
    pub fn are_operators(&self, ending: Dotted, going: Dotted) -> bool {
        let grammar = self.grammar;
        let is_listing = |place| grammar.rules[grammar.rule_at(place)].kind == RuleKind::List;
        let is_expression = || {
            let operand = grammar.before(ending).last().and_then(|last| last.rule());
            grammar.definition(ending.production) == grammar.definition(going.production)
                || operand.is_some_and(|operand| self.is_kind_of(grammar.rule_at(ending), operand))
        };
        self.edges.going(ending, going) == Some(Going::Operator)
            && (ending.dot > 1 || grammar.rules[grammar.rule_at(ending)].kind == RuleKind::Tail)
            && !is_listing(ending)
            && !is_listing(going)
            && is_expression()
    }
}
