//! The Rust module. It has no inner attribute, so that `include!` takes it too.

mod actions;
mod fields;
mod header;
mod helpers;
mod layout;
mod rules;
mod terminals;

use super::ast::Grammar;
use super::expansion::Expansion;
use super::lexicon::Lexicon;
use super::markers::Markers;
use super::names::Names;
use super::scan;
use super::text::Text;
use super::types::{INPUT, Types};
use super::usage::Used;
use super::values::Values;
use fields::Field;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Settings {
    /// Whether the macro's warnings are to be silenced.
    pub is_quiet: bool,
    /// Whether `lalrpop_util` is older than 0.20, and so has `UnrecognizedEOF`.
    pub has_old_util: bool,
}

/// What the passes have found out.
pub struct Facts<'f> {
    pub grammar: &'f Grammar,
    pub expansion: &'f Expansion,
    pub types: &'f Types,
    pub lexicon: &'f Lexicon,
    pub markers: &'f Markers,
    pub values: &'f Values<'f>,
    pub names: &'f Names,
    pub settings: Settings,
}

pub struct Module {
    pub text: Text,
    /// The name of the parser's type.
    pub parser: String,
}

struct Writer<'w> {
    facts: Facts<'w>,
    used: Used<'w>,
    /// The grammar's parameters, and then the built-in lexer's `input`.
    fields: Vec<Field>,
    can_fail: bool,
    /// All the Rust of the file, piece by piece.
    rust: Vec<String>,
    parser: String,
}

impl<'w> std::ops::Deref for Writer<'w> {
    type Target = Facts<'w>;

    fn deref(&self) -> &Facts<'w> {
        &self.facts
    }
}

pub fn module(facts: Facts<'_>) -> Module {
    let writer = Writer::new(facts);
    let (grammar, items) = (writer.grammar, writer.items());
    let mut text = Text::default();
    text.comments(0, &grammar.preface);
    let mut rest = Text::default();
    let head = writer.declarations(&mut rest, &items.rust);
    rest.push("\nlr_rt::grammar! {\n");
    rest.push(Text::at(head.then(items).then("    }\n"), &grammar.header.place));
    writer.imports(&mut text, &rest.rust);
    text.blank_line();
    Module { text: text.then(rest).then("}\n"), parser: writer.parser }
}

impl<'w> Writer<'w> {
    fn new(facts: Facts<'w>) -> Self {
        let grammar = facts.grammar;
        let parameters = grammar.header.parameters.iter();
        let mut fields = Vec::from_iter(
            parameters.map(|it| Field { name: it.name.clone(), of_type: it.of_type.to_string() }),
        );
        fields.extend(
            grammar
                .has_lexer()
                .then(|| Field { name: "input".to_owned(), of_type: format!("&{INPUT} str") }),
        );
        let actions = || grammar.productions().flat_map(|it| &it.1.action);
        let types = [&grammar.location, &grammar.error, &grammar.tokens.of_type]
            .into_iter()
            .flatten()
            .chain(grammar.header.parameters.iter().map(|it| &it.of_type))
            .chain(grammar.rules.iter().flat_map(|it| &it.declared))
            .chain(grammar.tokens.conversions.iter().flat_map(|it| &it.values));
        let rust = types
            .map(ToString::to_string)
            .chain(actions().map(|it| it.code.text.clone()))
            .chain(grammar.uses.iter().map(|it| it.tree.text.clone()))
            .chain(grammar.tokens.conversions.iter().map(|it| it.pattern.join("_")))
            .chain(
                [&grammar.header.bounds, &grammar.header.generics].into_iter().flatten().cloned(),
            );
        let mut writer = Self {
            used: Used::new(grammar, facts.expansion),
            fields,
            can_fail: actions().any(|it| it.is_fallible),
            rust: rust.collect(),
            parser: "Parser".to_owned(),
            facts,
        };
        let imported = BTreeSet::from_iter(
            grammar.uses.iter().flat_map(|it| it.tree.text.split(|it| !scan::is_in_word(it))),
        );
        while writer.looks_up(&writer.parser) || imported.contains(writer.parser.as_str()) {
            writer.parser.insert_str(0, "Lr");
        }
        writer
    }

    fn items(&self) -> Text {
        let (mut out, grammar) = (Text::default(), self.grammar);
        let before = grammar
            .rules
            .iter()
            .take_while(|it| it.place.start < grammar.tokens.place.start)
            .count();
        let mut rules = grammar.rules.iter().enumerate();
        rules.by_ref().take(before).for_each(|(index, rule)| self.rule(&mut out, index, rule));
        self.terminals(&mut out);
        rules.for_each(|(index, rule)| self.rule(&mut out, index, rule));
        self.helpers(&mut out);
        out.comments(rules::DEPTH, &grammar.closing);
        if out.rust.ends_with("\n\n") {
            out.rust.pop();
        }
        out
    }

    fn rust(&self) -> impl Iterator<Item = &str> {
        self.rust.iter().map(String::as_str)
    }

    fn actions(&self) -> impl Iterator<Item = &'w str> {
        self.facts.grammar.productions().flat_map(|it| &it.1.action).map(|it| it.code.text.as_str())
    }

    /// Whether the file's Rust has this word or lifetime.
    fn mentions(&self, word: &str) -> bool {
        self.rust()
            .filter(|it| it.contains(word))
            .any(|it| scan::code(it).iter().any(|it| it.text == word))
    }

    /// Whether it has `word` where that is looked up in the module.
    fn looks_up(&self, word: &str) -> bool {
        self.rust()
            .filter(|it| it.contains(word))
            .any(|it| scan::free_words(it).any(|it| it == word))
    }

    fn reads(&self, field: &Field) -> bool {
        self.actions()
            .any(|code| code.contains(&field.name) && !field.uses(&scan::code(code)).is_empty())
    }
}
