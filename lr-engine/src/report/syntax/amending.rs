//! Bettering the repair and the open constructs by what the text shows.

use super::Case;
use crate::characters::{has_line_end, is_line_end};
use crate::error::Open;
use crate::recovery::layout::{indentation, is_blank};
use crate::report::changes::{Change, Insertion};
use crate::report::{blocks, brackets, guesses};
use crate::tables::Trait;
use alloc::string::String;

impl Case<'_> {
    /// Makes of the text what a rehearsal would have. It may have no repair to begin with.
    pub(super) fn guess(&mut self, lacks_repair: bool) {
        let Self { context, source, found, .. } = *self;
        let misspelt = guesses::misspelt(context, source, self.span.clone());
        let misspelt = misspelt.or_else(|| guesses::misspelt_before(context, source, found));
        if let Some(change) =
            misspelt.or_else(|| guesses::filler(context, found).filter(|_| lacks_repair))
        {
            self.changes = [change].into();
        }
        // The user's lexer may have given any span, even a reversed one.
        if self.span.start.max(self.span.end) <= source.len()
            && self.open.iter().all(|it| it.span.is_none_or(|it| it.end <= self.span.start))
            && (lacks_repair || self.inserted().any(|it| self.has(it, Trait::Closer)))
        {
            self.find_opener();
        }
    }

    /// Looks in the text for the openers' places, and for one whose closer is lost.
    fn find_opener(&mut self) {
        let Self { context, source, .. } = *self;
        let (scanned, loss) = brackets::scan(context, source, self.span.start).unwrap_or_default();
        let mut spans = scanned.iter().peekable();
        for open in &mut self.open {
            open.span =
                spans.next_if(|it| it.closer == open.closer).and_then(|it| it.span).or(open.span);
        }
        if context.tables.is_glr {
            self.open = scanned;
        }
        let Some(&Open { closer, span: Some(opener), .. }) = self.open.first() else { return };
        let indent = |at| indentation(source, at).len();
        let is_wanted = match &*self.changes {
            [] => indent(self.span.start) <= indent(opener.start),
            [only] => only.span.is_empty() && self.inserted().eq([closer]),
            _ => false,
        };
        let loss =
            loss.or_else(|| blocks::loss(context.tables, source, self.open[0], self.span.start));
        if let Some(loss) =
            loss.filter(|loss| is_wanted && loss.is_plain && loss.open.closer == closer)
        {
            let at = source[..loss.before].trim_ascii_end().len();
            self.changes = [Change::inserting(context.tables, closer, at..at)].into();
            self.open = [loss.open].into();
        }
    }

    /// A closer that ends a body of several lines goes under its opener.
    pub(super) fn give_closer_its_line(&mut self) {
        let (Some(Open { closer, span: Some(opener), .. }), [change]) =
            (self.open.first(), &mut *self.changes)
        else {
            return;
        };
        let (Some(body), Some(rest)) =
            (self.source.get(opener.end..change.span.start), self.source.get(change.span.end..))
        else {
            return;
        };
        let ends_line = |text: &[u8]| {
            text.iter().find(|byte| !is_blank(byte)).is_none_or(|&byte| is_line_end(byte))
        };
        let is_block = ends_line(body) || self.context.tables.hints.has(*closer, Trait::Keyword);
        let is_closer = match &*change.inserted {
            [first] | [first, Insertion { text: Some("\n"), .. }] => first.terminal == *closer,
            _ => false,
        };
        let is_alone = change.span.is_empty() && is_closer;
        let begins_line = body.last().is_some_and(|&byte| is_line_end(byte));
        if is_alone && is_block && has_line_end(body) && (ends_line(rest) || begins_line) {
            change.indentation =
                Some(String::from_utf8_lossy(indentation(self.source, opener.start)).into());
        }
    }
}
