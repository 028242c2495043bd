struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N = 0, "+" = 1, "+" = 2 }
        precedence { left "+"; right "+"; }
        pub rule e { N }
        rule e { "+" }
        rule N { "+" }
        rule error { N }
        rule pair<X, X> { X }
    }
}

fn main() {}
