struct P;

lr_rt::grammar! {
    impl<'s> P {
        lexer &'s str { N = "n" }
        pub rule e {
            N x:@same_line N,
            N @adjacent? N,
            @not "{" N,
            @not() N,
            @not("{" | "[") N,
            N @sameline N,
        }
    }
}

fn main() {}
