#![deny(warnings)]

struct P;

lr_rt::grammar! {
    #[lr(backend = direct)]
    impl P {
        tokens u8 { a = 0 }
        pub rule start { c c c c c c c c c c c c c }
        #[inline] rule c { b b b b b b b b b b b b b }
        #[inline] rule b { a a a a a a a a a a a a a }
    }
}

fn main() {
    _ = P.parse_start([0]);
}
