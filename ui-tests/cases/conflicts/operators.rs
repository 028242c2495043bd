struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N = 0, "+" = 1, "*" = 2, "-" = 3 }
        pub rule e {
            e "+" e,
            e "*" e,
            "-" e,
            N,
        }
    }
}

fn main() {}
