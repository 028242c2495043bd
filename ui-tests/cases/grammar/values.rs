struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule e -> u8 { "+", N N, "+" (N | "+") "+" }
        rule g -> usize { n:N => span!(m).start }
    }
}

fn main() {
    let _: Result<u8, _> = P.parse_e([1]);
}
