#![deny(deprecated)]

struct P;

lr_rt::grammar! {
    #[lr(glr)]
    impl<'s> P {
        tokens &'s str { "+" = "+", N(n: &'s str) = n }
        pub rule e { N ++ "+" }
    }
}

fn main() {}
