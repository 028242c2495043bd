struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { 
            N(n: u8) = n @ 0..=9,
            #[fallback(N)] A = 10,
            #[fallback(E = 1)] B = 11,
            #[fallback(A)] C = 12,
            #[fallback(M)] D = 13,
            #[placeholder(0)] E = 14,
        }
        pub rule e { N A B C D E }
    }
}

fn main() {}
