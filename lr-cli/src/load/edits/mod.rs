//! Advice as changes to the text of a Rust file.

mod editor;
mod levels;
mod options;
mod outline;
mod precedence;

pub use editor::Editor;

use crate::output::placed::{Edit, Suggestion};
use lr_core::grammar::DefinitionId;
use lr_core::options::Options;
use lr_explain::{Advice, Change, Settling};

impl Editor<'_> {
    /// What follows `advice`, if that is safe.
    pub fn suggestion(&self, advice: &Advice, options: &Options) -> Option<Suggestion> {
        let rules = &self.grammar.written.rules;
        let (message, edits) = match advice {
            _ if !advice.is_safe() => return None,
            Advice::Settle(Settling { change: Change::Levels(levelling), .. }) => (
                format!("put the operators of `{}` in levels", rules[levelling.rule].name.text),
                self.levels(levelling)?,
            ),
            Advice::Settle(Settling { change: Change::Lines(lining), .. }) => {
                let inline = lining.inline.iter().map(|&rule| self.inline(rule));
                (
                    "give the operators a precedence".to_owned(),
                    inline.chain(self.lines(lining)?).collect(),
                )
            }
            Advice::Settle(Settling { change: Change::Prefer(id, side), .. }) => {
                let (start, attribute) =
                    (self.place(self.production(*id).site).start, side.attribute());
                (format!("add `{attribute}`"), vec![self.outline.put_before(start, attribute)])
            }
            Advice::Postpone { inline, lookahead: Some((k, algorithm)) } if inline.is_empty() => {
                let stronger = (*algorithm != options.algorithm)
                    .then(|| self.set_option("algorithm", algorithm.name()));
                let edits =
                    stronger.into_iter().chain([self.set_option("lookahead", &k.to_string())]);
                (format!("use `lookahead = {k}`"), edits.collect::<Option<_>>()?)
            }
            Advice::Postpone { inline, .. } => (
                "add `#[inline]`".to_owned(),
                inline.iter().map(|&rule| self.inline(rule)).collect(),
            ),
            Advice::Algorithm { .. } => {
                ("remove `algorithm`".to_owned(), vec![self.remove_option("algorithm")?])
            }
            Advice::Rewrite(_) | Advice::Unmask(_) => return None,
        };
        Some(Suggestion { is_guess: advice.is_guess(), ..Suggestion::new(message, edits) })
    }

    fn inline(&self, rule: DefinitionId) -> Edit {
        let (outline, definition) = (&self.outline, &self.block.definitions[rule]);
        let word = outline.previous(self.place(definition.name.site).start);
        let visibility = definition.visibility.iter().flat_map(|tokens| tokens.clone()).next();
        outline.put_before(
            visibility.map_or(word.start, |it| it.span().byte_range().start),
            "#[inline]",
        )
    }
}
