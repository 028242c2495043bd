struct P;

lr_rt::grammar! {
    impl<'s> P {
        lexer &'s str { N = "n" }
        pub rule e -> usize {
            "1" whole:("as" part:N)? => whole.len(),
            "2" ((a, b):(N N))? => a.len(),
            "3" x:N ("," x:N)* => x.len(),
            "4" (y:N y:N | y:N) => y.len(),
            "5" ("as" alias:N)? => span!(alias).start,
            "6" sep<item:N, sign:","> => item.len() + sign.len(),
            "7" pair<(inner:N)> => inner.len(),
        }
        rule pair<X> { X X }
    }
}

fn main() {}
