struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        #[inlin]
        #[prec(N)]
        pub rule e {
            #[prefer]
            N,
            #[prefer(left)]
            "+",
            #[prefer(shift)]
            #[prefer(shift)]
            "+" N,
        }
    }
}

fn main() {}
