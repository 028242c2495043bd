//! A yacc file as a token enum and a `grammar!`.

use super::grmtools::{Action, Actions, Surroundings};
use crate::import::naming::{FreshNames, spelt_out, variant_name};
use crate::import::yacc::{self, Level, Production, Spelling, Yacc};
use crate::load::Chosen;
use lr_core::diagnostic::turns_direction;
use lr_core::options::{Algorithm, Resolve};
use std::collections::{BTreeMap, BTreeSet};

pub struct Writer<'w> {
    yacc: &'w Yacc,
    names: BTreeMap<&'w Spelling, String>,
    /// Only grmtools' are Rust. Any others become comments.
    actions: Option<Actions<'w>>,
}

impl<'w> Writer<'w> {
    pub fn new(yacc: &'w Yacc, actions: Option<Actions<'w>>) -> Self {
        let (mut taken, mut names) = (
            FreshNames::avoiding(&["error", "left", "right", "nonassoc", "level"]),
            BTreeMap::new(),
        );
        let rules = yacc.productions.iter().map(|production| &production.rule);
        for name in yacc
            .terminals
            .iter()
            .chain(rules)
            .chain(yacc.levels.iter().flat_map(|level| &level.names))
        {
            names.entry(&name.spelling).or_insert_with(|| match &name.spelling {
                Spelling::Word(word) if word == "error" => word.clone(),
                Spelling::Word(word) => taken.take(word, "_"),
                Spelling::Character(text)
                    if yacc.spell(&name.spelling) != yacc.spell(&Spelling::Text(text.clone())) =>
                {
                    format!("{:?}", format!("'{text}'"))
                }
                Spelling::Character(text) | Spelling::Text(text) => format!("{text:?}"),
            });
        }
        Self { yacc, names, actions }
    }

