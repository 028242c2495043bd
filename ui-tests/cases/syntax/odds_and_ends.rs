struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N = 0, "+" = 10 }
        precedence { %left "+"; }
        #[inline(always)]
        #[cfg()]
        pub rule e {
            #[message("first")]
            N,
            (N | ) "+",
            sep<N N, "+">,
        }
        rule f<> { N }
        rule g -> { N }
        rule h
    }
    impl P {}
}

fn main() {}
