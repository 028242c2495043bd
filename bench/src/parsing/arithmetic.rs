//! Two layers of operators, evaluated to an `i64`.

use super::{TOKENS, bison, expression, located};
use crate::race::Race;
use crate::usage::measure;
use lr_test_support::scratch::Scratch;
use parser::Token;
use std::convert::identity;

fn divide(l: i64, r: i64) -> i64 {
    l.checked_div(r).unwrap_or(l)
}

macro_rules! parser {
    ($user:ident, [$($option:tt)*] $({ $($more:tt)* })?, $($note:tt)*) => {
        lr_rt::grammar! {
            #[lr($($option)*)]
            impl $user {
                tokens Token {
                    NUM(n: i64) = Token::Num(n), "(" = Token::Open, ")" = Token::Close,
                    "+" = Token::Plus, "-" = Token::Minus, "*" = Token::Star, "/" = Token::Slash,
                }
                pub rule sum -> i64 {
                    l:sum "+" r:product => { $($note)* l.wrapping_add(r) }
                    l:sum "-" r:product => { $($note)* l.wrapping_sub(r) }
                    product,
                }
                rule product -> i64 {
                    l:product "*" r:atom => { $($note)* l.wrapping_mul(r) }
                    l:product "/" r:atom => { $($note)* divide(l, r) }
                    atom,
                }
                rule atom -> i64 { NUM, "(" sum ")", $($($more)*)? }
            }
        }
    };
}

struct Direct;
struct Threaded;
struct Tables;
struct Generalised;
/// Has conflicts, which the input never meets.
struct Ambiguous;
/// Adds up the lengths of its productions.
struct Spanned(usize);

parser!(Direct, [backend = direct],);
parser!(Threaded, [backend = threaded],);
parser!(Tables, [backend = tables],);
parser!(Generalised, [glr, backend = tables],);
parser!(Ambiguous, [glr] { "/" "*"+ "*"+ "/" => 0 },);
parser!(Spanned, [backend = direct], self.0 += span!().len(););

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

    fn sum(&mut self) -> Option<i64> {
        let mut l = self.product()?;
        while let Some(operator @ (Token::Plus | Token::Minus)) = self.peek() {
            self.at += 1;
            let r = self.product()?;
            l = if matches!(operator, Token::Plus) { l.wrapping_add(r) } else { l.wrapping_sub(r) };
        }
        Some(l)
    }

    fn product(&mut self) -> Option<i64> {
        let mut l = self.atom()?;
        while let Some(operator @ (Token::Star | Token::Slash)) = self.peek() {
            self.at += 1;
            let r = self.atom()?;
            l = if matches!(operator, Token::Star) { l.wrapping_mul(r) } else { divide(l, r) };
        }
        Some(l)
    }

    fn atom(&mut self) -> Option<i64> {
        match self.next()? {
            Token::Num(n) => Some(n),
            Token::Open => self.sum().filter(|_| matches!(self.next(), Some(Token::Close))),
            _ => None,
        }
    }
}

peg::parser! {
    grammar by_peg() for [Token] {
        pub rule sum() -> i64 = precedence! {
            l:(@) [Token::Plus] r:@ { l.wrapping_add(r) }
            l:(@) [Token::Minus] r:@ { l.wrapping_sub(r) }
            --
            l:(@) [Token::Star] r:@ { l.wrapping_mul(r) }
            l:(@) [Token::Slash] r:@ { divide(l, r) }
            --
            [Token::Num(n)] { n }
            [Token::Open] e:sum() [Token::Close] { e }
        }
    }
}

pomelo::pomelo! {
    %token #[derive(Clone, Copy, Debug)] pub enum Token {};
    %stack_size 0;
    %type Num i64;
    %type start i64;
    %type sum i64;
    %type product i64;
    %type atom i64;
    start ::= sum(e) { e }
    sum ::= sum(l) Plus product(r) { l.wrapping_add(r) }
    sum ::= sum(l) Minus product(r) { l.wrapping_sub(r) }
    sum ::= product(e) { e }
    product ::= product(l) Star atom(r) { l.wrapping_mul(r) }
    product ::= product(l) Slash atom(r) { super::divide(l, r) }
    product ::= atom(e) { e }
    atom ::= Num(n) { n }
    atom ::= Open sum(e) Close { e }
}

fn by_pomelo(tokens: &[Token]) -> i64 {
    let mut parser = parser::Parser::new();
    for &token in tokens {
        parser.parse(token).unwrap();
    }
    parser.end_of_input().unwrap()
}

