//! Where the tokens and the comments of a Rust file are.

use crate::output::placed::Edit;
use crate::read::rust::block_comment;
use proc_macro2::{TokenStream, TokenTree};
use std::ops::Range;

pub struct Outline<'o> {
    pub text: &'o str,
    /// In order. Each bracket is a token, and so is a whole doc comment.
    tokens: Vec<Range<usize>>,
    /// From each opening bracket to its closing one.
    groups: Vec<Range<usize>>,
}

impl<'o> Outline<'o> {
    pub fn new(text: &'o str, stream: TokenStream) -> Self {
        let mut tokens = Vec::new();
        let mut groups = Vec::new();
        let mut work = vec![stream];
        while let Some(stream) = work.pop() {
            for token in stream {
                let range = token.span().byte_range();
                // A doc comment comes as an attribute, all of whose tokens have the comment's span.
                let is_doc = text[range.clone()].starts_with('/');
                match token {
                    TokenTree::Group(group) if !is_doc => {
                        tokens.extend([range.start..range.start + 1, range.end - 1..range.end]);
                        groups.push(range);
                        work.push(group.stream());
                    }
                    _ => tokens.push(range),
                }
            }
        }
        tokens.sort_by_key(|token| token.start);
        tokens.dedup();
        Self { text, tokens, groups }
    }

    /// The tokens that begin at `offset` or later.
    pub fn after(&self, offset: usize) -> &[Range<usize>] {
        &self.tokens[self.tokens.partition_point(|token| token.start < offset)..]
    }

