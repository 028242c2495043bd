struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { A = 0, B = 1 }
        pub rule start {
            (A #[message("a B")] B)?,
            (A => false | B => true),
            sep1(A, B),
        }
    }
}

fn main() {}
