struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule e { N, list, none, gone }
        rule list { list N }
        rule none {}
        #[inline]
        rule gone {}
    }
}

fn main() {}
