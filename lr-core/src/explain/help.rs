//! Advice in words.

use super::causes::{Cause, Kind};
use super::{Advice, Context, Explanation, Reason};
use crate::automaton::ItemId;
use crate::diagnostic::prose_list;
use crate::grammar::{Production, RuleId, RuleKind, TerminalId};

impl Context<'_> {
    pub(super) fn help(
        &self,
        cause: &Cause<'_>,
        Explanation { reason, advice, contest, items, .. }: &Explanation,
    ) -> Vec<String> {
        let Some(advice) = advice else {
            return vec![match reason {
                Reason::Ambiguous => "change the grammar so that only one of the two readings is possible",
                _ => "rewrite the grammar so that the choice comes later, or follow both with `#[lr(glr)]`",
            }.to_owned()];
        };
        match advice {
            Advice::Algorithm { others_remain: false } => vec![
                "`ielr` accepts the grammar, and is the default: remove `algorithm`".to_owned(),
            ],
            Advice::Algorithm { .. } => vec![
                "`ielr` has no such conflict, and is the default: remove `algorithm`".to_owned(),
            ],
            Advice::PreferShift => vec![self.prefer_shift(cause, contest.terminal, items[1])],
            Advice::Precedence { inline, missing, ties } => {
                let mut steps = Vec::from_iter(self.mark_inline(inline));
                steps.extend(ties.iter().map(|&level| {
                    let member = self
                        .grammar
                        .terminals
                        .values()
                        .find(|terminal| terminal.level == Some(level));
                    format!(
                        "change `level` to `left` on the line of `{}`",
                        member.map_or("", |member| &member.name)
                    )
                }));
                let names: Vec<_> =
                    missing.iter().map(|&id| self.grammar.terminals[id].name.as_str()).collect();
                steps.extend((!names.is_empty()).then(|| match self.grammar.levels.is_empty() {
                    true => format!("add `precedence {{ left {}; }}`", names.join(" ")),
                    false => format!("add `left {};` to the `precedence` block", names.join(" ")),
                }));
                let order = "each line binds tighter than those above it, so equals share a line; `right` groups to the right, and `nonassoc` not at all";
                vec![prose_list(steps, "and"), order.to_owned()]
            }
            Advice::Postpone { inline, lookahead } => {
                let inline =
                    self.mark_inline(inline).map(|mark| format!("to put the choice off, {mark}"));
                let lookahead = lookahead.map(|(k, algorithm)| match algorithm == self.options.algorithm {
                    true => format!("{k} tokens are enough to choose: use `#[lr(lookahead = {k})]`"),
                    false => format!("{k} tokens are enough to choose: use `#[lr(algorithm = {}, lookahead = {k})]`", algorithm.name()),
                });
                inline.into_iter().chain(lookahead).collect()
            }
        }
    }

    fn mark_inline(&self, rules: &[RuleId]) -> Option<String> {
        let names = rules.iter().map(|&rule| format!("`{}`", self.grammar.rules[rule].name));
        (!rules.is_empty()).then(|| format!("mark {} `#[inline]`", prose_list(names, "and")))
    }

    fn prefer_shift(&self, cause: &Cause<'_>, terminal: TerminalId, reduction: ItemId) -> String {
        let id = self.automaton.items[reduction].production;
        let Production { rule, symbols, .. } = &self.grammar.productions[id];
        let place = match self.grammar.rules[*rule].kind {
            RuleKind::Instance => {
                format!("the template's production `{}`", self.grammar.show(id, None))
            }
            _ => "this production".to_owned(),
        };
        let aim = match (&cause.kind, symbols.first().and_then(|first| first.terminal())) {
            (Kind::Dangling(_), Some(first)) => format!(
                "give {} to the nearest {}",
                self.grammar.mention(terminal),
                self.grammar.mention(first)
            ),
            _ => "choose the first reading".to_owned(),
        };
        format!("to {aim}, put `#[prefer(shift)]` on {place}")
    }
}
