struct Names;
struct Followers;
struct Unskipped;
struct Never;

lr_rt::grammar! {
    impl<'s> Names {
        lexer &'s str {
            let DIGIT = "[0-9]",
            let DIGIT = "[0-7]",
            let NESTED = r"\((?&NESTED)*\)",
            let BROKEN = "[a-",
            let IDLE = "x",
            NUMBER = "(?&DIGITS)+",
            GROUP = "(?&NESTED)",
            WORD = "(?&BROKEN)",
        }
        pub rule s { NUMBER GROUP WORD DIGIT }
    }
}

lr_rt::grammar! {
    impl<'s> Followers {
        lexer &'s str {
            #[not_before("ab")] "x",
            #[not_before] "y",
            #[verbatim] skip " +",
        }
        pub rule s { "x" "y" }
    }
}

lr_rt::grammar! {
    impl<'s> Unskipped {
        lexer &'s str { skip " +", END = @line_end }
        pub rule s { "a" END "b" }
    }
}

lr_rt::grammar! {
    impl<'s> Never {
        lexer &'s str { skip r"\s+", END = @line_end }
        pub rule s { "a" @not("b") "b", "c" @same_line END, "d" }
    }
}

fn main() {}
