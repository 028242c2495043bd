struct P;

lr_rt::grammar! {
    impl<'s> P {
        tokens &'s str { "+" = "+", N(n: &'s str) = n }
        pub rule e -> usize { all:N ++ "+" => all[0].chars().count() }
        pub rule all -> Vec<&'s str> { N ** "+" }
    }
}

fn main() {}
