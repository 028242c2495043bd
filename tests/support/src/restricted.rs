//! Random grammars with `@same_line`, `@adjacent` and `@not`, and Earley's recogniser for them.

use fastrand::Rng;
use std::collections::BTreeSet;

pub const LETTERS: [char; 3] = ['a', 'b', 'c'];
pub const GAPS: [&str; 3] = ["", " ", "\n"];

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub gap: &'static str,
    pub letter: char,
}

pub fn text(tokens: &[Token]) -> String {
    tokens.iter().map(|Token { gap, letter }| format!("{gap}{letter}")).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Letter(char),
    Rule(usize),
    SameLine,
    Adjacent,
    Not(char),
}

/// The first rule is the entry point.
#[derive(Clone)]
pub struct Restricted {
    rules: Vec<Vec<Vec<Part>>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    rule: usize,
    production: usize,
    dot: usize,
    origin: usize,
}

impl Restricted {
    pub fn random(rng: &mut Rng) -> Self {
        let count = rng.usize(1..=4);
        let part = |rng: &mut Rng| match rng.u8(..16) {
            0..7 => Part::Letter(rng.choice(LETTERS).unwrap()),
            7..12 => Part::Rule(rng.usize(..count)),
            12 => Part::SameLine,
            13 => Part::Adjacent,
            _ => Part::Not(rng.choice(LETTERS).unwrap()),
        };
        let production = |rng: &mut Rng| (0..rng.usize(..=4)).map(|_| part(rng)).collect();
        Self {
            rules: (0..count)
                .map(|_| (0..rng.usize(1..=3)).map(|_| production(rng)).collect())
                .collect(),
        }
    }

    pub fn without_restrictions(&self) -> Self {
        let mut plain = self.clone();
        for production in plain.rules.iter_mut().flatten() {
            production.retain(|part| matches!(part, Part::Letter(_) | Part::Rule(_)));
        }
        plain
    }

    pub fn block(&self, options: &str) -> String {
        let spell = |part: &Part| match part {
            Part::Letter(letter) => format!("\"{letter}\" "),
            Part::Rule(rule) => format!("r{rule} "),
            Part::SameLine => "@same_line ".to_owned(),
            Part::Adjacent => "@adjacent ".to_owned(),
            Part::Not(letter) => format!("@not(\"{letter}\") "),
        };
        let mut rules = String::new();
        for (index, productions) in self.rules.iter().enumerate() {
            let productions =
                productions.iter().map(|parts| String::from_iter(parts.iter().map(spell)) + "(), ");
            rules += &format!("rule r{index} {{ {} }}\n", String::from_iter(productions));
        }
        format!(
            r#"#[lr({options})] impl<'s> G {{ lexer &'s str {{ skip r"\s", "a", "b", "c" }} pub {rules} }}"#
        )
    }

    /// A restriction is passed like an empty rule, at the places where the next token meets it.
    pub fn accepts(&self, input: &[Token]) -> bool {
        let predicted = |rule: usize, origin| {
            (0..self.rules[rule].len()).map(move |production| Item {
                rule,
                production,
                dot: 0,
                origin,
            })
        };
        let next = |item: &Item| self.rules[item.rule][item.production].get(item.dot).copied();
        let advanced = |item: &Item| Item { dot: item.dot + 1, ..*item };
        let mut chart = vec![BTreeSet::from_iter(predicted(0, 0))];
        for here in 0..=input.len() {
            let token = input.get(here);
            let mut size = 0;
            while std::mem::replace(&mut size, chart[here].len()) < chart[here].len() {
                for item in chart[here].clone() {
                    let added = match next(&item) {
                        None => {
                            let waiting = chart[item.origin]
                                .iter()
                                .filter(|own| next(own) == Some(Part::Rule(item.rule)));
                            waiting.map(advanced).collect()
                        }
                        Some(Part::Rule(rule)) => predicted(rule, here).collect(),
                        Some(Part::SameLine) if token.is_some_and(|token| token.gap != "\n") => {
                            vec![advanced(&item)]
                        }
                        Some(Part::Adjacent) if token.is_some_and(|token| token.gap.is_empty()) => {
                            vec![advanced(&item)]
                        }
                        Some(Part::Not(letter))
                            if token.is_none_or(|token| token.letter != letter) =>
                        {
                            vec![advanced(&item)]
                        }
                        Some(_) => Vec::new(),
                    };
                    chart[here].extend(added);
                }
            }
            let scanned = chart[here].iter().filter(|item| {
                token.is_some_and(|token| next(item) == Some(Part::Letter(token.letter)))
            });
            chart.push(scanned.map(advanced).collect());
        }
        chart[input.len()]
            .iter()
            .any(|item| item.rule == 0 && item.origin == 0 && next(item).is_none())
    }
}
