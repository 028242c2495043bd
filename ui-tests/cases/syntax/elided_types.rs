struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule a -> &str { N => "" }
        rule b -> Cow<'_, str> { N => todo!() }
        rule c -> impl Copy { N => 1 }
        rule d -> Vec<_> { N* }
        rule e -> u8 u8 { N }
    }
}

fn main() {}
