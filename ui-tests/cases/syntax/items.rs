struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        type Value = u8;
        type Error = u8;
        type Error = u8;
        tokens u8 {}
        precedence { left N; }
        precedence { up "+"; }
        pub rule e { N }
        42
    }
}

fn main() {}
