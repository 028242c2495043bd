//! The language of `layers`, written as levels, beside Pratt parsers by hand.

use super::layers::{Token, apply, input};
use crate::race::Race;
use std::convert::identity;

#[derive(Clone, Copy)]
#[rustfmt::skip]
enum Operator { A, B, C, D, E, F, G, H, I, J, K, L }

enum Expr {
    Number(i64),
    Binary(Operator, Box<Expr>, Box<Expr>),
}

struct Evaluator;
struct Builder;

macro_rules! levels {
    ($($operator:ident $level:literal)*) => {
        lr_rt::grammar! {
            impl Evaluator {
                tokens Token {
                    NUM(n: i64) = Token::Num(n), "(" = Token::Open, ")" = Token::Close,
                    $($operator = Token::$operator,)*
                }
                pub rule expr -> i64 {
                    $(left { l:expr $operator r:expr => apply($level, l, r) })*
                    NUM,
                    "(" expr ")",
                }
            }
        }

        lr_rt::grammar! {
            impl Builder {
                tokens Token {
                    NUM(n: i64) = Token::Num(n), "(" = Token::Open, ")" = Token::Close,
                    $($operator = Token::$operator,)*
                }
                pub rule expr -> Expr {
                    $(left { l:expr $operator r:expr => Expr::Binary(Operator::$operator, l.into(), r.into()) })*
                    n:NUM => Expr::Number(n),
                    "(" expr ")",
                }
            }
        }

        fn operator(token: Token) -> Option<Operator> {
            match token {
                $(Token::$operator => Some(Operator::$operator),)*
                _ => None,
            }
        }

        /// As in a grammar, each operator has an action of its own.
        fn apply_by_arm(operator: Operator, l: i64, r: i64) -> i64 {
            match operator {
                $(Operator::$operator => apply($level, l, r),)*
            }
        }
    };
}

levels!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);

struct Pratt<'t, N, J> {
    tokens: &'t [Token],
    at: usize,
    number: N,
    join: J,
}

fn pratt<T>(tokens: &[Token], number: impl Fn(i64) -> T, join: impl Fn(Operator, T, T) -> T) -> T {
    Pratt { tokens, at: 0, number, join }.climb(0).unwrap()
}

impl<T, N: Fn(i64) -> T, J: Fn(Operator, T, T) -> T> Pratt<'_, N, J> {
    fn next(&mut self) -> Option<Token> {
        self.at += 1;
        self.tokens.get(self.at - 1).copied()
    }

    /// Over the operators from the `lowest` level up.
    fn climb(&mut self, lowest: u8) -> Option<T> {
        let mut l = match self.next()? {
            Token::Num(n) => (self.number)(n),
            Token::Open => self.climb(0).filter(|_| matches!(self.next(), Some(Token::Close)))?,
            _ => return None,
        };
        while let Some(own) =
            self.tokens.get(self.at).copied().and_then(operator).filter(|&own| own as u8 >= lowest)
        {
            self.at += 1;
            let r = self.climb(own as u8 + 1)?;
            l = (self.join)(own, l, r);
        }
        Some(l)
    }
}

/// Takes the tree apart, which is too deep to drop.
fn digest(tree: Expr) -> i64 {
    let (mut work, mut digest) = (vec![tree], 0);
    while let Some(expr) = work.pop() {
        digest = match expr {
            Expr::Number(n) => apply(0, digest, n),
            Expr::Binary(operator, l, r) => {
                work.extend([*l, *r]);
                apply(operator as i64, digest, -100)
            }
        };
    }
    digest
}

pub fn run() {
    let tokens = &input();
    let mut race = Race::new();
    race.enter("lr", || Evaluator.parse_expr(tokens.iter().copied()).unwrap(), identity);
    let by_number = || pratt(tokens, identity, |operator, l, r| apply(operator as i64, l, r));
    race.enter("Pratt, by hand", by_number, identity);
    race.enter("Pratt, an arm an operator", || pratt(tokens, identity, apply_by_arm), identity);
    race.run("levels, to a number", tokens.len(), "token");

    let mut race = Race::new();
    race.enter("lr", || Builder.parse_expr(tokens.iter().copied()).unwrap(), digest);
    let binary = |operator, l: Expr, r: Expr| Expr::Binary(operator, l.into(), r.into());
    race.enter("Pratt, by hand", move || pratt(tokens, Expr::Number, binary), digest);
    race.run("levels, to a tree", tokens.len(), "token");
}
