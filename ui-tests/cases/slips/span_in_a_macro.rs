macro_rules! after {
    ($count:expr) => {
        span!().end + $count
    };
}

struct P;

lr_rt::grammar! {
    impl<'s> P {
        tokens &'s str { "+" = "+", N(n: &'s str) = n }
        pub rule e -> usize { N => after!(1), "+" => 0 }
    }
}

fn main() {}
