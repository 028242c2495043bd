//! Lists whose items run together, or that are alike when empty.

use super::Recogniser;
use crate::rewrites::patterns::Pattern;
use crate::rewrites::sketch::can_be_empty;
use crate::subject::Subject;
use lr_core::analysis::Continuation;
use lr_core::grammar::{Dotted, RuleKind, Symbol, WrittenId};

impl Recogniser<'_> {
    /// The items of a list with no separator, which could also be one application.
    pub(super) fn items(&self, ending: Dotted, continuing: Dotted) -> Option<Pattern> {
        let Subject { grammar, corners, .. } = self.subject;
        let [item] = grammar.before(continuing) else { return None };
        let [Symbol::Rule(_)] = grammar.after(continuing) else { return None };
        let list = grammar.rule_at(ending);
        let repeats = |&id: &_| grammar.productions[id].symbols == [Symbol::Rule(list), *item];
        let is_bare_list = grammar.rules[list].kind == RuleKind::List
            && grammar.rules[list].productions.iter().any(repeats);
        let mut places = corners
            .followers(list)
            .into_iter()
            .filter(|&place| grammar.before(place).last() == Some(&Symbol::Rule(list)));
        let user = is_bare_list.then(|| places.find_map(|place| self.written(place)))??;
        Some(Pattern::Items { user, application: self.written(continuing)? })
    }

    pub(super) fn sequence(&self, ending: Dotted, continuing: Dotted) -> Option<Pattern> {
        let Subject { grammar, corners, .. } = self.subject;
        let &[item] = grammar.before(continuing) else { return None };
        let &[Symbol::Terminal(sign), Symbol::Rule(_)] = grammar.after(continuing) else {
            return None;
        };
        let list = grammar.rule_at(ending);
        let separates = |&id: &_| match *grammar.productions[id].symbols {
            [Symbol::Rule(first), Symbol::Terminal(between), last] => {
                first == list && between == sign && last == item
            }
            _ => false,
        };
        let is_list = corners.continuation(ending, continuing) == Some(Continuation::Operator)
            && self.definition(ending) != self.definition(continuing)
            && grammar.rules[list].productions.iter().any(separates);
        is_list.then_some(Pattern::Sequence { operator: self.written(continuing)?, sign })
    }

    pub(super) fn same_form(&self, ending: &[Dotted]) -> Option<Pattern> {
        let &[a, b] = ending else { return None };
        let grammar = self.subject.grammar;
        let first = self.written(a)?;
        let second = self.written(b)?;
        let has_option =
            |id: WrittenId| grammar.written.productions[id].terms.iter().any(can_be_empty);
        let are_alike = first != second
            && grammar.rule_at(a) == grammar.rule_at(b)
            && grammar.before(a) == grammar.before(b);
        let order =
            [[second, first], [first, second]].into_iter().find(|pair| has_option(pair[0]))?;
        (are_alike && grammar.before(a).iter().all(|symbol| symbol.terminal().is_some()))
            .then_some(Pattern::SameForm(order))
    }
}
