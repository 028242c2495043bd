//! A parser in a textbook's notation: `s5`, `r3`, `acc`, and terminals without their quotes.

use crate::load::Chosen;
use lr_core::automaton::{ItemId, StateId};
use lr_core::conflicts::{Contest, Counts};
use lr_core::grammar::{
    Gap, Grammar, ProductionId, RuleId, RuleKind, Symbol, Terminal, TerminalId, TerminalSet,
    Variant,
};
use lr_core::id::{Id, IdVec};
use lr_core::tables::{Step, terminal_names};
use lr_core::{Parser, analysis};

pub struct Notation<'n> {
    pub grammar: &'n Grammar,
    pub parser: &'n Parser,
    /// Each name is one word, and differs from that of every other symbol.
    pub names: IdVec<TerminalId, String>,
}

pub fn conflict_counts(parser: &Parser) -> String {
    let Counts { shift_reduce, reduce_reduce, .. } = parser.conflicts();
    format!("{shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts")
}

impl<'n> Notation<'n> {
    pub fn new(Chosen { grammar, parser, .. }: &'n Chosen) -> Self {
        let is_taken = |name: &str| {
            ["$", "error", "•", "ε"].contains(&name)
                || grammar.rules.values().any(|rule| rule.name == name)
        };
        let name = |(terminal, (plain, _)): (&Terminal, (String, _))| {
            let needs_quotes = plain.contains(char::is_whitespace) || is_taken(&plain);
            if needs_quotes { terminal.name.replace(' ', "\\x20") } else { plain }
        };
        let mut names: IdVec<TerminalId, String> =
            grammar.terminals.values().zip(terminal_names(grammar)).map(name).collect();
        for (id, Variant { gap, .. }) in grammar.all_variants() {
            names[id].insert(0, if gap == Gap::LineEnd { '⏎' } else { '␣' });
        }
        Self { grammar, parser, names }
    }

    /// The terminals that a token can be, which the end of input and `error` are not.
    pub fn declared(&self) -> impl Iterator<Item = TerminalId> {
        self.grammar.terminals.ids().filter(|&id| id != TerminalId::END && id != TerminalId::ERROR)
    }

    /// The terminals as columns: the end of input last, and `error` only if it is used.
    pub fn terminals(&self) -> Vec<TerminalId> {
        let error = self.grammar.uses_error().then_some(TerminalId::ERROR);
        self.declared().chain(error).chain([TerminalId::END]).collect()
    }

    /// The rules in use, in the order of their first productions.
    pub fn rules(&self) -> Vec<RuleId> {
        let mut rules: Vec<_> = analysis::reachable_rules(self.grammar).iter().collect();
        rules.retain(|&rule| self.grammar.rules[rule].kind != RuleKind::Start);
        rules.sort_by_key(|&rule| self.grammar.rules[rule].productions[0]);
        rules
    }

    pub fn symbol(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Terminal(terminal) => self.names[terminal].clone(),
            Symbol::Rule(rule) if self.grammar.is_tail(symbol) => {
                format!("{}…{}", self.grammar.rules[rule].name, rule.index())
            }
            Symbol::Rule(rule) if self.grammar.rules[rule].original != rule => {
                format!("{}@{}", self.grammar.rules[rule].name, rule.index())
            }
            Symbol::Rule(rule) => self.grammar.rules[rule].name.clone(),
        }
    }

    /// As `{ a b $ }`, with the end of input last.
    pub fn set(&self, set: &TerminalSet) -> String {
        let mut terminals = Vec::from_iter(set.iter());
        terminals.sort_by_key(|&terminal| terminal == TerminalId::END);
        format!("{{ {} }}", self.sequence(&terminals))
    }

    pub fn sequence(&self, terminals: &[TerminalId]) -> String {
        Vec::from_iter(terminals.iter().map(|&terminal| self.names[terminal].as_str())).join(" ")
    }

    pub fn production(&self, id: ProductionId, dot: Option<usize>) -> String {
        let production = &self.grammar.productions[id];
        let words = production.symbols.iter().map(|&symbol| self.symbol(symbol)).collect();
        let mut words = self.grammar.with_restrictions(production, words, dot);
        words.extend(words.is_empty().then(|| "ε".to_owned()));
        if dot.is_none() {
            words.extend(
                production.mistakes.iter().map(|own| format!(" (mistake: {:?})", own.message)),
            );
        }
        format!("{} → {}", self.symbol(Symbol::Rule(production.rule)), words.join(" "))
    }

    pub fn item(&self, item: ItemId) -> String {
        let item = self.parser.automaton.items[item];
        self.production(item.production, Some(item.dot))
    }

    pub fn contest(&self, state: StateId, terminal: TerminalId) -> Option<&'n Contest> {
        Contest::find(&self.parser.contests, state, terminal)
    }

    /// The entry of ACTION: what precedence leaves, with no default reduction.
    pub fn actions(&self, id: StateId, terminal: TerminalId) -> Vec<Step> {
        let state = &self.parser.automaton.states[id];
        let settlement = self.contest(id, terminal).map(|contest| &contest.settlement);
        let shifts = settlement.is_none_or(|left| left.shift);
        let shift = state.successor(Symbol::Terminal(terminal)).filter(|_| shifts);
        let reduces = |id: &_| settlement.is_none_or(|left| left.reductions.contains(id));
        let reductions = state.reductions_on(terminal).filter(reduces);
        let reduce = |id| if self.grammar.is_start(id) { Step::Accept } else { Step::Reduce(id) };
        shift.map(Step::Shift).into_iter().chain(reductions.map(reduce)).collect()
    }

    /// `s5`, or `s5/r3` where there are several.
    pub fn cell(&self, state: StateId, terminal: TerminalId) -> String {
        let code = |step| match step {
            Step::Shift(state) => format!("s{}", state.index()),
            Step::Reduce(production) => format!("r{}", production.index()),
            _ => "acc".to_owned(),
        };
        self.actions(state, terminal).into_iter().map(code).collect::<Vec<_>>().join("/")
    }
}
