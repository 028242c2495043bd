struct P;

lr_rt::grammar! {
    impl<'s> P {
        lexer &'s str {
            PLUS = "+",
            OPEN = "(",
            CLASS = "[a-z",
            RANGE = "[z-a]",
            PROPERTY = r"\p{Letters}",
            ESCAPE = r"é\e",
            BYTE = r"(?-u)\xFF",
            LINES = "(?x) a
                     b)",
        }
        pub rule e { "x" }
    }
}

fn main() {}
