struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { A = 0 }
        pub rule top_level { A }
        pub rule TopLevel { A A }
    }
}

fn main() {}
