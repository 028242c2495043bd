struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { A = 0, X = 1, Y = 2, Z = 3 }
        pub rule s {
            Y A+ Y,
            Z A+ A* Z,
            X maybe<A> A? X,
        }
        rule maybe<T> { T, () }
    }
}

fn main() {}
