#![deny(warnings)]

struct P;

lr_rt::grammar! {
    impl P {
        tokens char { N = '0' }
        flag untested;
        flag unset;
        #[allow(unused)]
        flag quiet;
        pub rule e { t<+untested, -unset> }
        rule t { N, #[when(unset)] N N }
    }
}

fn main() {}
