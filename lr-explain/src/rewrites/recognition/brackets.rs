//! An opening bracket that can begin two things.

use super::Recogniser;
use crate::rewrites::patterns::Pattern;
use crate::subject::Subject;
use lr_core::analysis::{Continuation, derives};
use lr_core::budget::Budget;
use lr_core::grammar::{Dotted, Symbol, TerminalId, WrittenId};

/// The steps for finding out whether a list in parentheses derives a given form.
const FORM_STEPS: usize = 2_000;

impl Recogniser<'_> {
    /// A name that may end, or go on with braces or angle brackets.
    pub(super) fn longer_name(
        &self,
        ending: Dotted,
        continuing: Dotted,
        terminal: TerminalId,
    ) -> Option<Pattern> {
        let Subject { grammar, corners, .. } = self.subject;
        let is_operator = corners.continuation(ending, continuing) == Some(Continuation::Operator);
        let written =
            self.written(continuing).filter(|_| continuing.dot == ending.dot && !is_operator)?;
        (corners.first_of(&grammar.after(continuing)[..1]).len() == 1).then_some(())?;
        let followers = || self.followers(ending, terminal).into_iter();
        match self.subject.sign(terminal) {
            "{" if ending.dot == 1 && followers().any(|place| place.dot > 1) => {
                Some(Pattern::StructLiteral { literal: written, name: ending, brace: terminal })
            }
            "<" if followers().any(|place| place.dot == 1) && self.is_expression_name(ending) => {
                Some(Pattern::TypeArguments { generic: written, open: terminal })
            }
            _ => None,
        }
    }

    /// Whether the `<` that follows is an operator of the same kind of thing. After `e as T` it is not.
    fn is_expression_name(&self, ending: Dotted) -> bool {
        let Subject { grammar, corners, .. } = self.subject;
        let rule = grammar.rule_at(ending);
        corners.followers(rule).iter().any(|&place| {
            let operand = grammar.before(place)[0].rule().filter(|_| place.dot == 1);
            operand.is_some_and(|operand| corners.is_a(rule, operand))
                && self.subject.signs(grammar.after(place)).contains(&"<".to_owned())
        })
    }

    /// `e "<" • types ">"` beside `e "<" • e`.
    pub(super) fn angles(&self, generic: Dotted, comparison: Dotted) -> Option<Pattern> {
        let grammar = self.subject.grammar;
        let open = grammar.before(generic).last();
        let closes =
            |place| grammar.after(place).iter().any(|symbol| self.is_one_of(Some(symbol), &[">"]));
        (comparison.dot == 2 && grammar.after(comparison).len() == 1 && generic != comparison)
            .then_some(())?;
        (self.is_one_of(open, &["<"]) && closes(generic)).then_some(())?;
        Some(Pattern::TypeArguments { generic: self.written(generic)?, open: open?.terminal()? })
    }

    /// Whether the production of `place` is in parentheses as a whole, and has a rule in them.
    fn is_group(&self, place: Dotted) -> bool {
        let symbols = &self.subject.grammar.productions[place.production].symbols;
        matches!(**symbols, [_, Symbol::Rule(_), .., _] | [_, _])
            && self.is_one_of(symbols.first(), &["("])
            && self.is_one_of(symbols.last(), &[")"])
    }

    pub(super) fn is_closing(&self, terminal: TerminalId, ending: &[Dotted]) -> bool {
        self.is_one_of(Some(&Symbol::Terminal(terminal)), &[")"])
            || ending.iter().all(|&place| self.is_group(place))
    }

    pub(super) fn tuple(&self, tuple: Dotted, group: Dotted) -> Option<Pattern> {
        let grammar = self.subject.grammar;
        (tuple.dot == group.dot && self.is_group(tuple) && self.is_group(group)).then_some(())?;
        let &[open, item, close] = &*grammar.productions[group.production].symbols else {
            return None;
        };
        let is_list = self.can_list(group);
        let tuple = self.written(tuple)?;
        let group = self.written(group)?;
        let is_one = matches!(&*grammar.written.productions[group].terms, [_, one, _] if one.name().is_some());
        let two = [open, item, Symbol::Terminal(self.subject.with_sign(",")?), item, close];
        (is_one && !is_list && tuple != group && self.has_form(tuple, &two))
            .then_some(Pattern::Tuple { tuple, group })
    }

    /// Whether `production` derives `form`.
    pub fn has_form(&self, production: WrittenId, form: &[Symbol]) -> bool {
        let Subject { grammar, corners, .. } = self.subject;
        let mut budget = Budget(FORM_STEPS);
        let mut all = grammar.forms(production).map(|own| &own.symbols);
        all.any(|from| derives(grammar, &corners.nullable, from, form, &mut budget) == Ok(true))
    }

    /// Whether what stands in the parentheses of `place` is a list that the user has written out.
    fn can_list(&self, place: Dotted) -> bool {
        let grammar = self.subject.grammar;
        let Some(inside) = grammar.productions[place.production].symbols[1].rule() else {
            return false;
        };
        let is_own = |rule| grammar.definition_of(rule) == self.definition(place);
        !self.subject.corners.kinds_of(inside).iter().any(is_own)
    }

    pub(super) fn lambda(&self, parameters: Dotted, group: Dotted) -> Option<Pattern> {
        let Subject { grammar, corners, .. } = self.subject;
        let symbols = &grammar.productions[parameters.production].symbols;
        (parameters.dot == group.dot
            && self.is_one_of(symbols.first(), &["("])
            && self.is_group(group))
        .then_some(())?;
        let close = symbols.iter().position(|symbol| self.is_one_of(Some(symbol), &[")"]))?;
        let has_arrow = |after: &[Symbol]| {
            after.iter().any(|symbol| self.is_one_of(Some(symbol), &["=>", "->"]))
        };
        let is_lambda = match &symbols[close + 1..] {
            [] => {
                let followers = corners.followers(grammar.rule_at(parameters));
                !followers.is_empty()
                    && followers.iter().all(|&place| has_arrow(grammar.after(place)))
                    && self.definition(parameters) != self.definition(group)
            }
            after => has_arrow(after),
        };
        is_lambda.then_some(Pattern::Lambda {
            parameters: self.written(parameters)?,
            group: self.written(group)?,
        })
    }
}
