//! yacc, Bison and grmtools files. One is read into a [`Yacc`], which then becomes a block like any other.

mod block;
mod declarations;
mod grmtools;
mod lexer;
mod resolve;
mod rules;
mod undecodable;

use crate::failure::Outcome;
use crate::read::fault::Fault;
use crate::read::source::Source;
pub use grmtools::Grmtools;
use lexer::{Kind, Token};
use lr_core::grammar::Associativity;
use lr_core::options::Algorithm;
use std::collections::BTreeMap;
use std::ops::Range;
use undecodable::Undecodable;

/// The kinds differ because `a`, `'a'` and `"a"` are three symbols.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spelling {
    Word(String),
    Character(String),
    Text(String),
}

impl Spelling {
    /// Without any quotes.
    fn text(&self) -> &str {
        let (Self::Word(text) | Self::Character(text) | Self::Text(text)) = self;
        text
    }
}

#[derive(Clone)]
pub struct Name {
    pub spelling: Spelling,
    pub place: Range<usize>,
}

/// One line of precedence. It has at least one name.
pub struct Level {
    pub associativity: Associativity,
    pub names: Vec<Name>,
}

/// The number after `%expect` or `%expect-rr`, and the place of the directive.
pub struct Count {
    number: usize,
    place: Range<usize>,
}

#[derive(Default)]
pub struct Expected {
    shift_reduce: Option<Count>,
    reduce_reduce: Option<Count>,
}

pub struct Production {
    pub rule: Name,
    pub symbols: Vec<Name>,
    pub prec: Option<Name>,
    pub rank: Option<usize>,
    /// With its braces.
    pub action: Option<String>,
    pub place: Range<usize>,
}

#[derive(Default)]
pub struct Yacc {
    /// Once the file is read, each is here once, and every alias is replaced by its token.
    pub terminals: Vec<Name>,
    pub aliases: BTreeMap<Spelling, Spelling>,
    pub levels: Vec<Level>,
    pub starts: Vec<Name>,
    /// In written order, with an action in mid-rule as an empty production before its own.
    pub productions: Vec<Production>,
    pub algorithm: Option<Algorithm>,
    pub is_glr: bool,
    keeps_unreachable: bool,
    /// What only grmtools' dialect has, if the file is in that.
    pub grmtools: Option<Grmtools>,
    pub expected: Expected,
    /// The token that is numbered 0.
    end: Option<Spelling>,
    no_default_prec: Option<Range<usize>>,
    /// What lr does not support: as errors if the language would differ, and else as warnings.
    pub errors: Vec<Fault>,
    pub warnings: Vec<Fault>,
    pub undecodable: Undecodable,
}

pub fn read(source: &Source) -> Outcome<Yacc> {
    source.refuse_binary()?;
    let grmtools = grmtools::is_dialect(&source.text).then(Grmtools::default);
    let read = lexer::lex(&source.text, grmtools.is_some()).and_then(|lexed| {
        let undecodable = Undecodable::sort(source.undecodable(), &lexed, grmtools.is_some())?;
        let yacc = Yacc { grmtools, undecodable, ..Yacc::default() };
        let tokens = lexed.tokens;
        let mut reader = Reader { text: &source.text, tokens, position: 0, yacc, mid_rules: 0 };
        reader.declarations().and_then(|()| reader.rules()).map(|()| reader.yacc)
    });
    let mut yacc = read.map_err(|fault| source.malformed(fault.place.start, &fault.message))?;
    let is_idle = !yacc.is_glr && yacc.grmtools.is_none();
    if let Some(Count { place, .. }) = yacc.expected.reduce_reduce.take_if(|_| is_idle) {
        yacc.warnings.push(Fault::new(&place, "`%expect-rr` counts only with `%glr-parser`"));
    }
    yacc.resolve();
    Ok(yacc)
}

struct Reader<'t> {
    text: &'t str,
    /// The last is `End`.
    tokens: Vec<Token>,
    position: usize,
    yacc: Yacc,
    mid_rules: usize,
}

impl Reader<'_> {
    fn peek(&self, ahead: usize) -> &Token {
        &self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    fn next(&mut self) -> Token {
        let token = self.peek(0).clone();
        self.position += 1;
        token
    }

    fn name(&mut self) -> Option<Name> {
        let Token { kind: Kind::Symbol(spelling), place } = self.peek(0).clone() else {
            return None;
        };
        self.position += 1;
        Some(Name { spelling, place })
    }

    fn number(&mut self) -> Result<usize, Fault> {
        let Kind::Number(number) = self.peek(0).kind else { return Err(self.expected("a number")) };
        self.position += 1;
        Ok(number)
    }

    /// Whether `name:`, `name[reference]:` or `name -> type:` comes next.
    fn sees_rule(&self) -> bool {
        let colon =
            if matches!(self.peek(1).kind, Kind::Reference | Kind::Rust(_)) { 2 } else { 1 };
        matches!(self.peek(0).kind, Kind::Symbol(Spelling::Word(_)))
            && self.peek(colon).kind == Kind::Sign(':')
    }

    fn expected(&self, what: &str) -> Fault {
        let Token { kind, place } = self.peek(0);
        let found: String =
            self.text[place.clone()].chars().take_while(|&c| c != '\n').take(20).collect();
        let instead = match kind {
            Kind::End => "but the grammar ends".to_owned(),
            _ => format!("found `{found}`"),
        };
        Fault::new(place, format!("expected {what}, {instead}"))
    }
}
