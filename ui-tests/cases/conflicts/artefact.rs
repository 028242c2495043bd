struct P;

lr_rt::grammar! {
    #[lr(algorithm = slr)]
    impl P {
        tokens u8 { ID = 0, "=" = 1, "*" = 2 }
        pub rule s { l "=" r, r }
        rule l { "*" r, ID }
        rule r { l }
    }
}

fn main() {}
