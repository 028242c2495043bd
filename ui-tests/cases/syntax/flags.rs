struct P;

lr_rt::grammar! {
    impl P {
        tokens char { N = '0' }
        flag a = true;
        flag;
        pub rule e { N, t<+>, #[when(a == true)] N N, #[when(a & a)] N N N, #[when(a &&)] t }
        rule t { N }
    }
}

fn main() {}
