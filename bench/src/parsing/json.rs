//! JSON to an enum. A string is the index of an interned one.

use super::{TOKENS, bison, located};
use crate::race::Race;
use lr_test_support::Rng;
use parser::Token;

#[derive(Debug)]
pub enum Value {
    Null,
    Bool(bool),
    Num(i64),
    String(u32),
    Array(Vec<Value>),
    Object(Vec<(u32, Value)>),
}

fn digest(value: Value) -> u64 {
    let add = |sum: u64, item| sum.wrapping_mul(31).wrapping_add(digest(item));
    match value {
        Value::Null => 1,
        Value::Bool(b) => 2 + 8 * u64::from(b),
        Value::Num(n) => 3 + 8 * n.unsigned_abs(),
        Value::String(s) => 4 + 8 * u64::from(s),
        Value::Array(items) => items.into_iter().fold(5, add),
        Value::Object(members) => {
            members.into_iter().flat_map(|(key, value)| [Value::String(key), value]).fold(6, add)
        }
    }
}

macro_rules! parser {
    ($user:ident, $backend:ident, $($note:tt)*) => {
        lr_rt::grammar! {
            #[lr(backend = $backend)]
            impl $user {
                tokens Token {
                    "null" = Token::Null, BOOL(b: bool) = Token::Bool(b),
                    NUM(n: i64) = Token::Num(n), STRING(s: u32) = Token::String(s),
                    "[" = Token::OpenArray, "]" = Token::CloseArray, ":" = Token::Colon,
                    "{" = Token::OpenObject, "}" = Token::CloseObject, "," = Token::Comma,
                }
                pub rule value -> Value {
                    "null" => { $($note)* Value::Null }
                    b:BOOL => { $($note)* Value::Bool(b) }
                    n:NUM => { $($note)* Value::Num(n) }
                    s:STRING => { $($note)* Value::String(s) }
                    "[" items:sep<value, ","> "]" => { $($note)* Value::Array(items) }
                    "{" members:sep<(STRING ":" value), ","> "}" => { $($note)* Value::Object(members) }
                }
            }
        }
    };
}

struct Direct;
struct Threaded;
struct Tables;
/// Adds up the lengths of its productions.
struct Spanned(usize);

parser!(Direct, direct,);
parser!(Threaded, threaded,);
parser!(Tables, tables,);
parser!(Spanned, direct, self.0 += span!().len(););

struct Descent<'t> {
    tokens: &'t [Token],
    at: usize,
}

impl Descent<'_> {
    fn peek(&self) -> Option<Token> {
        self.tokens.get(self.at).copied()
    }

    fn next(&mut self) -> Option<Token> {
        self.at += 1;
        self.tokens.get(self.at - 1).copied()
    }

    fn value(&mut self) -> Option<Value> {
        Some(match self.next()? {
            Token::Null => Value::Null,
            Token::Bool(b) => Value::Bool(b),
            Token::Num(n) => Value::Num(n),
            Token::String(s) => Value::String(s),
            Token::OpenArray => {
                Value::Array(self.list(Self::value, |t| matches!(t, Token::CloseArray))?)
            }
            Token::OpenObject => {
                Value::Object(self.list(Self::member, |t| matches!(t, Token::CloseObject))?)
            }
            _ => return None,
        })
    }

    fn member(&mut self) -> Option<(u32, Value)> {
        let (Token::String(key), Token::Colon) = (self.next()?, self.next()?) else { return None };
        Some((key, self.value()?))
    }

    fn list<T>(
        &mut self,
        item: impl Fn(&mut Self) -> Option<T>,
        closes: impl Fn(Token) -> bool,
    ) -> Option<Vec<T>> {
        let mut items = Vec::new();
        if closes(self.peek()?) {
            self.at += 1;
            return Some(items);
        }
        loop {
            items.push(item(self)?);
            match self.next()? {
                Token::Comma => {}
                other => return closes(other).then_some(items),
            }
        }
    }
}

