struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(u8) = 0, M(a: u8, b: u8) = 1, K, L = , J = 4 if, 5 = 5 }
        pub rule e { N }
    }
}

fn main() {}
