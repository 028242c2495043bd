struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule e { list }
        #[inline]
        rule list { N, list N }
    }
}

fn main() {}
