//! The tokens of a yacc file, up to its second `%%`. Code is only skipped, whatever its language.

use super::Spelling;
use crate::read::fault::Fault;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Symbol(Spelling),
    /// Without its `%`, and with `-` for `_`.
    Directive(String),
    Number(usize),
    /// `<type>`.
    Tag,
    /// `[name]`.
    Reference,
    /// `{ … }`.
    Code,
    /// In grmtools' dialect: a rule's type, or the rest of a directive's line.
    Rust(String),
    Sign(char),
    /// `%%`.
    Divider,
    End,
}

#[derive(Clone)]
pub struct Token {
    pub kind: Kind,
    pub place: Range<usize>,
}

pub struct Lexed {
    /// The last is `End`.
    pub tokens: Vec<Token>,
    /// In order, with those that are inside code.
    pub comments: Vec<Range<usize>>,
}

pub fn lex(text: &str, is_grmtools: bool) -> Result<Lexed, Fault> {
    let mut lexer = Lexer { text, at: 0, comments: Vec::new() };
    let mut tokens = Vec::<Token>::new();
    let mut dividers = 0;
    while !lexer.rest().is_empty() && dividers < 2 {
        let start = lexer.at;
        let own = is_grmtools.then(|| lexer.grmtools_token(tokens.last())).flatten();
        let kind = own.map_or_else(|| lexer.token(), |own| own.map(Some));
        let Some(kind) = kind.map_err(|what| Fault::at(start, what))? else { continue };
        dividers += usize::from(kind == Kind::Divider);
        tokens.push(Token { kind, place: start..lexer.at });
    }
    let end = if dividers == 2 { tokens.pop().map(|divider| divider.place) } else { None };
    tokens.push(Token { kind: Kind::End, place: end.unwrap_or(lexer.at..lexer.at) });
    Ok(Lexed { tokens, comments: lexer.comments })
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '.' | '-')
}

pub fn is_in_grmtools_name(c: char) -> bool {
    is_in_name(c) && c != '-'
}

struct Lexer<'t> {
    text: &'t str,
    at: usize,
    comments: Vec<Range<usize>>,
}

