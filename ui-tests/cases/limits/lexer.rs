struct A;
struct B;
struct C;

lr_rt::grammar! {
    impl<'s> A {
        lexer &'s str {
            NAME = "[c-z]+",
            DOUBLING = "(a|b)*a(a|b){30}",
        }
        pub rule e { NAME DOUBLING }
    }
}

lr_rt::grammar! {
    impl<'s> B {
        lexer &'s str {
            LONG = r"\w{1,1000}",
        }
        pub rule e { LONG }
    }
}

lr_rt::grammar! {
    impl<'s> C {
        lexer &'s str {
            WIDE = r"\w{1,100}",
        }
        pub rule e { WIDE }
    }
}

fn main() {}
