//! What stands before the rules: the imports, the parser's type, and the head of the block.

use super::fields::with_named_lifetimes;
use super::layout::reindented;
use super::{Writer, all_rust};
use crate::import::lalrpop::ast::{Grammar, Kind};
use crate::import::lalrpop::scan::{self, Class, Token};
use crate::import::lalrpop::text::Text;
use crate::import::lalrpop::types::INPUT;
use std::collections::BTreeSet;
use std::fmt::Display;

/// What a call of the parser has to spell out.
pub struct ParserType {
    pub fields: Vec<String>,
    /// The type parameters that the fields have.
    pub own_types: Vec<String>,
    /// The other type parameters of the block, which the macro moves to each method.
    pub method_types: Vec<String>,
}

/// The words and lifetimes of `text`.
fn words(text: &str) -> BTreeSet<&str> {
    let is_word = |token: &Token<'_>| matches!(token.class, Class::Word | Class::Lifetime);
    scan::code(text).into_iter().filter(is_word).map(|token| token.text).collect()
}

/// Whether the `tree` of a `use` declares `name`, which `a::name as b` and `a::name::b` do not.
fn imports(tree: &str, name: &str) -> bool {
    let tokens = scan::code(tree);
    let is_last = |at: usize| matches!(scan::text_at(&tokens, at + 1), "" | "," | "}");
    (0..tokens.len()).any(|at| tokens[at].text == name && is_last(at))
}

pub(super) fn angled<'g>(generics: impl Iterator<Item = &'g String>) -> String {
    let mut generics = Vec::from_iter(generics.map(String::as_str));
    generics.sort_by_key(|name| !name.starts_with('\''));
    if generics.is_empty() { String::new() } else { format!("<{}>", generics.join(", ")) }
}

fn where_clause(bounds: impl Iterator<Item = impl Display>, margin: &str) -> String {
    let lines = String::from_iter(bounds.map(|bound| format!("{margin}    {bound},\n")));
    if lines.is_empty() { " ".to_owned() } else { format!("\n{margin}where\n{lines}{margin}") }
}

