#![deny(warnings)]

struct P;

lr_rt::grammar! {
    impl<'s> P {
        lexer &'s str { N = "n" }
        pub rule e { "1" ("as" alias:N)?, "2" (used:N unused:N)* => drop(used) }
    }
}

fn main() {}
