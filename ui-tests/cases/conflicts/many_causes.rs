struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { T0 = 0, T1 = 1, T2 = 2, T3 = 3, T4 = 4, T5 = 5, T6 = 6, T7 = 7, T8 = 8, T9 = 9, T10 = 10 }
        pub rule s {
            T0 a0, T0 b,
            T1 a1, T1 b,
            T2 a2, T2 b,
            T3 a3, T3 b,
            T4 a4, T4 b,
            T5 a5, T5 b,
            T6 a6, T6 b,
            T7 a7, T7 b,
            T8 a8, T8 b,
            T9 a9, T9 b,
            T10 a10, T10 b,
        }
        rule b { () }
        rule a0 { () }
        rule a1 { () }
        rule a2 { () }
        rule a3 { () }
        rule a4 { () }
        rule a5 { () }
        rule a6 { () }
        rule a7 { () }
        rule a8 { () }
        rule a9 { () }
        rule a10 { () }
    }
}

fn main() {}
