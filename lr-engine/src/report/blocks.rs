//! Finding a block of keywords whose closer is lost, by the lines of a text that is not lexed.

use super::brackets::{MAX_SCANNED, comment_length};
use super::guesses::keywords;
use crate::characters::{is_letter, is_line_end};
use crate::error::Open;
use crate::recovery::repair::indentation::{Loss, indentation};
use crate::span::Span;
use crate::tables::{Tables, TerminalId, Trait};
use alloc::vec::Vec;

/// A line with an opener that it does not close.
struct Block {
    opener: Span,
    indent: usize,
    /// Whether deeper lines have come.
    has_body: bool,
}

struct Word {
    keyword: Option<TerminalId>,
    span: Span,
}

/// The first line within `open` and before `end` that has an opener and deeper lines under it, which
/// are followed by no keyword that goes on with it.
pub fn loss(tables: &Tables, source: &[u8], open: Open, end: usize) -> Option<Loss> {
    let from = open.span?.start;
    let has = |terminal, wanted| tables.hints.has(terminal, wanted);
    if !has(open.closer, Trait::Keyword) || end - from >= MAX_SCANNED {
        return None;
    }
    let keywords = Vec::from_iter(keywords(tables));
    let keyword = |word: &[u8]| {
        keywords.iter().find(|keyword| keyword.1.as_bytes() == word).map(|keyword| keyword.0)
    };
    let mut blocks = Vec::<Block>::new();
    let mut next = from;
    for line in source[from..end].split(|&byte| is_line_end(byte)) {
        let text = line.trim_ascii_start();
        let start = next + line.len() - line.trim_ascii_start().len();
        next += line.len() + 1;
        if text.is_empty() || comment_length(text).is_some() {
            continue;
        }
        let indent = indentation(source, start).len();
        let mut at = start;
        let words = Vec::from_iter(text.split(|byte| !is_letter(byte)).map(|word| {
            at += word.len() + 1;
            Word { keyword: keyword(word), span: Span { start: at - word.len() - 1, end: at - 1 } }
        }));
        let goes_on = words[0].keyword.is_some_and(|keyword| !has(keyword, Trait::Beginner));
        let ends_level = !goes_on || words[0].keyword == Some(open.closer);
        while let Some(block) =
            blocks.pop_if(|block| indent < block.indent || indent == block.indent && ends_level)
        {
            if block.has_body && (indent < block.indent || !goes_on) {
                let open = Open { span: Some(block.opener), ..open };
                return Some(Loss { open, before: start, is_plain: true });
            }
        }
        blocks.last_mut().into_iter().for_each(|block| block.has_body |= indent > block.indent);
        let unclosed = words.iter().rev().take_while(|word| word.keyword != Some(open.closer));
        let opener = unclosed
            .filter(|word| word.keyword.is_some_and(|keyword| has(keyword, Trait::Opener)))
            .last();
        let block = |word: &Word| Block { opener: word.span, indent, has_body: false };
        blocks.extend(opener.filter(|_| !goes_on).map(block));
    }
    None
}
