//! The conflicts that have been settled, and what settled each, in words.

use crate::load::Chosen;
use crate::read::source::{Position, Source};
use lr_core::conflicts::{Contest, Separation};
use lr_core::diagnostic::Site;
use lr_core::grammar::{Level, ProductionId};
use lr_core::precedence::{Arbiter, Duel, Outcome, compare};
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
    /// Where it is written, each with a label.
    pub places: Vec<(Range<usize>, &'static str)>,
}

/// By state, and then by terminal.
pub fn decisions<'d>(source: &Source, chosen: &'d Chosen) -> Vec<Decision<'d>> {
    let (wording, mut all) = (Wording { source, chosen }, Vec::new());
    for contest in &chosen.parser.contests {
        for duel in contest.duels(&chosen.grammar, &chosen.parser.automaton) {
            let verdict = match duel.outcome {
                Outcome::GoOn if contest.rulings.going_on.is_empty() => "shift",
                // What goes on may begin with an empty reduction.
                Outcome::GoOn => "go on",
                Outcome::End => "reduce",
                Outcome::Error => "error",
            };
            let cause = wording.duel(duel);
            all.push(Decision { contest, production: duel.production, verdict, cause });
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
    fn duel(&self, Duel { outcome, arbiter, .. }: Duel) -> Cause {
        let grammar = &self.chosen.grammar;
        match arbiter {
            Arbiter::RuleLevels(ids @ [ending, going]) => {
                let (levels, order) = (ids.map(|id| &grammar.rule_levels[id]), going.cmp(&ending));
                if compare(order, levels[0].associativity) == Some(outcome) {
                    return self.levels("a level in the rule", levels, order);
                }
                let line = self.line(levels[0].site);
                let words = format!("a level in the rule: the longer form wins on line {line}");
                self.cause(words, [(levels[0].site, "the level of what could end")])
            }
            Arbiter::Precedence(ids @ [reduce, shift], prec) => {
                let levels = ids.map(|id| &grammar.levels[id]);
                let Some(prec) = prec else {
                    return self.levels("precedence", levels, shift.cmp(&reduce));
                };
                let attribute = grammar.dialect.pick("#[prec]", "%prec");
                let kind = format!("`{attribute}` on line {}, and precedence", self.line(prec));
                let mut cause = self.levels(&kind, levels, shift.cmp(&reduce));
                cause
                    .places
                    .push((self.chosen.locator.place(prec), "gives the production its level"));
                cause
            }
            Arbiter::Prefer(site) => {
                let side = if outcome == Outcome::GoOn { "shift" } else { "reduce" };
                let words = format!("`#[prefer({side})]` on line {}", self.line(site));
                self.cause(words, [(site, "takes this side")])
            }
        }
    }

    /// The level of what goes on is in this `order` to that of what could end.
    fn levels(&self, kind: &str, [ending, going]: [&Level; 2], order: Ordering) -> Cause {
        let [tighter, looser] = match order {
            Ordering::Greater => [going.site, ending.site],
            Ordering::Less => [ending.site, going.site],
            Ordering::Equal => {
                let (sign, word) =
                    (self.chosen.grammar.dialect.pick("", "%"), ending.associativity.name());
                let words = format!("{kind}: `{sign}{word}` on line {}", self.line(ending.site));
                return self.cause(words, [(ending.site, "both have this level")]);
            }
        };
        let [one, other] = [tighter, looser].map(|site| self.position(site));
        let words = match one.line == other.line {
            true => {
                format!(
                    "on line {}, column {} binds tighter than column {}",
                    one.line, one.column, other.column
                )
            }
            false => format!("line {} binds tighter than line {}", one.line, other.line),
        };
        self.cause(format!("{kind}: {words}"), [(tighter, "tighter"), (looser, "looser")])
    }

    fn lookahead(&self, production: ProductionId) -> Cause {
        let (site, tokens) =
            (self.chosen.grammar.productions[production].site, self.chosen.options.lookahead);
        let words = format!("deeper lookahead: {tokens} tokens decide on line {}", self.line(site));
        self.cause(words, [(site, "later tokens tell whether this ends")])
    }

    fn cause<const N: usize>(&self, words: String, sites: [(Site, &'static str); N]) -> Cause {
        Cause {
            words,
            places: sites.map(|(site, label)| (self.chosen.locator.place(site), label)).into(),
        }
    }

    fn position(&self, site: Site) -> Position {
        self.source.position(self.chosen.locator.place(site).start)
    }

    fn line(&self, site: Site) -> usize {
        self.position(site).line
    }
}
