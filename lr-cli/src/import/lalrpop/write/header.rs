//! What stands before the rules: the imports, the parser's type, and the head of the block.

use super::Writer;
use super::fields::with_named_lifetimes;
use super::layout::reindented;
use crate::import::lalrpop::ast::{Grammar, Kind};
use crate::import::lalrpop::scan::{self, Class};
use crate::import::lalrpop::text::Text;
use crate::import::lalrpop::types::INPUT;
use std::collections::BTreeSet;

/// The words and lifetimes of `text`.
fn words(text: &str) -> BTreeSet<&str> {
    scan::code(text)
        .iter()
        .filter(|it| matches!(it.class, Class::Word | Class::Lifetime))
        .map(|it| it.text)
        .collect()
}

fn angled(mut generics: Vec<&str>) -> String {
    generics.sort_by_key(|it| !it.starts_with('\''));
    if generics.is_empty() { String::new() } else { format!("<{}>", generics.join(", ")) }
}

fn where_clause(bounds: &[&String], margin: &str) -> String {
    let lines = String::from_iter(bounds.iter().map(|bound| format!("{margin}    {bound},\n")));
    if lines.is_empty() { " ".to_owned() } else { format!("\n{margin}where\n{lines}{margin}") }
}

impl Writer<'_> {
    /// `items` is all that follows them.
    pub(super) fn imports(&self, out: &mut Text, items: &str) {
        let (uses, left_out) = (&self.grammar.uses, self.left_out(items));
        let imported = BTreeSet::from_iter(uses.iter().flat_map(|it| words(&it.tree.text)));
        let names_alloc = self.rust().any(|text| {
            let tokens = scan::code(text);
            (1..tokens.len()).any(|at| {
                tokens[at].text == "::"
                    && tokens[at - 1].text == "alloc"
                    && scan::is_free(&tokens, at - 1)
            })
        });
        // LALRPOP's own module has these two.
        if names_alloc && uses.iter().all(|it| !it.tree.text.ends_with("alloc")) {
            out.line(0, "extern crate alloc;\n");
        }
        if self.grammar.has_lexer() && !imported.contains("Token") && self.looks_up("Token") {
            out.line(0, "#[allow(unused_imports)]\nuse lalrpop_util::lexer::Token;");
        }
        for item in uses {
            let mut attributes = self.lints(|it| {
                ["unused", "warnings", "cfg"].iter().any(|word| words(it).contains(word))
                    || it.contains("import")
            });
            let own = words(&item.tree.text);
            let is_glob = item.tree.text.contains('*');
            if left_out.iter().map(String::as_str).any(|it| {
                own.contains(it)
                    || is_glob && !imported.contains(it) && it.starts_with(char::is_uppercase)
            }) {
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
        let types = [error, location].into_iter().chain(rules.iter().map(|it| &it.declared));
        let texts = Vec::from_iter(types.flatten().map(ToString::to_string));
        let kept = BTreeSet::from_iter(scan::free_words(items).chain(["crate"]));
        let all = texts.iter().chain(&header.bounds).flat_map(|it| scan::free_words(it));
        all.filter(|it| !kept.contains(it)).map(str::to_owned).collect()
    }

    /// The file's inner attributes that an item `wants`. An `expect` would fail on most items.
    fn lints(&self, wants: impl Fn(&str) -> bool) -> Vec<String> {
        let all = self
            .grammar
            .lints
            .iter()
            .map(|it| it.text.as_str())
            .filter(|it| wants(it) && !it.contains("rustfmt"));
        all.map(|it| it.strip_prefix("expect").map_or(it.to_owned(), |rest| format!("allow{rest}")))
            .collect()
    }

    /// The parser's type, and the block up to its brace.
    pub(super) fn declarations(&self, out: &mut Text, items: &str) -> Text {
        let header = &self.grammar.header;
        let mut generics = Vec::from_iter(self.grammar.has_lexer().then(|| INPUT.to_owned()));
        generics.extend(header.generics.iter().cloned());
        let in_items = words(items);
        let letters = ('a'..='z')
            .map(|letter| format!("'{letter}"))
            .chain((1..).map(|number| format!("'a{number}")));
        let mut fresh = letters.filter(|it| !header.generics.contains(it) && !self.mentions(it));
        let (mut fields, mut in_fields) = (Text::from("{\n"), BTreeSet::new());
        for (at, field) in self.fields.iter().enumerate() {
            let is_read = self.reads(field);
            let parameter = header.parameters.get(at);
            if parameter.is_none() && !is_read {
                continue;
            }
            let of_type = with_named_lifetimes(&field.of_type, || {
                generics.extend(fresh.next());
                generics[generics.len() - 1].clone()
            });
            in_fields.extend(words(&of_type).into_iter().map(str::to_owned));
            let attributes = Vec::from_iter((!is_read).then(|| "allow(dead_code)".to_owned()));
            let notes = parameter.map(|it| it.notes.clone()).unwrap_or_default();
            fields.item(1, &notes, &attributes, format!("pub {}: {of_type},", field.name));
        }
        let among = |bound| {
            Vec::from_iter(generics.iter().filter(move |it| words(bound).contains(it.as_str())))
        };
        let own = angled(
            generics.iter().filter(|it| in_fields.contains(*it)).map(String::as_str).collect(),
        );
        let own_bounds =
            header.bounds.iter().filter(|it| among(it).iter().all(|it| in_fields.contains(*it)));
        let body = match in_fields.is_empty() && header.parameters.is_empty() {
            true => Text::from(";"),
            false => {
                Text::from(where_clause(&Vec::from_iter(own_bounds), "")).then(fields).then("}")
            }
        };
        let item = Text::from(format!("pub struct {}{own}", self.parser)).then(body);
        out.item(0, &header.notes, &self.lints(|_| true), item);

        // Nothing could tell a call what such a type is.
        let is_idle = |name: &String| {
            !name.starts_with('\'')
                && !in_fields.contains(name)
                && !in_items.contains(name.as_str())
                && header
                    .bounds
                    .iter()
                    .map(|it| among(it))
                    .all(|all| !all.contains(&name) || all.len() == 1)
        };
        let bounds =
            Vec::from_iter(header.bounds.iter().filter(|it| !among(it).into_iter().any(is_idle)));
        let all = angled(generics.iter().filter(|it| !is_idle(it)).map(String::as_str).collect());
        let mut head = Text::default();
        for name in generics.iter().filter(|it| is_idle(it)) {
            head.line(1, format!("// Nothing here needs the type parameter `{name}`."));
        }
        self.block_attributes().iter().for_each(|it| head.line(1, format!("#[{it}]")));
        head.then(format!(
            "    impl{all} {}{own}{}{{\n",
            self.parser,
            where_clause(&bounds, "    ")
        ))
    }

    fn block_attributes(&self) -> Vec<String> {
        let grammar = self.grammar;
        let has = |wanted: fn(&Kind) -> bool| grammar.symbols().any(|it| wanted(&it.1.kind));
        let may_keep = !grammar.has_lexer() && !grammar.header.is_recursive_ascent;
        let options = [
            (grammar.header.is_table_driven, "backend = tables"),
            (has(|it| matches!(it, Kind::Marker(_))), "positions = lalrpop"),
            (has(|it| matches!(it, Kind::Error)), "resync = lalrpop"),
            (self.can_fail, "errors = lalrpop"),
            (may_keep || self.values.needs_recovery(), "keep_token"),
        ];
        let options =
            Vec::from_iter(options.into_iter().filter(|it| it.0).map(|it| it.1)).join(", ");
        let mut all = self.lints(|_| true);
        // LALRPOP allows them wherever it passes an action parameters.
        let may_bind = |code: &str| {
            scan::code(code).iter().any(|it| matches!(it.text, "let" | "for" | "|" | "=>" | ":"))
        };
        let binds = self.actions().any(may_bind) || grammar.symbols().any(|it| it.1.binds_tuple());
        all.extend(
            (binds && !self.fields.is_empty()).then(|| "allow(unused_variables)".to_owned()),
        );
        all.extend(self.settings.is_quiet.then(|| "allow(deprecated)".to_owned()));
        all.extend((!options.is_empty()).then(|| format!("lr({options})")));
        all
    }
}
