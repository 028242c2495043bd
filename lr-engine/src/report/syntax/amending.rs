//! Bettering the repair and the open constructs by what the text shows.

use super::Case;
use crate::error::Open;
use crate::recovery::repair::changes::Change;
use crate::recovery::repair::indentation::indentation;
use crate::report::{blocks, brackets, guesses};
use crate::tables::Trait;

impl Case<'_> {
    /// Makes of the text what recovery would have, had it seen that. It may have no repair to begin with.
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
            && self.open.iter().all(|open| open.span.is_none_or(|span| span.end <= self.span.start))
            && (lacks_repair || self.inserted().any(|inserted| self.has(inserted, Trait::Closer)))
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
            open.span = spans
                .next_if(|own| own.closer == open.closer)
                .and_then(|own| own.span)
                .or(open.span);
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
}