lalrpop_parsers!("arithmetic");

fn input(count: usize) -> Vec<Token> {
    use Token::*;
    expression((count, 1), Num, [Open, Close], &[Plus, Minus, Star, Slash])
}

pub fn run() {
    let tokens = input(TOKENS);
    let for_bison = bison::Tokens::new(&tokens, |token| match *token {
        Token::Num(n) => (bison::NUM, n),
        Token::Plus => bison::sign(b'+'),
        Token::Minus => bison::sign(b'-'),
        Token::Star => bison::sign(b'*'),
        Token::Slash => bison::sign(b'/'),
        Token::Open => bison::sign(b'('),
        Token::Close => bison::sign(b')'),
    });
    let mut race = entrants!(tokens, [parse_sum, recover_sum, push_sum], sum, SumParser, identity);
    race.enter("Bison", || for_bison.arithmetic(), identity);
    race.run("arithmetic", tokens.len(), "token");
}

/// What `glr` costs where there is no conflict.
pub fn generalised() {
    let (short, long) = (input(TOKENS), input(10 * TOKENS));
    let mut race = Race::new();
    race.enter("tables", || Tables.parse_sum(short.iter().copied()).unwrap(), identity);
    race.enter("glr", || Generalised.parse_sum(short.iter().copied()).unwrap(), identity);
    race.enter(
        "glr, conflicts elsewhere",
        || Ambiguous.parse_sum(short.iter().copied()).unwrap(),
        identity,
    );
    race.run("arithmetic", short.len(), "token");
    let parse = |tokens: &[Token]| Ambiguous.parse_sum(tokens.iter().copied()).is_ok();
    let mut race = Race::new();
    race.enter("ten inputs of 1M", || (0..10).all(|_| parse(&short)), identity);
    race.enter("one of 10M", || parse(&long), identity);
    race.run("glr, conflicts elsewhere", long.len(), "token");
}

/// What it costs to begin and end a parse.
pub fn short() {
    const PARSES: usize = 100_000;
    use Token::*;
    let tokens = [Num(1), Plus, Num(2), Star, Open, Num(3), Minus, Num(4), Close, Slash, Num(5)];
    let repeat = |parse: &dyn Fn(&[Token]) -> i64| {
        (0..PARSES).map(|_| parse(std::hint::black_box(&tokens))).sum::<i64>()
    };
    let mut race = Race::new();
    race.enter(
        "lr",
        || repeat(&|tokens| Direct.parse_sum(tokens.iter().copied()).unwrap()),
        identity,
    );
    race.enter(
        "LALRPOP",
        || repeat(&|tokens| lalrpop_default::SumParser::new().parse(located(tokens)).unwrap()),
        identity,
    );
    race.run("arithmetic of 11 tokens", PARSES, "parse");
}

/// Time against length, on flat input and on input that is all nesting.
pub fn growth() {
    let nested = |count: usize| {
        [vec![Token::Open; count / 2], vec![Token::Num(1)], vec![Token::Close; count / 2]].concat()
    };
    for (title, make) in [("flat arithmetic", input as fn(_) -> _), ("nested parentheses", nested)]
    {
        let (short, long) = (make(TOKENS), make(10 * TOKENS));
        let parse = |tokens: &[Token]| Direct.parse_sum(tokens.iter().copied()).is_ok();
        let mut race = Race::new();
        race.enter("ten inputs of 1M", || (0..10).all(|_| parse(&short)), identity);
        race.enter("one of 10M", || parse(&long), identity);
        race.run(title, long.len(), "token");
    }
    let (scratch, program) = (Scratch::new("growth"), std::env::current_exe().unwrap());
    let [none, short, long] = [0, TOKENS, 10 * TOKENS]
        .map(|count| measure(&scratch, &format!("{} nest {count}", program.display())).1);
    println!(
        "\nmegabytes for nested sums of 1M and of 10M tokens: {:.1}, {:.1}",
        short - none,
        long - none
    );
}

/// Parses `1 + (1 + (…))` of about `count` tokens, which are never all in memory.
pub fn nest(count: usize) {
    use Token::*;
    let open = std::iter::repeat_n([Num(1), Plus, Open], count / 4).flatten();
    let sum = Direct.parse_sum(open.chain([Num(0)]).chain(std::iter::repeat_n(Close, count / 4)));
    assert_eq!(sum, Ok(count as i64 / 4));
}
