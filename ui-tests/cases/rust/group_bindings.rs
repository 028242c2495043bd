struct P;

lr_rt::grammar! {
    impl<'s> P {
        lexer &'s str { N = "n" }
        pub rule e -> usize {
            "1" (x:N | "-" x:number) => x.len(),
            "2" ("as" alias:N)? => alias.len(),
        }
        rule number -> u8 { N => 0 }
    }
}

fn main() {}
