struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = '+' }
        pub rule e -> u8 {
            l:e "+" r:N => l + r.len(),
            "+" => "plus",
            word,
        }
        rule word -> String { n:N => n.to_string() }
    }
}

fn main() {
    let _: Result<u8, _> = P.parse_e([1]);
}
