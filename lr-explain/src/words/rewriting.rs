//! Help that names a well-known kind of conflict, and shows its rewrite.

use super::phrases::shown;
use crate::cause::Cause;
use crate::order::operators::Operators;
use crate::rewrites::rewriter::Rewriter;
use crate::{Context, Pattern};
use lr_core::grammar::{Grammar, Term, WrittenId};

impl Context<'_> {
    pub(super) fn rewriting_help(&self, cause: &Cause<'_>, pattern: Pattern) -> Vec<String> {
        let Self { grammar, subject, .. } = *self;
        let culprit = self.quote(pattern.culprit());
        let mention = |terminal| grammar.mention(terminal);
        let quote = |production| self.quote(production);
        let (problem, remedy): (_, &str) = match pattern {
            Pattern::Application(_) => (
                format!("an operator's sign can also begin the argument of {culprit}"),
                "the argument should be an atom",
            ),
            Pattern::Between { short, sign, .. } => (
                format!(
                    "the {} in {culprit} could also be that of {}",
                    mention(sign),
                    quote(short)
                ),
                &format!(
                    "the operand before it should be any expression tighter than {}",
                    mention(sign)
                ),
            ),
            Pattern::Delimiter { operator, sign, .. } => (
                format!(
                    "the {} after an operand of {culprit} could also be that of {}",
                    mention(sign),
                    quote(operator)
                ),
                "that operand should not have the operator outside brackets",
            ),
            Pattern::Items { application, .. } => (
                format!("two items of {culprit} could also be one {}", quote(application)),
                "the items should be atoms",
            ),
            Pattern::SameForm([_, other]) => (
                format!(
                    "without what is optional in them, {culprit} and {} are the same",
                    quote(other)
                ),
                "let only one of them have that form; which one is your choice",
            ),
            Pattern::Sequence { sign, .. } => (
                format!("{} also separates the items of a list", mention(sign)),
                "the sequence belongs in a rule above the items",
            ),
            Pattern::StructLiteral { brace, .. } => (
                format!(
                    "the {} of {culprit} could also open the block after a condition",
                    mention(brace)
                ),
                "a condition should have no struct literal outside brackets",
            ),
            Pattern::TypeArguments { open, .. } => (
                format!(
                    "the {} of {culprit} could also be a comparison, and no attribute is right",
                    mention(open)
                ),
                "mark the arguments with `::<`, as Rust does",
            ),
            Pattern::Tuple { group, .. } => (
                format!("a list of one in {culprit} is also {}", quote(group)),
                "a tuple should need a comma",
            ),
            Pattern::Lambda { group, .. } => (
                format!("until the arrow, {culprit} looks like {}", quote(group)),
                "read both by one rule, and sort them out in the actions",
            ),
            Pattern::BlockStatement { .. } => (
                format!("{culprit} is a statement, and can also begin an expression"),
                "a statement's expression should not begin with a block",
            ),
            Pattern::SharedStart([_, other]) => (
                format!("one terminal does not tell whether {culprit} goes on or {}", quote(other)),
                "give them one level, or make the longer sign one terminal",
            ),
        };
        let rewriter = Rewriter {
            recogniser: self.recogniser(),
            subject,
            grammar,
            conflicts: &cause.contests,
        };
        // The sketches are in lr's syntax, so a yacc file gets none.
        let rewrite = grammar.dialect.is_lr().then(|| rewriter.rewrite(pattern)).flatten();
        let mut help = vec![
            format!("this is {}: {problem}", pattern.name()),
            rewrite.map_or_else(|| remedy.to_owned(), |rules| shown(remedy, rules)),
        ];
        if pattern.orders_operators() && grammar.dialect.is_lr() {
            let rule = subject.rule_of(pattern.culprit());
            help.extend(self.assumptions(&Operators::new(subject, rule).assumptions(&[])));
        }
        help.extend(self.afterword(pattern));
        help.extend(
            self.cost_of_glr().filter(|_| matches!(pattern, Pattern::TypeArguments { .. })),
        );
        help
    }

    /// Advice that some kinds need besides their rewrite.
    fn afterword(&self, pattern: Pattern) -> Option<String> {
        let words = match pattern {
            Pattern::TypeArguments { .. } => {
                let glr = self.grammar.dialect.pick("#[lr(glr)]", "%glr-parser");
                let rank = self.grammar.dialect.pick("#[rank(1)]", "%dprec");
                &format!(
                    "or keep the syntax: follow both readings with `{glr}`, \
                     and let this production win by `{rank}`"
                )
            }
            Pattern::Lambda { .. } => {
                "the lambda's action checks that each item is a parameter; what only a parameter \
                 can have, such as a type, must be allowed in the items too"
            }
            Pattern::BlockStatement { .. } => {
                "a block at the end of another is then its last statement, \
                 so take the value from there"
            }
            Pattern::SharedStart([long, _]) => return self.double_angle(long),
            _ => return None,
        };
        Some(words.to_owned())
    }

    /// What to do if `long` spells the shift as two `>`, and a `>` also closes something.
    fn double_angle(&self, long: WrittenId) -> Option<String> {
        const KIND: &str = "this is `>>` in type arguments";
        let Grammar { dialect, written, terminals, lexicon, .. } = self.grammar;
        let angle = &terminals[self.subject.with_sign(">")?].name;
        let is_angle = |term: &Term| term.to_string() == *angle;
        written.productions[long].terms.iter().filter(|term| is_angle(term)).nth(1)?;
        let mut lasts = self
            .grammar
            .productions
            .values()
            .filter_map(|production| production.symbols.last()?.terminal());
        lasts.find(|&last| self.subject.sign(last) == ">")?;
        if lexicon.is_some() {
            let remedy = r#"write the shift as `">>"`, and list `#[contextual] ">>"` in `lexer`"#;
            return Some(format!("{KIND}: {remedy}"));
        }
        let introduction =
            format!(r#"{KIND}: with `">>"` as one terminal, let a type close two lists at once"#);
        let mut all = written.productions.values().map(|production| production.terms.as_slice());
        let generic = all.find(|terms| terms.len() == 4 && is_angle(&terms[3]));
        let Some([name, open, list, _]) = generic.filter(|_| dialect.is_lr()) else {
            return Some(introduction);
        };
        let comma = self.subject.with_sign(",").map(|comma| &terminals[comma].name);
        let earlier = comma.map(|comma| format!("({list} {comma})? ")).unwrap_or_default();
        Some(shown(&introduction, [format!(r#"{name} {open} {earlier}{name} {open} {list} ">>""#)]))
    }
}
