struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9 M = 11; "+" = 10 }
        precedence { left "+", N; }
        pub rule e -> u8 {
            n:N => n
            "+" => 1,
            "+" "+" => 2 | "+" N => 3,
            ,
            N N =>,
        }
    }
}

fn main() {}
