//! The Rust module. It has no inner attribute, so that `include!` takes it too.

mod actions;
mod drop_in;
mod errors;
mod fields;
mod header;
mod helpers;
mod layout;
mod rules;
mod spellings;
mod terminals;

use super::ast::{Grammar, Rule};
use super::expansion::Expansion;
use super::lexicon::Lexicon;
use super::markers::Markers;
use super::names::Names;
use super::scan;
use super::text::Text;
use super::types::Types;
use super::usage::Used;
use super::values::Values;
pub use drop_in::check_type_names;
pub use fields::Field;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Settings {
    /// Whether the macro's warnings are to be silenced.
    pub is_quiet: bool,
    pub version: Version,
    /// Whether the module is to have LALRPOP's parser types too.
    pub is_drop_in: bool,
}

/// The version of LALRPOP that the file is for.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum Version {
    /// As 0.20, but it has `UnrecognizedEOF`, and the terminals of `_` in `match` lose every tie.
    V0_19,
    /// It sorts the expected terminals.
    V0_20,
    #[default]
    Later,
}

/// How much a module needs of the crate `lalrpop-util`.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum UtilUse {
    #[default]
    None,
    WithoutLexer,
    /// It needs the feature `lexer`, for the built-in lexer's `Token`.
    WithLexer,
}

impl UtilUse {
    pub fn new(grammar: &Grammar, module: &str) -> Self {
        if !scan::code(module).iter().any(|token| token.text == "lalrpop_util") {
            Self::None
        } else if grammar.has_lexer() || module.contains("lalrpop_util::lexer") {
            Self::WithLexer
        } else {
            Self::WithoutLexer
        }
    }
}

/// What the passes have found out, from which the module is written.
pub struct Writer<'f> {
    pub grammar: &'f Grammar,
    pub expansion: &'f Expansion,
    pub types: &'f Types,
    pub lexicon: &'f Lexicon,
    pub markers: &'f Markers,
    pub values: &'f Values<'f>,
    pub names: &'f Names,
    /// The name of the parser's type.
    pub parser: &'f str,
    /// The name of the inner module that converts errors.
    pub conversions: &'f str,
    pub used: &'f Used<'f>,
    pub fields: &'f [Field],
    /// Whether some action is a `=>?`.
    pub can_fail: bool,
    pub settings: Settings,
}

/// `wanted`, with `prefix` before it as often as it takes to get a name that the file does not use.
pub fn free_name(grammar: &Grammar, wanted: &str, prefix: &str) -> String {
    let rust = all_rust(grammar);
    let imported =
        grammar.uses.iter().flat_map(|item| item.tree.text.split(|c| !scan::is_in_word(c)));
    let taken = Vec::from_iter(scan::free_words(&rust).chain(imported));
    let parsers = Vec::from_iter(grammar.entries().map(drop_in::type_name));
    let mut name = wanted.to_owned();
    while taken.contains(&name.as_str()) || parsers.contains(&name) {
        name.insert_str(0, prefix);
    }
    name
}

/// The file's types, actions, imports, patterns and bounds, with a `;` after each.
fn all_rust(grammar @ Grammar { header, tokens, .. }: &Grammar) -> String {
    let mut types =
        Vec::from_iter([&grammar.location, &grammar.error, &tokens.of_type].into_iter().flatten());
    types.extend(header.parameters.iter().map(|parameter| &parameter.of_type));
    types.extend(grammar.rules.iter().flat_map(|rule| &rule.declared));
    types.extend(tokens.conversions.iter().flat_map(|conversion| &conversion.values));
    let mut all = [&*header.bounds, &header.generics].concat();
    all.extend(types.iter().map(ToString::to_string));
    all.extend(grammar.actions().map(|action| action.code.text.clone()));
    all.extend(grammar.uses.iter().map(|item| item.tree.text.clone()));
    all.extend(tokens.conversions.iter().map(|conversion| conversion.pattern.join("_")));
    all.join(";")
}

pub fn module(writer: &Writer<'_>) -> Text {
    let grammar = writer.grammar;
    // The imports and the declarations depend on the items, so those are written first.
    let items = writer.items();
    let mut rest = Text::default();
    let (parser, head) = writer.declarations(&mut rest, &items.rust);
    rest.push("\nlr_rt::grammar! {\n");
    rest.push(Text::at(head.then(items).then("    }\n"), &grammar.header.place));
    rest.push("}\n");
    if writer.settings.is_drop_in {
        grammar.entries().for_each(|entry| writer.drop_in_parser(&mut rest, entry, &parser));
    }
    let needs_imports = rest.rust.len();
    writer.error_conversions(&mut rest);
    let mut text = Text::default();
    text.comments(0, &grammar.preface);
    writer.imports(&mut text, &rest.rust[..needs_imports]);
    text.blank_line();
    text.then(rest)
}

impl Writer<'_> {
    fn items(&self) -> Text {
        let mut out = Text::default();
        let grammar = self.grammar;
        let is_before_tokens = |rule: &&Rule| rule.place.start < grammar.tokens.place.start;
        let before = grammar.rules.iter().take_while(is_before_tokens).count();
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
}
