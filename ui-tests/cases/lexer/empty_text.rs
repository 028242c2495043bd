struct P;

lr_rt::grammar! {
    impl<'s> P {
        lexer &'s str {
            skip r"\s*",
            skip "/*" then |_, rest| rest.find("*/"),
            DIGITS = "[0-9]*",
        }
        pub rule e { DIGITS, "x" "" }
    }
}

fn main() {}
