struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: char) = n @ 0..=9, M(m: u8) = 10 }
        pub rule e -> u8 { N M => 0 }
    }
}

fn main() {}
