struct P;

lr_rt::grammar! {
    #[lr(algorithm = canonical, lookahead = 32)]
    impl P {
        tokens u8 { N = 0, "+" = 10 }
        pub rule s { N s N, "+" s "+", () }
    }
}

fn main() {}
