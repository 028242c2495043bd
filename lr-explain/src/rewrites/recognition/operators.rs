//! Operators that take more than an order: one that has no sign, or whose sign has another use.

use super::Recogniser;
use crate::order::operators::Operators;
use crate::rewrites::patterns::Pattern;
use crate::signs::is_delimiter;
use crate::subject::{Competing, Subject};
use lr_core::analysis::Continuation;
use lr_core::conflicts::Contest;
use lr_core::grammar::{DefinitionId, Dotted, RuleId, RuleKind, Symbol, WrittenId};

impl Recogniser<'_> {
    /// The `e e` among the operators in `contest`, if levels cannot settle it.
    pub(super) fn application(&self, contest: &Contest) -> Option<Pattern> {
        let grammar = self.subject.grammar;
        let continuing = self.subject.competing(contest).continuing;
        let is_operand = |operand: RuleId, next: RuleId| {
            let first = &grammar.productions[grammar.rules[next].productions[0]].symbols;
            grammar.definition_of(operand) == grammar.definition_of(next)
                || grammar.rules[next].kind == RuleKind::List && *first == [Symbol::Rule(operand)]
        };
        let applies = |place: &&Dotted| match (grammar.before(**place), grammar.after(**place)) {
            (&[Symbol::Rule(a)], &[Symbol::Rule(b)]) => is_operand(a, b),
            _ => false,
        };
        let application = *continuing.iter().find(applies)?;
        let is_other =
            |place: &Dotted| place.dot == 1 && !applies(&place) && self.written(*place).is_some();
        continuing.iter().any(is_other).then_some(Pattern::Application(self.written(application)?))
    }

    /// The item `long` has an operand and a sign before its dot that could also be those of the
    /// operator `short`, as in `e "between" e "and" • e` and `e "and" • e`.
    pub(super) fn between(&self, long: Dotted, short: Dotted) -> Option<Pattern> {
        let grammar = self.subject.grammar;
        let &[Symbol::Rule(operand), Symbol::Terminal(sign), ..] = grammar.before(short) else {
            return None;
        };
        let is_inside = long.dot > short.dot
            && grammar.before(long).ends_with(grammar.before(short))
            && grammar.definition_of(operand) == self.definition(short);
        let last =
            grammar.productions[short.production].symbols.last().and_then(|last| last.rule());
        let is_infix =
            last.is_some_and(|last| grammar.definition_of(last) == self.definition(short));
        let is_one_rule = self.definition(long) == self.definition(short);
        let long = self.written(long).filter(|_| is_inside)?;
        let short = self.written(short)?;
        match is_infix && is_one_rule {
            true => Some(Pattern::Between { long, short, sign }),
            false => (long != short && is_delimiter(self.subject.sign(sign)))
                .then_some(Pattern::Delimiter { user: long, operator: short, sign }),
        }
    }

    /// An operand that could end or go on with an operator, and the places after such operands.
    pub fn delimiter(&self, contest: &Contest) -> Option<(Pattern, Vec<Dotted>)> {
        let Subject { grammar, corners, .. } = self.subject;
        let sign = contest.terminal;
        let Competing { ending, continuing: &[continuing, ..] } = self.subject.competing(contest)
        else {
            return None;
        };
        let [ending] = *ending else { return None };
        let operand = grammar.before(continuing).first()?.rule()?;
        let may_delimit = corners.continuation(ending, continuing) == Some(Continuation::Operator)
            && self.definition(ending) != self.definition(continuing)
            && is_delimiter(self.subject.sign(sign))
            && !corners.first[operand].contains(sign);
        let mut places = may_delimit.then(|| self.followers(ending, sign))?;
        // Otherwise what begins the next statement would be taken for such a word.
        let is_only = |place: &Dotted| {
            corners.first_of(grammar.after(*place)).intersection(&corners.first[operand]).is_empty()
        };
        places.retain(|&place| {
            self.definition(place) != self.definition(continuing) || place.dot > 1
        });
        let is_operator = |&place: &Dotted| match *grammar.before(place) {
            [Symbol::Rule(first)] => {
                self.written(place).is_some() && corners.is_a(grammar.rule_at(place), first)
            }
            _ => false,
        };
        places.iter().all(|place| is_only(place) && !is_operator(place)).then_some(())?;
        // A list has no term of its own, so there the operand that could end stands for it.
        for place in places.iter_mut().filter(|place| self.written(**place).is_none()) {
            *place = ending;
        }
        let user = self.written(*places.first()?)?;
        places
            .extend(corners.followers_on(operand, sign).into_iter().filter(|place| place.dot > 1));
        Some((Pattern::Delimiter { user, operator: self.written(continuing)?, sign }, places))
    }

    /// Two operators of different levels among the `conflicts` of a `family`, that begin alike.
    pub fn shared_start(&self, family: DefinitionId, conflicts: &[&Contest]) -> Option<Pattern> {
        let operators = Operators::new(self.subject, family);
        let grammar = self.subject.grammar;
        // An operator with no level goes by its class.
        let level = |id: WrittenId| {
            let own = grammar.written.productions[id].level;
            let class = operators.all.get(&id).map(|operator| operator.placement.class);
            (own, class.filter(|_| own.is_none()))
        };
        conflicts.iter().find_map(|contest| {
            let continuing = self.subject.competing(contest).continuing;
            let long =
                self.written(*continuing.iter().max_by_key(|&&place| grammar.after(place).len())?)?;
            let other = continuing
                .iter()
                .filter_map(|&place| self.written(place))
                .find(|&other| level(other) != level(long))?;
            Some(Pattern::SharedStart([long, other]))
        })
    }
}
