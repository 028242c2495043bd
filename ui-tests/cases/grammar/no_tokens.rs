struct P;

lr_rt::grammar! {
    impl P {
        pub rule e { () }
    }
}

fn main() {}
