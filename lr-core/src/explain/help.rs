//! Advice in words.

use super::causes::{Cause, Kind};
use super::operators::Operators;
use super::recipes::Cook;
use super::signs::Guess;
use super::sketch::Sketch;
use super::{Advice, Change, Context, Explanation, Lining, Loss, Pattern, Reason, Settling, Slot};
use crate::diagnostic::prose_list;
use crate::grammar::{Associativity, DefinitionId, Grammar, LevelId, Term, TerminalId, WrittenId};
use std::collections::BTreeMap;

/// The last help of advice that is safe.
pub const FIX_HELP: &str = "`cargo lr fix` makes this change";

/// Beside levels, more productions than this that are in none are left out.
const MAX_OTHERS: usize = 4;

/// `lines`, set in below what introduces them.
fn shown(introduction: &str, lines: impl IntoIterator<Item = impl ToString>) -> String {
    let text: String = lines.into_iter().map(|line| format!("\n{}", line.to_string())).collect();
    format!("{introduction}:{}", text.replace('\n', "\n    "))
}

impl Context<'_> {
    pub(super) fn help(&self, cause: &Cause<'_>, explanation: &Explanation) -> Vec<String> {
        let mut help = self.instructions(cause, explanation);
        if self.grammar.dialect.pick(true, false)
            && explanation.advice.as_ref().is_some_and(Advice::is_safe)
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
                _ => {
                    let cost = dialect.pick(", which has no `recover_`", "");
                    format!(
                        "rewrite the grammar so that the choice comes later, or follow both with `{glr}`{cost}"
                    )
                }
            };
            let otherwise = match refused.first() {
                None => return vec![rewrite],
                Some(Settling { change: Change::Prefer(..), .. }) => dialect
                    .pick(
                        "choose the reading that you mean by that attribute, on this production",
                        "and you mean the first reading, count the conflict in `%expect`",
                    )
                    .to_owned(),
                Some(Settling { change, .. }) => self.change(cause, change, contest.terminal),
            };
            let ways = [
                format!("if every sentence must parse, {rewrite}"),
                format!("if not, {otherwise}"),
            ];
            return ways.into_iter().chain(self.guesses(&refused[0].guesses)).collect();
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
            Advice::Rewrite(pattern) => self.recipe(cause, *pattern),
            Advice::Unmask(rule) => {
                let mark = self
                    .mark_inline(self.subject.definition_of(*rule).into_iter())
                    .unwrap_or_default();
                vec![format!(
                    "nothing chooses between two reductions; {mark}, and the choice is one between ending and going on"
                )]
            }
            Advice::Postpone { inline, lookahead } => {
                let inline = self
                    .mark_inline(inline.iter().filter_map(|&it| self.subject.definition_of(it)))
                    .map(|mark| format!("to put the choice off, {mark}"));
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

    /// Why `settling` is no fix.
    pub(super) fn refusal(&self, Settling { change, loss, .. }: &Settling) -> String {
        let (what, verb) = match change {
            Change::Prefer(_, side) => (
                self.grammar.dialect.pick(format!("`{}`", side.attribute()), "shifting".to_owned()),
                "is",
            ),
            Change::Levels(_) => ("levels".to_owned(), "are"),
            Change::Lines(_) => ("precedence".to_owned(), "is"),
        };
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

    fn guesses(&self, guesses: &BTreeMap<Guess, Vec<WrittenId>>) -> Vec<String> {
        let words = |(guess, productions): (&Guess, &Vec<WrittenId>)| {
            let reason = match guess {
                Guess::Unusual => "no order is usual, and this one is a guess",
                Guess::Bitwise => {
                    "C has bitwise operators looser than comparisons, and Rust and Python tighter"
                }
                Guess::Bar => "here `|` is a bitwise or; a pipe would be looser",
                Guess::Caret => "here `^` is a power; an exclusive or would be looser than `+`",
                Guess::Equals => "here `=` is an assignment, and not a comparison",
                Guess::Not => {
                    "here `not` is looser than comparisons, as in Python; in Lua it is tight"
                }
            };
            let names = prose_list(productions.iter().map(|&id| self.quote(id)), "and");
            format!("the order of {names} is your choice: {reason}")
        };
        guesses.iter().map(words).collect()
    }

    fn settling_help(
        &self,
        cause: &Cause<'_>,
        settling: &Settling,
        terminal: TerminalId,
    ) -> Vec<String> {
        let Settling { change, loss, groupings, guesses, left_out, is_partial } = settling;
        let mut help = vec![self.change(cause, change, terminal)];
        help.extend(match &**groupings {
            [] => None,
            [only] => Some(format!("that groups `{only}`")),
            _ => Some(shown("that groups", groupings)),
        });
        help.extend(self.guesses(guesses));
        if *loss == Loss::Unknown {
            help.push("the search could not tell whether this loses sentences".to_owned());
        }
        help.extend(is_partial.then(|| {
            match prose_list(left_out.iter().map(|&id| self.quote(id)), "and") {
                none if none.is_empty() => {
                    "some conflicts will be left, which need another change".to_owned()
                }
                names => format!(
                    "that leaves the conflicts of {names} for later: a level would lose sentences"
                ),
            }
        }));
        help
    }

    fn change(&self, cause: &Cause<'_>, change: &Change, terminal: TerminalId) -> String {
        match change {
            Change::Prefer(production, _) => self.prefer_shift(cause, terminal, *production),
            Change::Lines(lining) => self.lines(lining),
            Change::Levels(levelling) => {
                let place = if levelling.replaces_lines {
                    ", in place of their lines of `precedence`"
                } else {
                    ""
                };
                let sketch = Sketch {
                    most_unchanged: MAX_OTHERS,
                    ..Sketch::of(self.grammar, levelling.rule, Some(levelling))
                };
                shown(
                    &format!("give the operators their precedence by levels, loosest first{place}"),
                    [sketch],
                )
            }
        }
    }

    /// `production` as written, in backticks.
    fn quote(&self, production: WrittenId) -> String {
        let Grammar { written, dialect, .. } = self.grammar;
        let terms = written.productions[production].terms.iter().map(Term::to_string);
        format!("`{}`", Vec::from_iter(terms.map(|term| dialect.spell(&term).to_owned())).join(" "))
    }

    fn lines(&self, Lining { inline, slots, precs, .. }: &Lining) -> String {
        let Grammar { dialect, terminals, levels, .. } = self.grammar;
        let word = |associativity: Associativity| match associativity.name() {
            "level" => dialect.pick("level", "%precedence").to_owned(),
            name => format!("{}{name}", dialect.pick("", "%")),
        };
        let names = |slot: &Slot<_, String>| {
            Vec::from_iter(slot.added.iter().map(|it| dialect.spell(it))).join(" ")
        };
        let line = |line: LevelId| match terminals
            .values()
            .find(|terminal| terminal.level == Some(line))
        {
            Some(member) => format!("the line of `{}`", dialect.spell(&member.name)),
            None => format!(
                "line {} of the precedences",
                1 + levels.ids().take_while(|&it| it != line).count()
            ),
        };
        let mut steps = Vec::from_iter(self.mark_inline(inline.iter().copied()));
        let mut previous = None;
        for run in slots.chunk_by(|a, b| a.old.is_none() && b.old.is_none()) {
            if let [slot @ Slot { old: Some(old), associativity, added, .. }] = run {
                let was = levels[*old].associativity;
                steps.extend((was != *associativity).then(|| {
                    format!(
                        "change `{}` to `{}` on {}",
                        word(was),
                        word(*associativity),
                        line(*old)
                    )
                }));
                steps.extend(
                    (!added.is_empty()).then(|| format!("add `{}` to {}", names(slot), line(*old))),
                );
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

    fn mark_inline(&self, rules: impl Iterator<Item = DefinitionId>) -> Option<String> {
        let names = prose_list(
            rules.map(|rule| format!("`{}`", self.grammar.written.rules[rule].name.text)),
            "and",
        );
        let (lr, yacc) = (
            format!("mark {names} `#[inline]`"),
            format!("write the productions of {names} out at each use"),
        );
        (!names.is_empty()).then(|| self.grammar.dialect.pick(lr, yacc))
    }

    fn prefer_shift(
        &self,
        cause: &Cause<'_>,
        terminal: TerminalId,
        production: WrittenId,
    ) -> String {
        let Grammar { written, dialect, .. } = self.grammar;
        let rule = &written.rules[written.productions[production].rule];
        let place = match rule.parameters.is_empty() {
            true => "this production".to_owned(),
            false => format!("{} in the template `{}`", self.quote(production), rule.name.text),
        };
        let reduction = &self.grammar.productions[cause.contests[0].settlement.reductions[0]];
        let aim = match (&cause.kind, reduction.symbols.first().and_then(|first| first.terminal()))
        {
            (Kind::Dangling(_), Some(first))
                if reduction.symbols.last().is_some_and(|it| it.rule().is_some()) =>
            {
                format!(
                    "give {} to the nearest {}",
                    self.grammar.mention(terminal),
                    self.grammar.mention(first)
                )
            }
            _ => "let the production reach as far as it can".to_owned(),
        };
        dialect.pick(
            format!("to {aim}, put `#[prefer(shift)]` on {place}"),
            format!("to {aim}, let yacc shift, and count the conflict in `%expect`"),
        )
    }

    fn recipe(&self, cause: &Cause<'_>, pattern: Pattern) -> Vec<String> {
        let Self { grammar, subject, .. } = *self;
        let culprit = self.quote(pattern.culprit());
        let (problem, remedy) = match pattern {
            Pattern::Application(_) => (
                format!("an operator's sign can also begin the argument of {culprit}"),
                "the argument should be an atom".to_owned(),
            ),
            Pattern::Between { short, sign, .. } => (
                format!(
                    "the {} in {culprit} could also be that of {}",
                    grammar.mention(sign),
                    self.quote(short)
                ),
                format!(
                    "the operand before it should be any expression tighter than {}",
                    grammar.mention(sign)
                ),
            ),
            Pattern::Delimiter { operator, sign, .. } => (
                format!(
                    "the {} after an operand of {culprit} could also be that of {}",
                    grammar.mention(sign),
                    self.quote(operator)
                ),
                "that operand should not have the operator outside brackets".to_owned(),
            ),
            Pattern::SameForm([_, other]) => (
                format!(
                    "without what is optional in them, {culprit} and {} are the same",
                    self.quote(other)
                ),
                "let only one of them have that form; which one is your choice".to_owned(),
            ),
            Pattern::Sequence { sign, .. } => (
                format!("{} also separates the items of a list", grammar.mention(sign)),
                "the sequence belongs in a rule above the items".to_owned(),
            ),
            Pattern::StructLiteral { brace, .. } => (
                format!(
                    "the {} of {culprit} could also open the block after a condition",
                    grammar.mention(brace)
                ),
                "a condition should have no struct literal outside brackets".to_owned(),
            ),
            Pattern::TypeArguments { open, .. } => (
                format!(
                    "the {} of {culprit} could also be a comparison, and no attribute is right",
                    grammar.mention(open)
                ),
                "mark the arguments with `::<`, as Rust does".to_owned(),
            ),
            Pattern::Tuple { group, .. } => (
                format!("a list of one in {culprit} is also {}", self.quote(group)),
                "a tuple should need a comma".to_owned(),
            ),
            Pattern::Lambda { group, .. } => (
                format!("until the arrow, {culprit} looks like {}", self.quote(group)),
                "read both by one rule, and sort them out in the actions".to_owned(),
            ),
            Pattern::BlockStatement { .. } => (
                format!("{culprit} is a statement, and can also begin an expression"),
                "a statement's expression should not begin with a block".to_owned(),
            ),
            Pattern::SharedStart([_, other]) => (
                format!(
                    "one terminal does not tell whether {culprit} goes on or {}",
                    self.quote(other)
                ),
                "give them one level, or make the longer sign one terminal".to_owned(),
            ),
        };
        let cook =
            Cook { recogniser: &self.recogniser(), subject, grammar, conflicts: &cause.contests };
        let rewrite = grammar
            .dialect
            .pick(true, false)
            .then(|| cook.rewrite(pattern))
            .filter(|it| !it.is_empty());
        let mut help = vec![
            format!("this is {}: {problem}", pattern.name()),
            rewrite.map_or_else(|| remedy.clone(), |rules| shown(&remedy, rules)),
        ];
        if pattern.orders_operators() && grammar.dialect.pick(true, false) {
            let rule = grammar.written.productions[pattern.culprit()].rule;
            help.extend(self.guesses(&Operators::new(subject, rule).guesses(&[])));
        }
        help.extend(self.afterword(pattern));
        help
    }

    /// What a rewrite leaves unsaid.
    fn afterword(&self, pattern: Pattern) -> Option<String> {
        let Grammar { dialect, written, .. } = self.grammar;
        Some(match pattern {
            Pattern::TypeArguments { .. } => {
                let (glr, rank) = dialect.pick(("#[lr(glr)]", "#[rank(1)]"), ("%glr-parser", "%dprec"));
                format!("or keep the syntax: follow both readings with `{glr}`, and let this production win by `{rank}`")
            }
            Pattern::Lambda { .. } => {
                "the lambda's action checks that each item is a parameter; what only a parameter can have, such as a type, must be allowed in the items too".to_owned()
            }
            Pattern::BlockStatement { .. } => {
                "a block at the end of another is then its last statement, so take the value from there".to_owned()
            }
            Pattern::SharedStart([long, _]) => {
                let is_angle = |term: &&Term| {
                    let mut terminals = self.grammar.terminals.iter();
                    terminals.any(|(id, it)| it.name == term.to_string() && self.subject.sign(id) == ">")
                };
                written.productions[long].terms.iter().filter(is_angle).nth(1)?;
                let closes = |terms: &[Term]| terms.len() == 4 && is_angle(&&terms[3]);
                let introduction = "this is `>>` in type arguments: with `\">>\"` as one terminal, let a type close two lists at once";
                match written.productions.values().find(|it| closes(&it.terms)).map(|it| &*it.terms) {
                    Some([name, open, list, _]) if dialect.pick(true, false) => {
                        let comma = self.grammar.terminals.ids().find(|&it| self.subject.sign(it) == ",");
                        let earlier = comma.map(|it| format!("({list} {})? ", self.grammar.terminals[it].name));
                        shown(introduction, [format!("{name} {open} {}{name} {open} {list} \">>\"", earlier.unwrap_or_default())])
                    }
                    _ => introduction.to_owned(),
                }
            }
            _ => return None,
        })
    }
}
