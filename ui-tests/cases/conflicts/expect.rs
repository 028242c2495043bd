struct P;

lr_rt::grammar! {
    #[lr(resolve = yacc, expect = 2)]
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule e { e "+" e, N }
    }
}

fn main() {}
