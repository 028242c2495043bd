//! Advice in words.

use super::bindings;
use super::choosing::grouped;
use crate::cause::Cause;
use crate::{Advice, Change, Context, Explanation, Reason, Settling};

/// The last help of advice that is safe.
pub const FIX_HELP: &str = "`cargo lr fix` makes this change";

/// Each rewrite starts from the grammar as it is, so two may not fit together.
pub const LATER_REWRITE: &str =
    "make one rewrite at a time: after the first, this message builds on it";

impl Context<'_> {
    pub(crate) fn help(&self, cause: &Cause<'_>, explanation: &Explanation) -> Vec<String> {
        if self.lists_bound_apart(explanation).is_some() {
            return vec![bindings::HELP.to_owned()];
        }
        let mut help = self.instructions(cause, explanation);
        if self.grammar.dialect.is_lr() && explanation.advice.as_ref().is_some_and(Advice::is_safe)
        {
            help.push(FIX_HELP.to_owned());
        }
        help
    }

    fn instructions(
        &self,
        cause: &Cause<'_>,
        Explanation { reason, advice, contest, refused, .. }: &Explanation,
    ) -> Vec<String> {
        let dialect = &self.grammar.dialect;
        let glr = dialect.pick("#[lr(glr)]", "%glr-parser");
        let Some(advice) = advice else {
            let rewrite = match reason {
                Reason::Ambiguous => {
                    "change the grammar so that only one of the two readings is possible".to_owned()
                }
                _ => format!(
                    "rewrite the grammar so that the choice comes later, or follow both with `{glr}`"
                ),
            };
            let cost = self.cost_of_glr().filter(|_| *reason != Reason::Ambiguous);
            let otherwise = match refused.first() {
                None => return [rewrite].into_iter().chain(cost).collect(),
                Some(Settling { change: Change::Prefer(..), .. }) => dialect
                    .pick(
                        "choose the reading that you mean by one of those attributes, on this production",
                        "and you mean the first reading, count the conflict in `%expect`",
                    )
                    .to_owned(),
                Some(Settling { change, .. }) => self.change(cause, change, contest.terminal),
            };
            let ways = [
                format!("if every sentence must parse, {rewrite}"),
                format!("if not, {otherwise}"),
            ];
            let Settling { groupings, assumptions, .. } = &refused[0];
            let groupings = grouped(groupings).filter(|_| refused.len() == 1);
            let help = ways.into_iter().chain(groupings).chain(self.assumptions(assumptions));
            return help.chain(cost).collect();
        };
        match advice {
            Advice::Algorithm { others_remain } => {
                let effect =
                    if *others_remain { "has no such conflict" } else { "accepts the grammar" };
                let change = dialect.pick(
                    ", and is the default: remove `algorithm`",
                    ": use `%define lr.type ielr`",
                );
                vec![format!("`ielr` {effect}{change}")]
            }
            Advice::Settle(settling) => self.settling_help(cause, settling, contest.terminal),
            Advice::Rewrite(pattern) => self.rewriting_help(cause, *pattern),
            Advice::InlineOperand(rule) => {
                let mark = self.mark_inline([*rule].into_iter()).unwrap_or_default();
                vec![format!(
                    "nothing chooses between two reductions; {mark}, and the choice is one between ending and going on"
                )]
            }
            Advice::Postpone { inline, lookahead } => {
                let inline = self
                    .mark_inline(inline.iter().copied())
                    .map(|mark| format!("to put the choice off, {mark}"));
                let cost = self.cost_of_glr().filter(|_| lookahead.is_some() && !dialect.is_lr());
                let lookahead = lookahead.map(|(k, algorithm)| {
                    let option = match algorithm == self.options.algorithm {
                        true => format!(": use `#[lr(lookahead = {k})]`"),
                        false => format!(
                            ": use `#[lr(algorithm = {}, lookahead = {k})]`",
                            algorithm.name()
                        ),
                    };
                    let way = dialect.pick(option, format!(", and yacc looks at one: use `{glr}`"));
                    format!("{k} tokens are enough to choose{way}")
                });
                inline.into_iter().chain(lookahead).chain(cost).collect()
            }
        }
    }
}
