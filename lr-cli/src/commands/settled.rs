//! The conflicts that have been settled, and what settled each, in words.

use crate::load::Chosen;
use crate::read::source::{Position, Source};
use lr_core::conflicts::{Contest, Separation};
use lr_core::diagnostic::Site;
use lr_core::grammar::{Level, ProductionId};
use lr_core::precedence::{Outcome, Resolution, ResolvedBy, compare};
use std::cmp::Ordering;
use std::ops::Range;

/// What has become of one reduction in a contest.
pub struct Decision<'d> {
    pub contest: &'d Contest,
    pub production: ProductionId,
    /// What the parser does.
    pub verdict: &'static str,
    pub cause: Cause,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Cause {
    pub words: String,
    /// The places in the file that it refers to, each with a label.
    pub places: Vec<(Range<usize>, &'static str)>,
}

/// By state, and then by terminal.
pub fn decisions<'d>(source: &Source, chosen: &'d Chosen) -> Vec<Decision<'d>> {
    let wording = Wording { source, chosen };
    let mut all = Vec::new();
    for contest in &chosen.parser.contests {
        for resolution in contest.resolutions(&chosen.grammar, &chosen.parser.automaton) {
            let verdict = match resolution.outcome {
                Outcome::GoOn if contest.by_levels.going_on.is_empty() => "shift",
                // The production that continues may do so by an empty reduction, and not by a
                // shift.
                Outcome::GoOn => "go on",
                Outcome::End => "reduce",
                Outcome::Error => "error",
            };
            let cause = wording.resolution(resolution);
            all.push(Decision { contest, production: resolution.production, verdict, cause });
        }
        if contest.separation == Some(Separation::Apart) {
            all.extend(contest.settlement.reductions.iter().map(|&production| {
                let cause = wording.lookahead(production);
                Decision { contest, production, verdict: "look ahead", cause }
            }));
        }
    }
    all
}

struct Wording<'w> {
    source: &'w Source,
    chosen: &'w Chosen,
}

impl Wording<'_> {
    fn resolution(&self, Resolution { outcome, resolved_by, .. }: Resolution) -> Cause {
        let grammar = &self.chosen.grammar;
        match resolved_by {
            ResolvedBy::RuleLevels(ids @ [ending, continuing]) => {
                let levels = ids.map(|id| &grammar.rule_levels[id]);
                let order = continuing.cmp(&ending);
                if compare(order, levels[0].associativity) == Some(outcome) {
                    return self.levels("a level in the rule", levels, order);
                }
                let line = self.line(levels[0].site);
                let words = format!("a level in the rule: the longer form wins on line {line}");
                self.cause(words, [(levels[0].site, "the level of what could end")])
            }
            ResolvedBy::Precedence(ids @ [reduce, shift], prec) => {
                let levels = ids.map(|id| &grammar.levels[id]);
                let Some(prec) = prec else {
                    return self.levels("precedence", levels, shift.cmp(&reduce));
                };
                let attribute = grammar.dialect.pick("#[prec]", "%prec");
                let kind = format!("`{attribute}` on line {}, and precedence", self.line(prec));
                let mut cause = self.levels(&kind, levels, shift.cmp(&reduce));
                let place = self.chosen.locator.place(prec);
                cause.places.push((place, "gives the production its level"));
                cause
            }
            ResolvedBy::Prefer(site) => {
                let side = if outcome == Outcome::GoOn { "shift" } else { "reduce" };
                let words = format!("`#[prefer({side})]` on line {}", self.line(site));
                self.cause(words, [(site, "takes this side")])
            }
        }
    }

    /// `order` compares the level of the production that continues with that of the one that could
    /// end.
    fn levels(&self, kind: &str, [ending, continuing]: [&Level; 2], order: Ordering) -> Cause {
        let [tighter, looser] = match order {
            Ordering::Greater => [continuing.site, ending.site],
            Ordering::Less => [ending.site, continuing.site],
            Ordering::Equal => {
                let sign = self.chosen.grammar.dialect.pick("", "%");
                let word = ending.associativity.name();
                let words = format!("{kind}: `{sign}{word}` on line {}", self.line(ending.site));
                return self.cause(words, [(ending.site, "both have this level")]);
            }
        };
        let [one, other] = [tighter, looser].map(|site| self.position(site));
        let Position { line, column } = one;
        let words = match line == other.line {
            true => format!(
                "on line {line}, column {column} binds tighter than column {}",
                other.column
            ),
            false => format!("line {line} binds tighter than line {}", other.line),
        };
        self.cause(format!("{kind}: {words}"), [(tighter, "tighter"), (looser, "looser")])
    }

    fn lookahead(&self, production: ProductionId) -> Cause {
        let site = self.chosen.grammar.productions[production].site;
        let tokens = self.chosen.options.lookahead;
        let words = format!("deeper lookahead: {tokens} tokens decide on line {}", self.line(site));
        self.cause(words, [(site, "later tokens tell whether this ends")])
    }

    fn cause<const N: usize>(&self, words: String, sites: [(Site, &'static str); N]) -> Cause {
        let places = sites.map(|(site, label)| (self.chosen.locator.place(site), label));
        Cause { words, places: places.into() }
    }

    fn position(&self, site: Site) -> Position {
        self.source.position(self.chosen.locator.place(site).start)
    }

    fn line(&self, site: Site) -> usize {
        self.position(site).line
    }
}
