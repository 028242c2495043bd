struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N = 0, "+" = 1, "*" = 2 }
        precedence { level "+"; }
        pub rule e { e op e, N }
        rule op { "+", "*" }
    }
}

fn main() {}
