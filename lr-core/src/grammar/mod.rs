//! A plain context-free grammar with precedence: what lowering leaves, and the algorithms take.

mod dialect;
mod layout;
mod lexicon;
mod mistake;
mod priority;
mod restriction;
mod sign;
mod variants;
mod written;

pub use dialect::Dialect;
pub use layout::{Empty, Layout, Policy};
pub use lexicon::{Context, Expression, Form, Fragment, Lexicon, Pattern, PatternId, Role};
pub use mistake::Mistake;
pub use priority::{Associativity, Level, Prefer, Priority};
pub use restriction::{Restriction, RestrictionKind};
pub use sign::{is_word, sign};
pub use variants::{Gap, Variant};
pub use written::*;

use crate::bitset::BitSet;
use crate::diagnostic::Site;
use crate::graph::Graph;
use crate::id::{Id, IdVec, define_id};
use std::sync::Arc;

define_id! {
    /// A terminal.
    TerminalId
}
define_id! {
    /// A rule: a nonterminal with its productions.
    RuleId
}
define_id! {
    /// A production. Of two, the one written earlier has the lower id.
    ProductionId
}
define_id! {
    /// A precedence level. Of two, the one that binds tighter has the higher id.
    LevelId
}
define_id! {
    /// A level in a rule. Of two in one rule, the one that binds tighter has the higher id.
    RuleLevelId
}
define_id! {
    /// An entry point.
    EntryId
}

impl TerminalId {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// The recovery symbol, `error`.
    pub const ERROR: Self = Self(1);
}

/// A set of terminals.
pub type TerminalSet = BitSet<TerminalId>;

/// A terminal or a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId),
    /// A rule.
    Rule(RuleId),
}

impl Symbol {
    /// The terminal that this symbol is, if it is one.
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Rule(_) => None,
        }
    }

    /// The rule that this symbol is, if it is one.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Rule(rule) => Some(rule),
            Self::Terminal(_) => None,
        }
    }
}

/// A terminal.
#[derive(Clone, Debug, PartialEq)]
pub struct Terminal {
    /// As a production spells it, so a string literal has its quotes.
    pub name: String,
    /// Its precedence.
    pub level: Option<LevelId>,
    /// What a syntax error calls it, if not by its name.
    pub label: Option<String>,
    /// For a soft keyword, the terminal that it can also be.
    pub fallback: Option<TerminalId>,
    /// Whether it carries a value, as a name or a number does.
    pub has_value: bool,
    /// Whether a repair can make one up: it has no value, or has a placeholder.
    pub is_insertable: bool,
    /// Whether it is a `skip` of `tokens`, which no production has.
    pub is_skipped: bool,
    /// Its declaration.
    pub site: Site,
}

impl Terminal {
    /// A terminal with only a name.
    pub fn new(name: String, site: Site) -> Self {
        Self {
            name,
            level: None,
            label: None,
            fallback: None,
            has_value: false,
            is_insertable: false,
            is_skipped: false,
            site,
        }
    }

    /// Whether it is written as a string literal.
    pub fn is_quoted(&self) -> bool {
        self.name.starts_with('"')
    }
}

/// What syntax errors call a rule.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    /// The words.
    pub text: String,
    /// The rule.
    pub rule: RuleId,
    /// Whether the rule is substituted where it is used, and so is in no state.
    pub is_inline: bool,
}

/// Where a rule comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// The `S' → S` of an entry point.
    Start,
    /// The user wrote it.
    Written,
    /// A template with its arguments, or a rule with the flags that it depends on.
    Instance,
    /// `x+` or a separated list.
    List,
    /// The rest of a production that has too many optional parts to write out. It only ever
    /// stands last in a production.
    Tail,
}

/// A nonterminal with its productions.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    /// As the user would write it. A tail has the name of the rule that it is part of.
    pub name: String,
    /// The name without any flags or bindings.
    pub plain_name: String,
    /// Where it comes from.
    pub kind: RuleKind,
    /// Its productions, in ascending order.
    pub productions: Vec<ProductionId>,
    /// The rule that it is a copy of, for some restriction; or else itself.
    pub original: RuleId,
    /// Its name, or its first use if it is not written as such.
    pub site: Site,
}

