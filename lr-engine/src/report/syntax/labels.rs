//! The labels beside the primary one: what is still open, and what to change.

use super::Case;
use crate::characters::{has_line_end, is_blank};
use crate::error::{List, Open, near_miss};
use crate::recovery::repair::changes::{Change, Insertion};
use crate::recovery::repair::indentation::indentation;
use crate::report::diagnostic::{Label, LabelKind};
use crate::report::quoting::{mention, quoted};
use crate::report::things::Kind;
use crate::tables::{TerminalId, Trait};
use alloc::{format, vec::Vec};
use core::ops::Range;

/// More changes than these are guesses, and only the first is shown.
pub const MAX_HELPS: usize = 3;

impl Case<'_> {
    /// What the primary label says, where the message leaves the cause unsaid.
    pub(super) fn remark(&self) -> Option<&'static str> {
        let text = self.source.get(self.span.clone())?;
        let is_removed =
            matches!(&*self.changes, [only] if only.span == self.span && only.inserted.is_empty());
        if is_removed
            && self.open.is_empty()
            && matches!(text, b")" | b"]" | b"}")
            && self.has(self.found, Trait::Closer)
            && !self.context.tables.is_glr
        {
            return Some("no bracket is open here");
        }
        let above = indentation(self.source, self.source[..self.span.start].trim_ascii_end().len());
        let is_margin = self.context.tables.layout.has_margins() && text.iter().all(is_blank);
        let differ = text.iter().zip(above).any(|(own, other)| own != other);
        (is_margin && differ).then_some("its tabs and blanks differ from those of the line before")
    }

    /// Those that the repair closes. Or else the innermost, if the error looks like its end, or it is near.
    pub(super) fn openers(&self) -> Vec<Label> {
        let mut open = self.open.iter().peekable();
        let mut shown = Vec::from_iter(
            self.inserted().filter_map(|inserted| open.next_if(|open| open.closer == inserted)),
        );
        let is_mismatched = self.has(self.found, Trait::Closer);
        let is_concerned = |open: &&Open| {
            let between = open.span.and_then(|span| self.source.get(span.end..self.span.start));
            let is_near =
                between.is_some_and(|text| !has_line_end(text)) || self.changes.is_empty();
            let is_mended_here =
                self.changes.iter().all(|change| change.span.start >= self.context.before);
            open.closer != self.found
                && (is_mismatched
                    || is_mended_here
                        && (self.found == TerminalId::END
                            || self.context.is_expected(open.closer) && is_near))
        };
        shown.extend(self.open.first().filter(|open| shown.is_empty() && is_concerned(open)));
        let label = |open: &Open| {
            let span = open.span?.range();
            let text = quoted(self.source, span.clone())
                .map_or("this".into(), |text| format!("this {text}"));
            Some(Label { kind: LabelKind::Opener, span, text: format!("{text} is still open") })
        };
        shown.into_iter().take(MAX_HELPS).filter_map(label).collect()
    }

    pub(super) fn helps(&self) -> impl Iterator<Item = Label> {
        let shown = if self.changes.len() > MAX_HELPS { 1 } else { MAX_HELPS };
        self.changes.iter().take(shown).map(|change| self.help(change))
    }

    fn help(&self, Change { span, inserted, indentation }: &Change) -> Label {
        let inserted = if indentation.is_some() { &inserted[..1] } else { inserted };
        let tables = self.context.tables;
        let mut names = Vec::from_iter(
            inserted.iter().take(MAX_HELPS).map(|insertion| self.wanted(insertion.terminal, span)),
        );
        names.extend((inserted.len() > MAX_HELPS).then_some("more"));
        let new = List::new(&names, "and");
        let is_misspelt = |keyword: TerminalId| {
            let word = self.source.get(span.clone()).filter(|_| self.has(keyword, Trait::Keyword));
            word.and_then(|word| near_miss(word, tables.name(keyword))).is_some()
        };
        let text = match *inserted {
            [] if self
                .source
                .get(span.clone())
                .is_some_and(|text| !text.is_empty() && text.iter().all(is_blank)) =>
            {
                "remove these blanks".into()
            }
            [] => format!("remove {}", quoted(self.source, span.clone()).unwrap_or("this".into())),
            _ if span.is_empty() => format!("insert {new}"),
            [Insertion { terminal, .. }] if is_misspelt(terminal) => format!("did you mean {new}?"),
            _ => format!("replace this with {new}"),
        };
        Label { kind: LabelKind::Help, span: span.clone(), text }
    }

    /// A made-up operand stands for the one noun that was expected.
    fn wanted(&self, terminal: TerminalId, span: &Range<usize>) -> &'static str {
        let own = mention(self.context.tables, terminal);
        let mut nouns = self.things.iter().filter(|thing| thing.kind == Kind::Noun);
        let is_here =
            span.is_empty() && span.start == self.context.before && self.inserted().count() == 1;
        let ends = [Trait::Separator, Trait::Closer, Trait::Keyword, Trait::Operator];
        let is_operand =
            self.found == TerminalId::END || ends.iter().any(|&end| self.has(self.found, end));
        let is_named = self.things.iter().any(|thing| thing.text == own);
        match (nouns.next(), nouns.next()) {
            (Some(noun), None)
                if is_here
                    && is_operand
                    && !is_named
                    && self.things.iter().all(|thing| thing.kind != Kind::Infix)
                    && !self.has(terminal, Trait::Keyword) =>
            {
                noun.text
            }
            _ => own,
        }
    }
}
