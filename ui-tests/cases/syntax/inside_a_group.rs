struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { A = 0, B = 1 }
        pub rule start {
            (#[message("an A")] A B)?,
            (A #[cfg(all())] B),
            (A => false | B => true),
            sep1(A, B),
        }
    }
}

fn main() {}
