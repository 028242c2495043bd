//! Finding a block of keywords whose closer is lost, by the lines of a text that is not lexed.

use super::brackets::{MAX_SCANNED, comment_length};
use super::guesses::{is_letter, keywords};
use crate::characters::is_line_end;
use crate::error::Open;
use crate::recovery::layout::{Loss, indentation};
use crate::span::Span;
use crate::tables::{Tables, Trait};
use alloc::vec::Vec;

/// The first line within `open` and before `end` that has an opener and deeper lines under it, which
/// are followed by no keyword that goes on with it.
pub fn loss(tables: &Tables, source: &[u8], open: Open, end: usize) -> Option<Loss> {
    let from = open
        .span
        .filter(|span| {
            tables.hints.has(open.closer, Trait::Keyword) && end - span.start < MAX_SCANNED
        })?
        .start;
    let keywords = Vec::from_iter(keywords(tables));
    let keyword = |word: &[u8]| keywords.iter().find(|it| it.1.as_bytes() == word).map(|it| it.0);
    // Each with its line's indentation, and whether deeper lines have come.
    let (mut blocks, mut next) = (Vec::<(Span, usize, bool)>::new(), from);
    for line in source[from..end].split(|&byte| is_line_end(byte)) {
        let (text, start) =
            (line.trim_ascii_start(), next + line.len() - line.trim_ascii_start().len());
        next += line.len() + 1;
        if text.is_empty() || comment_length(text).is_some() {
            continue;
        }
        let (indent, mut at) = (indentation(source, start).len(), start);
        let words = Vec::from_iter(text.split(|byte| !is_letter(byte)).map(|word| {
            at += word.len() + 1;
            (keyword(word), Span { start: at - word.len() - 1, end: at - 1 })
        }));
        let goes_on = words[0].0.is_some_and(|it| !tables.hints.has(it, Trait::Beginner));
        while let Some((span, own, has_body)) = blocks.pop_if(|block| {
            indent < block.1 || indent == block.1 && (!goes_on || words[0].0 == Some(open.closer))
        }) {
            if has_body && (indent < own || !goes_on) {
                return Some(Loss {
                    open: Open { span: Some(span), ..open },
                    before: start,
                    is_plain: true,
                });
            }
        }
        blocks.last_mut().into_iter().for_each(|block| block.2 |= indent > block.1);
        let unclosed = words.iter().rev().take_while(|word| word.0 != Some(open.closer));
        let opener = unclosed
            .filter(|word| word.0.is_some_and(|it| tables.hints.has(it, Trait::Opener)))
            .last();
        blocks.extend(opener.filter(|_| !goes_on).map(|word| (word.1, indent, false)));
    }
    None
}
