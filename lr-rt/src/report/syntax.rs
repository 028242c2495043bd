//! The report of a syntax error: what was expected, what is still open, and what would mend it.

use super::changes::{self, Change};
use super::diagnostic::{Diagnostic, Label, LabelKind};
use super::quoting::{mention, quoted};
use super::things::{self, Kind, Named};
use super::{blocks, brackets, guesses};
use crate::characters::{has_line_end, is_line_end};
use crate::error::{Context, Expectation, Open, Repair, SyntaxError, near_miss};
use crate::recovery::{hindsight, layout::indentation};
use crate::span::Span;
use crate::tables::{Role, TerminalId, Thing, Trait};
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

/// Of a first line, less its `error: `.
const MAX_MESSAGE: usize = 93;
/// More changes than these are guesses, and only the first is shown.
const MAX_HELPS: usize = 3;

struct Case<'c> {
    context: &'c Context,
    source: &'c [u8],
    found: TerminalId,
    span: Range<usize>,
    things: Vec<Named>,
    open: Vec<Open>,
    changes: Vec<Change>,
}

pub fn diagnose<T>(
    error: &SyntaxError<usize, T>,
    context: &Context,
    repairs: &[Repair],
    source: &[u8],
) -> Diagnostic {
    let span = error.span();
    let known = hindsight(context, source, Span { start: span.start, end: span.end });
    let (context, repairs) =
        known.as_ref().map_or((context, repairs), |known| (&known.0, &known.1));
    let found = error.found().map_or(context.tables.unmatched(), |found| found.id());
    let (things, open) = (things::things(context), context.open.clone());
    let changes = changes::changes(context.tables, repairs, source);
    let mut case = Case { context, source, found, span, things, open, changes };
    if !context.is_laid_out {
        case.guess(repairs.is_empty());
    }
    case.give_closer_its_line();
    let is_chained = case.is_chained();
    if is_chained {
        case.changes.clear();
        case.things
            .iter_mut()
            .filter(|it| it.text == things::OPERATOR)
            .for_each(|it| it.text = "another operator");
    }
    let mut diagnostic =
        Diagnostic::new(error.message().map_or_else(|| case.message(), String::from), error.span());
    if is_chained {
        diagnostic.labels[0].text = "this operator cannot be chained without parentheses".into();
        return diagnostic;
    }
    diagnostic.labels.extend(case.openers());
    let shown = if case.changes.len() > MAX_HELPS { 1 } else { MAX_HELPS };
    diagnostic.labels.extend(case.changes.iter().take(shown).map(|change| case.help(change)));
    diagnostic.edits = changes::edits(&case.changes, source);
    diagnostic
}

