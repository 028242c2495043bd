//! A yacc file as a token enum and a `grammar!`.

mod grmtools;

use super::{Level, Name, Production, Spelling, Yacc};
use crate::failure::Outcome;
use crate::import::naming::{FreshNames, spelt_out};
use crate::read::source::Source;
use crate::shown::printable_lines;
use grmtools::Frame;
use heck::ToUpperCamelCase;
use lr_core::options::{Algorithm, Options, Resolve};
use std::collections::{BTreeMap, BTreeSet};

const INDENT: &str = "            ";

/// The productions of each rule must stand together. `conflicts` is how many of those are left, and
/// the `warnings` become comments.
pub fn file(
    yacc: &Yacc,
    source: &Source,
    options: &Options,
    conflicts: usize,
    warnings: &BTreeSet<String>,
) -> Outcome<String> {
    let writer = Writer::new(yacc);
    let Frame { token, declaration, header, program } = Frame::new(yacc, source, &writer.rules)?;
    let (variants, patterns) = writer.terminals(&token);
    let warnings = warnings.iter().map(|warning| comment(&format!("Warning: {warning}."), "    "));
    let warnings = String::from_iter(warnings);
    let options = options_line(options, conflicts);
    let precedence = writer.precedence();
    let rules = yacc.productions.chunk_by(|a, b| a.rule.spelling == b.rule.spelling);
    let rules = String::from_iter(rules.map(|productions| writer.rule(productions)));
    Ok(format!(
        "#[derive(Clone, Copy, Debug, PartialEq, Eq)]\npub enum {token} {{\n{variants}}}\n\n{declaration}\n\n\
         lr_rt::grammar! {{\n{warnings}{options}    #[allow(unused)]\n    {header} {{\n        \
         tokens {token} {{\n{patterns}        }}\n{precedence}{rules}    }}\n}}\n{program}"
    ))
}

struct Writer<'w> {
    yacc: &'w Yacc,
    /// What each symbol is called in lr.
    names: BTreeMap<&'w Spelling, String>,
    rules: BTreeSet<&'w Spelling>,
}

impl<'w> Writer<'w> {
    fn new(yacc: &'w Yacc) -> Self {
        let mut fresh = FreshNames::avoiding(&["error", "left", "right", "nonassoc", "level"]);
        let mut names = BTreeMap::new();
        let in_levels = yacc.levels.iter().flat_map(|level| &level.names);
        for name in yacc.terminals.iter().chain(yacc.rules()).chain(in_levels) {
            names.entry(&name.spelling).or_insert_with(|| match &name.spelling {
                Spelling::Word(word) if word == "error" => word.clone(),
                Spelling::Word(word) => fresh.take(word, "_"),
                literal => format!("{:?}", yacc.literal_text(literal)),
            });
        }
        Self { yacc, names, rules: yacc.rules().map(|rule| &rule.spelling).collect() }
    }

    /// Only `error` can be used without being declared.
    fn spell(&self, name: &Name) -> &str {
        self.names.get(&name.spelling).map_or("error", String::as_str)
    }

    /// The variants of the enum called `token`, and the lines of `tokens`.
    fn terminals(&self, token: &str) -> (String, String) {
        let mut fresh = FreshNames::avoiding(&[]);
        let mut variants = String::new();
        let mut patterns = String::new();
        for terminal in &self.yacc.terminals {
            let variant = match &terminal.spelling {
                Spelling::Word(word) => word.to_upper_camel_case(),
                literal => spelt_out(literal.text()).to_upper_camel_case(),
            };
            let variant = fresh.take(if variant == "Self" { "SelfWord" } else { &variant }, "");
            variants += &format!("    {variant},\n");
            let label = self.yacc.label(&terminal.spelling);
            patterns.extend(label.map(|label| format!("{INDENT}#[label({label:?})]\n")));
            patterns += &format!("{INDENT}{} = {token}::{variant},\n", self.spell(terminal));
        }
        (variants, patterns)
    }

    fn precedence(&self) -> String {
        let mut lines = String::new();
        for Level { associativity, names } in &self.yacc.levels {
            let names = Vec::from_iter(names.iter().map(|name| self.spell(name))).join(" ");
            lines += &format!("{INDENT}{} {names};\n", associativity.name());
        }
        match lines.is_empty() {
            true => lines,
            false => format!("\n        precedence {{\n{lines}        }}\n"),
        }
    }

    /// Only a rule with a type has actions in Rust. Any other actions become comments.
    fn rule(&self, productions: &[Production]) -> String {
        let rule = &productions[0].rule;
        let is_start = self.yacc.starts.iter().any(|start| start.spelling == rule.spelling);
        let visibility = if is_start { "pub " } else { "" };
        let arrow = grmtools::type_of(self.yacc, rule).map(|of_type| format!(" -> {of_type}"));
        let arrow = arrow.unwrap_or_default();
        let mut text = format!("\n        {visibility}rule {}{arrow} {{\n", self.spell(rule));
        for production @ Production { symbols, prec, rank, .. } in productions {
            let action = grmtools::action(self.yacc, production, &self.rules);
            if action.is_none() {
                text.extend(production.action.iter().map(|code| comment(code, INDENT)));
            }
            text.extend(prec.iter().map(|prec| format!("{INDENT}#[prec({})]\n", self.spell(prec))));
            text.extend(rank.map(|rank| format!("{INDENT}#[rank({rank})]\n")));
            let symbols = (1..).zip(symbols).map(|(number, symbol)| {
                match action.as_ref().is_some_and(|action| action.used.contains(&number)) {
                    true => format!("arg{number}:{}", self.spell(symbol)),
                    false => self.spell(symbol).to_owned(),
                }
            });
            let symbols = Vec::from_iter(symbols).join(" ");
            let end = action.map_or(",".to_owned(), |action| format!(" => {}", action.code));
            text += &format!("{INDENT}{}{end}\n", if symbols.is_empty() { "()" } else { &symbols });
        }
        text + "        }\n"
    }
}

/// The line of `#[lr(…)]`, if any option is needed.
fn options_line(
    Options { algorithm, lookahead, resolve, .. }: &Options,
    conflicts: usize,
) -> String {
    let mut all = Vec::new();
    all.extend(
        (*algorithm != Algorithm::Ielr).then(|| format!("algorithm = {}", algorithm.name())),
    );
    all.extend((*lookahead > 1).then(|| format!("lookahead = {lookahead}")));
    if *resolve == Resolve::Glr {
        all.push("glr".to_owned());
    } else if conflicts > 0 {
        all.push(format!("resolve = yacc, expect = {conflicts}"));
    }
    if all.is_empty() { String::new() } else { format!("    #[lr({})]\n", all.join(", ")) }
}

/// `text` in line comments, without the margin that its later lines share.
fn comment(text: &str, indent: &str) -> String {
    let text = printable_lines(text).replace('\t', "    ");
    let margin = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let shared = text.lines().skip(1).filter(|line| !line.trim().is_empty()).map(margin).min();
    let lines = text.lines().map(|line| &line[margin(line).min(shared.unwrap_or(0))..]);
    lines.map(|line| format!("{indent}// {line}").trim_end().to_owned() + "\n").collect()
}
