//! What the kinds of help share.

use crate::Context;
use crate::signs::Assumption;
use lr_core::diagnostic::prose_list;
use lr_core::grammar::{DefinitionId, Grammar, Term, WrittenId};
use lr_core::ordered::OrderedMap;

/// The `introduction`, and the `lines` indented below it.
pub fn shown(introduction: &str, lines: impl IntoIterator<Item = impl ToString>) -> String {
    let text: String = lines.into_iter().map(|line| format!("\n{}", line.to_string())).collect();
    format!("{introduction}:{}", text.replace('\n', "\n    "))
}

impl Context<'_> {
    /// `production` as written, in backticks.
    pub(super) fn quote(&self, production: WrittenId) -> String {
        let Grammar { written, dialect, .. } = self.grammar;
        let terms = written.productions[production].terms.iter().map(Term::to_string);
        format!("`{}`", Vec::from_iter(terms.map(|term| dialect.spell(&term).to_owned())).join(" "))
    }

    pub(super) fn mark_inline(&self, rules: impl Iterator<Item = DefinitionId>) -> Option<String> {
        let names = prose_list(
            rules.map(|rule| format!("`{}`", self.grammar.written.rules[rule].name.text)),
            "and",
        );
        let lr = format!("mark {names} `#[inline]`");
        let yacc = format!("write the productions of {names} out at each use");
        (!names.is_empty()).then(|| self.grammar.dialect.pick(lr, yacc))
    }

    pub(super) fn assumptions(
        &self,
        assumptions: &OrderedMap<Assumption, Vec<WrittenId>>,
    ) -> Vec<String> {
        let words = |(assumption, productions): (&Assumption, &Vec<WrittenId>)| {
            let reason = match assumption {
                Assumption::Unusual => "no order is usual, and this one is a guess",
                Assumption::Bitwise => {
                    "C has bitwise operators looser than comparisons, and Rust and Python tighter"
                }
                Assumption::Bar => "here `|` is a bitwise or; a pipe would be looser",
                Assumption::Caret => {
                    "here `^` is a power; an exclusive or would be looser than `+`"
                }
                Assumption::Cast => {
                    "here `as` binds tightly, as in Rust; in TypeScript it is a comparison"
                }
                Assumption::Assigns => {
                    "here `=` is an assignment; a comparison would be tighter than `&&`"
                }
                Assumption::Compares => {
                    "here `=` is a comparison; an assignment would be looser, and group to the right"
                }
                Assumption::Comma => {
                    "here `,` is looser than assignment, as in C; in Python it is tighter"
                }
                Assumption::Word => {
                    "here `and` and `or` are as `&&` and `||`; in Ruby they are looser than assignment"
                }
                Assumption::Not => {
                    "here `not` is looser than comparisons, as in Python; in Lua it is tight"
                }
            };
            let names = prose_list(productions.iter().map(|&id| self.quote(id)), "and");
            format!("the order of {names} is your choice: {reason}")
        };
        assumptions.iter().map(words).collect()
    }
}
