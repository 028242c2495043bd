struct P;

lr_rt::grammar! {
    impl<'s> P {
        lexer &'s str {
            AHEAD = "a(?!b)",
            BACK = r"(a+)b\1",
            START = "^#.*",
            END = "#.*$",
            WORD = r"if\b",
            LAZY = r"/\*.*?\*/",
            NOTHING = "[a&&b]",
        }
        pub rule e { "x" }
    }
}

fn main() {}