impl Writer<'_> {
    /// Writes the `use` items. `items` is the rest of the module.
    pub(super) fn imports(&self, out: &mut Text, items: &str) {
        let uses = &self.grammar.uses;
        let left_out = self.left_out(items);
        let imported = BTreeSet::from_iter(uses.iter().flat_map(|item| words(&item.tree.text)));
        let rust = all_rust(self.grammar);
        let tokens = scan::code(&rust);
        let is_use = |at: usize, word| tokens[at].text == word && scan::is_free(&tokens, at);
        let names_token = (0..tokens.len()).any(|at| is_use(at, "Token"));
        let names_alloc = (0..tokens.len())
            .any(|at| is_use(at, "alloc") && scan::text_at(&tokens, at + 1) == "::");
        // The module that LALRPOP writes has these two items, so the file's code may rely on them.
        if names_alloc && uses.iter().all(|item| !item.tree.text.ends_with("alloc")) {
            out.line(0, "extern crate alloc;\n");
        }
        let is_drop_in = self.settings.is_drop_in;
        let imports_token = uses.iter().any(|item| imports(&item.tree.text, "Token"));
        if self.grammar.has_lexer() && !imports_token && (names_token || is_drop_in) {
            let visibility = if is_drop_in { "pub(crate) " } else { "" };
            out.line(0, "#[allow(unused_imports)]");
            out.line(0, format!("{visibility}use lalrpop_util::lexer::Token;"));
        }
        let bears_on_imports = |lint: &str| {
            lint.contains("import")
                || ["unused", "warnings", "cfg"].iter().any(|word| words(lint).contains(word))
        };
        for item in uses {
            let mut attributes = self.lints();
            attributes.retain(|lint| bears_on_imports(lint));
            let own = words(&item.tree.text);
            let is_glob = item.tree.text.contains('*');
            let may_import = |name: &str| {
                own.contains(name)
                    || is_glob && !imported.contains(name) && name.starts_with(char::is_uppercase)
            };
            if left_out.iter().any(|name| may_import(name)) {
                attributes.push("allow(unused_imports)".to_owned());
            }
            let text =
                Text::at(format!("use {};", reindented(&item.tree.text, 0)), &item.tree.place);
            out.item(0, &item.notes, &attributes, text);
        }
    }

    /// The names in the file's types and bounds that `items` no longer has.
    fn left_out(&self, items: &str) -> BTreeSet<String> {
        let Grammar { error, location, rules, header, .. } = self.grammar;
        let types = [error, location].into_iter().chain(rules.iter().map(|rule| &rule.declared));
        let texts = Vec::from_iter(types.flatten().map(ToString::to_string));
        let kept = BTreeSet::from_iter(scan::free_words(items).chain(["crate"]));
        let all = texts.iter().chain(&header.bounds).flat_map(|text| scan::free_words(text));
        all.filter(|word| !kept.contains(word)).map(str::to_owned).collect()
    }

    /// The file's inner attributes, for an item. An `expect` would fail on most items.
    pub(super) fn lints(&self) -> Vec<String> {
        let texts = self.grammar.lints.iter().map(|lint| &lint.text);
        let allowing = |text: &String| {
            text.strip_prefix("expect").map_or(text.clone(), |rest| format!("allow{rest}"))
        };
        texts.filter(|text| !text.contains("rustfmt")).map(allowing).collect()
    }

    /// Writes the parser's struct. It also returns the head of the block, up to the `{` of its
    /// `impl`.
    pub(super) fn declarations(&self, out: &mut Text, items: &str) -> (ParserType, Text) {
        let header = &self.grammar.header;
        let mut generics = Vec::from_iter(self.grammar.has_lexer().then(|| INPUT.to_owned()));
        generics.extend(header.generics.iter().cloned());
        let in_items = words(items);
        let rust = all_rust(self.grammar);
        let in_file = words(&rust);
        let letters = ('a'..='z').map(|letter| format!("'{letter}"));
        let lifetimes = letters.chain((1..).map(|number| format!("'a{number}")));
        let mut fresh = lifetimes.filter(|name| !in_file.contains(name.as_str()));
        let mut fields = Text::from("{\n");
        let mut field_names = Vec::new();
        let mut in_fields = BTreeSet::new();
        for (at, field) in self.fields.iter().enumerate() {
            let is_read = self.grammar.actions().any(|action| field.is_read_in(&action.code.text));
            let parameter = header.parameters.get(at);
            if parameter.is_none() && !is_read {
                continue;
            }
            let of_type = with_named_lifetimes(&field.of_type, || {
                generics.extend(fresh.next());
                generics[generics.len() - 1].clone()
            });
            field_names.push(field.name.clone());
            in_fields.extend(words(&of_type).into_iter().map(str::to_owned));
            let attributes = Vec::from_iter((!is_read).then(|| "allow(dead_code)".to_owned()));
            let notes = parameter.map(|parameter| parameter.notes.clone()).unwrap_or_default();
            fields.item(1, &notes, &attributes, format!("pub {}: {of_type},", field.name));
        }
        let generics_in = |bound: &str| {
            let words = words(bound);
            Vec::from_iter(generics.iter().filter(|name| words.contains(name.as_str())))
        };
        let is_in_fields = |name: &String| in_fields.contains(name);
        let own = angled(generics.iter().filter(|name| is_in_fields(name)));
        let own_bounds =
            header.bounds.iter().filter(|bound| generics_in(bound).into_iter().all(is_in_fields));
        let body = match field_names.is_empty() {
            true => Text::from(";"),
            false => Text::from(where_clause(own_bounds, "")).then(fields).then("}"),
        };
        let visibility = if self.settings.is_drop_in { self.drop_in_visibility() } else { "pub" };
        let item = Text::from(format!("{visibility} struct {}{own}", self.parser)).then(body);
        out.item(0, &header.notes, &self.lints(), item);

        // A type parameter that nothing uses is left out, since rustc could not infer it at a call.
        let shared = header.bounds.iter().map(|bound| generics_in(bound));
        let shared = Vec::from_iter(shared.filter(|names| names.len() > 1).flatten());
        let is_unused = |name: &String| {
            let is_named = is_in_fields(name) || in_items.contains(name.as_str());
            !name.starts_with('\'') && !is_named && !shared.contains(&name)
        };
        let mut head = Text::default();
        for name in generics.iter().filter(|name| is_unused(name)) {
            head.line(1, format!("// Nothing here needs the type parameter `{name}`."));
        }
        self.block_attributes().iter().for_each(|own| head.line(1, format!("#[{own}]")));
        let all = angled(generics.iter().filter(|name| !is_unused(name)));
        let bounds =
            header.bounds.iter().filter(|bound| !generics_in(bound).into_iter().any(is_unused));
        let clause = where_clause(bounds, "    ");
        head.push(format!("    impl{all} {}{own}{clause}{{\n", self.parser));
        let types = generics.iter().filter(|name| !name.starts_with('\'') && !is_unused(name));
        let (own_types, method_types) = types.cloned().partition(is_in_fields);
        (ParserType { fields: field_names, own_types, method_types }, head)
    }

    fn block_attributes(&self) -> Vec<String> {
        let grammar = self.grammar;
        let is_drop_in = self.settings.is_drop_in;
        let may_keep = !grammar.has_lexer() && !grammar.header.is_recursive_ascent;
        let options = [
            (grammar.header.is_table_driven, "backend = tables"),
            (grammar.has_symbol(|kind| matches!(kind, Kind::Marker(_))), "positions = lalrpop"),
            (grammar.recovers(), "resync = lalrpop"),
            (self.can_fail, "errors = lalrpop"),
            (may_keep || is_drop_in || self.values.needs_recovery(), "keep_token"),
        ];
        let options = options.into_iter().filter_map(|(is_set, option)| is_set.then_some(option));
        let options = Vec::from_iter(options).join(", ");
        let mut all = self.lints();
        // LALRPOP allows unused variables in the actions of a grammar with parameters.
        let may_bind = |token: &Token<'_>| matches!(token.text, "let" | "for" | "|" | "=>" | ":");
        let mut patterns = grammar.symbols().filter_map(|(_, symbol)| symbol.pattern());
        let binds = patterns.any(|pattern| pattern.starts_with('('))
            || grammar.actions().any(|action| scan::code(&action.code.text).iter().any(may_bind));
        if binds && !self.fields.is_empty() {
            all.push("allow(unused_variables)".to_owned());
        }
        all.extend(self.settings.is_quiet.then(|| "allow(deprecated)".to_owned()));
        all.extend((!options.is_empty()).then(|| format!("lr({options})")));
        // LALRPOP has neither limit, and its `ParseError` cannot say that one was passed.
        if is_drop_in {
            let errors = if grammar.recovers() { ", max_errors = 4_000_000_000" } else { "" };
            all.push(format!("lr(max_depth = 4_000_000_000{errors})"));
        }
        all
    }
}
