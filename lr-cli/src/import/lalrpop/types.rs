//! The type of each rule, as LALRPOP infers it where none is declared.

use super::ast::{
    Conversion, Grammar, Kind, Production, Repeat, Rule, Symbol, Terminal, Type, TypePart, selected,
};
use crate::read::fault::{Checked, Fault, unless_any};
use std::collections::{BTreeMap, BTreeSet};

/// A macro can double its argument's type.
const MAX_LENGTH: usize = 10_000;

/// The lifetime of the built-in lexer's text.
pub const INPUT: &str = "'input";

/// A type, in which a macro's parameters may be left.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Inferred(Vec<Piece>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Text(String),
    Parameter(String),
}

impl Inferred {
    fn of(text: &str) -> Self {
        Self(vec![Piece::Text(text.to_owned())])
    }

    /// Concatenates them. Gives none if one is missing, or if the result passes `MAX_LENGTH`.
    fn joined(all: impl IntoIterator<Item = Option<Self>>) -> Option<Self> {
        let mut pieces = Vec::new();
        let mut length = 0;
        for one in all {
            for piece in one?.0 {
                let (Piece::Text(text) | Piece::Parameter(text)) = &piece;
                length += text.len();
                match (pieces.last_mut(), piece) {
                    _ if length > MAX_LENGTH => return None,
                    (Some(Piece::Text(last)), Piece::Text(text)) => last.push_str(&text),
                    (_, piece) => pieces.push(piece),
                }
            }
        }
        Some(Self(pieces))
    }

    fn tuple(mut all: Vec<Self>) -> Option<Self> {
        if all.len() == 1 {
            return all.pop();
        }
        let commas = std::iter::once("").chain(std::iter::repeat(", ")).map(Self::of);
        let inside = commas.zip(all).flat_map(|(comma, one)| [comma, one]);
        Self::joined([Self::of("(")].into_iter().chain(inside).chain([Self::of(")")]).map(Some))
    }

    pub fn is_unit(&self) -> bool {
        *self == Self::of("()")
    }

    pub fn parameters(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(|piece| match piece {
            Piece::Parameter(name) => Some(name.as_str()),
            Piece::Text(_) => None,
        })
    }

    pub fn spelt(&self, parameter: impl Fn(&str) -> String) -> String {
        let spell = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Parameter(name) => parameter(name),
        };
        self.0.iter().map(spell).collect()
    }
}

pub struct Types {
    pub location: String,
    pub token: String,
    pub error: String,
    /// The value of a terminal that has no other: its token, or its text.
    pub plain: String,
    terminals: BTreeMap<Terminal, Inferred>,
    /// By name, with their parameters.
    rules: BTreeMap<String, (Vec<String>, Inferred)>,
}

impl Types {
    /// Infers what it can.
    pub fn new(grammar: &Grammar) -> Self {
        let spelt =
            |own: &Option<Type>, or: &str| own.as_ref().map_or(or.to_owned(), Type::to_string);
        let location =
            if grammar.has_lexer() { "usize".into() } else { spelt(&grammar.location, "()") };
        let mut types = Self {
            location,
            token: spelt(&grammar.tokens.of_type, &format!("lalrpop_util::lexer::Token<{INPUT}>")),
            error: spelt(&grammar.error, "&'static str"),
            plain: spelt(&grammar.tokens.of_type, &format!("&{INPUT} str")),
            terminals: BTreeMap::new(),
            rules: BTreeMap::new(),
        };
        for Conversion { terminal, values, .. } in &grammar.tokens.conversions {
            let all = values.iter().map(|value| Inferred::of(&value.to_string()));
            let tuple = Inferred::tuple(all.collect()).filter(|_| !values.is_empty());
            types.terminals.extend(tuple.map(|tuple| (terminal.clone(), tuple)));
        }
        let mut open = Vec::from_iter(&grammar.rules);
        loop {
            let before = open.len();
            open.retain(|rule| {
                let Some(found) = types.of_rule(rule) else { return true };
                types.rules.entry(rule.name.clone()).or_insert((rule.parameters.clone(), found));
                false
            });
            if open.len() == before {
                return types;
            }
            // Going back and forth settles a chain of rules in two rounds, whatever its order.
            open.reverse();
        }
    }

