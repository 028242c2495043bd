struct P;

lr_rt::grammar! {
    #[lr(glr)]
    impl P {
        tokens u8 { N = 0, "+" = 10 }
        pub rule e { i "+" }
        #[inline]
        rule i { #[rank(1)] N }
    }
}

fn main() {}
