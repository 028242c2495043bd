//! Twelve layers of operators, evaluated to an `i64`.

use super::{TOKENS, bison, expression, located};
use crate::race::Race;
pub use parser::Token;
use std::convert::identity;

pub fn apply(layer: i64, l: i64, r: i64) -> i64 {
    l.wrapping_mul(3).wrapping_add(r).wrapping_add(layer)
}

macro_rules! parser {
    ($user:ident, $backend:ident, $($note:tt)*) => {
        lr_rt::grammar! {
            #[lr(backend = $backend)]
            impl $user {
                tokens Token {
                    NUM(n: i64) = Token::Num(n), "(" = Token::Open, ")" = Token::Close,
                    A = Token::A, B = Token::B, C = Token::C, D = Token::D,
                    E = Token::E, F = Token::F, G = Token::G, H = Token::H,
                    I = Token::I, J = Token::J, K = Token::K, L = Token::L,
                }
                pub rule e0 -> i64 { e1, l:e0 A r:e1 => { $($note)* apply(0, l, r) } }
                rule e1 -> i64 { e2, l:e1 B r:e2 => { $($note)* apply(1, l, r) } }
                rule e2 -> i64 { e3, l:e2 C r:e3 => { $($note)* apply(2, l, r) } }
                rule e3 -> i64 { e4, l:e3 D r:e4 => { $($note)* apply(3, l, r) } }
                rule e4 -> i64 { e5, l:e4 E r:e5 => { $($note)* apply(4, l, r) } }
                rule e5 -> i64 { e6, l:e5 F r:e6 => { $($note)* apply(5, l, r) } }
                rule e6 -> i64 { e7, l:e6 G r:e7 => { $($note)* apply(6, l, r) } }
                rule e7 -> i64 { e8, l:e7 H r:e8 => { $($note)* apply(7, l, r) } }
                rule e8 -> i64 { e9, l:e8 I r:e9 => { $($note)* apply(8, l, r) } }
                rule e9 -> i64 { e10, l:e9 J r:e10 => { $($note)* apply(9, l, r) } }
                rule e10 -> i64 { e11, l:e10 K r:e11 => { $($note)* apply(10, l, r) } }
                rule e11 -> i64 { e12, l:e11 L r:e12 => { $($note)* apply(11, l, r) } }
                rule e12 -> i64 { NUM, "(" e0 ")" }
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

macro_rules! layers {
    ($($name:ident $operator:ident $layer:literal $next:ident;)*) => {$(
        fn $name(&mut self) -> Option<i64> {
            let mut l = self.$next()?;
            while let Some(Token::$operator) = self.peek() {
                self.at += 1;
                l = apply($layer, l, self.$next()?);
            }
            Some(l)
        }
    )*};
}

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

    layers! {
        e0 A 0 e1; e1 B 1 e2; e2 C 2 e3; e3 D 3 e4; e4 E 4 e5; e5 F 5 e6;
        e6 G 6 e7; e7 H 7 e8; e8 I 8 e9; e9 J 9 e10; e10 K 10 e11; e11 L 11 atom;
    }

    fn atom(&mut self) -> Option<i64> {
        match self.next()? {
            Token::Num(n) => Some(n),
            Token::Open => self.e0().filter(|_| matches!(self.next(), Some(Token::Close))),
            _ => None,
        }
    }
}

peg::parser! {
    grammar by_peg() for [Token] {
        pub rule e0() -> i64 = precedence! {
            l:(@) [Token::A] r:@ { apply(0, l, r) }
            --
            l:(@) [Token::B] r:@ { apply(1, l, r) }
            --
            l:(@) [Token::C] r:@ { apply(2, l, r) }
            --
            l:(@) [Token::D] r:@ { apply(3, l, r) }
            --
            l:(@) [Token::E] r:@ { apply(4, l, r) }
            --
            l:(@) [Token::F] r:@ { apply(5, l, r) }
            --
            l:(@) [Token::G] r:@ { apply(6, l, r) }
            --
            l:(@) [Token::H] r:@ { apply(7, l, r) }
            --
            l:(@) [Token::I] r:@ { apply(8, l, r) }
            --
            l:(@) [Token::J] r:@ { apply(9, l, r) }
            --
            l:(@) [Token::K] r:@ { apply(10, l, r) }
            --
            l:(@) [Token::L] r:@ { apply(11, l, r) }
            --
            [Token::Num(n)] { n }
            [Token::Open] e:e0() [Token::Close] { e }
        }
    }
}

// With precedence, which is how pomelo's documentation writes operators.
pomelo::pomelo! {
    %token #[derive(Clone, Copy, Debug)] pub enum Token {};
    %stack_size 0;
    %type Num i64;
    %type start i64;
    %type e i64;
    %left A; %left B; %left C; %left D; %left E; %left F;
    %left G; %left H; %left I; %left J; %left K; %left L;
    start ::= e(e) { e }
    e ::= e(l) A e(r) { super::apply(0, l, r) }
    e ::= e(l) B e(r) { super::apply(1, l, r) }
    e ::= e(l) C e(r) { super::apply(2, l, r) }
    e ::= e(l) D e(r) { super::apply(3, l, r) }
    e ::= e(l) E e(r) { super::apply(4, l, r) }
    e ::= e(l) F e(r) { super::apply(5, l, r) }
    e ::= e(l) G e(r) { super::apply(6, l, r) }
    e ::= e(l) H e(r) { super::apply(7, l, r) }
    e ::= e(l) I e(r) { super::apply(8, l, r) }
    e ::= e(l) J e(r) { super::apply(9, l, r) }
    e ::= e(l) K e(r) { super::apply(10, l, r) }
    e ::= e(l) L e(r) { super::apply(11, l, r) }
    e ::= Num(n) { n }
    e ::= Open e(e) Close { e }
}

fn by_pomelo(tokens: &[Token]) -> i64 {
    let mut parser = parser::Parser::new();
    for &token in tokens {
        parser.parse(token).unwrap();
    }
    parser.end_of_input().unwrap()
}

lalrpop_parsers!("layers");

const OPERATORS: [Token; 12] = {
    use Token::*;
    [A, B, C, D, E, F, G, H, I, J, K, L]
};

pub fn input() -> Vec<Token> {
    expression((TOKENS, 1), Token::Num, [Token::Open, Token::Close], &OPERATORS)
}

pub fn run() {
    use Token::*;
    let tokens = input();
    let for_bison = bison::Tokens::new(&tokens, |token| match *token {
        Num(n) => (bison::NUM, n),
        Open => bison::sign(b'('),
        Close => bison::sign(b')'),
        _ => {
            let is_it =
                |other: &Token| std::mem::discriminant(other) == std::mem::discriminant(token);
            bison::sign(b"abcdefghijkl"[OPERATORS.iter().position(is_it).unwrap()])
        }
    });
    let mut race = entrants!(tokens, [parse_e0, recover_e0, push_e0], e0, E0Parser, identity);
    race.enter("Bison", || for_bison.layers(), identity);
    race.run("layers", tokens.len(), "token");
}
