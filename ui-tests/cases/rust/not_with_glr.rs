struct P;

lr_rt::grammar! {
    #[lr(glr)]
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule e { N "+" }
    }
}

fn main() {
    _ = P.recover_e([1_u8]);
    _ = P.push_e();
}