    /// Fails for each of the rules that `matter` and have no type.
    pub fn check(&self, grammar: &Grammar, matter: impl Fn(&Rule) -> bool) -> Checked {
        let untyped =
            grammar.rules.iter().filter(|rule| matter(rule) && self.of_rule(rule).is_none());
        let too_long = format!("passes {MAX_LENGTH} characters");
        let fault = |Rule { name, place, declared, .. }: &Rule| match declared {
            None => Fault::new(
                place,
                format!("the type of `{name}` cannot be inferred, or {too_long}: declare it"),
            ),
            Some(own) => Fault::new(&own.place, format!("this type holds itself, or {too_long}")),
        };
        unless_any(untyped.map(fault).collect(), ())
    }

    /// The macros whose conditions choose between productions of different types.
    pub fn varying<'g>(&self, grammar: &'g Grammar) -> BTreeSet<&'g str> {
        let varies = |rule: &&Rule| {
            let mut all = rule.productions.iter().filter_map(|own| self.of_production(own));
            rule.declared.is_none()
                && rule.productions.iter().any(|own| own.condition.is_some())
                && all.next().is_some_and(|first| all.any(|other| other != first))
        };
        grammar.rules.iter().filter(varies).map(|rule| rule.name.as_str()).collect()
    }

    /// `lalrpop_util`'s type of this name, with its arguments.
    pub fn of_util(&self, name: &str) -> String {
        format!("lalrpop_util::{name}<{}, {}, {}>", self.location, self.token, self.error)
    }

    pub fn of_rule(&self, rule: &Rule) -> Option<Inferred> {
        let Some(declared) = &rule.declared else {
            return rule.productions.iter().find_map(|own| self.of_production(own));
        };
        Inferred::joined(declared.parts.iter().map(|part| match part {
            TypePart::Text(text) | TypePart::Word(text) => Some(Inferred::of(text)),
            TypePart::Of(symbol) => self.of_symbol(symbol),
        }))
    }

    fn of_production(&self, production: &Production) -> Option<Inferred> {
        production.action.is_none().then(|| self.of_sequence(&production.symbols))?
    }

    fn of_sequence(&self, symbols: &[Symbol]) -> Option<Inferred> {
        let all = selected(symbols).into_iter().map(|at| self.of_symbol(&symbols[at]));
        Inferred::tuple(all.collect::<Option<_>>()?)
    }

    fn of_symbol(&self, symbol: &Symbol) -> Option<Inferred> {
        let text = |text: &str| Some(Inferred::of(text));
        match &symbol.kind {
            Kind::Terminal(own) => self.terminals.get(own).cloned().or_else(|| text(&self.plain)),
            Kind::Parameter(name) => Some(Inferred(vec![Piece::Parameter(name.clone())])),
            Kind::Group(symbols) => self.of_sequence(symbols),
            Kind::Repeat(inner, repeat) => {
                let opener = if *repeat == Repeat::Optional { "Option<" } else { "Vec<" };
                Inferred::joined([text(opener), self.of_symbol(inner), text(">")])
            }
            Kind::Marker(_) => text(&self.location),
            Kind::Error => text(&self.of_util("ErrorRecovery")),
            Kind::Rule(name, arguments) => {
                let (parameters, own) = self.rules.get(name)?;
                let arguments =
                    Vec::from_iter(arguments.iter().map(|argument| self.of_symbol(argument)));
                Inferred::joined(own.0.iter().map(|piece| match piece {
                    Piece::Text(own) => text(own),
                    Piece::Parameter(name) => {
                        arguments[parameters.iter().position(|own| own == name)?].clone()
                    }
                }))
            }
        }
    }
}
