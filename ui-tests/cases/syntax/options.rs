struct P;

lr_rt::grammar! {
    #[lr(algoritm = lalr, backend = fast, max_depth = 0, expect = 1, expect = 1, repair)]
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule e { N }
    }
}

fn main() {}
