//! A position among the tokens, and the comments that have been passed on the way.

use crate::import::lalrpop::ast::{Code, Notes};
use crate::import::lalrpop::scan::{self, Class, Token};
use crate::read::fault::{Fault, Place};
use std::collections::VecDeque;

/// All that walks a symbol or a type recurses.
const MAX_DEPTH: usize = 64;
const MAX_WIDTH: usize = 200;

/// What looks for a name in an action goes over it once for each.
const MAX_CODE_TOKENS: usize = 10_000;

pub type Read<T = ()> = Result<T, Fault>;

type Noted<T> = (Notes, T);

pub struct Cursor<'t> {
    text: &'t str,
    tokens: Vec<Token<'t>>,
    position: usize,
    /// Those that nothing has taken yet.
    comments: VecDeque<Token<'t>>,
    depth: usize,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str) -> Read<Self> {
        let (comments, tokens): (Vec<_>, _) =
            scan::tokens(text)?.into_iter().partition(|it| it.class == Class::Comment);
        Ok(Self { text, tokens, position: 0, comments: comments.into(), depth: 0 })
    }

    pub fn peek(&self, ahead: usize) -> Option<&Token<'t>> {
        self.tokens.get(self.position + ahead)
    }

    pub fn sees_at(&self, ahead: usize, text: &str) -> bool {
        self.peek(ahead).is_some_and(|token| token.text == text)
    }

    pub fn sees(&self, text: &str) -> bool {
        self.sees_at(0, text)
    }

    pub fn sees_class(&self, class: Class) -> bool {
        self.peek(0).is_some_and(|token| token.class == class)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.sees(text);
        self.position += usize::from(is_next);
        is_next
    }

    /// Only if no blank stands before it.
    pub fn eat_joined(&mut self, text: &str) -> bool {
        self.start() == self.end() && self.eat(text)
    }

    pub fn take(&mut self, class: Class) -> Option<&'t str> {
        let text = self.peek(0).filter(|token| token.class == class)?.text;
        self.position += 1;
        Some(text)
    }

    pub fn expect(&mut self, text: &str) -> Read {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub fn word(&mut self, what: &str) -> Read<&'t str> {
        let is_number = self.peek(0).is_some_and(|it| it.text.as_bytes()[0].is_ascii_digit());
        (!is_number).then(|| self.take(Class::Word)).flatten().ok_or_else(|| self.expected(what))
    }

    pub fn expected(&self, what: &str) -> Fault {
        let Some(Token { text, place, .. }) = self.peek(0) else {
            let message = format!("expected {what}, but the file ends");
            return Fault::at(self.end(), message);
        };
        let line = text.chars().take_while(|&it| it != '\n').take(20);
        let found = String::from_iter(line.map(|it| {
            if it.is_control() { it.escape_debug().to_string() } else { it.to_string() }
        }));
        Fault::new(place, format!("expected {what}, found `{found}`"))
    }

    /// Where the next token starts.
    pub fn start(&self) -> usize {
        self.peek(0).map_or(self.text.len(), |token| token.place.start)
    }

    /// Where the last token ends.
    pub fn end(&self) -> usize {
        self.position.checked_sub(1).map_or(0, |last| self.tokens[last].place.end)
    }

    pub fn since(&self, start: usize) -> Place {
        start..self.end().max(start)
    }

    pub fn starts_line(&self) -> bool {
        self.text[self.end()..self.start()].contains('\n')
    }

    /// Runs `read` one level further in.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.within_limit(1)?;
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    pub fn within_limit(&self, levels: usize) -> Read {
        if self.depth + levels <= MAX_DEPTH {
            return Ok(());
        }
        let message = format!("this is nested more than {MAX_DEPTH} levels deep");
        Err(Fault::at(self.start(), message))
    }

    pub fn within_width(&self, count: usize) -> Read {
        if count <= MAX_WIDTH {
            return Ok(());
        }
        let message =
            format!("more than {MAX_WIDTH} symbols, arguments or parameters stand in a row");
        Err(Fault::at(self.end(), message))
    }

    /// What `read` gives between commas, up to and with `closer`.
    pub fn list<T>(
        &mut self,
        closer: &str,
        mut read: impl FnMut(&mut Self) -> Read<T>,
    ) -> Read<Vec<T>> {
        let mut all = Vec::new();
        while !self.eat(closer) {
            all.push(self.nested(&mut read)?);
            self.within_width(all.len())?;
            self.separator(closer)?;
        }
        Ok(all)
    }

    /// The same, each with its comments, and then those before `closer`.
    pub fn noted_list<T>(
        &mut self,
        closer: &str,
        mut read: impl FnMut(&mut Self) -> Read<T>,
    ) -> Read<(Vec<Noted<T>>, Vec<String>)> {
        let mut all = Vec::new();
        while !self.sees(closer) {
            all.push(self.noted(|it| read(it).and_then(|one| it.separator(closer).map(|()| one)))?);
        }
        let closing = self.comments();
        self.expect(closer)?;
        Ok((all, closing))
    }

    fn separator(&mut self, closer: &str) -> Read {
        match self.eat(",") || self.sees(closer) {
            true => Ok(()),
            false => Err(self.expected(&format!("`,` or `{closer}`"))),
        }
    }

    /// What `read` gives, with the comments before it, in it and at the end of its line.
    pub fn noted<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<Noted<T>> {
        let mut before = self.leading();
        let value = read(self)?;
        before.extend(self.passed());
        Ok((Notes { before, after: self.trailing() }, value))
    }

    /// The comments and blank lines before the next token.
    pub fn leading(&mut self) -> Vec<String> {
        let mut all = self.comments();
        all.extend(self.follows_blank_line(self.start()).then(String::new));
        all
    }

    /// The same, but for a blank line after the last.
    pub fn comments(&mut self) -> Vec<String> {
        self.comments_before(self.start())
    }

    /// The comments among the tokens that have been read.
    pub fn passed(&mut self) -> Vec<String> {
        let mut all = self.comments_before(self.end());
        all.retain(|comment| !comment.is_empty());
        all
    }

    pub fn trailing(&mut self) -> Vec<String> {
        let (end, start) = (self.end(), self.start());
        self.text[end..start].find('\n').map_or_else(Vec::new, |it| self.comments_before(end + it))
    }

    fn comments_before(&mut self, limit: usize) -> Vec<String> {
        let mut all = Vec::new();
        while let Some(comment) = self.comments.front().filter(|it| it.place.start < limit) {
            all.extend(self.follows_blank_line(comment.place.start).then(String::new));
            all.push(comment.text.to_owned());
            self.comments.pop_front();
        }
        all
    }

    fn follows_blank_line(&self, at: usize) -> bool {
        self.text[self.text[..at].trim_end().len()..at].matches('\n').count() > 1
    }

    /// Rust, up to a `,`, a `;` or a closing bracket that is not its own. It keeps its comments.
    pub fn code(&mut self) -> Read<Code> {
        let (start, first, mut open) = (self.start(), self.position, Vec::new());
        while let Some(token) = self.peek(0) {
            match (token.text, open.last()) {
                ("," | ";" | ")" | "]" | "}", None) => break,
                ("(" | "[" | "{", _) => open.push(token.clone()),
                (")" | "]" | "}", _) => _ = open.pop(),
                _ => {}
            }
            self.position += 1;
        }
        if let Some(Token { text, place, .. }) = open.pop() {
            return Err(Fault::new(&place, format!("this `{text}` is never closed")));
        }
        let place = self.since(start);
        if self.position - first > MAX_CODE_TOKENS {
            return Err(Fault::new(&place, format!("this code passes {MAX_CODE_TOKENS} tokens")));
        }
        let [first, last] = [place.start, place.end]
            .map(|at| self.comments.partition_point(|comment| comment.place.start < at));
        self.comments.drain(first..last);
        Ok(Code { text: self.text[place.clone()].to_owned(), place })
    }

    /// The value of the string that comes next.
    pub fn string(&mut self) -> Read<String> {
        let start = self.start();
        let text = self.take(Class::String).ok_or_else(|| self.expected("a string"))?;
        let literal = syn::parse_str::<syn::LitStr>(text).map(|literal| literal.value());
        literal.map_err(|_| Fault::new(&self.since(start), "this string has a wrong escape"))
    }
}
