struct A;
struct B;

lr_rt::grammar! {
    impl<'s> A {
        lexer &'s str {
            #[ignore_case] NAME = "[a-z]+",
            #[contextual] skip " +",
            #[contextual(e)] "a",
            #[rank] ONE = "1",
            #[rank(-1)] TWO = "2",
            #[fallback(NAME = "b")] "b",
            #[fallback(BLANK)] "c",
            #[placeholder("d")] "d",
            #[placeholder("")] skip BLANK = r"\t",
            #[priority(3)] THREE = "3",
        }
        #[contextual]
        pub rule e { NAME }
    }
}

lr_rt::grammar! {
    impl<'s> B {
        tokens char { #[contextual] N = 'n', #[ignore_case] M = 'm' }
        pub rule e { N }
    }
}

fn main() {}
