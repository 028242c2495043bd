//! Help that chooses a reading.

use super::phrases::shown;
use crate::cause::{Cause, Kind};
use crate::rewrites::sketch::Sketch;
use crate::{Change, Context, LinesFix, Loss, Settling, Slot};
use lr_core::diagnostic::prose_list;
use lr_core::grammar::{Associativity, Grammar, LevelId, Symbol, TerminalId};
use lr_core::id::Id;

/// Beside levels, more productions than this that are in none are left out.
const MAX_OTHERS: usize = 4;

pub fn grouped(groupings: &[String]) -> Option<String> {
    match groupings {
        [] => None,
        [only] => Some(format!("that groups `{only}`")),
        _ => Some(shown("that groups", groupings)),
    }
}

impl Context<'_> {
    /// Why `settling` is no fix.
    pub(super) fn refusal(&self, Settling { change, loss, .. }: &Settling) -> String {
        let what = match change {
            Change::Prefer(_, side) if self.grammar.dialect.is_lr() => {
                &format!("`{}`", side.attribute())
            }
            Change::Prefer(..) => "shifting",
            Change::Levels(_) => "levels",
            Change::Lines(_) => "precedence",
        };
        let verb = if matches!(change, Change::Levels(_)) { "are" } else { "is" };
        match loss {
            Loss::Sentence(sentence) => format!(
                "{what} {verb} no fix: the parser would then refuse `{}`",
                self.grammar.spell(sentence)
            ),
            Loss::Unknown => {
                format!("the search could not tell whether {what} would lose sentences")
            }
            Loss::None => format!("{what} would keep every sentence, with the second reading"),
        }
    }

    pub(super) fn settling_help(
        &self,
        cause: &Cause<'_>,
        settling: &Settling,
        terminal: TerminalId,
    ) -> Vec<String> {
        let Settling { change, loss, groupings, assumptions, left_out, is_partial } = settling;
        let mut help = vec![self.change(cause, change, terminal)];
        help.extend(grouped(groupings));
        let orders = match change {
            Change::Levels(fix) => fix.slots.len() > 1,
            Change::Lines(fix) => fix.slots.len() > 1,
            Change::Prefer(..) => false,
        };
        if orders {
            help.push("well-known signs get the order of C, Rust and Python".to_owned());
        }
        help.extend(self.assumptions(assumptions));
        if *loss == Loss::Unknown {
            help.push("the search could not tell whether this loses sentences".to_owned());
        }
        if *is_partial && left_out.is_empty() {
            help.push("some conflicts will be left, which need another change".to_owned());
        } else if *is_partial {
            let names = prose_list(left_out.iter().map(|&id| self.quote(id)), "and");
            help.push(format!(
                "that leaves the conflicts of {names} for later: a level would lose sentences"
            ));
        }
        help
    }

    pub(super) fn change(
        &self,
        cause: &Cause<'_>,
        change: &Change,
        terminal: TerminalId,
    ) -> String {
        match change {
            Change::Prefer(..) => self.prefer_shift(cause, terminal),
            Change::Lines(fix) => self.lines(fix),
            Change::Levels(fix) => {
                let place = if fix.replaces_lines {
                    ", in place of their lines of `precedence`"
                } else {
                    ""
                };
                let sketch = Sketch {
                    most_unchanged: MAX_OTHERS,
                    ..Sketch::of(self.grammar, fix.rule, Some(fix))
                };
                shown(
                    &format!("give the operators their precedence by levels, loosest first{place}"),
                    [sketch],
                )
            }
        }
    }

    fn lines(&self, LinesFix { inline, slots, precs, .. }: &LinesFix) -> String {
        let Grammar { dialect, terminals, levels, .. } = self.grammar;
        let word = |associativity: Associativity| match associativity.name() {
            "level" => dialect.pick("level", "%precedence").to_owned(),
            name => format!("{}{name}", dialect.pick("", "%")),
        };
        let names = |slot: &Slot<_, String>| {
            Vec::from_iter(slot.added.iter().map(|name| dialect.spell(name))).join(" ")
        };
        let line = |line: LevelId| match terminals.values().find(|own| own.level == Some(line)) {
            Some(member) => format!("the line of `{}`", dialect.spell(&member.name)),
            None => format!("line {} of the precedences", 1 + line.index()),
        };
        let mut steps = Vec::from_iter(self.mark_inline(inline.iter().copied()));
        let mut previous = None;
        for run in slots.chunk_by(|a, b| a.old.is_none() && b.old.is_none()) {
            if let [slot @ Slot { old: Some(old), associativity, added, .. }] = run {
                let was = levels[*old].associativity;
                if was != *associativity {
                    let now = word(*associativity);
                    steps.push(format!("change `{}` to `{now}` on {}", word(was), line(*old)));
                }
                if !added.is_empty() {
                    steps.push(format!("add `{}` to {}", names(slot), line(*old)));
                }
                previous = Some(*old);
                continue;
            }
            let new =
                run.iter().map(|slot| format!("{} {}", word(slot.associativity), names(slot)));
            let yacc = prose_list(new.clone().map(|line| format!("`{line}`")), "and then");
            let lr = Vec::from_iter(new.map(|line| line + ";")).join(" ");
            let new = dialect.pick(format!("`{lr}`"), yacc.clone());
            steps.push(match (previous, levels.ids().next()) {
                (Some(previous), _) => format!("add {new} after {}", line(previous)),
                (None, Some(first)) => format!("add {new} before {}", line(first)),
                (None, None) => dialect.pick(
                    format!("add `precedence {{ {lr} }}`"),
                    format!("add {yacc} before the first `%%`"),
                ),
            });
        }
        steps.extend(precs.iter().map(|(&id, name)| {
            let production = self.quote(id);
            dialect.pick(
                format!("put `#[prec({name})]` on {production}"),
                format!("put `%prec {name}` after {production}"),
            )
        }));
        if steps.len() > 2 {
            shown("give the operators their precedence", steps)
        } else {
            prose_list(steps, "and")
        }
    }

    fn prefer_shift(&self, cause: &Cause<'_>, terminal: TerminalId) -> String {
        let reduction = &self.grammar.productions[cause.contests[0].settlement.reductions[0]];
        let aim = match (&cause.kind, &*reduction.symbols) {
            (Kind::Dangling(_), &[Symbol::Terminal(first), .., Symbol::Rule(_)]) => {
                let first = self.grammar.mention(first);
                format!("give {} to the nearest {first}", self.grammar.mention(terminal))
            }
            _ => "let the production reach as far as it can".to_owned(),
        };
        self.grammar.dialect.pick(
            format!("to {aim}, put `#[prefer(shift)]` on this production"),
            format!("to {aim}, let yacc shift, and count the conflict in `%expect`"),
        )
    }
}
