struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { A = 0, X = 1, Y = 2, Z = 3 }
        pub rule s { A s A, X s X, () }
    }
}

fn main() {}
