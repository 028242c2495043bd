struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        #[label(expression)]
        pub rule e {
            #[rank(1)]
            N i,
            #[message("first")]
            "+" #[cfg(all())] N,
            "+" #[message("")] "+",
        }
        rule i { N (N #[prec(N)] N) }
    }
}

fn main() {}
