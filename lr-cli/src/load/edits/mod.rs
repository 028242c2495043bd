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
    /// The edits that follow `advice`, if it is safe to follow.
    pub fn suggestion(&self, advice: &Advice, options: &Options) -> Option<Suggestion> {
        let (message, edits) = match advice {
            _ if !advice.is_safe() => return None,
            Advice::Settle(Settling { change: Change::Levels(levelling), .. }) => {
                let name = &self.grammar.written.rules[levelling.rule].name.text;
                (format!("put the operators of `{name}` in levels"), self.levels(levelling)?)
            }
            Advice::Settle(Settling { change: Change::Lines(lining), .. }) => {
                let mut edits = Vec::from_iter(lining.inline.iter().map(|&rule| self.inline(rule)));
                edits.extend(self.lines(lining)?);
                ("give the operators a precedence".to_owned(), edits)
            }
            Advice::Settle(Settling { change: Change::Prefer(id, side), .. }) => {
                let attribute = side.attribute();
                (format!("add `{attribute}`"), vec![self.add_attribute(*id, attribute)])
            }
            Advice::Postpone { inline, lookahead: Some((k, algorithm)) } if inline.is_empty() => {
                let stronger = (*algorithm != options.algorithm)
                    .then(|| self.set_option("algorithm", algorithm.name()));
                let edits =
                    stronger.into_iter().chain([self.set_option("lookahead", &k.to_string())]);
                (format!("use `lookahead = {k}`"), edits.collect::<Option<_>>()?)
            }
            Advice::Postpone { inline, .. } => {
                ("add `#[inline]`".into(), inline.iter().map(|&rule| self.inline(rule)).collect())
            }
            Advice::Algorithm { .. } => {
                ("remove `algorithm`".to_owned(), vec![self.remove_option("algorithm")?])
            }
            Advice::Rewrite(_) | Advice::InlineOperand(_) => return None,
        };
        Some(Suggestion { is_guess: advice.is_guess(), ..Suggestion::new(message, edits) })
    }

    fn inline(&self, rule: DefinitionId) -> Edit {
        let outline = &self.outline;
        let definition = &self.block.definitions[rule];
        let word = outline.previous(self.place(definition.name.site).start);
        let visibility = definition.visibility.iter().flat_map(|tokens| tokens.clone()).next();
        let start = visibility.map_or(word.start, |token| token.span().byte_range().start);
        outline.put_before(start, "#[inline]")
    }
}
