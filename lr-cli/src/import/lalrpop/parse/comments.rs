//! The comments of a file, which are given to its items as those are parsed.
//!
//! Items are reduced from left to right, and each takes all the comments up to its end. So no
//! comment is lost, and the head of an item must be reduced before the items in its body.

use crate::import::lalrpop::ast::Notes;
use crate::import::lalrpop::scan::Token;
use crate::read::fault::Place;
use std::collections::VecDeque;

pub struct Comments<'t> {
    text: &'t str,
    /// Those that nothing has taken yet.
    left: VecDeque<Token<'t>>,
    /// The places of the other tokens.
    tokens: Vec<Place>,
}

impl<'t> Comments<'t> {
    pub fn new(text: &'t str, comments: Vec<Token<'t>>, tokens: &[Token<'_>]) -> Self {
        let tokens = tokens.iter().map(|token| token.place.clone()).collect();
        Self { text, left: comments.into(), tokens }
    }

    /// Takes those before `limit`. An empty string stands for a blank line before one.
    pub fn before(&mut self, limit: usize) -> Vec<String> {
        let mut all = Vec::new();
        while let Some(comment) = self.left.front().filter(|next| next.place.start < limit) {
            all.extend(self.blank_line_before(comment.place.start));
            all.push(comment.text.to_owned());
            self.left.pop_front();
        }
        all
    }

    /// Takes those before `item` with their blank lines, and then those within it.
    pub fn leading(&mut self, item: &Place) -> Vec<String> {
        let mut all = self.before(item.start);
        all.extend(self.blank_line_before(item.start));
        all.extend(self.before(item.end).into_iter().filter(|comment| !comment.is_empty()));
        all
    }

    /// Takes those that end the line of the token that ends at `end`.
    pub fn trailing(&mut self, end: usize) -> Vec<String> {
        let line = self.text[end..self.next_token(end).start].find('\n');
        line.map_or_else(Vec::new, |length| self.before(end + length))
    }

    /// Takes those of `item`, which includes a `,` or a `;` after it.
    pub fn notes(&mut self, mut item: Place) -> Notes {
        let next = self.next_token(item.end);
        if matches!(&self.text[next.clone()], "," | ";") {
            item.end = next.end;
        }
        Notes { before: self.leading(&item), after: self.trailing(item.end) }
    }

    /// Forgets those within `code`, which is copied with them.
    pub fn leave_in(&mut self, code: &Place) {
        let index = |offset| self.left.partition_point(|comment| comment.place.start < offset);
        self.left.drain(index(code.start)..index(code.end));
    }

    /// Whether a line ends between the token at `offset` and the one before it.
    pub fn starts_line(&self, offset: usize) -> bool {
        let earlier = &self.tokens[..self.tokens.partition_point(|token| token.start < offset)];
        earlier.last().is_some_and(|last| self.text[last.end..offset].contains('\n'))
    }

    fn next_token(&self, offset: usize) -> Place {
        let next = self.tokens.get(self.tokens.partition_point(|token| token.start < offset));
        next.cloned().unwrap_or(self.text.len()..self.text.len())
    }

    fn blank_line_before(&self, offset: usize) -> Option<String> {
        let blanks = &self.text[self.text[..offset].trim_end().len()..offset];
        (blanks.matches('\n').count() > 1).then(String::new)
    }
}
