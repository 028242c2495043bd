struct P;

lr_rt::grammar! {
    impl P {
        tokens char { "+" = '+', N = '0' }
        pub rule e { t<"a"> }
        rule t<X> {
            #[when] N,
            #[when(X)] N N,
            #[when(X = "a")] N "+",
            #[when(X == a)] "+",
            #[when("a" == X)] "+" N,
        }
    }
}

fn main() {}
