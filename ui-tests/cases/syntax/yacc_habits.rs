struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        %left "+";
        %token M;
        pub rule e { N | e "+" N; %empty }
        rule f { N %prec M }
        g: N;
    }
}

fn main() {}
