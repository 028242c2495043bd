//! Advice in words.

use super::causes::{Cause, Kind};
use super::{Advice, Context, Explanation, Reason};
use crate::automaton::ItemId;
use crate::diagnostic::prose_list;
use crate::grammar::{Grammar, LevelId, Production, RuleId, RuleKind, TerminalId};

impl Context<'_> {
    pub(super) fn help(
        &self,
        cause: &Cause<'_>,
        Explanation { reason, advice, contest, items, .. }: &Explanation,
    ) -> Vec<String> {
        let dialect = &self.grammar.dialect;
        let glr = dialect.pick("#[lr(glr)]", "%glr-parser");
        let Some(advice) = advice else {
            return vec![match reason {
                Reason::Ambiguous => {
                    "change the grammar so that only one of the two readings is possible".to_owned()
                }
                _ => format!(
                    "rewrite the grammar so that the choice comes later, or follow both with `{glr}`"
                ),
            }];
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
            Advice::PreferShift => vec![self.prefer_shift(cause, contest.terminal, items[1])],
            Advice::Precedence { inline, missing, ties } => {
                self.precedence_help(inline, missing, ties)
            }
            Advice::Postpone { inline, lookahead } => {
                let inline =
                    self.mark_inline(inline).map(|mark| format!("to put the choice off, {mark}"));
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
                inline.into_iter().chain(lookahead).collect()
            }
        }
    }

    fn precedence_help(
        &self,
        inline: &[RuleId],
        missing: &[TerminalId],
        ties: &[LevelId],
    ) -> Vec<String> {
        let Grammar { dialect, terminals, levels, .. } = self.grammar;
        let (sign, level) = dialect.pick(("", "level"), ("%", "%precedence"));
        let mut steps = Vec::from_iter(self.mark_inline(inline));
        steps.extend(ties.iter().map(|&tie| {
            let member = terminals.values().find(|terminal| terminal.level == Some(tie));
            let member = dialect.spell(member.map_or("", |member| &member.name));
            format!("change `{level}` to `{sign}left` on the line of `{member}`")
        }));
        let names =
            Vec::from_iter(missing.iter().map(|&id| dialect.spell(&terminals[id].name))).join(" ");
        let line = match levels.is_empty() {
            true => format!("add `precedence {{ left {names}; }}`"),
            false => format!("add `left {names};` to the `precedence` block"),
        };
        let line = dialect.pick(line, format!("add `%left {names}` before the first `%%`"));
        steps.extend((!missing.is_empty()).then_some(line));
        let order = format!(
            "each line binds tighter than those above it, so equals share a line; `{sign}right` groups to the right, and `{sign}nonassoc` not at all"
        );
        vec![prose_list(steps, "and"), order]
    }

    fn mark_inline(&self, rules: &[RuleId]) -> Option<String> {
        let names = prose_list(
            rules.iter().map(|&rule| format!("`{}`", self.grammar.rules[rule].name)),
            "and",
        );
        let (lr, yacc) = (
            format!("mark {names} `#[inline]`"),
            format!("write the productions of {names} out at each use"),
        );
        (!rules.is_empty()).then(|| self.grammar.dialect.pick(lr, yacc))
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
        self.grammar.dialect.pick(
            format!("to {aim}, put `#[prefer(shift)]` on {place}"),
            format!("to {aim}, let yacc shift, and count the conflict in `%expect`"),
        )
    }
}
