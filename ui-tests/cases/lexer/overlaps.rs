struct A;
struct B;

lr_rt::grammar! {
    impl<'s> A {
        lexer &'s str {
            NAME = "[a-z]+[0-9]*",
            HEX = "[0-9a-f]{2}h",
            skip r"\s+",
            NEWLINE = r"\n",
            #[ignore_case] "+a",
        }
        pub rule e { NAME HEX NEWLINE "+a" "+A" }
    }
}

lr_rt::grammar! {
    impl<'s> B {
        lexer &'s str {
            NAME = "[a-z]+",
            #[contextual] PATH = "[a-z/]+",
        }
        pub rule e { NAME, PATH }
    }
}

fn main() {}
