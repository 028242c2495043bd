#![deny(warnings)]

struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10, "*" = 11, "/" = 12 }
        precedence { left "+"; left "*"; right NEG; left PLUS; }
        pub rule e -> u8 {
            l:e "+" r:e => l,
            #[prec(NEG)]
            "*" N "*",
            #[prefer(shift)]
            N,
        }
        rule spare { N }
        #[allow(unused)]
        rule quiet { N }
    }
}

fn main() {}