/// One way to derive a rule.
#[derive(Clone, Debug, PartialEq)]
pub struct Production {
    /// The left-hand side.
    pub rule: RuleId,
    /// The right-hand side.
    pub symbols: Vec<Symbol>,
    /// Where the user wrote each of `symbols`.
    pub symbol_sites: Vec<Site>,
    /// Each `#[message]`, with the number of symbols before it.
    pub messages: Vec<(usize, Arc<str>)>,
    /// Its own `#[mistake]`, and those of the productions that are inlined in it, the outer ones first.
    pub mistakes: Vec<Mistake>,
    /// Each `@same_line`, `@adjacent` and `@not`, with the number of symbols before it, in ascending order.
    pub restrictions: Vec<(usize, Restriction)>,
    /// The restrictions once they are lowered: the position of a symbol, and the terminals that it
    /// may begin with. Such a symbol is never nullable.
    pub filters: Vec<(usize, TerminalSet)>,
    /// If its action asks where the next token starts: the number of symbols before the last such place.
    pub foresees_from: Option<usize>,
    /// Whether code of the user's runs when it is reduced, or when the production that it is a tail of is.
    pub has_action: bool,
    /// Whether it is reduced only on a terminal that can follow it, and never by default.
    pub is_wary: bool,
    /// What decides its conflicts.
    pub priority: Priority,
    /// The level of its rule that it stands in.
    pub rule_level: Option<RuleLevelId>,
    /// The written production that it was expanded from. Lists and start productions have none.
    pub written: Option<WrittenId>,
    /// Its `#[rank]`, or 0.
    pub rank: usize,
    /// Where a message about it stands: the production as written, or the first use of its list.
    /// It is the same in every instance of a template.
    pub site: Site,
}

impl Production {
    /// An empty production, with no action and no attributes.
    pub fn new(rule: RuleId, site: Site) -> Self {
        Self {
            rule,
            symbols: Vec::new(),
            symbol_sites: Vec::new(),
            messages: Vec::new(),
            mistakes: Vec::new(),
            restrictions: Vec::new(),
            filters: Vec::new(),
            foresees_from: None,
            has_action: false,
            is_wary: false,
            priority: Priority::default(),
            rule_level: None,
            written: None,
            rank: 0,
            site,
        }
    }

    /// The rules among its symbols.
    pub fn rules(&self) -> impl Iterator<Item = RuleId> {
        self.symbols.iter().filter_map(|symbol| symbol.rule())
    }

    /// The filter of the symbol at `position`.
    pub fn filter(&self, position: usize) -> Option<&TerminalSet> {
        self.filters.iter().find(|filter| filter.0 == position).map(|filter| &filter.1)
    }

    /// Its place among the productions as written, from 1; or 0, if it is none of them.
    pub fn number(&self) -> usize {
        self.written.map_or(0, |id| id.index() + 1)
    }
}

/// A place in a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dotted {
    /// The production.
    pub production: ProductionId,
    /// The number of symbols before the place.
    pub dot: usize,
}

/// A grammar, augmented with a start production for each entry point.
#[derive(Clone, Debug, PartialEq)]
pub struct Grammar {
    /// The terminals, [`TerminalId::END`] and [`TerminalId::ERROR`] first.
    pub terminals: IdVec<TerminalId, Terminal>,
    /// What each of the last terminals is a variant of: see [`Variant`].
    pub variants: Vec<Variant>,
    /// Whether its restrictions have been turned into variants, filters and copies of rules.
    pub is_restricted: bool,
    /// The rules.
    pub rules: IdVec<RuleId, Rule>,
    /// The productions.
    pub productions: IdVec<ProductionId, Production>,
    /// The precedence levels.
    pub levels: IdVec<LevelId, Level>,
    /// The levels of all the rules.
    pub rule_levels: IdVec<RuleLevelId, Level>,
    /// What it was lowered from.
    pub written: Arc<Written>,
    /// The start production of each entry point.
    pub entries: IdVec<EntryId, ProductionId>,
    /// The rules that have a `#[label]`.
    pub labels: Vec<Label>,
    /// The `#[prec]` and `#[prefer]` attributes, as written on the rules in use.
    pub attributes: Vec<Priority>,
    /// Its `lexer`, unless it reads tokens.
    pub lexicon: Option<Arc<Lexicon>>,
    /// What it is written in.
    pub dialect: Dialect,
    /// Where a message about the grammar as a whole stands.
    pub site: Site,
}

impl Grammar {
    /// A grammar with nothing but the two built-in terminals.
    pub fn new(site: Site) -> Self {
        let built_in = |name: &str| Terminal::new(name.to_owned(), site);
        Self {
            terminals: ["$", "error"].into_iter().map(built_in).collect(),
            variants: Vec::new(),
            is_restricted: false,
            rules: IdVec::default(),
            productions: IdVec::default(),
            levels: IdVec::default(),
            rule_levels: IdVec::default(),
            written: Arc::default(),
            entries: IdVec::default(),
            labels: Vec::new(),
            attributes: Vec::new(),
            lexicon: None,
            dialect: Dialect::Lr,
            site,
        }
    }

    /// Adds a rule that has no productions yet.
    pub fn add_rule(&mut self, name: String, kind: RuleKind, site: Site) -> RuleId {
        self.rules.push(Rule {
            plain_name: name.clone(),
            name,
            kind,
            productions: Vec::new(),
            original: self.rules.next_id(),
            site,
        })
    }

    /// Adds a production to its rule.
    pub fn add_production(&mut self, production: Production) -> ProductionId {
        self.rules[production.rule].productions.push(self.productions.next_id());
        self.productions.push(production)
    }

    /// Makes `rule` an entry point.
    pub fn add_entry(&mut self, rule: RuleId) -> EntryId {
        let Rule { ref name, site, .. } = self.rules[rule];
        let start = self.add_rule(format!("{name}'"), RuleKind::Start, site);
        let production = self.add_production(Production {
            symbols: vec![Symbol::Rule(rule)],
            symbol_sites: vec![site],
            ..Production::new(start, site)
        });
        self.entries.push(production)
    }

