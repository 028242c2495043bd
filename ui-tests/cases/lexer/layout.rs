struct Lone;
struct Attributes;
struct Lists;
struct Ends;
struct Own;
struct Joined;
struct Unpaired;
struct Habits;

lr_rt::grammar! {
    impl<'s> Lone {
        lexer &'s str { INDENT = @indent }
        pub rule s { "a" INDENT }
    }
}

lr_rt::grammar! {
    impl<'s> Attributes {
        lexer &'s str {
            #[contextual] #[last_resort(before("}"))] #[rank(1)] #[outside("(", ")")] END = @line_end,
            #[contextual] INDENT = @indent,
            DEDENT = @undent,
            #[after("a")] NAME = "b+",
            #[joins_lines] "a",
        }
        pub rule s { "a" END INDENT NAME DEDENT }
    }
}

lr_rt::grammar! {
    impl<'s> Lists {
        lexer &'s str {
            skip r"\s+",
            #[outside("|" "|")] #[after(NAM, s, "b", END)] END = @line_end,
            SECOND = @line_end,
            NAME = "a+",
        }
        pub rule s { "|" NAME "|" END SECOND }
    }
}

lr_rt::grammar! {
    impl<'s> Ends {
        #[line_ends(r"\n*")]
        lexer &'s str { skip r"\s+", END = @line_end }
        pub rule s { "a" END }
    }
}

lr_rt::grammar! {
    impl Own {
        tokens char { A = 'a', END = @line_end }
        pub rule s { A END }
    }
}

lr_rt::grammar! {
    impl<'s> Joined {
        lexer &'s str { skip r"\s+", #[joins_lines] skip "&", END = @line_end }
        pub rule s { "a" END }
    }
}

lr_rt::grammar! {
    impl<'s> Unpaired {
        lexer &'s str { skip r"\s+", #[outside("(" ")")] END = @line_end }
        pub rule s { command END }
        rule command { "a", "(" command ")", "case" "a" ")" command }
    }
}

lr_rt::grammar! {
    impl<'s> Habits {
        lexer &'s str { let DIGIT = "[0-9]", NUMBER = "{DIGIT}+" }
        flag strict;
        pub rule s { NUMBER @line_end, "a" t<strict> }
        rule t { "b", #[when(strict)] "c" }
    }
}

fn main() {}
