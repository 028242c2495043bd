//! Advice in words.

use super::causes::{Cause, Kind};
use super::recipes::Cook;
use super::signs::sign;
use super::sketch::Sketch;
use super::{Advice, Change, Context, Explanation, Lining, Loss, Pattern, Reason, Settling, Slot};
use crate::diagnostic::prose_list;
use crate::grammar::{Associativity, DefinitionId, Grammar, LevelId, Term, TerminalId, WrittenId};

/// The last help of advice that is safe.
pub const FIX_HELP: &str = "`cargo lr fix` makes this change";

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
                _ => format!(
                    "rewrite the grammar so that the choice comes later, or follow both with `{glr}`"
                ),
            };
            let Some(Settling { change, .. }) = refused else { return vec![rewrite] };
            let change = match change {
                Change::PreferShift(_) => dialect
                    .pick(
                        "that attribute on this production does no harm",
                        "the shift does no harm",
                    )
                    .to_owned(),
                _ => self.change(cause, change, contest.terminal),
            };
            return vec![
                format!("if that sentence must parse, {rewrite}"),
                format!("if you never meant it to, {change}"),
            ];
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
    pub(super) fn refusal(&self, Settling { change, loss, .. }: &Settling) -> Option<String> {
        let Loss::Sentence(sentence) = loss else { return None };
        let what = match change {
            Change::PreferShift(_) => {
                self.grammar.dialect.pick("`#[prefer(shift)]` is", "shifting is")
            }
            Change::Levels(_) => "levels are",
            Change::Lines(_) => "precedence is",
        };
        Some(format!(
            "{what} no fix: the parser would then refuse `{}`",
            self.grammar.spell(sentence)
        ))
    }

    fn settling_help(
        &self,
        cause: &Cause<'_>,
        settling: &Settling,
        terminal: TerminalId,
    ) -> Vec<String> {
        let Settling { change, loss, groupings, choices, left_out, is_partial } = settling;
        let mut help = vec![self.change(cause, change, terminal)];
        help.extend(match &**groupings {
            [] => None,
            [only] => Some(format!("that groups `{only}`")),
            _ => Some(shown("that groups", groupings)),
        });
        if !choices.is_empty() {
            let names = prose_list(choices.iter().map(|&id| self.quote(id)), "and");
            help.push(format!(
                "no order is usual for {names}: that is your choice, and this one is a guess"
            ));
        }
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
            Change::PreferShift(production) => self.prefer_shift(cause, terminal, *production),
            Change::Lines(lining) => self.lines(lining),
            Change::Levels(levelling) => {
                let place = if levelling.replaces_lines {
                    ", in place of their lines of `precedence`"
                } else {
                    ""
                };
                let sketch = Sketch::of(self.grammar, levelling.rule, Some(levelling));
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
                    terminals.any(|(id, it)| it.name == term.to_string() && sign(self.grammar, id) == ">")
                };
                written.productions[long].terms.iter().filter(is_angle).nth(1)?;
                let closes = |terms: &[Term]| terms.len() == 4 && is_angle(&&terms[3]);
                let introduction = "this is `>>` in type arguments: with `\">>\"` as one terminal, let a type close two lists at once";
                match written.productions.values().find(|it| closes(&it.terms)).map(|it| &*it.terms) {
                    Some([name, open, list, _]) if dialect.pick(true, false) => {
                        let comma = self.grammar.terminals.ids().find(|&it| sign(self.grammar, it) == ",");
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
