//! From text to the file as it is written, by recursive descent. It stops at the first fault.

mod attributes;
mod cursor;
mod rules;
mod symbols;
mod tokens;

use super::ast::{Grammar, Header, Parameter, Tier, Type, Use};
use super::scan::Class;
use crate::read::fault::Fault;
use attributes::Attributes;
use cursor::{Cursor, Read};

/// Some passes go over all the rules once for each.
const MAX_RULES: usize = 5_000;

pub fn grammar(text: &str) -> Result<Grammar, Fault> {
    let mut cursor = Cursor::new(text)?;
    let mut grammar = Grammar { preface: cursor.leading(), ..Grammar::default() };
    grammar.tokens.catch_all = Some(Tier(0));
    while cursor.sees("#") && cursor.sees_at(1, "!") {
        ["#", "!", "["].iter().try_for_each(|sign| cursor.expect(sign))?;
        grammar.lints.push(cursor.code()?);
        cursor.expect("]")?;
    }
    while cursor.sees("use") {
        grammar.uses.push(cursor.use_item()?);
    }
    let (mut notes, mut header) = cursor.noted(Cursor::header)?;
    notes.before.append(&mut header.notes.before);
    grammar.header = Header { notes, ..header };
    while let Some(next) = cursor.peek(0) {
        match next.text {
            "use" => grammar.uses.push(cursor.use_item()?),
            "extern" => cursor.extern_block(&mut grammar)?,
            "match" => cursor.match_block(&mut grammar.tokens)?,
            _ if grammar.rules.len() == MAX_RULES => {
                let message = format!("the file passes {MAX_RULES} nonterminals here");
                return Err(Fault::new(&next.place, message));
            }
            _ => grammar.rules.push(cursor.rule()?),
        }
    }
    grammar.closing = cursor.comments();
    Ok(grammar)
}

impl Cursor<'_> {
    fn use_item(&mut self) -> Read<Use> {
        let (notes, tree) = self.noted(|it| {
            it.expect("use")?;
            it.code().and_then(|tree| it.expect(";").map(|()| tree))
        })?;
        Ok(Use { notes, tree })
    }

    fn header(&mut self) -> Read<Header> {
        let mut attributes = Attributes::read(self)?;
        let is_table_driven = attributes.take("table_driven").is_some();
        let is_recursive_ascent = attributes.take("recursive_ascent").is_some();
        // What these choose, lr chooses by itself, for the same language.
        ["LALR", "test_all"].iter().for_each(|it| _ = attributes.take(it));
        attributes.finish()?;
        let start = self.start();
        self.expect("grammar")?;
        let mut header = Header {
            is_table_driven,
            is_recursive_ascent,
            place: self.since(start),
            ..Header::default()
        };
        if self.eat("<") {
            header.generics = self.list(">", Self::generic)?;
        }
        if self.eat("(") {
            let (all, closing) = self.noted_list(")", |it| {
                let name = it.word("the name of a parameter")?.to_owned();
                it.expect(":")?;
                Ok((name, it.written_type()?))
            })?;
            let all =
                all.into_iter().map(|(notes, (name, of_type))| Parameter { notes, name, of_type });
            header.parameters.extend(all);
            self.within_width(header.parameters.len())?;
            header.notes.before = closing;
        }
        match self.eat("where") {
            true => header.bounds = self.list(";", Self::predicate)?,
            false => self.expect(";")?,
        }
        Ok(header)
    }

    /// One clause after `where`.
    fn predicate(&mut self) -> Read<String> {
        let spelt = |parts| Type { parts, place: 0..0 }.to_string();
        let subject = match self.take(Class::Lifetime) {
            Some(lifetime) => lifetime.to_owned(),
            None => self.binder()? + &self.written_type()?.to_string(),
        };
        self.expect(":")?;
        let mut bounds = Vec::new();
        while !self.sees(",") && !self.sees(";") {
            bounds.push(spelt(self.bound()?));
            if !self.eat("+") {
                break;
            }
        }
        Ok(format!("{subject}: {}", bounds.join(" + ")))
    }
}
