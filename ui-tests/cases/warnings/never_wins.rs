#![deny(deprecated)]

struct P;

lr_rt::grammar! {
    impl<'s> P {
        lexer &'s str {
            #[rank(1)] NAME = "[a-z]+",
            HEX = "[a-f]+",
            SIGN = "[-+]",
            UNUSED = "[0-9]",
            "listed",
        }
        pub rule e { NAME HEX SIGN "+" "-" }
    }
}

fn main() {}
