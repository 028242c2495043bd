#![deny(warnings)]

struct P;

lr_rt::grammar! {
    #[lr(resolve = yacc)]
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule e { first, second }
        rule first { N "+" }
        rule second { N "+" }
    }
}

fn main() {}