impl<'t> Lexer<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.at += c.len_utf8())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    fn run(&mut self, most: usize, wanted: impl Fn(char) -> bool) -> &'t str {
        let start = self.at;
        self.at += self
            .rest()
            .chars()
            .take(most)
            .take_while(|&c| wanted(c))
            .map(char::len_utf8)
            .sum::<usize>();
        &self.text[start..self.at]
    }

    fn skip_past(&mut self, end: &str) -> Option<()> {
        self.at += self.rest().find(end)? + end.len();
        Some(())
    }

    fn comment(&mut self) -> Result<bool, &'static str> {
        let start = self.at;
        if self.eat("/*") {
            self.skip_past("*/").ok_or("a comment here is not closed")?;
        } else if self.eat("//") {
            self.run(usize::MAX, |c| c != '\n');
        } else {
            return Ok(false);
        }
        self.comments.push(start..self.at);
        Ok(true)
    }

    /// There is none for space, which commas count as, a comment or a prologue.
    fn token(&mut self) -> Result<Option<Kind>, &'static str> {
        if self.comment()? || !self.run(usize::MAX, |c| c.is_whitespace() || c == ',').is_empty() {
            return Ok(None);
        } else if self.eat("%{") {
            return self.code("%}").map(|()| None);
        } else if self.eat("#line ") {
            self.run(usize::MAX, |c| c != '\n');
            return Ok(None);
        } else if self.eat("_(\"") {
            let text = self.literal('"')?;
            return self
                .eat(")")
                .then_some(Some(Kind::Symbol(Spelling::Text(text))))
                .ok_or("this `_(` is not closed");
        } else if self.rest().starts_with(|c: char| c.is_ascii_digit()) {
            let radix = if self.eat("0x") || self.eat("0X") { 16 } else { 10 };
            let number = usize::from_str_radix(self.run(usize::MAX, |c| c.is_digit(radix)), radix);
            return number
                .map(|number| Some(Kind::Number(number)))
                .map_err(|_| "this number is malformed or too large");
        } else if let word @ [_, ..] = self.run(usize::MAX, is_in_name).as_bytes() {
            return Ok(Some(Kind::Symbol(Spelling::Word(
                String::from_utf8_lossy(word).into_owned(),
            ))));
        }
        Ok(Some(match self.next().unwrap_or_default() {
            '%' if self.eat("%") => Kind::Divider,
            '%' if self.eat("?") => Kind::Directive("?".to_owned()),
            '%' => Kind::Directive(self.run(usize::MAX, is_in_name).replace('_', "-")),
            '\'' => Kind::Symbol(Spelling::Character(self.literal('\'')?)),
            '"' => Kind::Symbol(Spelling::Text(self.literal('"')?)),
            '{' => self.code("}").map(|()| Kind::Code)?,
            '[' => self.reference().map(|()| Kind::Reference)?,
            '<' => self.tag().map(|()| Kind::Tag).ok_or("this `<` is not closed")?,
            sign => Kind::Sign(sign),
        }))
    }

    /// The next token, if grmtools reads it otherwise than Bison. Its literals have no escapes, and
    /// it counts an action's braces wherever they stand.
    fn grmtools_token(&mut self, last: Option<&Token>) -> Option<Result<Kind, &'static str>> {
        let (rest, first) = (self.rest(), self.rest().chars().next()?);
        let after = |names: &[&str]| {
            last.is_some_and(
                |it| matches!(&it.kind, Kind::Directive(name) if names.contains(&&**name)),
            )
        };
        let (length, kind) = if after(&["actiontype", "parse-param", "parse-generics"]) {
            let line = rest.lines().next()?;
            (line.len(), Kind::Rust(line.trim().to_owned()))
        } else if let Some(after_arrow) = rest.strip_prefix("->") {
            let Some(colon) = after_arrow.replace("::", "  ").find(':') else {
                return Some(Err("this type has no `:` after it"));
            };
            (2 + colon, Kind::Rust(after_arrow[..colon].trim().to_owned()))
        } else if first == '{' {
            let mut depth = 0;
            let Some(end) = rest.find(|c| {
                depth += i32::from(c == '{') - i32::from(c == '}');
                depth == 0
            }) else {
                return Some(Err("this code is not closed"));
            };
            (end + 1, Kind::Code)
        } else if first == '"' || first == '\'' {
            // Only the words of `%epp`, which follow a token on its line, can escape a quote.
            let is_label =
                self.text[..self.at].rsplit('\n').next()?.trim_start().starts_with("%epp")
                    && !after(&["epp"]);
            let line = rest.lines().next()?;
            let mut ends = line.match_indices(first).map(|found| found.0).filter(|&at| at > 1);
            let Some(end) = ends.find(|&at| !(is_label && line[..at].ends_with('\\'))) else {
                return Some(Err("this literal is not closed on its line"));
            };
            (end + 1, Kind::Symbol(Spelling::Text(line[1..end].to_owned())))
        } else if is_in_grmtools_name(first) && !first.is_ascii_digit() {
            let name = &rest[..rest.find(|c| !is_in_grmtools_name(c)).unwrap_or(rest.len())];
            (name.len(), Kind::Symbol(Spelling::Word(name.to_owned())))
        } else {
            return None;
        };
        self.at += length;
        Some(Ok(kind))
    }

    fn reference(&mut self) -> Result<(), &'static str> {
        while self.comment()? || self.next().ok_or("this `[` is not closed")? != ']' {}
        Ok(())
    }

    fn tag(&mut self) -> Option<()> {
        let mut depth = 1;
        while depth > 0 {
            self.eat("->");
            let c = self.next()?;
            depth += i32::from(c == '<') - i32::from(c == '>');
        }
        Some(())
    }

    /// The value of a literal whose opening `quote` has been read.
    fn literal(&mut self, quote: char) -> Result<String, &'static str> {
        let mut value = String::new();
        loop {
            value.push(
                match self
                    .next()
                    .filter(|&c| c != '\n')
                    .ok_or("this literal is not closed on its line")?
                {
                    c if c == quote => return Ok(value),
                    '\\' => self.escape().ok_or("this literal has a wrong escape")?,
                    c => c,
                },
            );
        }
    }

    fn escape(&mut self) -> Option<char> {
        let (most, radix) = match self.rest().chars().next()? {
            '0'..='7' => (3, 8),
            _ if self.eat("x") => (8, 16),
            _ if self.eat("u") => (4, 16),
            _ if self.eat("U") => (8, 16),
            _ => {
                return "\x07\x08\x0c\n\r\t\x0b\\'\"?"
                    .chars()
                    .nth("abfnrtv\\'\"?".find(self.next()?)?);
            }
        };
        char::from_u32(u32::from_str_radix(self.run(most, |c| c.is_digit(radix)), radix).ok()?)
    }

    /// Skips code up to `end`. Braces, which C also spells `<%` and `%>`, count only outside
    /// comments and literals. A quote that is not closed on its line, as in `1'000`, is not one.
    fn code(&mut self, end: &str) -> Result<(), &'static str> {
        let mut depth = 0_usize;
        while !((depth == 0 || end != "}") && self.eat(end)) {
            if self.rest().starts_with("//") {
                let start = self.at;
                // In C, a backslash carries the comment on to the next line.
                while self.run(usize::MAX, |c| c != '\n').trim_end().ends_with('\\')
                    && self.eat("\n")
                {}
                self.comments.push(start..self.at);
                continue;
            } else if self.comment()? || self.raw_string() || self.eat("<<") {
                continue;
            }
            match self.next().ok_or("this code is not closed")? {
                '{' => depth += 1,
                '<' if self.eat("%") => depth += 1,
                '%' if self.eat(">") => depth = depth.saturating_sub(1),
                '}' => depth = depth.saturating_sub(1),
                '0'..='9' if !self.text[..self.at - 1].ends_with('u') => {
                    _ = self.run(usize::MAX, |c| c.is_ascii_hexdigit() || c == '\'')
                }
                quote @ ('"' | '\'') => self.quoted(quote),
                _ => {}
            }
        }
        Ok(())
    }

    fn quoted(&mut self, quote: char) {
        let start = self.at;
        while let Some(c) = self.next().filter(|&c| c != '\n') {
            if c == quote {
                return;
            } else if c == '\\' {
                self.next();
            }
        }
        self.at = start;
    }

    /// C++'s `R"tag( … )tag"`.
    fn raw_string(&mut self) -> bool {
        let start = self.at;
        if self.eat("R\"") {
            let tag = self.run(16, |c| !c.is_whitespace() && !"()\\\"".contains(c));
            if self.eat("(") && self.skip_past(&format!("){tag}\"")).is_some() {
                return true;
            }
        }
        self.at = start;
        false
    }
}
