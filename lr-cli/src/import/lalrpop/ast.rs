//! A `.lalrpop` file as it is written. The passes rewrite it in place.

use crate::read::fault::Place;
use lr_core::grammar::Associativity;
use std::fmt;

/// The comments that go with an item.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// An empty string stands for a blank line.
    pub before: Vec<String>,
    /// Those at the end of the item's last line.
    pub after: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// The comments at the top of the file.
    pub preface: Vec<String>,
    /// What stands in the brackets of each `#![…]`.
    pub lints: Vec<Code>,
    pub uses: Vec<Use>,
    pub header: Header,
    pub location: Option<Type>,
    pub error: Option<Type>,
    pub tokens: Tokens,
    pub rules: Vec<Rule>,
    /// The comments at the end of the file.
    pub closing: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Code {
    pub text: String,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Use {
    pub notes: Notes,
    pub tree: Code,
}

/// `grammar<…>(…) where …;`
#[derive(Clone, Debug, Default)]
pub struct Header {
    pub notes: Notes,
    pub is_table_driven: bool,
    /// With `#[recursive_ascent]`, tokens need not be `Clone`.
    pub is_recursive_ascent: bool,
    pub generics: Vec<String>,
    pub parameters: Vec<Parameter>,
    pub bounds: Vec<String>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub notes: Notes,
    pub name: String,
    pub of_type: Type,
}

#[derive(Clone, Debug, Default)]
pub struct Type {
    pub parts: Vec<TypePart>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub enum TypePart {
    Text(String),
    /// A type that is a plain path, and so may be a macro's parameter.
    Word(String),
    /// The type of a symbol's value.
    Of(Symbol),
}

/// `extern { enum … }`, `match`, or neither.
#[derive(Clone, Debug, Default)]
pub struct Tokens {
    /// The comments before the first terminal.
    pub comments: Vec<String>,
    /// The type of the tokens, or none with the built-in lexer.
    pub of_type: Option<Type>,
    pub conversions: Vec<Conversion>,
    pub entries: Vec<Entry>,
    /// The tier of `_`.
    pub catch_all: Option<Tier>,
    /// The terminals that `dead` adds, which match no token, with the places of their rules.
    pub never: Vec<(Terminal, Place)>,
    pub closing: Vec<String>,
    pub place: Place,
}

/// How many `else`s stand before an entry of `match`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tier(pub usize);

#[derive(Clone, Debug)]
pub struct Conversion {
    pub notes: Notes,
    pub cfgs: Vec<String>,
    pub terminal: Terminal,
    /// The pattern's text before, between and after its `values`.
    pub pattern: Vec<String>,
    pub values: Vec<Type>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub notes: Notes,
    pub tier: Tier,
    /// A literal or an expression.
    pub pattern: Terminal,
    /// None if the match is skipped.
    pub terminal: Option<Terminal>,
    pub place: Place,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Terminal {
    Literal(String),
    Regex(String),
    Bare(String),
}

/// A nonterminal or a macro.
#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub notes: Notes,
    pub cfgs: Vec<String>,
    pub is_inline: bool,
    pub visibility: Option<String>,
    pub name: String,
    pub parameters: Vec<String>,
    pub declared: Option<Type>,
    pub productions: Vec<Production>,
    pub closing: Vec<String>,
    pub place: Place,
}

#[derive(Clone, Debug, Default)]
pub struct Production {
    pub notes: Notes,
    pub cfgs: Vec<String>,
    /// From `#[precedence]`. After `layers::split`, only the productions in lr's own levels have
    /// one.
    pub level: Option<u32>,
    /// The argument of `#[assoc]`, where `all` is `Unspecified`.
    pub side: Option<Associativity>,
    pub symbols: Vec<Symbol>,
    pub condition: Option<Condition>,
    pub action: Option<Action>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub parameter: String,
    pub is_regex: bool,
    pub is_negated: bool,
    pub text: String,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Action {
    pub code: Code,
    pub is_fallible: bool,
    /// Whether a line ends between the symbols and the code.
    pub starts_line: bool,
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub binding: Binding,
    pub kind: Kind,
    pub starts_line: bool,
    pub place: Place,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Binding {
    None,
    /// `<X>`
    Chosen,
    /// `<pattern:X>`
    Named(String),
}

#[derive(Clone, Debug)]
pub enum Kind {
    Terminal(Terminal),
    /// With its arguments. Until names are resolved, any word is this.
    Rule(String, Vec<Symbol>),
    Parameter(String),
    Group(Vec<Symbol>),
    Repeat(Box<Symbol>, Repeat),
    /// `@L` is where something starts, and `@R` where something ends.
    Marker(Edge),
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeat {
    Optional,
    Any,
    Some,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    Start,
    End,
}

impl Grammar {
    pub fn has_lexer(&self) -> bool {
        self.tokens.of_type.is_none()
    }

    /// The `pub` nonterminals.
    pub fn entries(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(|rule| rule.visibility.is_some())
    }

    /// Whether it has a `!`.
    pub fn recovers(&self) -> bool {
        self.has_symbol(|kind| matches!(kind, Kind::Error))
    }

    pub fn productions(&self) -> impl Iterator<Item = (&Rule, &Production)> {
        self.rules.iter().flat_map(|rule| rule.productions.iter().map(move |own| (rule, own)))
    }

    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        self.productions().flat_map(|(_, production)| &production.action)
    }

    pub fn has_symbol(&self, is_wanted: impl Fn(&Kind) -> bool) -> bool {
        self.symbols().any(|(_, symbol)| is_wanted(&symbol.kind))
    }

    /// The terminals that `extern` or `match` declares.
    pub fn declared_terminals(&self) -> impl Iterator<Item = &Terminal> {
        let converted = self.tokens.conversions.iter().map(|conversion| &conversion.terminal);
        converted.chain(self.tokens.entries.iter().flat_map(|entry| &entry.terminal))
    }

    /// Every symbol of every production, however deep.
    pub fn symbols(&self) -> impl Iterator<Item = (&Rule, &Symbol)> {
        self.productions().flat_map(|(rule, production)| {
            within(&production.symbols).map(move |symbol| (rule, symbol))
        })
    }
}

impl Production {
    /// One with no attribute, condition or action.
    pub fn new(symbols: Vec<Symbol>, place: &Place) -> Self {
        Self { symbols, place: place.clone(), ..Self::default() }
    }
}

impl Symbol {
    pub fn new(kind: Kind, place: &Place) -> Self {
        Self { binding: Binding::None, kind, starts_line: false, place: place.clone() }
    }

    /// A use of the rule `name`, with no arguments.
    pub fn rule(name: &str, place: &Place) -> Self {
        Self::new(Kind::Rule(name.to_owned(), Vec::new()), place)
    }

    pub fn terminal(&self) -> Option<&Terminal> {
        if let Kind::Terminal(terminal) = &self.kind { Some(terminal) } else { None }
    }

    pub fn pattern(&self) -> Option<&String> {
        if let Binding::Named(pattern) = &self.binding { Some(pattern) } else { None }
    }

    pub fn parts(&self) -> &[Symbol] {
        match &self.kind {
            Kind::Rule(_, parts) | Kind::Group(parts) => parts,
            Kind::Repeat(inner, _) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Symbol] {
        match &mut self.kind {
            Kind::Rule(_, parts) | Kind::Group(parts) => parts,
            Kind::Repeat(inner, _) => std::slice::from_mut(inner),
            _ => &mut [],
        }
    }
}

/// `symbols` and all their parts, in written order.
pub fn within(symbols: &[Symbol]) -> impl Iterator<Item = &Symbol> {
    let mut work = Vec::from_iter(symbols.iter().rev());
    std::iter::from_fn(move || {
        work.pop().inspect(|symbol| work.extend(symbol.parts().iter().rev()))
    })
}

/// The indices of the symbols that make up a sequence's value: those in angle brackets, or all.
pub fn selected(symbols: &[Symbol]) -> Vec<usize> {
    let takes_all = symbols.iter().all(|symbol| symbol.binding == Binding::None);
    (0..symbols.len()).filter(|&at| takes_all || symbols[at].binding != Binding::None).collect()
}

/// `predicates` as one, by `all` or `any`.
pub fn joined(operator: &str, predicates: &[String]) -> String {
    match predicates {
        [only] => only.clone(),
        _ => format!("{operator}({})", predicates.join(", ")),
    }
}

impl Terminal {
    /// Without any quotes.
    pub fn text(&self) -> &str {
        let (Self::Literal(text) | Self::Regex(text) | Self::Bare(text)) = self;
        text
    }
}

impl Edge {
    pub fn opposite(self) -> Self {
        match self {
            Self::Start => Self::End,
            Self::End => Self::Start,
        }
    }

    /// As a field of a span, and after lr's `@`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::End => "end",
        }
    }
}

impl Repeat {
    pub fn sign(self) -> char {
        match self {
            Self::Optional => '?',
            Self::Any => '*',
            Self::Some => '+',
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parts.iter().try_for_each(|part| match part {
            TypePart::Text(text) | TypePart::Word(text) => out.write_str(text),
            TypePart::Of(symbol) => write!(out, "#{symbol}#"),
        })
    }
}

// These spellings are LALRPOP's names for its nonterminals, and it inlines in their order.

impl fmt::Display for Terminal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(text) => write!(out, "{text:?}"),
            Self::Regex(text) => write!(out, "r#{text:?}#"),
            Self::Bare(name) => out.write_str(name),
        }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.binding {
            Binding::None => write!(out, "{}", self.kind),
            Binding::Chosen => write!(out, "<{}>", self.kind),
            Binding::Named(pattern) => write!(out, "{pattern}:{}", self.kind),
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = |all: &[Symbol], between| {
            Vec::from_iter(all.iter().map(Symbol::to_string)).join(between)
        };
        match self {
            Self::Terminal(terminal) => write!(out, "{terminal}"),
            Self::Rule(name, all) if !all.is_empty() => {
                write!(out, "{name}<{}>", listed(all, ", "))
            }
            Self::Rule(name, _) | Self::Parameter(name) => out.write_str(name),
            Self::Group(all) => write!(out, "({})", listed(all, " ")),
            Self::Repeat(inner, repeat) => write!(out, "{inner}{}", repeat.sign()),
            Self::Marker(Edge::Start) => out.write_str("@L"),
            Self::Marker(Edge::End) => out.write_str("@R"),
            // A rule may be called `error`.
            Self::Error => out.write_str("error!"),
        }
    }
}
