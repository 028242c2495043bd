#![deny(warnings)]

pub enum Token<'a> {
    Name(&'a str),
    Open,
    Close,
    Dot,
}
use Token::*;

struct P;

lr_rt::grammar! {
    impl<'a> P {
        tokens Token<'a> {
            NAME(name: &'a str) = Name(name),
            "if" = Name("if"),
            "(" = Open,
            ")" = Open,
            "]" = Closed,
            "." = Dot,
        }
        pub rule all -> &'a str { "if" "(" NAME ")" "]" "." }
    }
}

fn main() {}
