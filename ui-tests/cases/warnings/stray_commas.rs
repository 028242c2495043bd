#![deny(warnings)]

struct P;

lr_rt::grammar! {
    impl P {
        tokens char { "(" = '(', ")" = ')', "<" = '<', ">" = '>', "=" = '=', LBRACK = '[', RBRACK = ']', X(c: char) = c }
        pub rule bound -> char { "=" first:X, second:X => second }
        pub rule triple { "(" X, X, X ")" }
        pub rule named { LBRACK X, X RBRACK }
        pub rule angled { "<" X, X ">" }
        pub rule meant { "(", ")", "<" "=", "=" ">", LBRACK X RBRACK }
    }
}

fn main() {}
