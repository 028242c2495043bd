struct P;

lr_rt::grammar! {
    #[lr(resolve = yacc)]
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule s { b, (N?)+ }
        rule b { f, f b }
        rule f { "+", () }
    }
}

fn main() {}
