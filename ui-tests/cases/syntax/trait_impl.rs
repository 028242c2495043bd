struct P;

lr_rt::grammar! {
    impl Clone for P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule e { N }
    }
}

fn main() {}