peg::parser! {
    grammar by_peg() for [Token] {
        pub rule value() -> Value
            = [Token::Null] { Value::Null }
            / [Token::Bool(b)] { Value::Bool(b) }
            / [Token::Num(n)] { Value::Num(n) }
            / [Token::String(s)] { Value::String(s) }
            / [Token::OpenArray] items:(value() ** [Token::Comma]) [Token::CloseArray] { Value::Array(items) }
            / [Token::OpenObject] members:(member() ** [Token::Comma]) [Token::CloseObject] { Value::Object(members) }
        rule member() -> (u32, Value) = [Token::String(key)] [Token::Colon] value:value() { (key, value) }
    }
}

pomelo::pomelo! {
    %include { use super::Value; }
    %token #[derive(Clone, Copy, Debug)] pub enum Token {};
    %stack_size 0;
    %type Bool bool;
    %type Num i64;
    %type String u32;
    %type start Value;
    %type value Value;
    %type items Vec<Value>;
    %type members Vec<(u32, Value)>;
    start ::= value(v) { v }
    value ::= Null { Value::Null }
    value ::= Bool(b) { Value::Bool(b) }
    value ::= Num(n) { Value::Num(n) }
    value ::= String(s) { Value::String(s) }
    value ::= OpenArray items?(list) CloseArray { Value::Array(list.unwrap_or_default()) }
    value ::= OpenObject members?(list) CloseObject { Value::Object(list.unwrap_or_default()) }
    items ::= value(v) { let mut list = Vec::with_capacity(4); list.push(v); list }
    items ::= items(mut list) Comma value(v) { list.push(v); list }
    members ::= String(k) Colon value(v) { let mut list = Vec::with_capacity(4); list.push((k, v)); list }
    members ::= members(mut list) Comma String(k) Colon value(v) { list.push((k, v)); list }
}

fn by_pomelo(tokens: &[Token]) -> Value {
    let mut parser = parser::Parser::new();
    for &token in tokens {
        parser.parse(token).unwrap();
    }
    parser.end_of_input().unwrap()
}

lalrpop_parsers!("json");

/// Above `depth` 0, one value in three is an array or an object of up to eight others.
fn random_value(rng: &mut Rng, depth: usize, tokens: &mut Vec<Token>) {
    let last = match rng.u8(..if depth == 0 { 8 } else { 12 }) {
        0 => Token::Null,
        1 => Token::Bool(rng.bool()),
        2..5 => Token::Num(rng.i64(0..1000)),
        5..8 => Token::String(rng.u32(..1000)),
        kind => {
            let is_object = kind % 2 == 0;
            tokens.push(if is_object { Token::OpenObject } else { Token::OpenArray });
            for index in 0..rng.usize(..=8) {
                tokens.extend((index > 0).then_some(Token::Comma));
                if is_object {
                    tokens.extend([Token::String(rng.u32(..1000)), Token::Colon]);
                }
                random_value(rng, depth - 1, tokens);
            }
            if is_object { Token::CloseObject } else { Token::CloseArray }
        }
    };
    tokens.push(last);
}

pub fn run() {
    let (mut rng, mut tokens) = (Rng::with_seed(1), vec![Token::OpenArray]);
    while tokens.len() < TOKENS {
        random_value(&mut rng, 6, &mut tokens);
        tokens.push(if tokens.len() + 1 < TOKENS { Token::Comma } else { Token::CloseArray });
    }
    let for_bison = bison::Tokens::new(&tokens, |token| match *token {
        Token::Bool(b) => (bison::BOOL, b.into()),
        Token::Num(n) => (bison::NUM, n),
        Token::String(s) => (bison::STRING, s.into()),
        Token::Null => bison::sign(b'n'),
        Token::OpenArray => bison::sign(b'['),
        Token::CloseArray => bison::sign(b']'),
        Token::OpenObject => bison::sign(b'{'),
        Token::CloseObject => bison::sign(b'}'),
        Token::Colon => bison::sign(b':'),
        Token::Comma => bison::sign(b','),
    });
    let mut race =
        entrants!(tokens, [parse_value, recover_value, push_value], value, JsonParser, digest);
    race.enter("Bison", || for_bison.json(), bison::Tree::digest);
    race.run("json", tokens.len(), "token");
}
