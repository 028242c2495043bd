//! A position in a run of tokens.
//!
//! A `macro_rules!` wraps each fragment that it passes on in an invisible group. Where the grammar's
//! own syntax is expected the cursor looks through such a group; in a Rust fragment it leaves it,
//! because there the group acts as parentheses.

use proc_macro2::{Delimiter, Group, Ident, Literal, Spacing, Span, TokenStream, TokenTree};

pub struct Cursor {
    tokens: Vec<TokenTree>,
    pub position: usize,
    end: Span,
}

impl Cursor {
    /// `end` is where to point when the tokens run out.
    pub fn new(tokens: TokenStream, end: Span) -> Self {
        Self { tokens: tokens.into_iter().collect(), position: 0, end }
    }

    pub fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span_close())
    }

    pub fn is_done(&self) -> bool {
        self.position >= self.tokens.len()
    }

    pub fn rest(&self) -> &[TokenTree] {
        &self.tokens[self.position..]
    }

    pub fn since(&self, start: usize) -> &[TokenTree] {
        &self.tokens[start..self.position]
    }

    pub fn stream_since(&self, start: usize) -> TokenStream {
        self.since(start).iter().cloned().collect()
    }

    pub fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.position + ahead)
    }

    pub fn span(&self) -> Span {
        self.peek(0).map_or(self.end, TokenTree::span)
    }

    /// The next token, for a message.
    pub fn describe(&self) -> Option<String> {
        self.peek(0).map(|token| match token {
            TokenTree::Group(group) if group.delimiter() != Delimiter::None => {
                Group::new(group.delimiter(), TokenStream::new()).to_string()[..1].to_owned()
            }
            other => other.to_string(),
        })
    }

    pub fn advance(&mut self, count: usize) {
        self.position = (self.position + count).min(self.tokens.len());
    }

    /// Replaces an invisible group at the cursor by its contents.
    pub fn open(&mut self) {
        while let Some(group) = self.group_at(0, Delimiter::None) {
            let contents = group.stream();
            self.tokens.splice(self.position..=self.position, contents);
        }
    }

    /// Whether the characters of `punctuation` come next, `ahead` tokens on.
    pub fn sees_at(&self, ahead: usize, punctuation: &str) -> bool {
        self.tokens.get(self.position + ahead..).is_some_and(|rest| starts_with(rest, punctuation))
    }

    pub fn sees(&self, punctuation: &str) -> bool {
        self.sees_at(0, punctuation)
    }

    pub fn eat(&mut self, punctuation: &str) -> bool {
        let seen = self.sees(punctuation);
        self.advance(if seen { punctuation.len() } else { 0 });
        seen
    }

    /// The identifier `ahead` tokens on.
    pub fn word_at(&self, ahead: usize) -> Option<String> {
        match self.peek(ahead)? {
            TokenTree::Ident(ident) => Some(ident.to_string()),
            _ => None,
        }
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.open();
        let seen = self.word_at(0).as_deref() == Some(word);
        self.advance(usize::from(seen));
        seen
    }

    pub fn ident(&mut self) -> Option<Ident> {
        self.open();
        let TokenTree::Ident(ident) = self.peek(0)?.clone() else { return None };
        self.advance(1);
        Some(ident)
    }

    pub fn literal(&mut self) -> Option<Literal> {
        self.open();
        let TokenTree::Literal(literal) = self.peek(0)?.clone() else { return None };
        self.advance(1);
        Some(literal)
    }

    pub fn group_at(&self, ahead: usize, delimiter: Delimiter) -> Option<&Group> {
        match self.peek(ahead)? {
            TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
            _ => None,
        }
    }

    /// Steps over a group, and gives a cursor in it.
    pub fn group(&mut self, delimiter: Delimiter) -> Option<Cursor> {
        self.open();
        let inside = Self::inside(self.group_at(0, delimiter)?);
        self.advance(1);
        Some(inside)
    }

    /// Advances until `stop` holds or the tokens run out.
    pub fn skip_until(&mut self, stop: impl Fn(&Self) -> bool) {
        while !self.is_done() && !stop(self) {
            self.advance(1);
        }
    }

    /// As [`Cursor::skip_until`], but does not stop between `<` and `>`.
    pub fn skip_type_until(&mut self, stop: impl Fn(&Self) -> bool) {
        let start = self.position;
        let mut depth = 0_usize;
        while !self.is_done() && (depth > 0 || !stop(self)) {
            if self.eat("->") {
                continue;
            } else if self.sees("<") {
                depth += 1;
            } else if self.sees(">") {
                depth = depth.saturating_sub(1);
            }
            self.advance(1);
        }
        if depth > 0 {
            // An unclosed `<` must not swallow the rest of the grammar.
            self.position = start;
            self.skip_until(stop);
        }
    }
}

/// Whether a body in braces comes next. In `name! { … }` they are part of a type.
pub fn sees_braces(cursor: &Cursor) -> bool {
    let is_call = matches!(cursor.since(0), [.., TokenTree::Ident(_), TokenTree::Punct(bang)] if bang.as_char() == '!');
    cursor.group_at(0, Delimiter::Brace).is_some() && !is_call
}

/// Whether `tokens` begin with the operator `punctuation`.
pub fn starts_with(tokens: &[TokenTree], punctuation: &str) -> bool {
    let wanted = punctuation.as_bytes();
    let mut index = 0;
    while index < wanted.len() {
        match tokens.get(index) {
            Some(TokenTree::Punct(punct))
                if punct.as_char() == char::from(wanted[index])
                    && (index + 1 == wanted.len() || punct.spacing() == Spacing::Joint) => {}
            _ => return false,
        }
        index += 1;
    }
    true
}
