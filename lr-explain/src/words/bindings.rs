//! A conflict between two lists that differ only in their bindings.

use crate::{Context, Explanation, Reason};
use lr_core::grammar::RuleKind;

pub(super) const HELP: &str = "bind the same parts by the same names in both, so that they are one rule; \
                               or make the item a rule, and bind each list as a whole";

impl Context<'_> {
    /// The names of the two lists, if nothing else explains the conflict.
    pub(super) fn lists_bound_apart(&self, explanation: &Explanation) -> Option<[&str; 2]> {
        let &[first, second] = &*explanation.contest.settlement.reductions else { return None };
        let productions = [first, second].map(|id| &self.grammar.productions[id]);
        let [one, other] = productions.map(|production| &self.grammar.rules[production.rule]);
        let are_alike = one.kind == RuleKind::List
            && one.plain_name == other.plain_name
            && productions[0].symbols == productions[1].symbols;
        let is_unexplained =
            explanation.advice.is_none() && explanation.reason != Reason::Ambiguous;
        (are_alike && is_unexplained && one.name != other.name).then_some([&one.name, &other.name])
    }
}
