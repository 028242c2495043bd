//! A block that is a statement, and an expression too.

use super::Recogniser;
use crate::rewrites::patterns::Pattern;
use crate::subject::Subject;
use lr_core::grammar::{Dotted, RuleId, RuleKind, Symbol};
use lr_core::graph;

impl Recogniser<'_> {
    /// The same symbols, which end with a closing brace, as a statement and as an expression.
    pub fn block_statement(&self, ending: &[Dotted], continuing: &[Dotted]) -> Option<Pattern> {
        ending.iter().chain(continuing).find_map(|&statement| {
            ending.iter().find_map(|&expression| self.block_as_both(statement, expression))
        })
    }

    fn block_as_both(&self, statement: Dotted, expression: Dotted) -> Option<Pattern> {
        let Subject { grammar, corners, .. } = self.subject;
        let is_alike = grammar.before(statement) == grammar.before(expression)
            && self.definition(statement) != self.definition(expression)
            && self.ends_with_block(*grammar.before(statement).last()?);
        if !is_alike {
            return None;
        }
        let own = grammar.rule_at(statement);
        let inner = grammar.rule_at(expression);
        let is_statement = |&rule: &RuleId| {
            let begins_with_expression = |&id: &_| match *grammar.productions[id].symbols {
                [Symbol::Rule(first), _, ..] => {
                    corners.is_a(inner, first) && !corners.is_a(rule, first)
                }
                _ => false,
            };
            grammar.rules[rule].kind != RuleKind::List
                && grammar.rules[rule].productions.iter().any(begins_with_expression)
                && corners.is_a(own, rule)
        };
        let outer = [own].into_iter().chain(corners.ending_with(own).iter()).find(is_statement)?;
        let leads_to_it = |&&id: &&_| match *grammar.productions[id].symbols {
            [Symbol::Rule(only)] => corners.is_a(own, only) && !corners.is_a(inner, only),
            _ => false,
        };
        let statement = match outer == own {
            true => statement.production,
            false => *grammar.rules[outer].productions.iter().find(leads_to_it)?,
        };
        Some(Pattern::BlockStatement {
            statement: grammar.productions[statement].written?,
            expression: self.written(expression)?,
        })
    }

    fn ends_with_block(&self, last: Symbol) -> bool {
        let grammar = self.subject.grammar;
        let mut found = self.is_one_of(Some(&last), &["}", "end"]);
        graph::reachable(grammar.rules.len(), last.rule(), |rule| {
            let lasts = grammar.rules[rule]
                .productions
                .iter()
                .map(|&id| grammar.productions[id].symbols.last());
            found |= lasts.clone().any(|last| self.is_one_of(last, &["}", "end"]));
            Vec::from_iter(lasts.flatten().filter_map(|last| last.rule()))
        });
        found
    }
}