    /// Whether reducing by `production` accepts the input.
    pub fn is_start(&self, production: ProductionId) -> bool {
        self.rules[self.productions[production].rule].kind == RuleKind::Start
    }

    /// Whether some production has no symbols.
    pub fn has_empty_production(&self) -> bool {
        self.productions.values().any(|production| production.symbols.is_empty())
    }

    /// Whether some production has `error` in it.
    pub fn uses_error(&self) -> bool {
        self.productions
            .values()
            .any(|production| production.symbols.contains(&Symbol::Terminal(TerminalId::ERROR)))
    }

    /// Whether `symbol` is a tail.
    pub fn is_tail(&self, symbol: Symbol) -> bool {
        symbol.rule().is_some_and(|rule| self.rules[rule].kind == RuleKind::Tail)
    }

    /// The rule as written that `production` comes from.
    pub fn definition(&self, production: ProductionId) -> Option<DefinitionId> {
        self.productions[production].written.map(|id| self.written.productions[id].rule)
    }

    /// The rule as written that `rule` is, or is an instance of.
    pub fn definition_of(&self, rule: RuleId) -> Option<DefinitionId> {
        self.definition(*self.rules[rule].productions.first()?)
    }

    /// Whether two rules are one, or parts of one. A tail has the name of its rule.
    pub fn is_same_rule(&self, a: RuleId, b: RuleId) -> bool {
        a == b || self.rules[a].name == self.rules[b].name
    }

    /// The rule of the production that `place` is in.
    pub fn rule_at(&self, place: Dotted) -> RuleId {
        self.productions[place.production].rule
    }

    /// The symbols before `place`.
    pub fn before(&self, place: Dotted) -> &[Symbol] {
        &self.productions[place.production].symbols[..place.dot]
    }

    /// The symbols after `place`.
    pub fn after(&self, place: Dotted) -> &[Symbol] {
        &self.productions[place.production].symbols[place.dot..]
    }

    /// The place after the last symbol of `production`.
    pub fn end_of(&self, production: ProductionId) -> Dotted {
        Dotted { production, dot: self.productions[production].symbols.len() }
    }

    /// For each rule, the productions that it stands in, once for each time.
    pub fn uses(&self) -> IdVec<RuleId, Vec<ProductionId>> {
        let mut uses = self.rules.map(|_| Vec::new());
        for (id, production) in self.productions.iter() {
            production.rules().for_each(|rule| uses[rule].push(id));
        }
        uses
    }

    /// From each rule to those that are a production of it by themselves.
    pub fn units(&self) -> Graph<RuleId> {
        let mut units = self.rules.map(|_| Vec::new());
        for production in self.productions.values() {
            if let [Symbol::Rule(only)] = *production.symbols {
                units[production.rule].push(only);
            }
        }
        units
    }

    /// The productions that one as `written` has become.
    pub fn forms(&self, written: WrittenId) -> impl Iterator<Item = &Production> {
        self.productions.values().filter(move |production| production.written == Some(written))
    }

    /// The empty set of this grammar's terminals.
    pub fn no_terminals(&self) -> TerminalSet {
        BitSet::new(self.terminals.len())
    }

    /// The set of these `terminals`.
    pub fn terminal_set(&self, terminals: impl IntoIterator<Item = TerminalId>) -> TerminalSet {
        BitSet::of(self.terminals.len(), terminals)
    }

    /// The name of `symbol`.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal].name,
            Symbol::Rule(rule) => &self.rules[rule].name,
        }
    }

    /// `terminal` as a message mentions it.
    pub fn mention(&self, terminal: TerminalId) -> String {
        match terminal {
            TerminalId::END => "the end of input".to_owned(),
            _ => format!("`{}`", self.terminals[terminal].name),
        }
    }

    /// `sentence` as productions spell its terminals.
    pub fn spell(&self, sentence: &[TerminalId]) -> String {
        Vec::from_iter(sentence.iter().map(|&terminal| self.terminals[terminal].name.as_str()))
            .join(" ")
    }

    /// `production` as `rule → a b c`, with `•` before the symbol at `dot` if there is one.
    /// An ellipsis stands for what a tail hides.
    pub fn show(&self, production: ProductionId, dot: Option<usize>) -> String {
        let Production { rule, symbols, .. } = &self.productions[production];
        let name = |&symbol: &Symbol| if self.is_tail(symbol) { "…" } else { self.name(symbol) };
        let words = symbols.iter().map(|symbol| name(symbol).to_owned()).collect();
        let mut words = self.with_restrictions(&self.productions[production], words, dot);
        if words.is_empty() {
            words.push(self.dialect.pick("()", "%empty").to_owned());
        }
        if self.is_tail(Symbol::Rule(*rule)) {
            words.insert(0, "…".to_owned());
        }
        format!("{} → {}", self.rules[*rule].name, words.join(" "))
    }
}