    /// The tokens between the brackets of `group`.
    pub fn inside(&self, group: &Range<usize>) -> impl Iterator<Item = &Range<usize>> + use<'_> {
        let end = group.end;
        self.after(group.start + 1).iter().take_while(move |token| token.end < end)
    }

    /// The token that comes next, or an empty one.
    pub fn next(&self, offset: usize) -> Range<usize> {
        self.after(offset).first().cloned().unwrap_or(self.text.len()..self.text.len())
    }

    /// The last token that ends at `offset` or earlier, or an empty one.
    pub fn previous(&self, offset: usize) -> Range<usize> {
        let before = self.tokens.partition_point(|token| token.end <= offset);
        self.tokens[..before].last().cloned().unwrap_or(0..0)
    }

    pub fn is(&self, token: &Range<usize>, text: &str) -> bool {
        self.text[token.clone()] == *text
    }

    /// The innermost brackets around `offset`, with what is in them.
    pub fn group_around(&self, offset: usize) -> Option<Range<usize>> {
        let around = self.groups.iter().filter(|group| group.start < offset && offset < group.end);
        around.max_by_key(|group| group.start).cloned()
    }

    pub fn is_in_token(&self, offset: usize) -> bool {
        let before = self.tokens.partition_point(|token| token.start < offset);
        self.tokens[..before].last().is_some_and(|token| offset < token.end)
    }

    pub fn line_start(&self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |end| end + 1)
    }

    pub fn begins_line(&self, offset: usize) -> bool {
        self.text[self.line_start(offset)..offset].trim().is_empty()
    }

    /// The indentation of the line that has `offset`.
    pub fn indentation(&self, offset: usize) -> &'o str {
        let line = &self.text[self.line_start(offset)..];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// What to put between new text and the token at `offset`: a line end if the token begins a
    /// line.
    pub fn separator(&self, offset: usize) -> String {
        if self.begins_line(offset) { self.new_line(offset) } else { " ".to_owned() }
    }

    fn new_line(&self, offset: usize) -> String {
        format!("\n{}", self.indentation(offset))
    }

    /// Puts `text` before the thing at `offset`.
    pub fn put_before(&self, offset: usize, text: &str) -> Edit {
        Edit { range: offset..offset, text: format!("{text}{}", self.separator(offset)) }
    }

    /// Puts `text` after `item`, and after the comment on its last line.
    pub fn put_after(&self, item: &Range<usize>, text: &str) -> Edit {
        let end = self.with_comments(item).end;
        let separator =
            if end > item.end { self.new_line(item.start) } else { self.separator(item.start) };
        Edit { range: end..end, text: format!("{separator}{text}") }
    }

    /// `item` and the `sign` after it, if that is there.
    pub fn with_sign(&self, item: &Range<usize>, sign: &str) -> Range<usize> {
        let next = self.next(item.end);
        item.start..if self.is(&next, sign) { next.end } else { item.end }
    }

    /// `item` with the comments before it, and those that end its last line.
    pub fn with_comments(&self, item: &Range<usize>) -> Range<usize> {
        let (_, leading) = self.comments_of(self.previous(item.start).end..item.start);
        let (trailing, _) = self.comments_of(item.end..self.next(item.end).start);
        leading.first().map_or(item.start, |comment| comment.start)
            ..trailing.last().map_or(item.end, |comment| comment.end)
    }

    /// The comments between two tokens: those that belong to the first, and those of the second.
    fn comments_of(&self, gap: Range<usize>) -> (Vec<Range<usize>>, Vec<Range<usize>>) {
        let line_end = self.text[gap.clone()].find('\n').map(|end| gap.start + end);
        self.comments_in(gap)
            .into_iter()
            .partition(|comment| line_end.is_some_and(|end| comment.start < end))
    }

    fn comments_in(&self, gap: Range<usize>) -> Vec<Range<usize>> {
        let mut comments = Vec::new();
        let mut at = gap.start;
        while let Some(start) = self.text[at..gap.end].find('/').map(|found| at + found) {
            at = start + comment_length(&self.text[start..gap.end]);
            comments.push(start..at);
        }
        comments
    }

    /// The words of all comments, sorted.
    pub fn comment_words(&self) -> Vec<&'o str> {
        let gaps = self.tokens.windows(2).map(|pair| pair[0].end..pair[1].start.max(pair[0].end));
        let comments = gaps.flat_map(|gap| self.comments_in(gap));
        let mut words =
            Vec::from_iter(comments.flat_map(|comment| self.text[comment].split_whitespace()));
        words.sort_unstable();
        words
    }

    /// Removes `range`, with its lines if nothing else is on them.
    pub fn cut(&self, range: Range<usize>) -> Edit {
        let is_blank = |text: &str| text.trim().is_empty();
        let rest = &self.text[range.end..];
        let line = rest.split_inclusive('\n').next().unwrap_or_default();
        let range = if !is_blank(line) {
            range.start..self.text.len() - rest.trim_start().len()
        } else if !self.begins_line(range.start) {
            self.text[..range.start].trim_end().len()..range.end
        } else {
            let start = self.line_start(range.start);
            let end = range.end + line.len();
            let above = &self.text[self.line_start(start.saturating_sub(1))..start];
            let below = self.text[end..].split_inclusive('\n').next().unwrap_or_default();
            // No empty line is left beside another, or beside a brace.
            match (is_blank(above), is_blank(below)) {
                (true, _) if is_blank(below) || below.trim_start().starts_with('}') => {
                    start - above.len()..end
                }
                (false, true) if above.trim_end().ends_with('{') => start..end + below.len(),
                _ => start..end,
            }
        };
        Edit { range, text: String::new() }
    }

    /// `ranges` in order. Those with only blanks between them are merged.
    pub fn joined(&self, mut ranges: Vec<Range<usize>>) -> Vec<Range<usize>> {
        ranges.sort_by_key(|range| range.start);
        ranges.dedup_by(|next, last| {
            let touches = self.text[last.end..next.start].trim().is_empty();
            last.end = if touches { next.end } else { last.end };
            touches
        });
        ranges
    }
}

/// The length of the comment that `text` begins with.
fn comment_length(text: &str) -> usize {
    let length = match text.strip_prefix("/*") {
        Some(rest) => block_comment("/*", rest).map(|length| "/*".len() + length),
        None => text.find('\n'),
    };
    length.unwrap_or(text.len())
}
