struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N = 0, "OR" = 1 }
        precedence { left OR; }
        pub rule e { e "OR" e, N }
    }
}

fn main() {}
