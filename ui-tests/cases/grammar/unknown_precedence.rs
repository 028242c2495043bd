struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        precedence { left "+" NEG right N; }
        pub rule e { #[prec(NEGG)] "+" e, N }
    }
}

fn main() {}