impl Case<'_> {
    fn has(&self, terminal: TerminalId, wanted: Trait) -> bool {
        self.context.tables.hints.has(terminal, wanted)
    }

    /// Whether the wrong token is an operator that a state waits for, and `nonassoc` refuses.
    fn is_chained(&self) -> bool {
        let awaited = |it: &Expectation| self.context.tables.hints.awaited(it.state);
        self.context
            .expected
            .iter()
            .flat_map(awaited)
            .any(|it| it == (Thing::Terminal(self.found), Role::Infix))
    }

    fn message(&self) -> String {
        let named = mention(self.context.tables, self.found);
        let is_blank = self
            .source
            .get(self.span.clone())
            .is_some_and(|text| text.iter().all(u8::is_ascii_whitespace));
        let found = quoted(self.source, self.span.clone())
            .filter(|_| !is_blank)
            .unwrap_or_else(|| named.into());
        if self.things.is_empty() {
            return format!("nothing can come here, but found {found}");
        }
        let room = MAX_MESSAGE.saturating_sub("expected , found ".len() + found.chars().count());
        format!("expected {}, found {found}", things::listed(&self.things, room))
    }

    /// Makes of the text what a rehearsal would have. It may have no repair to begin with.
    fn guess(&mut self, lacks_repair: bool) {
        let Self { context, source, found, .. } = *self;
        let misspelt = guesses::misspelt(context, source, self.span.clone());
        let misspelt = misspelt.or_else(|| guesses::misspelt_before(context, source, found));
        if let Some(change) =
            misspelt.or_else(|| guesses::filler(context, found).filter(|_| lacks_repair))
        {
            self.changes = [change].into();
        }
        if self.span.end <= source.len()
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

    fn inserted(&self) -> impl Iterator<Item = TerminalId> {
        self.changes.iter().flat_map(|change| &change.inserted).map(|piece| piece.0)
    }

    /// A closer that ends a body of several lines goes under its opener.
    fn give_closer_its_line(&mut self) {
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
            text.iter().find(|byte| !b" \t".contains(byte)).is_none_or(|&byte| is_line_end(byte))
        };
        let is_block = ends_line(body) || self.context.tables.hints.has(*closer, Trait::Keyword);
        let is_alone = change.span.is_empty()
            && matches!(*change.inserted, [(it, _)] | [(it, _), (_, Some("\n"))] if it == *closer);
        let begins_line = body.last().is_some_and(|&byte| is_line_end(byte));
        if is_alone && is_block && has_line_end(body) && (ends_line(rest) || begins_line) {
            change.indentation =
                Some(String::from_utf8_lossy(indentation(self.source, opener.start)).into());
        }
    }

    /// Those that the repair closes. Or else the innermost, if the error looks like its end, or it is near.
    fn openers(&self) -> Vec<Label> {
        let mut open = self.open.iter().peekable();
        let mut shown =
            Vec::from_iter(self.inserted().filter_map(|it| open.next_if(|open| open.closer == it)));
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

    fn help(&self, Change { span, inserted, indentation }: &Change) -> Label {
        let inserted = if indentation.is_some() { &inserted[..1] } else { inserted };
        let tables = self.context.tables;
        let mut names =
            Vec::from_iter(inserted.iter().take(MAX_HELPS).map(|it| self.wanted(it.0, span)));
        names.extend((inserted.len() > MAX_HELPS).then_some("more"));
        let last = names.pop().unwrap_or_default();
        let new =
            if names.is_empty() { last.into() } else { format!("{} and {last}", names.join(", ")) };
        let is_misspelt = |keyword: TerminalId| {
            let word = self.source.get(span.clone()).filter(|_| self.has(keyword, Trait::Keyword));
            word.and_then(|word| near_miss(word, tables.names[keyword.index()].0)).is_some()
        };
        let text = match *inserted {
            [] => format!("remove {}", quoted(self.source, span.clone()).unwrap_or("this".into())),
            _ if span.is_empty() => format!("insert {new}"),
            [(keyword, _)] if is_misspelt(keyword) => format!("did you mean {new}?"),
            _ => format!("replace this with {new}"),
        };
        Label { kind: LabelKind::Help, span: span.clone(), text }
    }

    /// A made-up operand stands for the one noun that was expected.
    fn wanted(&self, terminal: TerminalId, span: &Range<usize>) -> &'static str {
        let own = mention(self.context.tables, terminal);
        let mut nouns = self.things.iter().filter(|it| it.kind == Kind::Noun);
        let is_here =
            span.is_empty() && span.start == self.context.before && self.inserted().count() == 1;
        let ends = [Trait::Separator, Trait::Closer, Trait::Keyword, Trait::Operator];
        let is_operand =
            self.found == TerminalId::END || ends.iter().any(|&it| self.has(self.found, it));
        let is_named = self.things.iter().any(|it| it.text == own);
        match (nouns.next(), nouns.next()) {
            (Some(noun), None)
                if is_here
                    && is_operand
                    && !is_named
                    && self.things.iter().all(|it| it.kind != Kind::Infix)
                    && !self.has(terminal, Trait::Keyword) =>
            {
                noun.text
            }
            _ => own,
        }
    }
}
