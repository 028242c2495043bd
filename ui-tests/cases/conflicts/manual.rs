// The conflicts that the README and the manual show.

struct Operators;

lr_rt::grammar! {
    impl<'s> Operators {
        lexer &'s str { skip r"\s+", NUMBER = "[0-9]+" }
        pub rule expr { expr "+" expr, expr "*" expr, NUMBER }
    }
}

struct Calc;

lr_rt::grammar! {
    impl<'s> Calc {
        lexer &'s str { skip r"\s+", NUMBER = "[0-9]+" }
        pub rule expr { expr "+" expr, expr "*" expr, "(" expr ")", NUMBER }
    }
}

struct Stmts;

lr_rt::grammar! {
    impl<'s> Stmts {
        lexer &'s str { skip " +", NAME = "[a-z]+" }
        pub rule stmt { "if" NAME stmt ("else" stmt)?, NAME }
    }
}

struct Late;

lr_rt::grammar! {
    impl<'s> Late {
        lexer &'s str { skip " +", NAME = "[a-z]+" }
        pub rule s { a "x" "y", b "x" "z" }
        rule a { NAME }
        rule b { NAME }
    }
}

fn main() {}
