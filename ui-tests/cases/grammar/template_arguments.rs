struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule e { parens, parens<N, N>, N<e>, sep<N> }
        rule parens<X> { "+" X "+" }
        pub rule open<X> { X }
    }
}

fn main() {}
