struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { N(n: u8) = n @ 0..=9, "+" = 10 }
        pub rule e -> u8 { l:e "+" e => l, N }
    }
}

fn main() {
    let mut push = P.push_e();
    _ = (push.feed(1), push.finish(), P.recover_e([1]).value, P.tree_e([1]));
}
