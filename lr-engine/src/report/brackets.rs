//! Finding an unclosed bracket in the text itself, where the parser has not seen that.
//!
//! With `tokens` the parser knows no indentation, and under `parse_` no opener's place. The text is
//! not lexed here, so it is believed only if its brackets come out as the parser's have.

use crate::characters::is_line_end;
use crate::error::{Context, Open};
use crate::recovery::repair::indentation::{Indentation, Loss};
use crate::span::Span;
use crate::tables::TerminalId;
use alloc::vec::Vec;

/// No more text is scanned for one report.
pub const MAX_SCANNED: usize = 1 << 18;
const PAIRS: [(u8, u8); 3] = [(b'(', b')'), (b'[', b']'), (b'{', b'}')];
const COMMENTS: [&[u8]; 3] = [b"//", b"# ", b"-- "];

/// A kind of bracket that the grammar has.
struct Pair {
    opening: u8,
    closing: u8,
    closer: TerminalId,
}

/// The open brackets before `end`, the innermost first, and any whose closer seems to be lost.
pub fn scan(context: &Context, source: &[u8], end: usize) -> Option<(Vec<Open>, Option<Loss>)> {
    let tables = context.tables;
    let closers = PAIRS.into_iter().zip(tables.hints.closers.iter().map(TerminalId));
    let pairs = closers.map(|((opening, closing), closer)| Pair { opening, closing, closer });
    let pairs = Vec::from_iter(pairs.filter(|pair| pair.closer != TerminalId::END));
    let is_bracket = |closer: TerminalId| pairs.iter().any(|pair| pair.closer == closer);
    let known = Vec::from_iter(context.open.iter().filter(|open| is_bracket(open.closer)));
    let from = known.last().and_then(|open| open.span).map_or(0, |span| span.start);
    let text = source.get(..end).filter(|_| end.saturating_sub(from) < MAX_SCANNED)?;
    let mut indentation = Indentation::new(source, &[]);
    let mut at = from;
    while let Some(&byte) = text.get(at) {
        let start = at;
        let rest = &text[at..];
        at += comment_length(rest).or_else(|| literal_length(rest)).unwrap_or(1);
        if let Some(&Pair { closer, .. }) = pairs.iter().find(|pair| pair.closing == byte) {
            indentation.open().next().filter(|open| open.closer == closer)?;
            indentation.close(start);
        } else if !byte.is_ascii_whitespace() && comment_length(rest).is_none() {
            indentation.pass(start, |_| false);
        }
        if let Some(&Pair { closer, .. }) = pairs.iter().find(|pair| pair.opening == byte) {
            indentation.enter(Open { closer, height: 0, span: None }, Span { start, end: at });
        }
    }
    let open = Vec::from_iter(indentation.open());
    let agrees = |(one, other): (&&Open, &Open)| {
        one.closer == other.closer && one.span.is_none_or(|span| Some(span) == other.span)
    };
    let is_as_many =
        open.len() == known.len() || tables.is_glr || context.open.len() == Context::MAX_OPEN;
    (is_as_many && known.iter().zip(&open).all(agrees))
        .then(|| (open, indentation.losses().next_back()))
}

pub fn comment_length(text: &[u8]) -> Option<usize> {
    let line = || text.iter().position(|&byte| is_line_end(byte)).unwrap_or(text.len());
    let block =
        || text.windows(2).skip(2).position(|pair| pair == b"*/").map_or(text.len(), |at| at + 4);
    COMMENTS
        .iter()
        .any(|opener| text.starts_with(opener))
        .then(line)
        .or_else(|| text.starts_with(b"/*").then(block))
}

/// Of a string as far as its line goes, or of one character in single quotes.
fn literal_length(text: &[u8]) -> Option<usize> {
    let mut is_escaped = false;
    let ends = |&byte: &u8| {
        let is_plain = !core::mem::replace(&mut is_escaped, false);
        is_escaped = is_plain && byte == b'\\';
        is_line_end(byte) || is_plain && byte == b'"'
    };
    match text {
        [b'"', rest @ ..] => Some(rest.iter().position(ends).map_or(text.len(), |at| at + 2)),
        [b'\'', _, b'\'', ..] => Some(3),
        _ => None,
    }
}
