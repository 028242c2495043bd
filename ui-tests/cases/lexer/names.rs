struct A;
struct B;

lr_rt::grammar! {
    impl<'s> A {
        lexer &'s str {
            NAME = "[a-z]+",
            NAME = "[A-Z]+",
            "+",
            "+",
            skip NAME = " ",
            skip COMMENT = "#.*",
        }
        pub rule e { NAME "+", COMMENT, NUMBER }
    }
}

lr_rt::grammar! {
    impl<'s> B {
        lexer &'s str {
            N = "n",
        }
        pub rule e { N '+' N, N b"-" N, N r"[0-9]+" }
    }
}

fn main() {}
