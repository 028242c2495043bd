//! A yacc file as a token enum and a `grammar!`.

use super::actions::Actions;
use crate::arguments::Input;
use crate::failure::{Failure, Outcome};
use crate::formats::source::Source;
use crate::formats::yacc::{self, Production, Spelling, Yacc};
use crate::load::{Analysed, Chosen, Conflicts};
use crate::naming::{Names, camel_case, spelt_out};
use crate::{snippets, terminal};
use lr_core::grammar::{Associativity, Symbol};
use lr_core::options::{Algorithm, Resolve};
use lr_core::precedence::settle;
use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

pub fn import(input: &Input, source: &Source, out: &mut dyn Write) -> Outcome {
    let mut yacc = yacc::read(source)?;
    for (place, message) in &yacc.warnings {
        terminal::warning(&format!(
            "{}:{}: {message}",
            source.name,
            source.position(place.start).0
        ));
    }
    let analyse = |yacc: &Yacc| {
        let analysed = Analysed::new(source, yacc.grammar(source), input, Conflicts::Settled)?;
        if analysed.has_errors() {
            snippets::show(source, &analysed.diagnostics);
            return Err(Failure::Reported);
        }
        Chosen::new(analysed, input)
    };
    let as_written = analyse(&yacc)?;
    let warnings = regrouping_warnings(&as_written);
    warnings.iter().for_each(|warning| terminal::warning(warning));
    let first_at = first_positions(&yacc);
    yacc.productions.sort_by_key(|production| first_at[&production.rule.spelling]);
    // Another order can leave other conflicts, and `expect` must count those.
    yacc.expected = Default::default();
    let regrouped = analyse(&yacc)?;
    let actions = yacc.grmtools.as_ref().map(|own| Actions::new(&yacc, own, source)).transpose()?;
    Ok(out.write_all(Writer::new(&yacc, actions).file(&regrouped, &warnings).as_bytes())?)
}

fn first_positions(yacc: &Yacc) -> BTreeMap<Spelling, usize> {
    yacc.productions
        .iter()
        .enumerate()
        .rev()
        .map(|(position, production)| (production.rule.spelling.clone(), position))
        .collect()
}

/// lr keeps a rule's productions together, and the earlier of two productions wins a conflict.
fn regrouping_warnings(Chosen { grammar, parser, options, .. }: &Chosen) -> BTreeSet<String> {
    let mut warnings = BTreeSet::new();
    for contest in parser.contests.iter().filter(|_| options.resolve != Resolve::Glr) {
        let state = &parser.automaton.states[contest.state];
        let mut reductions: Vec<_> = state.reductions_on(contest.terminal).collect();
        reductions.sort_by_key(|&id| grammar.rules[grammar.productions[id].rule].productions[0]);
        let shift = state.successor(Symbol::Terminal(contest.terminal)).is_some();
        if settle(grammar, contest.terminal, shift, &contest.rulings, reductions.clone(), drop)
            .winner()
            != contest.settlement.winner()
        {
            let rivals: Vec<_> =
                reductions.iter().map(|&id| format!("`{}`", grammar.show(id, None))).collect();
            warnings.insert(format!(
                "with each rule in one place, the conflict between {} is settled differently",
                rivals.join(" and ")
            ));
        }
    }
    warnings
}

/// Text in line comments. rustc refuses the characters that change the direction of text.
fn comment(text: &str, indent: &str) -> String {
    let is_unsafe =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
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

struct Writer<'w> {
    yacc: &'w Yacc,
    names: BTreeMap<&'w Spelling, String>,
    /// Only grmtools' are Rust. Any others become comments.
    actions: Option<Actions<'w>>,
}

impl<'w> Writer<'w> {
    fn new(yacc: &'w Yacc, actions: Option<Actions<'w>>) -> Self {
        let (mut taken, mut names) =
            (Names::avoiding(&["error", "left", "right", "nonassoc", "level"]), BTreeMap::new());
        let rules = yacc.productions.iter().map(|production| &production.rule);
        for name in
            yacc.terminals.iter().chain(rules).chain(yacc.levels.iter().flat_map(|level| &level.1))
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

    fn file(&self, Chosen { options, parser, .. }: &Chosen, warnings: &BTreeSet<String>) -> String {
        let [token, user] = ["Token", "Parser"]
            .map(|name| self.actions.as_ref().map_or(name.to_owned(), |it| it.free_name(name)));
        let (mut taken, mut variants, mut patterns) =
            (Names::avoiding(&[]), String::new(), String::new());
        for terminal in &self.yacc.terminals {
            let variant = match &terminal.spelling {
                Spelling::Word(word) => camel_case(word),
                Spelling::Character(text) | Spelling::Text(text) => spelt_out(text),
            };
            let variant = taken.take(if variant == "Self" { "SelfWord" } else { &variant }, "");
            variants += &format!("    {variant},\n");
            let label = self.yacc.alias(&terminal.spelling).filter(|alias| !alias.is_empty());
            patterns.extend(label.map(|label| format!("            #[label({label:?})]\n")));
            patterns += &format!("            {} = {token}::{variant},\n", self.spell([terminal]));
        }
        let conflicts = parser.conflicts().distinct;
        let settings = [
            (options.algorithm != Algorithm::Ielr)
                .then(|| format!("algorithm = {}", options.algorithm.name())),
            (options.lookahead > 1).then(|| format!("lookahead = {}", options.lookahead)),
            (options.resolve == Resolve::Glr).then(|| "glr".to_owned()),
            (options.resolve != Resolve::Glr && conflicts > 0)
                .then(|| format!("resolve = yacc, expect = {conflicts}")),
        ];
        let settings = settings.into_iter().flatten().collect::<Vec<_>>().join(", ");
        let settings =
            if settings.is_empty() { settings } else { format!("    #[lr({settings})]\n") };
        let warnings: String = warnings
            .iter()
            .map(|warning| comment(&format!("Warning: {warning}."), "    "))
            .collect();
        let plain = || ["pub struct Parser;", "impl Parser", ""].map(str::to_owned);
        let [declaration, header, program] =
            self.actions.as_ref().map_or_else(plain, |it| it.surroundings(&user));
        format!(
            "#[derive(Clone, Copy, Debug, PartialEq, Eq)]\npub enum {token} {{\n{variants}}}\n\n{declaration}\n\n\
             lr_rt::grammar! {{\n{warnings}{settings}    #[allow(unused)]\n    {header} {{\n        tokens {token} {{\n{patterns}        }}\n{}{}    }}\n}}\n{program}",
            self.precedence(),
            self.yacc
                .productions
                .chunk_by(|a, b| a.rule.spelling == b.rule.spelling)
                .map(|rule| self.rule(rule))
                .collect::<String>(),
        )
    }

    fn precedence(&self) -> String {
        let line = |(associativity, names): &(Associativity, Vec<yacc::Name>)| {
            format!(
                "            {} {};\n",
                Associativity::NAMED[*associativity as usize].0,
                self.spell(names)
            )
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
            let (bindings, end) = action.unwrap_or_else(|| (Vec::new(), ",".to_owned()));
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
