struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule e { a4 }
        #[inline] rule a0 { N N N N N N N N N N }
        #[inline] rule a1 { a0 a0 a0 a0 a0 a0 a0 a0 a0 a0 }
        #[inline] rule a2 { a1 a1 a1 a1 a1 a1 a1 a1 a1 a1 }
        #[inline] rule a3 { a2 a2 a2 a2 a2 a2 a2 a2 a2 a2 }
        #[inline] rule a4 { a3 a3 a3 a3 a3 a3 a3 a3 a3 a3 }
    }
}

fn main() {}
