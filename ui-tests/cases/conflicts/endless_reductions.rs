struct P;

lr_rt::grammar! {
    #[lr(resolve = yacc)]
    impl P {
        tokens u8 { A = 0, X = 1, Y = 2, Z = 3 }
        pub rule s { a s X, b A }
        rule a { () }
        rule b { () }
    }
}

fn main() {}