    fn spell<'n>(&self, names: impl IntoIterator<Item = &'n yacc::Name>) -> String {
        let spelt = names
            .into_iter()
            .map(|name| self.names.get(&name.spelling).map_or("error", String::as_str));
        spelt.collect::<Vec<_>>().join(" ")
    }

    pub fn file(&self, chosen: &Chosen, warnings: &BTreeSet<String>) -> String {
        let [token, user] = ["Token", "Parser"]
            .map(|name| self.actions.as_ref().map_or(name.to_owned(), |it| it.free_name(name)));
        let (variants, patterns) = self.terminals(&token);
        let options = options(chosen);
        let warnings: String = warnings
            .iter()
            .map(|warning| comment(&format!("Warning: {warning}."), "    "))
            .collect();
        let plain = || Surroundings {
            declaration: "pub struct Parser;".to_owned(),
            header: "impl Parser".to_owned(),
            program: String::new(),
        };
        let Surroundings { declaration, header, program } =
            self.actions.as_ref().map_or_else(plain, |it| it.surroundings(&user));
        format!(
            "#[derive(Clone, Copy, Debug, PartialEq, Eq)]\npub enum {token} {{\n{variants}}}\n\n{declaration}\n\n\
             lr_rt::grammar! {{\n{warnings}{options}    #[allow(unused)]\n    {header} {{\n        tokens {token} {{\n{patterns}        }}\n{}{}    }}\n}}\n{program}",
            self.precedence(),
            self.yacc
                .productions
                .chunk_by(|a, b| a.rule.spelling == b.rule.spelling)
                .map(|rule| self.rule(rule))
                .collect::<String>(),
        )
    }

    /// The variants of the enum called `token`, and the lines of `tokens`.
    fn terminals(&self, token: &str) -> (String, String) {
        let (mut taken, mut variants, mut patterns) =
            (FreshNames::avoiding(&[]), String::new(), String::new());
        for terminal in &self.yacc.terminals {
            let variant = match &terminal.spelling {
                Spelling::Word(word) => variant_name(word),
                Spelling::Character(text) | Spelling::Text(text) => spelt_out(text),
            };
            let variant = taken.take(if variant == "Self" { "SelfWord" } else { &variant }, "");
            variants += &format!("    {variant},\n");
            let label = self.yacc.label(&terminal.spelling);
            patterns.extend(label.map(|label| format!("            #[label({label:?})]\n")));
            patterns += &format!("            {} = {token}::{variant},\n", self.spell([terminal]));
        }
        (variants, patterns)
    }

    fn precedence(&self) -> String {
        let line = |Level { associativity, names }: &Level| {
            format!("            {} {};\n", associativity.name(), self.spell(names))
        };
        let lines: String = self.yacc.levels.iter().map(line).collect();
        if lines.is_empty() {
            lines
        } else {
            format!("\n        precedence {{\n{lines}        }}\n")
        }
    }

    fn rule(&self, productions: &[Production]) -> String {
        const INDENT: &str = "            ";
        let rule = &productions[0].rule;
        let visibility = if self.yacc.starts.iter().any(|start| start.spelling == rule.spelling) {
            "pub "
        } else {
            ""
        };
        let typed = self.actions.as_ref().and_then(|all| Some((all, all.type_of(&rule.spelling)?)));
        let arrow = typed.as_ref().map(|(_, own)| format!(" -> {own}")).unwrap_or_default();
        let mut text = format!("\n        {visibility}rule {}{arrow} {{\n", self.spell([rule]));
        for production in productions {
            let action = typed.as_ref().map(|(all, _)| all.action(production));
            let commented = production.action.iter().filter(|_| action.is_none());
            text.extend(commented.map(|action| comment(action, INDENT)));
            text.extend(
                production
                    .prec
                    .iter()
                    .map(|prec| format!("{INDENT}#[prec({})]\n", self.spell([prec]))),
            );
            text.extend(
                production
                    .rank
                    .filter(|_| self.yacc.is_glr)
                    .map(|rank| format!("{INDENT}#[rank({rank})]\n")),
            );
            let Action { bindings, end } = action.unwrap_or_else(|| Action::unbound(","));
            let bindings = bindings.into_iter().chain(std::iter::repeat(String::new()));
            let bound = production
                .symbols
                .iter()
                .zip(bindings)
                .map(|(it, binding)| binding + &self.spell([it]));
            let symbols = Vec::from_iter(bound).join(" ");
            text += &format!("{INDENT}{}{end}\n", if symbols.is_empty() { "()" } else { &symbols });
        }
        text + "        }\n"
    }
}

/// The line of `#[lr(…)]`, if any option is needed.
fn options(Chosen { options, parser, .. }: &Chosen) -> String {
    let conflicts = parser.conflicts().distinct;
    let all = [
        (options.algorithm != Algorithm::Ielr)
            .then(|| format!("algorithm = {}", options.algorithm.name())),
        (options.lookahead > 1).then(|| format!("lookahead = {}", options.lookahead)),
        (options.resolve == Resolve::Glr).then(|| "glr".to_owned()),
        (options.resolve != Resolve::Glr && conflicts > 0)
            .then(|| format!("resolve = yacc, expect = {conflicts}")),
    ];
    let all = Vec::from_iter(all.into_iter().flatten()).join(", ");
    if all.is_empty() { all } else { format!("    #[lr({all})]\n") }
}

/// Text in line comments.
fn comment(text: &str, indent: &str) -> String {
    let is_unsafe = |c: char| c.is_control() || turns_direction(c);
    let lines: Vec<_> = text
        .lines()
        .map(|line| line.replace('\t', "    ").replace(is_unsafe, "\u{fffd}"))
        .collect();
    let margin = |line: &String| line.len() - line.trim_start_matches(' ').len();
    let shared =
        lines.iter().skip(1).filter(|line| !line.trim().is_empty()).map(margin).min().unwrap_or(0);
    lines
        .iter()
        .map(|line| {
            format!("{indent}// {}", &line[margin(line).min(shared)..]).trim_end().to_owned() + "\n"
        })
        .collect()
}
