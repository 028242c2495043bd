//! Proving that a parser which goes on, where it could end a production, loses no sentence.
//!
//! Take a derivation, and the first place at which it ends a production and the parser would not.
//! The next terminal then belongs to some *follower*, `B → β • γ`. If a production that goes on can
//! take in the beginning of `γ`, and `B` can do without that, then the sentence has a derivation
//! that agrees with the parser for longer. By induction it has one that always does.
//!
//! Inclusion is undecidable, so a follower that is not covered in this way may still be harmless.

use super::{Continuation, Corners, derives};
use crate::budget::Budget;
use crate::grammar::{Dotted, Symbol, TerminalId};

/// How often a follower's first symbol is replaced by its productions.
const MAX_DEPTH: usize = 12;

/// One place at which a production could end before a terminal.
pub struct Inclusion<'i> {
    corners: &'i Corners<'i>,
    ending: Dotted,
    terminal: TerminalId,
    /// The symbols after the dot of each item that can go on, and how it is related to `ending`.
    rests: Vec<(&'i [Symbol], Continuation)>,
}

impl<'i> Inclusion<'i> {
    /// `continuing` are the kernel items that can go on with `terminal`.
    pub fn new(
        corners: &'i Corners<'i>,
        ending: Dotted,
        continuing: &[Dotted],
        terminal: TerminalId,
    ) -> Self {
        let rest =
            |place| Some((corners.grammar.after(place), corners.continuation(ending, place)?));
        // An empty production is no kernel item, and nor are its longer forms.
        let siblings = corners.grammar.rules[corners.grammar.rule_at(ending)].productions.iter();
        let siblings = siblings
            .take_while(|_| ending.dot == 0)
            .map(|&production| Dotted { production, dot: 0 });
        let siblings = siblings.filter(|&place| {
            corners.grammar.after(place).first() == Some(&Symbol::Terminal(terminal))
        });
        Self {
            corners,
            ending,
            terminal,
            rests: continuing.iter().copied().chain(siblings).filter_map(rest).collect(),
        }
    }

    /// Whether going on can read whatever `follower` could. With no steps left, it cannot.
    pub fn covers(&self, follower: Dotted, budget: &mut Budget) -> bool {
        let grammar = self.corners.grammar;
        let before = grammar.before(follower);
        let after = grammar.after(follower);
        let rule = [Symbol::Rule(grammar.rule_at(follower))];
        !self.corners.begins(after, self.terminal)
            || (1..=after.len()).rev().any(|length| {
                let (taken, left) = after.split_at(length);
                // What is taken must hold the terminal.
                (left.is_empty() || !self.corners.nullable.all(taken))
                    && self.derives(&rule, &[before, left].concat(), budget)
                    && self.takes(taken, 0, budget)
            })
    }

    /// Whether all that `symbols` derive, if it begins with the terminal, can be taken in.
    fn takes(&self, symbols: &[Symbol], depth: usize, budget: &mut Budget) -> bool {
        let Corners { grammar, .. } = self.corners;
        if !self.corners.begins(symbols, self.terminal)
            || self.rests.iter().any(|rest| rest.0 == symbols)
            || self.rests.iter().any(|rest| self.derives(rest.0, symbols, budget))
        {
            return true;
        }
        let (Some((&Symbol::Rule(rule), rest)), ..MAX_DEPTH) = (symbols.split_first(), depth)
        else {
            return false;
        };
        grammar.rules[rule].productions.iter().all(|&id| {
            budget.spend(1).is_ok()
                && match &*grammar.productions[id].symbols {
                    [first, more @ ..] if *first == Symbol::Rule(rule) => {
                        rest.is_empty()
                            && !self.corners.nullable.rule(rule)
                            && self.extends_operand(more, budget)
                    }
                    inside => self.takes(&[inside, rest].concat(), depth + 1, budget),
                }
        })
    }

    /// Whether the last operand, however large it has become, can have `more` after it.
    fn extends_operand(&self, more: &[Symbol], budget: &mut Budget) -> bool {
        let Some(&operand) = self.corners.grammar.before(self.ending).last() else { return false };
        self.rests.iter().all(|rest| rest.1 == Continuation::Operator)
            && self.derives(&[operand], &[&[operand], more].concat(), budget)
    }

    fn derives(&self, from: &[Symbol], form: &[Symbol], budget: &mut Budget) -> bool {
        derives(self.corners.grammar, &self.corners.nullable, from, form, budget) == Ok(true)
    }
}
