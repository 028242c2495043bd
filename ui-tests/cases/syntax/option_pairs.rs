struct P;

lr_rt::grammar! {
    #[lr(glr, resolve = yacc, algorithm = lr0, lookahead = 2)]
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule e { N }
    }
}

fn main() {}
