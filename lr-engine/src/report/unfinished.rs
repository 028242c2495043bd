//! The report of something that the lexer has begun and cannot finish.
//!
//! The lexer falls back to a shorter token if there is one, so an unclosed `/*` shows as a syntax error,
//! perhaps some tokens later. The text around the error is therefore read again.

use super::diagnostic::{Diagnostic, LabelKind};
use crate::characters::{at, is_line_end};
use crate::error::{Context, LexError};
use crate::input::text::{Contents, Reader, is_stray};
use crate::span::Span;
use crate::tables::{PatternId, TerminalId};
use alloc::{format, vec::Vec};

/// What is unclosed is looked for in so many bytes before an error.
const MAX_LOOK_BACK: usize = 512;

/// There is none unless something unfinished is the cause of the error at `span`.
pub fn diagnose(context: &Context, source: &[u8], span: Span) -> Option<Diagnostic> {
    source.get(span.range()).filter(|text| !text.is_empty())?;
    context.functions?;
    let mut reader = Reader::new(context.tables, Contents::Bytes(source, |_, _, _| None));
    let expects = &mut |terminal| context.is_expected(terminal);
    let own = reader.token(span.start, expects).err();
    let is_lexical = own.is_some();
    let (error, begun) = earlier(&reader, context, span, is_lexical).or_else(|| match own {
        None => reader.faults().abandoned(span, expects),
        // No function is called here, so what only one could finish seems to end with the text.
        Some((error, lost)) => {
            let is_known = matches!(error, LexError::Unfinished { found: Some(_), .. });
            (is_known && lost == span).then_some((error, lost))
        }
    })?;
    report(error, begun, source)
}

/// An unclosed comment that begins before the error at `span` and covers it. Before a lexer's error it may
/// be a string too, as where `"""` was cut into an empty string and a quote.
fn earlier(
    reader: &Reader<'_>,
    context: &Context,
    span: Span,
    is_lexical: bool,
) -> Option<(LexError, Span)> {
    let lexicon = reader.lexicon;
    let is_contextual = |terminal: TerminalId| lexicon.is_contextual(PatternId(terminal.0));
    let window = span.start.saturating_sub(MAX_LOOK_BACK);
    let first_line = reader.text[window..span.start].iter().position(|&byte| is_line_end(byte));
    let mut at = window + first_line.filter(|_| window > 0).unwrap_or(0);
    let mut openers = Vec::new();
    // A token that covers the error is of no use, and a comment there may be as long as the text.
    let near = &reader.text[..reader.text.len().min(span.start + MAX_LOOK_BACK)];
    let mut near = Reader::new(context.tables, Contents::Bytes(near, |_, _, _| None));
    // The parser's context is not known here, so whatever a contextual terminal could match is left out.
    let mut doubtful_until = 0;
    while at < span.start {
        let token = near.glance(at, &mut |_| false).span;
        if token.end <= at || token.start >= span.start {
            break;
        }
        for start in [at, token.start] {
            let contextual = near.glance(start, &mut |terminal| is_contextual(terminal));
            doubtful_until = doubtful_until.max(contextual.span.end);
        }
        openers.extend((doubtful_until <= token.end || token.end == span.start).then_some(token));
        at = token.end;
    }
    // This reading may have begun inside a token, so it must end as the parser's has.
    if at != context.before {
        return None;
    }
    let covers_error = |(error, begun): &(LexError, Span)| {
        matches!(error, LexError::Unfinished { found: None | Some('\n' | '\r'), .. })
            && begun.end >= span.end
    };
    let abandoned = |token: Span| {
        let may_be_string = is_lexical && token.end == span.start;
        reader.faults().abandoned(token, &mut |terminal| may_be_string && !is_contextual(terminal))
    };
    openers.into_iter().filter_map(abandoned).find(covers_error)
}

/// The report of something that was begun at `span` and not finished, unless that is only like a stray
/// character or word. It points at a character that cannot stand in it, and otherwise at all of it.
fn report(error: LexError, span: Span, source: &[u8]) -> Option<Diagnostic> {
    let LexError::Unfinished { noun, length, found, is_escape, .. } = error else { return None };
    let fault = span.start + length;
    if is_stray(&source[span.range()]) && !is_escape {
        return None;
    }
    let message = format!("{error:#}");
    let Some((_, end)) = at(source, fault).filter(|_| !matches!(found, Some('\n' | '\r'))) else {
        return Some(Diagnostic::new(message, span.range()));
    };
    let start = fault - usize::from(is_escape);
    let diagnostic = Diagnostic::new(message, start..end);
    let (_, opener_end) = at(source, span.start)?;
    Some(match span.start < start {
        true => diagnostic.with_label(
            LabelKind::Opener,
            span.start..opener_end,
            format!("{noun} begins here"),
        ),
        false => diagnostic,
    })
}
