struct P;

lr_rt::grammar! {
    impl<'s> P {
        lexer &'s str { N = "n" }
        pub rule e { N }
    }
}

fn main() {
    _ = P.parse_e("n".chars());
    _ = P.parse_e(b"n");
    _ = P.push_e();
}
