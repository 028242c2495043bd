struct P;

lr_rt::grammar! {
    impl P {
        tokens char { "+" = '+', N = '0' }
        pub rule e { t<"full">, t<bare> "+", #[when(Mode == "full")] "+" }
        rule t<Mode> { N, #[when(Mod == "full")] N N }
    }
}

fn main() {}
