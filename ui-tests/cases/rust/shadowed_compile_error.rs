#[allow(unused_macros)]
macro_rules! compile_error {
    ($($any:tt)*) => {};
}

struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { A = 0 }
        pub rule one { A missing }
    }
}

fn main() {}
