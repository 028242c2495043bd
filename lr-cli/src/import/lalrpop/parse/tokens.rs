//! `extern` and `match`.

use super::attributes::Attributes;
use super::cursor::{Cursor, Read};
use crate::import::lalrpop::ast::{Conversion, Entry, Grammar, Notes, Terminal, Tier, Tokens};
use crate::import::lalrpop::scan::Class;
use crate::read::fault::Fault;

impl Cursor<'_> {
    pub fn extern_block(&mut self, grammar: &mut Grammar) -> Read {
        grammar.tokens.notes.before.extend(self.leading());
        self.expect("extern")?;
        self.expect("{")?;
        loop {
            grammar.tokens.notes.before.extend(self.comments());
            let start = self.start();
            if self.eat("}") {
                return Ok(());
            } else if self.eat("enum") {
                self.begin_tokens(&mut grammar.tokens, start)?;
                self.conversions(&mut grammar.tokens)?;
                continue;
            } else if !self.eat("type") {
                return Err(self.expected("`type`, `enum` or `}`"));
            }
            let slot = match self.word("`Location` or `Error`")? {
                "Location" if grammar.location.is_none() => &mut grammar.location,
                "Error" if grammar.error.is_none() => &mut grammar.error,
                _ => {
                    let message = "the types of `extern` are `Location` and `Error`, once each";
                    return Err(Fault::new(&self.since(start), message));
                }
            };
            self.expect("=")?;
            *slot = Some(self.written_type()?);
            self.expect(";")?;
        }
    }

    fn begin_tokens(&self, tokens: &mut Tokens, start: usize) -> Read {
        if !tokens.place.is_empty() {
            let message = "a grammar has one `match`, or one `enum` in `extern`";
            return Err(Fault::new(&self.since(start), message));
        }
        (tokens.place, tokens.catch_all) = (self.since(start), None);
        Ok(())
    }

    fn conversions(&mut self, tokens: &mut Tokens) -> Read {
        tokens.of_type = Some(self.written_type()?);
        self.expect("{")?;
        let (all, closing) = self.noted_list("}", Self::conversion)?;
        tokens.conversions.extend(all.into_iter().map(|(notes, it)| Conversion { notes, ..it }));
        tokens.closing = closing;
        Ok(())
    }

    fn conversion(&mut self) -> Read<Conversion> {
        let cfgs = Attributes::read(self)?.into_cfgs()?;
        let start = self.start();
        let (terminal, place) = (self.terminal()?, self.since(start));
        self.expect("=>")?;
        let (pattern, values) = (vec![String::new()], Vec::new());
        let mut conversion =
            Conversion { notes: Notes::default(), cfgs, terminal, pattern, values, place };
        self.pattern(&mut conversion)?;
        Ok(conversion)
    }

    fn pattern(&mut self, conversion: &mut Conversion) -> Read {
        let write = |it: &mut Conversion, text: &str| {
            it.pattern.last_mut().into_iter().for_each(|last| last.push_str(text));
        };
        if self.eat("<") {
            conversion.values.push(self.written_type()?);
            conversion.pattern.push(String::new());
            return self.expect(">");
        } else if let Some(text) = [Class::Character, Class::String, Class::RawString]
            .into_iter()
            .find_map(|class| self.take(class))
            .or_else(|| self.eat("..").then_some(".."))
        {
            write(conversion, text);
            return Ok(());
        } else if !self.sees("(") {
            write(conversion, &self.path("a pattern")?);
        }
        let brackets = [("(", "(", ")"), ("{", " { ", " }")];
        let Some((_, opener, closer)) = brackets.into_iter().find(|it| self.eat(it.0)) else {
            return Ok(());
        };
        write(conversion, opener);
        let mut comma = "";
        self.list(closer.trim(), |it| {
            write(conversion, std::mem::replace(&mut comma, ", "));
            if it.sees_at(1, ":") {
                write(conversion, &format!("{}: ", it.word("a field")?));
                it.expect(":")?;
            }
            it.pattern(conversion)
        })?;
        write(conversion, closer);
        Ok(())
    }

    pub fn match_block(&mut self, tokens: &mut Tokens) -> Read {
        tokens.notes.before.extend(self.leading());
        let start = self.start();
        self.expect("match")?;
        self.begin_tokens(tokens, start)?;
        for tier in (0..).map(Tier) {
            self.expect("{")?;
            let (all, closing) = self.noted_list("}", |it| it.entry(tier))?;
            for (mut notes, entry) in all {
                tokens.closing.append(&mut notes.before);
                if let Some(entry) = entry {
                    notes.before = std::mem::take(&mut tokens.closing);
                    tokens.entries.push(Entry { notes, ..entry });
                } else {
                    tokens.closing.append(&mut notes.after);
                    tokens.catch_all = Some(tier);
                }
            }
            tokens.closing.extend(closing);
            if !self.eat("else") {
                break;
            }
            tokens.closing.push(String::new());
        }
        Ok(())
    }

    /// There is none for `_`.
    fn entry(&mut self, tier: Tier) -> Read<Option<Entry>> {
        if self.eat("_") {
            return Ok(None);
        } else if !self.peek(0).is_some_and(|next| next.is_string()) {
            return Err(self.expected("a string, a regular expression or `_`"));
        }
        let start = self.start();
        let (pattern, place) = (self.terminal()?, self.since(start));
        let terminal: Option<Terminal> = if !self.eat("=>") {
            Some(pattern.clone())
        } else if self.eat("{") {
            self.expect("}").map(|()| None)?
        } else {
            Some(self.terminal()?)
        };
        Ok(Some(Entry { notes: Notes::default(), tier, pattern, terminal, place }))
    }
}
