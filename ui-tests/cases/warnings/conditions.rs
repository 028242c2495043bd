#![deny(deprecated)]

struct P;

lr_rt::grammar! {
    impl P {
        tokens char { "+" = '+', N = '0' }
        pub rule e { t<"full"> "+" }
        rule t<Mode> { N, #[when(Mode == "ful")] N N }
    }
}

fn main() {}
