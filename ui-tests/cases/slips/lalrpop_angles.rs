struct P;

lr_rt::grammar! {
    impl<'s> P {
        tokens &'s str { "+" = "+", N(n: &'s str) = n }
        pub rule e -> Option<&'s str> { N => Some(<>), "+" => None }
    }
}

fn main() {}
