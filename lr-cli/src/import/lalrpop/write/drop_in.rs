//! For `--drop-in`: the `XParser` that LALRPOP has for each `pub` nonterminal `X`.

use super::Writer;
use super::header::{ParserType, angled};
use super::layout::{WIDTH, cfgs, indent};
use crate::import::lalrpop::ast::{Grammar, Notes, Rule};
use crate::import::lalrpop::text::Text;
use crate::import::lalrpop::types::INPUT;
use crate::read::fault::{Checked, Fault, unless_any};

pub(super) fn type_name(entry: &Rule) -> String {
    format!("{}Parser", entry.name)
}

/// A name in backticks can be any text, so it may make no name for a type.
pub fn check_type_names(grammar: &Grammar) -> Checked {
    let is_wrong = |entry: &&Rule| {
        let name = type_name(entry);
        !syn::parse_str::<syn::Ident>(&name).is_ok_and(|word| word == name)
    };
    let message = "`--drop-in` names a type after this nonterminal, so it must be an identifier";
    let faults = grammar.entries().filter(is_wrong).map(|entry| Fault::new(&entry.place, message));
    unless_any(faults.collect(), ())
}

impl Writer<'_> {
    pub(super) fn drop_in_parser(&self, out: &mut Text, entry: &Rule, parser: &ParserType) {
        let name = type_name(entry);
        let visibility = entry.visibility.as_deref().unwrap_or_default();
        let mut attributes = [cfgs(&entry.cfgs), self.lints()].concat();
        let mut on_type = attributes.clone();
        if name.contains('_') || !name.starts_with(char::is_uppercase) {
            on_type.push("allow(non_camel_case_types)".to_owned());
        }
        on_type.push("derive(Default)".to_owned());
        out.blank_line();
        out.line(
            0,
            format!(
                "/// Parses the nonterminal `{}`, as LALRPOP's type of this name does.",
                entry.name
            ),
        );
        out.item(0, &Notes::default(), &on_type, format!("{visibility} struct {name} {{}}\n"));

        attributes.push("allow(dead_code, clippy::all)".to_owned());
        out.item(0, &Notes::default(), &attributes, format!("impl {name} {{"));
        out.line(1, "/// Makes the parser, which costs nothing.");
        out.line(1, format!("{visibility} fn new() -> Self {{"));
        out.line(2, "Self {}");
        out.line(1, "}\n");
        out.line(1, "/// Parses the whole input.");
        self.parse_signature(out, entry);
        self.parse_body(out, entry, parser);
        out.line(1, "}");
        out.line(0, "}");
    }

    /// The parameter that follows the grammar's own.
    fn input_name(&self) -> String {
        let mut name = if self.grammar.has_lexer() { "input" } else { "tokens" }.to_owned();
        while self.grammar.header.parameters.iter().any(|parameter| parameter.name == name) {
            name.push('_');
        }
        name
    }

    /// The generics and parameters are LALRPOP's, in its order, since a call may spell them out.
    fn parse_signature(&self, out: &mut Text, entry: &Rule) {
        let header = &self.grammar.header;
        let mut generics = header.generics.clone();
        let mut bounds = header.bounds.clone();
        let input_type;
        if self.grammar.has_lexer() {
            generics.insert(0, INPUT.to_owned());
            input_type = format!("&{INPUT} str");
        } else {
            let item = super::free_name(self.grammar, "Item", "Lr");
            input_type = super::free_name(self.grammar, "Tokens", "Lr");
            let token = match &self.grammar.location {
                Some(location) => format!("({location}, {}, {location})", self.types.token),
                None => self.types.token.clone(),
            };
            let error = &self.types.error;
            bounds.push(format!("{item}: {}::IntoResult<{token}, {error}>", self.conversions));
            bounds.push(format!("{input_type}: IntoIterator<Item = {item}>"));
            generics.extend([item, input_type.clone()]);
        }

        let visibility = entry.visibility.as_deref().unwrap_or_default();
        out.line(1, format!("{visibility} fn parse{}(", angled(generics.iter())));
        out.line(2, "&self,");
        for parameter in &header.parameters {
            out.line(2, format!("{}: {},", parameter.name, parameter.of_type));
        }
        out.line(2, format!("{}: {input_type},", self.input_name()));
        let value = self.types.of_rule(entry).unwrap_or_default().spelt(str::to_owned);
        let error = self.types.of_util("ParseError");
        let mut result = format!(") -> Result<{value}, {error}>");
        if indent(1).len() + result.len() + " {".len() > WIDTH {
            result = format!(") -> Result<\n{0}{value},\n{0}{error},\n{1}>", indent(2), indent(1));
        }
        if bounds.is_empty() {
            return out.line(1, result + " {");
        }
        out.line(1, result);
        out.line(1, "where");
        bounds.iter().for_each(|bound| out.line(2, format!("{bound},")));
        out.line(1, "{");
    }

    fn parse_body(&self, out: &mut Text, entry: &Rule, parser: &ParserType) {
        let conversions = self.conversions;
        let input = self.input_name();
        let mut method_types = parser.method_types.clone();
        if !self.grammar.has_lexer() {
            let items = format!("{input}.into_iter().map({conversions}::IntoResult::into_result)");
            out.line(2, format!("let {input} = {items};"));
            method_types.extend((!method_types.is_empty()).then(|| "_".to_owned()));
        }
        let mut value = self.parser.to_owned() + &turbofish(&parser.own_types);
        if !parser.fields.is_empty() {
            value += &format!(" {{ {} }}", parser.fields.join(", "));
        }
        let call =
            format!("{}{}({input})", self.names.rules[&entry.name], turbofish(&method_types));
        if self.grammar.recovers() {
            out.line(2, format!("{conversions}::result({value}.recover_{call})"));
        } else {
            out.line(2, format!("{value}.parse_{call}.map_err({conversions}::parse_error)"));
        }
    }

    /// The least visibility that covers all entry points. A wider one could expose private types.
    pub(super) fn drop_in_visibility(&self) -> &str {
        let all = self.grammar.entries().filter_map(|entry| entry.visibility.as_deref());
        let wider = |one, other| match (one, other) {
            ("pub", _) | (_, "pub") => "pub",
            _ if one == other => one,
            _ => "pub(crate)",
        };
        all.reduce(wider).unwrap_or("pub")
    }
}

/// Type arguments are spelt out, since rustc cannot infer one that only the actions use.
fn turbofish(types: &[String]) -> String {
    if types.is_empty() { String::new() } else { format!("::<{}>", types.join(", ")) }
}
