struct P;

lr_rt::grammar! {
    impl P {
        tokens char { N = '0' }
        flag in_loop;
        flag in_loop;
        pub rule e { t<"x", +in_lop>, t<"x", +in_loop, -in_loop> N, N<+in_loop> }
        rule t<AT> { N, #[when(in_function)] N N, #[when(AT)] N N N, #[when(in_loop == "on")] N e }
    }
}

struct Q;

lr_rt::grammar! {
    impl Q {
        tokens char { N = '0' }
        flag in_loop;
        pub rule e { N jump, jump<+in_loop> N N }
        pub rule f { jump }
        rule jump { #[when(in_loop)] N }
    }
}

fn main() {}
