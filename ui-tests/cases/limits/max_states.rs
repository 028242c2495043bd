struct P;

lr_rt::grammar! {
    #[lr(algorithm = canonical, max_states = 4)]
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule e { N "+" N "+" N }
    }
}

fn main() {}
